"""CES and CNS: communities around central links or central nodes."""
