"""Floors on the forcing sets of lattices, where prices and searches prove next to nothing."""
