"""Longest PMI sequences of a matrix of distances."""
