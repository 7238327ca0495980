"""Community detection methods, one to a module, and their registry."""
