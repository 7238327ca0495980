"""Edge label propagation (ELPA). Begin with `elpa`."""
