"""Arrays and workbooks."""
