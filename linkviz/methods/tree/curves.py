"""EQ, partition density and the number of communities at every level of a tree, in one sweep.

With w_v = 1 / (the number of node v's communities) and M twice the number of links,

    EQ = (2·Σ_links shared·w_u·w_v − Σ_communities (Σ_members k_v·w_v)² / M) / M,

where `shared` counts the communities that hold both ends. In a weighted tree a link counts for
its weight, in `shared`, k and M alike. A merge reads only its smaller child. It leaves w as it was;
the nodes whose count changed get their new w once, at the end of the level.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.methods.tree.leaves import Leaves
from linkviz.methods.tree.tree import Tree
from linkviz.similarity.definitions import IndexArray, signed, unsigned

EQUALLY_GOOD = 1e-11  # the running sums are good to about 1e-13
_STEPS_PER_CHUNK = 2**24


@dataclass(frozen=True, eq=False)
class Curves:
    """One entry per level: height 0 and each distinct height of a merge."""

    heights: FloatArray
    eq: FloatArray
    density: FloatArray
    n_communities: IntArray

    def best(self, score: Literal["eq", "density"]) -> int:
        """The level with the greatest score; the highest of equally good ones."""
        values = {"eq": self.eq, "density": self.density}[score]
        return int(np.flatnonzero(values >= values.max() - EQUALLY_GOOD)[-1])

    def nearest(self, n_communities: int) -> int:
        """The level whose number of communities is nearest; the highest on a tie."""
        misses = np.abs(self.n_communities - n_communities)
        return int(np.flatnonzero(misses == misses.min())[-1])


class _State(NamedTuple):
    """A community goes by the position of its leftmost leaf."""

    owners: IndexArray  # per position, its branch
    loads: FloatArray  # per position, the link's weight
    strengths: FloatArray  # per node, k
    shared: FloatArray  # per position
    masses: FloatArray  # per community, Σ k·w; -1 for a branch with too few links
    counts: IntArray  # per node, its communities
    weights: FloatArray  # per node, w as of the last level
    marks: IntArray  # per node: 2·merge if that merge brought it in, 2·merge + 1 if it had it twice
    members: IndexArray  # scratch: the nodes of the smaller child
    changed: IndexArray  # the nodes whose count has changed in this level
    is_changed: BoolArray
    sums: FloatArray  # the two sums of the formula, and M


def sweep(
    tree: Tree, leaves: Leaves, terms: FloatArray, min_links: int, link_weights: FloatArray | None
) -> Curves:
    """`terms` holds each branch's part of partition density."""
    m = tree.n_links
    rising = np.append(0.0, tree.heights)
    applied = np.flatnonzero(np.diff(rising, append=np.inf))  # per level, the merges up to it
    heights = rising[applied]
    large = (tree.sizes >= min_links).astype(np.int8)

    def summed(values: np.ndarray) -> np.ndarray:
        gains = values[m:] - values[tree.children[:, 0]] - values[tree.children[:, 1]]
        return np.cumsum(np.concatenate([[values[:m].sum()], gains]))[applied]

    n_communities, density = summed(large), summed(terms * large)
    state = _start(tree, leaves, link_weights, alone=min_links <= 1)
    eq, counters = np.empty(len(heights)), np.array([0, 0, 0, _STEPS_PER_CHUNK])
    while counters[0] < len(heights):
        _advance(tree, leaves, state, min_links, applied, eq, counters)
        progress.report(counters[1] / m, "Scoring every level")
    return Curves(heights, eq, density, n_communities)


def _start(tree: Tree, leaves: Leaves, link_weights: FloatArray | None, *, alone: bool) -> _State:
    """Before any merge; `alone` says whether a single link is a community."""
    m, degrees = tree.n_links, np.diff(leaves.starts).astype(np.int64)
    loads = np.ones(m) if link_weights is None else link_weights[tree.order]
    first, second, n = leaves.ends[::2], leaves.ends[1::2], len(degrees)
    strengths = np.add(np.bincount(first, loads, n), np.bincount(second, loads, n), dtype=float)
    weights, masses, inside, squares = alone / np.maximum(degrees, 1), np.full(m, -1.0), 0.0, 0.0
    if alone:
        held = strengths / np.maximum(degrees, 1)
        masses = held[first] + held[second]
        inside, squares = (loads * weights[first] * weights[second]).sum(), (masses**2).sum()
    return _State(
        owners=np.arange(m, dtype=np.uint32),
        loads=loads,
        strengths=strengths,
        shared=loads * alone,
        masses=masses,
        counts=degrees * alone,
        weights=weights,
        marks=np.full(n, -1),
        members=np.empty(n, np.uint32),
        changed=np.empty(n, np.uint32),
        is_changed=np.zeros(n, bool),
        sums=np.array([inside, squares, 2 * loads.sum()]),
    )


@kernel
def _advance(
    tree: Tree,
    leaves: Leaves,
    state: _State,
    min_links: int,
    applied: IntArray,
    eq: FloatArray,
    counters: IntArray,
) -> None:
    ends, previous, starts, places, others = leaves
    owners, loads, strengths, shared, masses, counts, weights = state[:7]
    marks, members, changed, is_changed, sums = state[7:]
    level, merge, n_changed, chunk, steps = counters[0], counters[1], counters[2], counters[3], 0
    inside, squares = sums[0], sums[1]
    while level < len(applied) and steps < chunk:
        if merge == applied[level]:
            for position in range(n_changed):
                v = changed[position]
                change, strength = 1 / counts[v] - weights[v], strengths[v]
                around, last = 0.0, -1
                for p in range(starts[v], starts[v + 1]):
                    around += shared[places[p]] * weights[others[p]]
                    owner = owners[places[p]]
                    if owner != last and masses[owner] >= 0:
                        squares += change * strength * (2 * masses[owner] + change * strength)
                        masses[owner] += change * strength
                    last = owner
                inside += change * around
                weights[v], is_changed[v] = 1 / counts[v], False
                steps += signed(starts[v + 1] - starts[v])
            eq[level] = (2 * inside - squares / sums[2]) / sums[2]
            level, n_changed = level + 1, 0
            continue

        left, right = tree.children[merge, 0], tree.children[merge, 1]
        start, middle = tree.starts[left], tree.starts[right]
        stop, brought, twice = middle + tree.sizes[right], 2 * merge, 2 * merge + 1
        merge += 1
        for position in range(middle, stop):
            owners[position] = start
        if stop - start < min_links:
            continue
        counted = masses[middle] >= 0  # whether the right child was a community
        if counted:
            squares -= masses[middle] * masses[middle]
        if masses[start] < 0:  # neither child was a community, so all nodes are brought in
            middle, masses[start] = start, 0.0
        mass, n_members, hub, hub_degree = masses[start], 0, -1, 0
        for end in range(2 * middle, 2 * stop):
            if previous[end] >= middle:
                continue
            v, is_new = ends[end], previous[end] < start
            degree = signed(starts[v + 1] - starts[v])
            marks[v], members[n_members] = brought if is_new else twice, v
            n_members += 1
            if is_new:
                mass += strengths[v] * weights[v]
            elif degree > hub_degree:
                hub, hub_degree = v, degree
            if is_new != counted:
                counts[v] += 1 if is_new else -1
                if not is_changed[v]:
                    is_changed[v], changed[n_changed] = True, v
                    n_changed += 1
        squares += mass * mass - masses[start] * masses[start]
        masses[start] = mass

        for position in range(n_members):
            v, gain = members[position], 0.0
            if marks[v] == brought:
                for p in range(starts[v], starts[v + 1]):
                    u = others[p]
                    if marks[u] >= brought:
                        joined = not counted and (marks[u] == twice or v < u)
                    else:  # is one of u's links in the left child?
                        low, width = signed(starts[u]), signed(starts[u + 1] - starts[u])
                        while width > 1:
                            half = width >> 1
                            low += half if places[unsigned(low + half)] < middle else 0
                            width -= half
                        joined = (places[unsigned(low)] >= start) & (places[unsigned(low)] < middle)
                    if joined:
                        shared[places[p]] += loads[places[p]]
                        gain += loads[places[p]] * weights[u]
            elif counted and v != hub:  # the hub's links are seen from their other ends
                for p in range(starts[v], starts[v + 1]):
                    u = others[p]
                    if (marks[u] == twice) & ((u == hub) | (v < u)):
                        shared[places[p]] -= loads[places[p]]
                        gain -= loads[places[p]] * weights[u]
            inside += gain * weights[v]
            steps += signed(starts[v + 1] - starts[v])
    counters[0], counters[1], counters[2] = level, merge, n_changed
    sums[0], sums[1] = inside, squares
