"""Reading networks, groups and annotations, and writing results."""
