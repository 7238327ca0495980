"""Communities at every scale: a ladder of covers, picked by eye. Begin with `scales`."""
