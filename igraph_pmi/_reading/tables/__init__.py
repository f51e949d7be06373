"""Parsers of tables. Each is told by `sniffing` how its table is laid out."""
