"""Disjoint groups by Louvain, at the resolution that the groups themselves imply.

Blondel, Guillaume, Lambiotte and Lefebvre (2008), J. Stat. Mech. P10008; Newman (2016), Physical
Review E 94: 052315.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import BoolArray, FloatArray, IntArray, kernel

_MAX_ROUNDS = 8
_SETTLED = 0.02
_MAX_SWEEPS = 100
_BLOCK = 2048
# A move must gain this share of the node's strength, so that rounding cannot cause cycles.
_LEAST_GAIN = 1e-12


class Round(NamedTuple):
    """One run of Louvain in the search for the resolution."""

    resolution: float
    n_groups: int


def tuned_louvain(
    adjacency: sparse.csr_array, rng: np.random.Generator
) -> tuple[IntArray, list[Round]]:
    """Each node's group, from 0, and the rounds that led there. Every node must have a link."""
    rounds: list[Round] = []
    resolution = 1.0
    for number in range(_MAX_ROUNDS):
        with progress.part(number / _MAX_ROUNDS, (number + 1) / _MAX_ROUNDS):
            groups = louvain(adjacency, resolution, rng)
        implied = implied_resolution(adjacency, groups) or resolution
        rounds.append(Round(resolution, int(groups.max()) + 1))
        if abs(implied - resolution) < _SETTLED:
            break
        resolution = implied
    return groups, rounds


def implied_resolution(adjacency: sparse.csr_array, groups: IntArray) -> float | None:
    """(w_in − w_out) / ln(w_in / w_out); None when no link joins two groups, or none is inside."""
    strengths = adjacency.sum(axis=1)
    inside = np.repeat(groups, np.diff(adjacency.indptr)) == groups[adjacency.indices]
    observed = adjacency.data[inside].sum() / strengths.sum()
    expected = np.square(np.bincount(groups, strengths) / strengths.sum()).sum()
    if not 0 < expected < observed < 1 or inside.all():
        return None
    w_in, w_out = observed / expected, (1 - observed) / (1 - expected)
    return float((w_in - w_out) / math.log(w_in / w_out))


def louvain(adjacency: sparse.csr_array, resolution: float, rng: np.random.Generator) -> IntArray:
    """Groups of high modularity."""
    strengths = adjacency.sum(axis=1)
    return potts(adjacency, strengths, resolution / strengths.sum(), rng)


def potts(
    adjacency: sparse.csr_array,
    masses: FloatArray,
    price: float,
    rng: np.random.Generator,
    start: IntArray | None = None,
) -> IntArray:
    """Maximise the sum of A_ij − price·mass_i·mass_j over the pairs inside groups.

    Move single nodes, then treat each group as a node, until nothing moves.
    """
    groups = np.arange(adjacency.shape[0])
    while True:
        merged = _move_nodes(adjacency, masses, price, rng, start)
        if merged.max() + 1 == len(merged):
            return groups
        groups, adjacency = merged[groups], between_groups(adjacency, merged)
        masses, start = np.bincount(merged, masses), None


def between_groups(adjacency: sparse.csr_array, groups: IntArray) -> sparse.csr_array:
    """The weight between each two groups; the diagonal counts a group's own links twice."""
    member = sparse.csr_array((np.ones(len(groups)), groups, np.arange(len(groups) + 1)))
    return member.T.tocsr() @ (adjacency @ member)


def without_gaps(groups: IntArray) -> IntArray:
    return (np.cumsum(np.bincount(groups) > 0) - 1)[groups]


def _move_nodes(
    adjacency: sparse.csr_array,
    strengths: FloatArray,
    price: float,
    rng: np.random.Generator,
    start: IntArray | None,
) -> IntArray:
    """Start with every node alone, and move them one by one until none gains modularity."""
    n = adjacency.shape[0]
    groups = np.arange(n) if start is None else start.copy()
    totals = np.bincount(groups, strengths, n)
    graph = adjacency.indptr.astype(np.int64), adjacency.indices.astype(np.int64), adjacency.data
    # Shuffling within blocks keeps a large network's memory reads close together.
    order = np.argsort(np.arange(n) // _BLOCK + rng.random(n))
    stale = np.ones(n, np.bool_)
    scratch = np.zeros(n), np.empty(n, np.int64)
    for _ in range(_MAX_SWEEPS):
        progress.report(0, "Finding groups to start from")
        if not _sweep(*graph, strengths, price, order, stale, groups, totals, *scratch):
            break
    return without_gaps(groups)


@kernel
def _sweep(
    starts: IntArray,
    neighbours: IntArray,
    weights: FloatArray,
    strengths: FloatArray,
    price: float,
    order: IntArray,
    stale: BoolArray,
    groups: IntArray,
    totals: FloatArray,
    pull: FloatArray,
    nearby: IntArray,
) -> int:
    """Give each node whose surroundings changed its best group, and count those that moved."""
    moved = 0
    for node in order:
        if not stale[node]:
            continue
        stale[node] = False
        n_nearby = 0
        for entry in range(starts[node], starts[node + 1]):
            if neighbours[entry] != node:
                group = groups[neighbours[entry]]
                if pull[group] == 0:
                    nearby[n_nearby] = group
                    n_nearby += 1
                pull[group] += weights[entry]

        own = best = groups[node]
        totals[own] -= strengths[node]
        cost = price * strengths[node]
        best_gain = pull[own] - cost * totals[own] + _LEAST_GAIN * strengths[node]
        for position in range(n_nearby):
            group = nearby[position]
            gain = pull[group] - cost * totals[group]
            if gain > best_gain:
                best, best_gain = group, gain
            pull[group] = 0.0
        totals[best] += strengths[node]

        if best != own:
            groups[node] = best
            moved += 1
            for entry in range(starts[node], starts[node + 1]):
                if groups[neighbours[entry]] != best:
                    stale[neighbours[entry]] = True
    return moved
