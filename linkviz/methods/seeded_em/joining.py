"""Joining groups that modularity cut apart by chance.

Modularity cuts a large sparse group in pieces even when its links fall at random.
"""

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.methods.local_moves import first_level, merged, without_gaps

# Likelihood alone would melt a tree-like network into a few groups, so a pair must also have this
# share of the links between them that rewiring the two at random would give.
_ENTANGLED = 0.15


def rejoined(adjacency: sparse.csr_array, groups: IntArray) -> IntArray:
    """Join pairs whose split gains less likelihood than it costs to say which node is where.

    A pair must also be entangled, and have more links between them than chance would give.
    """
    whole = first_level(adjacency)
    while True:
        progress.report(0, "Joining entangled groups")
        level = merged(whole, groups)
        between, sizes = level.matrix().tocoo(), level.sizes
        upper = between.row < between.col
        pairs, shared = np.stack([between.row[upper], between.col[upper]]), between.data[upper]
        inner = between.diagonal()[pairs]
        ends = inner + shared
        # Less one standard error, so that a handful of links decides nothing.
        entangled = (shared - np.sqrt(shared)) * ends.sum(axis=0) / ends.prod(axis=0)
        # Half the mutual information between the groups of a link's two ends, over all links.
        gain = _entropy(ends) - _entropy(np.vstack([inner, shared, shared])) / 2
        # Near the limit of detection, true groups would otherwise snowball into one.
        strengths = between.sum(axis=1)
        attracted = shared > strengths[pairs].prod(axis=0) / strengths.sum()
        cheaper = gain < _entropy(sizes[pairs])
        joinable = np.flatnonzero(attracted & cheaper & (entangled > _ENTANGLED))
        if not len(joinable):
            return groups
        targets, free = np.arange(len(sizes)), np.ones(len(sizes), np.bool_)
        for pair in pairs.T[joinable[np.argsort(-entangled[joinable], kind="stable")]]:
            if free[pair].all():
                free[pair], targets[pair] = False, pair[0]
        groups = without_gaps(targets)[groups]


def _entropy(counts: FloatArray) -> FloatArray:
    """Per column, the nats needed to say which row each of its items is in."""
    shares = counts / counts.sum(axis=0)
    return -(counts * np.log(np.where(shares > 0, shares, 1))).sum(axis=0)
