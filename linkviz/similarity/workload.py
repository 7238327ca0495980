"""Forecasting how much work ELS or cosine is on a network, from a sample of its links."""

from typing import NamedTuple

import numpy as np

from linkviz.core.network import Network
from linkviz.similarity.definitions import Measure, node_vectors, vector_matrix

_SAMPLED_LINKS = 128
_SAMPLED_AT_ONCE = 2**22  # entries; a hub puts every node within two steps of every link


class Workload(NamedTuple):
    products: float  # multiplications that give the overlaps of all pairs of nodes
    overlaps: float  # the pairs of nodes that overlap
    reach: float  # the mean number of nodes that overlap with an end of a link
    walk: float  # the mean sum of those nodes' degrees: the cost of one link's similarities


def workload(network: Network, measure: Measure) -> Workload:
    """Weights play no part in it."""
    vectors = node_vectors(network, Measure("els"))
    closed, rng = vector_matrix(network, vectors), np.random.default_rng(0)
    count = min(_SAMPLED_LINKS, network.n_links, max(_SAMPLED_AT_ONCE // network.n_nodes, 32))
    ends = network.links[rng.choice(network.n_links, count, replace=False)].T.ravel()
    nodes = np.concatenate([ends, rng.integers(network.n_nodes, size=count)])
    shared = closed[nodes] @ closed
    if measure.min_overlap:
        sizes = np.repeat(vectors.sizes[nodes], np.diff(shared.indptr))
        either = sizes + vectors.sizes[shared.indices] - shared.data
        shared.data *= shared.data >= measure.min_overlap * either
        shared.eliminate_zeros()
    reached = (shared[:count] + shared[count : 2 * count]).indices
    return Workload(
        float(vectors.sizes @ vectors.sizes),
        shared[2 * count :].nnz / count * network.n_nodes,
        len(reached) / count,
        float(network.degrees[reached].sum()) / count,
    )
