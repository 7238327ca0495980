"""Files and objects out, and the saved analysis."""
