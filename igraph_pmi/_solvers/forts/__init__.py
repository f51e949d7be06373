"""Signed forts: finding them, packing them, and the weights at which they lose control."""
