"""Generators with known groups, sweeps, the papers' experiments and speed runs."""
