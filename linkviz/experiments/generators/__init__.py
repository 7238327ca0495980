"""Seeded random networks with known groups."""

from linkviz.experiments.generators.catalogue import GENERATORS, Generated, generate, get_generator

__all__ = ["GENERATORS", "Generated", "generate", "get_generator"]
