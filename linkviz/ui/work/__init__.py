"""A visitor's work as plain data: choices, names, the steps to undo, and where it is kept."""
