"""Errors, limits, progress and argument checks. This layer knows no other."""
