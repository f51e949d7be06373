"""Text formats that say what they are."""
