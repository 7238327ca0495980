"""The fine rungs: small dense groups, such as protein complexes, which leave some nodes out."""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.cover import Cover, pattern
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods import node_sets
from linkviz.methods.linked import Graph, on_all_nodes, reweighted
from linkviz.methods.local_moves import Level, first_level
from linkviz.methods.scales.broad import JOINING_SHARE, several_links
from linkviz.methods.seeded_em.sparse_em import shared_groups

_SMALLEST = 3
_SAME = 0.6  # |A ∩ B|² / (|A|·|B|)


def sharpened(graph: Graph) -> Graph:
    """Multiply each weight by the root of the cosine of its ends' closed neighbourhoods.

    A node's own entry in its neighbourhood is its heaviest link.
    """
    adjacency = graph.adjacency
    own = np.maximum.reduceat(adjacency.data, adjacency.indptr[:-1])
    norms = np.sqrt(np.add.reduceat(adjacency.data**2, adjacency.indptr[:-1]) + own**2)
    level = first_level(adjacency)
    common = level._replace(weights=_common_weights(level)).matrix()
    first, second = graph.links.T
    products = (common + common.T)[first, second] + graph.weights * (own[first] + own[second])
    cosines = products / (norms[first] * norms[second])
    return reweighted(graph.nodes, graph.links, graph.weights * np.sqrt(cosines))


def triangles(graph: Graph, groups: IntArray | None = None) -> int:
    """How many there are; or how many of them lie inside one of these groups."""
    level = first_level(graph.adjacency)
    if groups is None:
        groups = np.zeros(len(level.sizes), np.int64)
    inside = np.repeat(groups, np.diff(level.starts)) == groups[level.neighbours]
    return round(_common_weights(level._replace(weights=inside * 1.0)) @ inside / 3)


def with_outsiders(graph: Graph, groups: IntArray) -> sparse.csr_array:
    """A node also joins a group if it is tied to it nearly as well as the average member."""
    members = node_sets.from_groups(groups)
    pull = graph.adjacency @ members
    inner = np.bincount(groups, pull.multiply(members).sum(axis=1)) / np.bincount(groups)
    pull.data = pull.data >= JOINING_SHARE * inner[pull.indices]
    return pattern(members + pull.multiply(several_links(graph, members)))


def cover(network: Network, graph: Graph, groups: IntArray, cores: IntArray | None = None) -> Cover:
    """The groups with their outsiders, and any `cores` that differ enough from them."""
    found = [with_outsiders(graph, each) for each in (groups, cores) if each is not None]
    sets = on_all_nodes(distinct(sparse.hstack(found, "csr")), graph.nodes, network.n_nodes)
    # A link goes to the smallest set that holds it, or a core would have none.
    shared = shared_groups(network.links, sets)
    labels = np.full(network.n_links, -1)
    np.maximum.at(labels, shared.links, sets.indices[shared.one])
    return Cover(labels, sets)


def distinct(sets: sparse.csr_array) -> sparse.csr_array:
    """Sets of three or more, largest first, less those that much overlap a larger one."""
    sizes = node_sets.sizes(sets)
    order = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes >= _SMALLEST)]
    sets, sizes = sets[:, order], sizes[order]
    shared = sparse.csr_array(sets.T @ sets)
    larger, smaller = rows_of_entries(shared.indptr), shared.indices
    alike = (larger < smaller) & (shared.data**2 >= _SAME * sizes[larger] * sizes[smaller])
    keep = np.ones(len(sizes), np.bool_)
    for one, other in zip(larger[alike].tolist(), smaller[alike].tolist(), strict=True):
        keep[other] &= not keep[one]
    return pattern(sets[:, np.flatnonzero(keep)])


def _common_weights(level: Level) -> FloatArray:
    common = np.zeros(len(level.weights))
    _multiply_rows(level, np.zeros(len(level.sizes)), common)
    return common


@kernel
def _multiply_rows(level: Level, row: FloatArray, common: FloatArray) -> None:
    """Σ_k A_ik·A_jk for each link, written at the end with more links, so hubs cost no extra."""
    starts, neighbours, weights, _ = level
    for node in range(len(row)):
        degree = starts[node + 1] - starts[node]
        for entry in range(starts[node], starts[node + 1]):
            row[neighbours[entry]] = weights[entry]
        for entry in range(starts[node], starts[node + 1]):
            other = neighbours[entry]
            fewer = starts[other + 1] - starts[other]
            if weights[entry] and (fewer < degree or (fewer == degree and other < node)):
                total = 0.0
                for far in range(starts[other], starts[other + 1]):
                    total += weights[far] * row[neighbours[far]]
                common[entry] = total
        for entry in range(starts[node], starts[node + 1]):
            row[neighbours[entry]] = 0.0
