"""Which edges a proof needs, which it allows, and what is left of it after a failure."""
