"""Generators with known groups, sweeps, and the papers' experiments."""
