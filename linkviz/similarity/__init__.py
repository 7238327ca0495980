"""Similarities between links: a block, a pooled picture or a stream of pairs, never m × m."""

from linkviz.similarity.definitions import DECIMALS, Kind, block
from linkviz.similarity.pooling import pooled, pooling_stride

__all__ = ["DECIMALS", "Kind", "block", "pooled", "pooling_stride"]
