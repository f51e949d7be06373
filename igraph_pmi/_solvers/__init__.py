"""Algorithms on arrays. The rest of the package imports each when a question needs it."""
