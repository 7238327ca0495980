"""The in-group proportion (Kapp and Tibshirani 2007), on a network."""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Network


def igp(network: Network, membership: sparse.csr_array) -> float:
    """The share of a community's members whose nearest neighbour is one too, averaged.

    >>> from linkviz.core.cover import membership_matrix
    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> round(igp(bow_tie, membership_matrix(5, [[0, 1, 2], [2, 3, 4]])), 4)
    0.8333
    """
    if membership.nnz == 0:
        return 0.0
    entries = membership.tocoo()
    nearest = nearest_neighbours(network)[entries.row]
    follows = membership[nearest, entries.col] * (nearest >= 0)
    return float(np.mean(np.bincount(entries.col, follows) / np.bincount(entries.col)))


def nearest_neighbours(network: Network) -> IntArray:
    """Per node, the adjacent node whose closed neighbourhood is most like its own, by Jaccard.

    The first wins a tie, and an isolated node gets -1.
    """
    starts, nodes, _ = network.neighbours
    nearest, marks = np.full(network.n_nodes, -1), np.full(network.n_nodes, -1)
    _find_nearest(starts, nodes, network.degrees, marks, np.zeros(network.n_nodes), nearest)
    return nearest


@kernel
def _find_nearest(
    starts: IntArray,
    nodes: IntArray,
    degrees: IntArray,
    marks: IntArray,
    best: FloatArray,
    nearest: IntArray,
) -> None:
    for node in range(len(degrees)):
        for slot in range(starts[node], starts[node + 1]):
            marks[nodes[slot]] = node
        for slot in range(starts[node], starts[node + 1]):
            other = nodes[slot]
            # Each link is handled once, reading the shorter of its ends' rows.
            if degrees[other] > degrees[node] or (degrees[other] == degrees[node] and other < node):
                continue
            shared = 2
            for far in range(starts[other], starts[other + 1]):
                shared += marks[nodes[far]] == node
            jaccard = shared / (degrees[node] + degrees[other] + 2 - shared)
            for end, candidate in ((node, other), (other, node)):
                if jaccard > best[end] or (jaccard == best[end] and candidate < nearest[end]):
                    best[end], nearest[end] = jaccard, candidate
