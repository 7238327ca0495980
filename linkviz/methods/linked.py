"""The linked nodes of a network as a weighted matrix, which is what Louvain and its kin read."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.network import Network, positive_weights

_LIGHTEST = 1e-12


class Graph(NamedTuple):
    nodes: IntArray  # the network's index of each node here
    links: IntArray  # in the network's order, with the ends numbered as here
    weights: FloatArray  # they average 1, so that their unit makes no difference
    adjacency: sparse.csr_array


def linked_part(network: Network, weighted: bool) -> Graph:
    linked = network.degrees > 0
    links = network.links if linked.all() else (np.cumsum(linked) - 1)[network.links]
    weights = positive_weights(network) if weighted else np.ones(network.n_links)
    return reweighted(np.flatnonzero(linked), links, weights)


def reweighted(nodes: IntArray, links: IntArray, weights: FloatArray) -> Graph:
    scaled = np.maximum(weights / weights.max(), _LIGHTEST)
    scaled /= scaled.mean()
    upper = sparse.csr_array((scaled, tuple(links.T)), shape=(len(nodes), len(nodes)))
    return Graph(nodes, links, scaled, upper + upper.T)


def on_all_nodes(matrix: sparse.csr_array, nodes: IntArray, n_nodes: int) -> sparse.csr_array:
    """A matrix with a row per linked node, given empty rows for the others."""
    entries = matrix.data, (nodes[rows_of_entries(matrix.indptr)], matrix.indices)
    return sparse.csr_array(entries, shape=(n_nodes, matrix.shape[1]))
