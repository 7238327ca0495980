"""Formats of plain text with a grammar of their own."""
