"""CES's second step: giving every link to a centre."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkviz.core import cover, progress
from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.kernels import kernel
from linkviz.core.network import Network

_STEPS_PER_CHUNK = 20_000_000
_TIE = 1e-12

# Columns of the table of nodes, one row to a cache line or so. For the link (a, b) in hand, node
# y's walks are |N(a) ∩ N(y)| + |N(b) ∩ N(y)|, and held is a's part of that. Its number is -1
# unless it is a centre. Its central links lead to `partners[first:end]`.
_WALKS, _HELD, _DEGREE, _NUMBER, _FIRST, _END = range(6)


class _Graph(NamedTuple):
    starts: IntArray
    nodes: NDArray[np.int32]
    partners: NDArray[np.int32]  # the far ends of each node's central links
    table: NDArray[np.int32]


class _Scratch(NamedTuple):
    reached: IntArray
    rivals: IntArray
    sums: FloatArray  # per centre
    pairs: FloatArray


def label_links(network: Network, centres: IntArray) -> IntArray:
    """Per link, a position in `centres`, no two of which may be neighbours."""
    numbers = np.full(network.n_nodes, -1)
    numbers[centres] = np.arange(len(centres))
    labels: IntArray = numbers[network.links].max(axis=1)
    _join_nearest(network, numbers, labels)
    while _spread(network, labels, len(centres)):
        progress.report(1, "Labelling the links far from any centre")
    return labels


def _join_nearest(network: Network, numbers: IntArray, labels: IntArray) -> None:
    starts, nodes, _ = network.neighbours
    central = (numbers[nodes] >= 0) | np.repeat(numbers >= 0, network.degrees)
    bounds = np.concatenate([[0], np.cumsum(central)])[starts]
    table = np.zeros((network.n_nodes, 6), np.int32)
    table[:, _DEGREE], table[:, _NUMBER] = network.degrees, numbers
    table[:, _FIRST], table[:, _END] = bounds[:-1], bounds[1:]

    # Links are grouped by the end with more two-step walks, whose walks are then counted once.
    walks = (network.adjacency @ network.degrees).astype(np.int64)
    waiting = np.flatnonzero(labels < 0)
    ends = network.links[waiting]
    ends = np.where((walks[ends[:, 0]] < walks[ends[:, 1]])[:, None], ends[:, ::-1], ends)
    order = np.argsort(ends[:, 0], kind="stable")
    waiting, ends = waiting[order], ends[order]
    work = np.cumsum(np.minimum(walks[ends[:, 0]], network.n_nodes) + walks[ends[:, 1]])

    nearest = np.full(len(waiting), -1)
    reached, rivals = np.zeros((2, network.n_nodes + 1), np.int64)
    sums, pairs = np.zeros((2, numbers.max() + 1))
    graph = _Graph(starts, nodes.astype(np.int32), nodes[central].astype(np.int32), table)
    scratch = _Scratch(reached, rivals, sums, pairs)
    cuts = np.flatnonzero(np.diff(work // _STEPS_PER_CHUNK)) + 1
    for first, end in pairwise([0, *cuts, len(waiting)]):
        progress.report(first / max(len(waiting), 1), "Giving links to centres")
        _find_nearest(ends[first:end], graph, scratch, nearest[first:end])
    labels[waiting] = nearest


def _spread(network: Network, labels: IntArray, n_labels: int) -> bool:
    """One wave: unlabelled links take the commonest label that they touch. True if any did."""
    waiting = np.flatnonzero(labels < 0)
    if len(waiting) == 0:
        return False
    counts = cover.link_counts(network, labels, n_labels)
    touching = counts[network.links[waiting, 0]] + counts[network.links[waiting, 1]]
    order = np.lexsort((touching.indices, -touching.data, rows_of_entries(touching.indptr)))
    reached = np.diff(touching.indptr) > 0
    labels[waiting[reached]] = touching.indices[order[touching.indptr[:-1][reached]]]
    return bool(reached.any())


@kernel
def _find_nearest(ends: IntArray, graph: _Graph, scratch: _Scratch, nearest: IntArray) -> None:
    """Per link (a, b), the centre with the largest positive DNC, or -1.

    A centre's DNC is `pairs / sums`: the products of its different terms, over their sum.
    """
    (starts, nodes, partners, table), (reached, rivals, sums, pairs) = graph, scratch
    n_held = 0
    for link in range(len(ends)):
        a, b = ends[link, 0], ends[link, 1]
        if link == 0 or a != ends[link - 1, 0]:
            n_held = _walk(a, starts, nodes, table, reached)
            for place in range(n_held):
                table[reached[place], _HELD] = table[reached[place], _WALKS]
        n_reached = n_held + _walk(b, starts, nodes, table, reached[n_held:])

        n_rivals = 0
        for place in range(n_reached):
            node = reached[place]
            degrees = table[a, _DEGREE] + table[b, _DEGREE] + table[node, _DEGREE]
            for slot in range(table[node, _FIRST], table[node, _END]):
                other = partners[slot]
                # A central link with both ends reached is counted from its centre.
                if table[other, _NUMBER] >= 0 and table[other, _WALKS]:
                    continue
                label = max(table[node, _NUMBER], table[other, _NUMBER])
                shared = table[node, _WALKS] + table[other, _WALKS]
                term = shared / (2 * (degrees + table[other, _DEGREE]) - shared)
                rivals[n_rivals] = label
                n_rivals += sums[label] == 0
                pairs[label] += 2 * term * sums[label]
                sums[label] += term

        largest = 0.0
        for place in range(n_rivals):
            pairs[rivals[place]] /= sums[rivals[place]]
            largest = max(largest, pairs[rivals[place]])
        for place in range(n_rivals):
            label = rivals[place]
            if pairs[label] > largest * (1 - _TIE) and (nearest[link] < 0 or label < nearest[link]):
                nearest[link] = label
            sums[label] = pairs[label] = 0

        goes_on = link + 1 < len(ends) and ends[link + 1, 0] == a
        for place in range(n_reached):
            table[reached[place], _HELD] *= goes_on
            table[reached[place], _WALKS] = table[reached[place], _HELD]


@kernel
def _walk(
    node: int,
    starts: IntArray,
    nodes: NDArray[np.int32],
    table: NDArray[np.int32],
    reached: IntArray,
) -> int:
    """Count a node's two-step walks, list new arrivals in `reached`, and say how many."""
    size = 0
    for slot in range(starts[node], starts[node + 1]):
        for far in range(starts[nodes[slot]], starts[nodes[slot] + 1]):
            # Writing always and counting only new nodes avoids an unpredictable branch.
            reached[size] = nodes[far]
            size += table[nodes[far], _WALKS] == 0
            table[nodes[far], _WALKS] += 1
    return size
