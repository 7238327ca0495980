"""Similarities between links: a block, a pooled picture or a stream of pairs, never m × m."""

from linkviz.similarity.blocks import block
from linkviz.similarity.definitions import DECIMALS, Measure
from linkviz.similarity.pooling import pooled

__all__ = ["DECIMALS", "Measure", "block", "pooled"]
