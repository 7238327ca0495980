"""CES's second step: giving every link to a centre."""

import numpy as np

from linkviz import cover, progress
from linkviz.arrays import FloatArray, IntArray, kernel
from linkviz.network import Network
from linkviz.scores.blocks import rows_of_entries

_STEPS_PER_CHUNK = 20_000_000
_TIE = 1e-12


def label_links(network: Network, centres: IntArray) -> IntArray:
    """Per link, a position in `centres`, no two of which may be neighbours."""
    numbers = np.full(network.n_nodes, -1)
    numbers[centres] = np.arange(len(centres))
    labels: IntArray = numbers[network.links].max(axis=1)
    _join_nearest(network, centres, numbers, labels)
    while _spread(network, labels, len(centres)):
        progress.report(1, "Labelling the links far from any centre")
    return labels


def _join_nearest(network: Network, centres: IntArray, numbers: IntArray, labels: IntArray) -> None:
    starts, nodes, _ = network.neighbours
    is_centre = numbers[nodes] >= 0
    centre_starts = np.concatenate([[0], np.cumsum(is_centre)])[starts]
    centres_beside = numbers[nodes[is_centre]]

    # Links are grouped by the end with more two-step walks, whose walks are then counted once.
    walks = (network.adjacency @ network.degrees).astype(np.int64)
    waiting = np.flatnonzero(labels < 0)
    ends = network.links[waiting]
    ends = np.where((walks[ends[:, 0]] < walks[ends[:, 1]])[:, None], ends[:, ::-1], ends)
    order = np.argsort(ends[:, 0], kind="stable")
    waiting, ends = waiting[order], ends[order]
    work = np.cumsum(np.minimum(walks[ends[:, 0]], network.n_nodes) + walks[ends[:, 1]] + 50)

    nearest = np.full(len(waiting), -1)
    counts, reached = np.zeros((2, network.n_nodes + 1), np.int64)
    sums, pairs = np.zeros((2, len(centres)))
    rivals = np.zeros(len(centres), np.int64)
    cuts = np.flatnonzero(np.diff(work // _STEPS_PER_CHUNK)) + 1
    for first, end in zip([0, *cuts], [*cuts, len(waiting)], strict=True):
        progress.report(first / max(len(waiting), 1), "Giving links to centres")
        _find_nearest(
            ends[first:end], starts, nodes, centres, numbers, centre_starts, centres_beside,
            counts, reached, sums, pairs, rivals, nearest[first:end],
        )  # fmt: skip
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
def _find_nearest(
    ends: IntArray,
    starts: IntArray,
    nodes: IntArray,
    centres: IntArray,
    numbers: IntArray,
    centre_starts: IntArray,
    centres_beside: IntArray,
    counts: IntArray,
    reached: IntArray,
    sums: FloatArray,
    pairs: FloatArray,
    rivals: IntArray,
    nearest: IntArray,
) -> None:
    """Per link (a, b), the centre with the largest positive DNC, or -1.

    `counts[y]` becomes |N(a) ∩ N(y)| + |N(b) ∩ N(y)|, the two-step walks from the link to y, and
    `reached` lists where it is not zero. DNC is `pairs / sums`: the products of different terms
    over the terms' sum.
    """
    n_held = 0
    for link in range(len(ends)):
        a, b = ends[link, 0], ends[link, 1]
        if link == 0 or a != ends[link - 1, 0]:
            n_held = _walk(a, starts, nodes, counts, reached, n_held)
        n_reached = _walk(b, starts, nodes, counts, reached, n_held)
        degrees = starts[a + 1] - starts[a] + starts[b + 1] - starts[b]

        n_rivals = 0
        for place in range(n_reached):
            node = reached[place]
            # A reached centre brings all its links; any other node, its links to unreached centres.
            central = numbers[node] >= 0
            first = starts[node] if central else centre_starts[node]
            end = starts[node + 1] if central else centre_starts[node + 1]
            for slot in range(first, end):
                label = numbers[node] if central else centres_beside[slot]
                other = nodes[slot] if central else centres[label]
                if not central and counts[other]:
                    continue
                shared = counts[node] + counts[other]
                both = starts[node + 1] - starts[node] + starts[other + 1] - starts[other]
                term = shared / (2 * (degrees + both) - shared)
                if sums[label] == 0:
                    rivals[n_rivals] = label
                    n_rivals += 1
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

        if link + 1 < len(ends) and ends[link + 1, 0] == a:
            for slot in range(starts[b], starts[b + 1]):
                for far in range(starts[nodes[slot]], starts[nodes[slot] + 1]):
                    counts[nodes[far]] -= 1
        else:
            for place in range(n_reached):
                counts[reached[place]] = 0
            n_held = 0


@kernel
def _walk(
    node: int, starts: IntArray, nodes: IntArray, counts: IntArray, reached: IntArray, size: int
) -> int:
    """Add a node's two-step walks to `counts`, and return the new length of `reached`."""
    for slot in range(starts[node], starts[node + 1]):
        for far in range(starts[nodes[slot]], starts[nodes[slot] + 1]):
            # Writing always and counting only new nodes avoids an unpredictable branch.
            reached[size] = nodes[far]
            size += counts[nodes[far]] == 0
            counts[nodes[far]] += 1
    return size
