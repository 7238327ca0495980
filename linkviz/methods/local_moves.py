"""Louvain's search: move single nodes, then treat each group as a node, until nothing moves.

What a move gains is left to an objective. Blondel, Guillaume, Lambiotte and Lefebvre (2008),
J. Stat. Mech. P10008.
"""

from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.core.kernels import kernel

# What is read at random is narrow, to stay in the cache, and unsigned, to need no check of sign.
Indices = NDArray[np.uint32]

# A move must gain this share of the node's mass, so that rounding cannot cause cycles.
LEAST_GAIN = 1e-12
_MAX_SWEEPS = 100
_BLOCK = 2048


class Level(NamedTuple):
    """A symmetric CSR matrix whose nodes may be groups. A group's own links count twice."""

    starts: Indices
    neighbours: Indices
    weights: FloatArray
    sizes: FloatArray  # how many of the network's nodes each stands for

    @property
    def strengths(self) -> FloatArray:
        return np.add.reduceat(self.weights, self.starts[:-1])

    def matrix(self) -> sparse.csr_array:
        entries = self.weights, self.neighbours, self.starts
        return sparse.csr_array(entries, shape=(len(self.sizes),) * 2)


class Search(NamedTuple):
    """The state of the moves on one level."""

    groups: Indices
    order: Indices
    stale: BoolArray  # the nodes whose surroundings changed since they last chose
    pull: FloatArray  # per group, the current node's links to it; zero between uses
    nearby: Indices  # the groups that pull


# Prepares a sweep, which gives each stale node its best group and counts those that moved.
Objective = Callable[[Level, Search], Callable[[], int]]


def first_level(adjacency: sparse.csr_array) -> Level:
    """Every node must have a link."""
    starts, neighbours = adjacency.indptr.astype(np.uint32), adjacency.indices.astype(np.uint32)
    return Level(starts, neighbours, adjacency.data, np.ones(adjacency.shape[0]))


def modularity(resolution: float) -> Objective:
    """Each pair in a group pays the weight that chance would give it, times `resolution`."""

    def prepare(level: Level, search: Search) -> Callable[[], int]:
        strengths = level.strengths
        return _potts(level, search, strengths, resolution / strengths.sum())

    return prepare


def constant_price(price: float) -> Objective:
    """Each pair in a group pays the same (Traag, Van Dooren and Nesterov 2011)."""
    return lambda level, search: _potts(level, search, level.sizes, price)


def find_groups(
    level: Level, objective: Objective, rng: np.random.Generator, start: IntArray | None = None
) -> IntArray:
    """Each node's group, from 0."""
    return deque(groups_by_level(level, objective, rng, start), maxlen=1)[0]


def groups_by_level(
    level: Level, objective: Objective, rng: np.random.Generator, start: IntArray | None = None
) -> Iterator[IntArray]:
    """Each node's group after each level. Without a `start`, every node begins alone."""
    groups = moved = _move_nodes(level, objective, rng, start)
    yield groups
    if moved.max() + 1 == len(moved):
        return
    while True:
        level = merged(level, moved)
        moved = _move_nodes(level, objective, rng, None)
        if moved.max() + 1 == len(moved):
            return
        groups = moved[groups]
        yield groups


def merged(level: Level, groups: IntArray) -> Level:
    """The level whose nodes are these groups."""
    sizes = sums_by_group(groups, level.sizes)
    room = min(len(level.weights), len(sizes) ** 2)
    starts = np.zeros(len(sizes) + 1, np.uint32)
    above = Level(starts, np.empty(room, np.uint32), np.empty(room), sizes)
    labels = groups.astype(np.uint32)
    # numpy sorts 16-bit keys by radix, several times faster.
    members = np.argsort(labels.astype(np.min_scalar_type(len(sizes))), kind="stable")
    scratch = np.zeros((2, len(sizes))), np.empty(len(sizes) + 1, np.uint32)
    _add_up(level, labels, members, above, *scratch)
    return Level(starts, above.neighbours[: starts[-1]], above.weights[: starts[-1]], sizes)


def sums_by_group(groups: IntArray | Indices, values: FloatArray, count: int = 0) -> FloatArray:
    return np.bincount(groups, values, count).astype(np.float64, copy=False)


def without_gaps(groups: IntArray | Indices) -> IntArray:
    return (np.cumsum(np.bincount(groups) > 0) - 1)[groups]


def new_search(groups: IntArray, order: IntArray) -> Search:
    n = len(groups)
    scratch = np.ones(n, np.bool_), np.zeros(n), np.empty(n + 1, np.uint32)
    return Search(groups.astype(np.uint32), order.astype(np.uint32), *scratch)


def shuffled(n: int, rng: np.random.Generator) -> IntArray:
    """Shuffling within blocks keeps a large network's memory reads close together."""
    return np.argsort(np.arange(n) // _BLOCK + rng.random(n))


def _move_nodes(
    level: Level, objective: Objective, rng: np.random.Generator, start: IntArray | None
) -> IntArray:
    n = len(level.sizes)
    search = new_search(np.arange(n) if start is None else start, shuffled(n, rng))
    sweep = objective(level, search)
    for _ in range(_MAX_SWEEPS):
        progress.report(0, "Finding groups")
        if not sweep():
            break
    return without_gaps(search.groups)


def _potts(level: Level, search: Search, masses: FloatArray, price: float) -> Callable[[], int]:
    """Maximise the sum of A_ij − price·mass_i·mass_j over the pairs inside groups."""
    totals = sums_by_group(search.groups, masses, len(masses))
    return lambda: _sweep(level, search, masses, totals, float(price))


@kernel
def _sweep(
    level: Level, search: Search, masses: FloatArray, totals: FloatArray, price: float
) -> int:
    starts, neighbours, weights, _ = level
    groups, order, stale, pull, nearby = search
    moved = 0
    for node in order:
        if not stale[node]:
            continue
        stale[node] = False
        n_nearby = 0
        for entry in range(starts[node], starts[node + 1]):
            if neighbours[entry] != node:
                # Always written and only sometimes kept, which spares an unpredictable branch.
                group = nearby[n_nearby] = groups[neighbours[entry]]
                n_nearby += pull[group] == 0
                pull[group] += weights[entry]

        own = best = groups[node]
        totals[own] -= masses[node]
        cost = price * masses[node]
        best_gain = pull[own] - cost * totals[own] + LEAST_GAIN * masses[node]
        for position in range(n_nearby):
            group = nearby[position]
            gain = pull[group] - cost * totals[group]
            if gain > best_gain:
                best, best_gain = group, gain
            pull[group] = 0.0
        totals[best] += masses[node]

        if best != own:
            groups[node] = best
            moved += 1
            for entry in range(starts[node], starts[node + 1]):
                stale[neighbours[entry]] |= groups[neighbours[entry]] != best
    return moved


@kernel
def _add_up(
    level: Level, groups: Indices, members: IntArray, above: Level, sums: FloatArray, met: Indices
) -> None:
    """Fill in `above`, adding weights up node by node and then group by group.

    The order of a row settles ties between moves, so seeded results depend on it: each of the two
    stages lists groups latest first.
    """
    starts, neighbours, weights, _ = level
    rows, columns, totals, _ = above
    first = end = 0
    for place in range(len(members)):
        node, n_met = members[place], 0
        for entry in range(starts[node], starts[node + 1]):
            group = met[n_met] = groups[neighbours[entry]]
            n_met += sums[0, group] == 0
            sums[0, group] += weights[entry]
        for position in range(n_met - 1, -1, -1):
            group = met[position]
            if sums[1, group] == 0:
                columns[end] = group
                end += 1
            sums[1, group] += sums[0, group]
            sums[0, group] = 0.0
        if place + 1 == len(members) or groups[members[place + 1]] != groups[node]:
            for step in range((end - first) // 2):
                left, right = first + step, end - 1 - step
                columns[left], columns[right] = columns[right], columns[left]
            for entry in range(first, end):
                totals[entry], sums[1, columns[entry]] = sums[1, columns[entry]], 0.0
            first = rows[groups[node] + 1] = end
