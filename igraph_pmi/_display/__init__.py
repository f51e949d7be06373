"""Text, HTML, tables and plots of the plain records that results hand in."""
