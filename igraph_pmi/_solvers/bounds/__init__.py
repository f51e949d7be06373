"""Zero forcing, the barrier, the partitions and the rank."""
