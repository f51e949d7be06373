"""Matchings of arcs: driver nodes, and the upper bound by stems and cycles."""
