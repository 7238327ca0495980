"""The fine rungs: small dense groups, such as protein complexes, which leave some nodes out."""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray, kernel, rows_of_entries
from linkviz.core.cover import pattern
from linkviz.methods import modularity, node_sets
from linkviz.methods.linked import Graph, reweighted

SMALLEST = 3
_JOINING_SHARE = 0.6
_SAME = 0.6


def sharpened(graph: Graph) -> Graph:
    """Multiply each weight by the cosine of its ends' closed neighbourhoods."""
    adjacency = graph.adjacency
    own = np.maximum.reduceat(adjacency.data, adjacency.indptr[:-1])
    norms = np.sqrt(np.add.reduceat(adjacency.data**2, adjacency.indptr[:-1]) + own**2)
    common = np.zeros(adjacency.nnz)
    starts, neighbours = adjacency.indptr.astype(np.int64), adjacency.indices.astype(np.int64)
    _common_weight(starts, neighbours, adjacency.data, np.zeros(len(own)), common)
    by_link = sparse.csr_array((common, neighbours, starts), adjacency.shape)
    first, second = graph.links.T
    products = (by_link + by_link.T)[first, second] + graph.weights * (own[first] + own[second])
    cosines = products / (norms[first] * norms[second])
    return reweighted(graph.nodes, graph.links, graph.weights * cosines)


def dense_groups(graph: Graph, price: float, rng: np.random.Generator) -> IntArray:
    """The constant Potts model: every pair in a group pays `price`, and links earn their weight."""
    ones = np.ones(len(graph.nodes))
    first = modularity.potts(graph.adjacency, ones, price, rng)
    return modularity.potts(graph.adjacency, ones, price, rng, first)


def as_sets(groups: IntArray) -> sparse.csr_array:
    return node_sets.from_entries(len(groups), np.arange(len(groups)), groups)


def with_outsiders(graph: Graph, groups: IntArray) -> sparse.csr_array:
    """A node also joins a group if it has two links into it that weigh enough."""
    members = as_sets(groups)
    pull = graph.adjacency @ members
    inner = pull.multiply(members).sum(axis=0) / node_sets.sizes(members)
    pull.data = pull.data >= _JOINING_SHARE * inner[pull.indices]
    return pattern(members + pull.multiply(pattern(graph.adjacency) @ members >= 2))


def distinct(sets: sparse.csr_array) -> sparse.csr_array:
    """Sets of three or more, less those that much overlap a larger one."""
    sizes = node_sets.sizes(sets)
    order = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes >= SMALLEST)]
    sets, sizes = sets[:, order], sizes[order]
    shared = sparse.csr_array(sets.T @ sets)
    larger, smaller = rows_of_entries(shared.indptr), shared.indices
    alike = (larger < smaller) & (shared.data**2 >= _SAME * sizes[larger] * sizes[smaller])
    keep = np.ones(len(sizes), np.bool_)
    for one, other in zip(larger[alike].tolist(), smaller[alike].tolist(), strict=True):
        keep[other] &= not keep[one]
    return pattern(sets[:, np.flatnonzero(keep)])


@kernel
def _common_weight(
    starts: IntArray, neighbours: IntArray, weights: FloatArray, row: FloatArray, common: FloatArray
) -> None:
    """Σ_k A_ik·A_jk for each link, written at the end with more links, so hubs cost no extra."""
    for node in range(len(row)):
        degree = starts[node + 1] - starts[node]
        for entry in range(starts[node], starts[node + 1]):
            row[neighbours[entry]] = weights[entry]
        for entry in range(starts[node], starts[node + 1]):
            other = neighbours[entry]
            if (starts[other + 1] - starts[other], other) < (degree, node):
                total = 0.0
                for far in range(starts[other], starts[other + 1]):
                    total += weights[far] * row[neighbours[far]]
                common[entry] = total
        for entry in range(starts[node], starts[node + 1]):
            row[neighbours[entry]] = 0.0
