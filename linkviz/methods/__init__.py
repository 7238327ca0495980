"""Community detection methods, a package to a family, and their registry."""
