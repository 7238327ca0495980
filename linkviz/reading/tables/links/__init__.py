"""Networks from tables: one module for each shape that a table of links can have."""
