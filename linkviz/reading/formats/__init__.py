"""One reader for each format: text or a table in, a Draft out."""
