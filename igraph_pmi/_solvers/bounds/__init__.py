"""Zero forcing, the barrier, the partition and the rank."""
