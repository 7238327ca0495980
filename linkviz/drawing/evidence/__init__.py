"""Pictures of how each family of methods reached its result."""
