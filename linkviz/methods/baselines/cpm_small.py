"""Percolating triangles and 4-cliques directly, by joining the faces of each.

Nodes are ranked by degree and links point up the ranks, so each clique is met once and no node
has more than √(2m) links to follow.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.disjoint_set import join, number_sets
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods import node_sets

_CHUNKS = 100
_SAMPLE = 4_000


class _Upward(NamedTuple):
    """Links sorted by (tail, head), both as ranks; rank r's are `starts[r]:starts[r + 1]`."""

    nodes: IntArray  # the node at each rank
    starts: IntArray
    tails: IntArray
    heads: IntArray


class _Triangles(NamedTuple):
    parents: IntArray  # the forest of links that triangles join
    counts: IntArray  # per link, the triangles that start with it
    sides: IntArray  # per triangle, its three links; only as many as there is room for


def percolate_triangles(network: Network) -> tuple[sparse.csr_array, int]:
    """The communities at k = 3, and the number of triangles."""
    upward = _point_upward(network)
    parents, counts, _ = _triangles(upward, np.empty((0, 3), np.int64))
    corners = np.column_stack([upward.tails, upward.heads])
    return _communities(upward, corners, parents), int(counts.sum())


def percolate_four_cliques(network: Network) -> tuple[sparse.csr_array, int]:
    """The communities at k = 4, and the number of 4-cliques."""
    upward = _point_upward(network)
    with progress.part(0, 0.1):
        counts = _triangles(upward, np.empty((0, 3), np.int64)).counts
    firsts = np.concatenate([[0], np.cumsum(counts)])
    sides = np.empty((firsts[-1], 3), np.int64)
    with progress.part(0.1, 0.2):
        _triangles(upward, sides)

    tops, parents, found = upward.heads[sides[:, 1]], np.arange(len(sides)), 0
    with progress.part(0.2, 1):
        for first, end in _chunks(len(sides), "Joining 4-cliques"):
            found += _join_four_cliques(first, end, sides, firsts, tops, parents)
    corners = np.column_stack([upward.tails[sides[:, 0]], upward.heads[sides[:, 0]], tops])
    return _communities(upward, corners, parents), found


def forecast(network: Network) -> tuple[float, float]:
    """The two-step paths that a search follows, and from a sample, how many close a triangle."""
    _, starts, tails, heads = _point_upward(network)
    onward = np.diff(starts)[heads]
    paths = np.cumsum(onward)
    if paths[-1] == 0:
        return 0, 0
    drawn = np.random.default_rng(0).integers(paths[-1], size=_SAMPLE)
    links = np.searchsorted(paths, drawn, side="right")
    tops = heads[starts[heads[links]] + paths[links] - 1 - drawn]
    keys, wanted = tails * network.n_nodes + heads, tails[links] * network.n_nodes + tops
    closed = keys[np.searchsorted(keys, wanted)] == wanted
    return float(paths[-1]), float(paths[-1] * closed.mean())


def _point_upward(network: Network) -> _Upward:
    nodes = np.argsort(network.degrees, kind="stable")
    first, second = np.argsort(nodes)[network.links].T
    keys = np.minimum(first, second) * network.n_nodes + np.maximum(first, second)
    tails, heads = np.divmod(np.sort(keys), network.n_nodes)
    return _Upward(nodes, np.searchsorted(tails, np.arange(network.n_nodes + 1)), tails, heads)


def _triangles(upward: _Upward, sides: IntArray) -> _Triangles:
    n_links = len(upward.heads)
    triangles = _Triangles(np.arange(n_links), np.zeros(n_links, np.int64), sides)
    closing, found = np.full(len(upward.nodes), -1), 0
    for first, end in _chunks(len(upward.nodes), "Joining triangles"):
        found = _join_triangles(first, end, upward, closing, triangles, found)
    return triangles


def _chunks(total: int, stage: str) -> Iterator[tuple[int, int]]:
    step = total // _CHUNKS + 1
    for first in range(0, total, step):
        progress.report(first / total, stage)
        yield first, min(first + step, total)


def _communities(upward: _Upward, corners: IntArray, parents: IntArray) -> sparse.csr_array:
    """The corners of each tree of faces. A face that stands alone is in no clique."""
    number_sets(parents)
    is_joined = np.bincount(parents) > 1
    faces = is_joined[parents]
    labels = np.repeat((np.cumsum(is_joined) - 1)[parents[faces]], corners.shape[1])
    return node_sets.from_entries(len(upward.nodes), upward.nodes[corners[faces]].ravel(), labels)


@kernel
def _join_triangles(
    first: int, end: int, upward: _Upward, closing: IntArray, triangles: _Triangles, found: int
) -> int:
    """Join the links ab, ac, bc of each triangle a < b < c."""
    _, starts, _, heads = upward
    parents, counts, sides = triangles
    for a in range(first, end):
        for ac in range(starts[a], starts[a + 1]):
            closing[heads[ac]] = ac
        for ab in range(starts[a], starts[a + 1]):
            for bc in range(starts[heads[ab]], starts[heads[ab] + 1]):
                ac = closing[heads[bc]]
                # What earlier nodes left in `closing` is below this node's links.
                if ac >= starts[a]:
                    join(parents, ab, ac)
                    join(parents, ab, bc)
                    counts[ab] += 1
                    if found < len(sides):
                        sides[found, 0], sides[found, 1], sides[found, 2] = ab, ac, bc
                    found += 1
    return found


@kernel
def _join_four_cliques(
    first: int, end: int, sides: IntArray, firsts: IntArray, tops: IntArray, parents: IntArray
) -> int:
    """Join the triangles of each clique a < b < c < d. A link's triangles are sorted by top."""
    found = 0
    for abc in range(first, end):
        ab, ac, bc = sides[abc, 0], sides[abc, 1], sides[abc, 2]
        abd, bcd = abc + 1, firsts[bc]
        for acd in range(firsts[ac], firsts[ac + 1]):
            while abd < firsts[ab + 1] and tops[abd] < tops[acd]:
                abd += 1
            if abd < firsts[ab + 1] and tops[abd] == tops[acd]:
                while tops[bcd] < tops[acd]:
                    bcd += 1
                join(parents, abc, abd)
                join(parents, abc, acd)
                join(parents, abc, bcd)
                found += 1
    return found
