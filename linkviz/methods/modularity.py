"""Disjoint groups by Louvain, at the resolution that the groups themselves imply.

Newman (2016), Physical Review E 94: 052315.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.methods.local_moves import find_groups, first_level, modularity

_MAX_ROUNDS = 8
_SETTLED = 0.02


class Round(NamedTuple):
    """One run of Louvain in the search for the resolution."""

    resolution: float
    n_groups: int


def tuned_louvain(
    adjacency: sparse.csr_array, rng: np.random.Generator
) -> tuple[IntArray, list[Round]]:
    """Each node's group, from 0, and the rounds that led there. Every node must have a link."""
    rounds: list[Round] = []
    level, resolution = first_level(adjacency), 1.0
    for number in range(_MAX_ROUNDS):
        with progress.part(number / _MAX_ROUNDS, (number + 1) / _MAX_ROUNDS):
            groups = find_groups(level, modularity(resolution), rng)
        implied = implied_resolution(adjacency, groups) or resolution
        rounds.append(Round(resolution, int(groups.max()) + 1))
        if abs(implied - resolution) < _SETTLED:
            break
        resolution = implied
    return groups, rounds


def implied_resolution(adjacency: sparse.csr_array, groups: IntArray) -> float | None:
    """(w_in − w_out) / ln(w_in / w_out); None when no link joins two groups, or none is inside."""
    strengths, labels = adjacency.sum(axis=1), groups.astype(np.int32)
    inside = np.repeat(labels, np.diff(adjacency.indptr)) == labels[adjacency.indices]
    observed = adjacency.data[inside].sum() / strengths.sum()
    expected = np.square(np.bincount(groups, strengths) / strengths.sum()).sum()
    if not 0 < expected < observed < 1 or inside.all():
        return None
    w_in, w_out = observed / expected, (1 - observed) / (1 - expected)
    return float((w_in - w_out) / math.log(w_in / w_out))
