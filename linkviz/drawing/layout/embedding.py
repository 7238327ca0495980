"""Placing one connected component so that a node's nearest points are its neighbours.

This is a neighbour embedding of the links themselves (Kruiger et al. 2017; Böhm et al. 2025). Its
pull fades with distance, so a few long links cannot drag groups into each other as they do under
stress or springs.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.kernels import kernel

_PASSES, _FEWEST_PASSES = 1000, 200
_MOST_DRAWS = 3e7  # in all, which bounds the time on large networks
_PUSHES = 5
_GAMMA = 2.0  # the push, against a pull of 1


class Pulls(NamedTuple):
    """Each link once, with how hard it pulls; a node's pulls sum to about 1."""

    ones: IntArray
    others: IntArray
    strengths: FloatArray


def link_pulls(weights: sparse.csr_array) -> Pulls:
    """A link pulls by its weight and its triangles, as a share of what pulls at its ends."""
    starts, columns = weights.indptr.astype(np.int64), weights.indices.astype(np.int64)
    rows, triangles = rows_of_entries(starts), np.zeros(len(columns))
    _count_triangles(starts, columns, np.full(len(starts), -1), triangles)
    once = triangles >= 0
    ones, others = rows[once], columns[once]
    pulls = weights.data[once] * (1 + triangles[once])
    count = weights.shape[0]
    totals = np.bincount(ones, pulls, count) + np.bincount(others, pulls, count)
    return Pulls(ones, others, (pulls / totals[ones] + pulls / totals[others]) / 2)


def embed(start: FloatArray, pulls: Pulls, generator: np.random.Generator) -> FloatArray:
    count = len(start)
    points = np.ascontiguousarray(3 * (start - start.mean(axis=0)) / start.std())
    passes = int(np.clip(_MOST_DRAWS / count, _FEWEST_PASSES, _PASSES))
    shares = np.cumsum(pulls.strengths) * (count / pulls.strengths.sum())
    for turn in range(passes):
        progress.report(turn / passes, "Laying out the network")
        # A pass draws as many links as there are nodes, each in proportion to its pull.
        drawn = np.searchsorted(shares[:-1], np.arange(count) + generator.random())
        order = generator.permutation(count)
        ends = pulls.ones[drawn[order]], pulls.others[drawn[order]]
        # Groups form while the push is weak; the full push then sets them apart.
        gamma = _GAMMA * (0.15 if turn < passes / 4 else 1)
        _descend(points, *ends, order, 1 - turn / passes, gamma)
    return points


@kernel
def _count_triangles(
    starts: IntArray, columns: IntArray, marks: IntArray, triangles: FloatArray
) -> None:
    """Count at a link's end of higher degree, so that hubs are cheap; the other end gets -1."""
    for node in range(len(starts) - 1):
        degree = starts[node + 1] - starts[node]
        for entry in range(starts[node], starts[node + 1]):
            marks[columns[entry]] = node
        for entry in range(starts[node], starts[node + 1]):
            other = columns[entry]
            excess = starts[other + 1] - starts[other] - degree
            if excess > 0 or (excess == 0 and other > node):
                triangles[entry] = -1
                continue
            for further in range(starts[other], starts[other + 1]):
                triangles[entry] += marks[columns[further]] == node


@kernel
def _descend(
    points: FloatArray,
    ones: IntArray,
    others: IntArray,
    strangers: IntArray,
    step: float,
    gamma: float,
) -> None:
    """Draw each pair of nodes together, and push one of the two away from a few strangers."""
    count = len(ones)
    for draw in range(count):
        node, other = (ones[draw], others[draw]) if draw % 2 else (others[draw], ones[draw])
        x, y = points[node, 0], points[node, 1]
        dx, dy = x - points[other, 0], y - points[other, 1]
        pull = step / (1 + dx * dx + dy * dy)
        points[other, 0] += pull * dx
        points[other, 1] += pull * dy
        x, y = x - pull * dx, y - pull * dy
        push_x = push_y = 0.0
        for place in range(draw - _PUSHES, draw):
            stranger = strangers[place]
            if stranger != node:
                dx, dy = x - points[stranger, 0], y - points[stranger, 1]
                squared = dx * dx + dy * dy
                push = 2 * gamma / ((0.01 + squared) * (1 + squared))
                push_x += min(max(push * dx, -4), 4)
                push_y += min(max(push * dy, -4), 4)
        points[node, 0], points[node, 1] = x + step * push_x, y + step * push_y
