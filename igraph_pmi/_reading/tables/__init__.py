"""Rows of cells, which may be edges, a matrix or lists of neighbours."""
