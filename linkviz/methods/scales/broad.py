"""The broad rungs: disjoint groups become a cover that places every linked node.

Two school classes that share a corridor have many links between them, but are not one class. So a
second membership counts only where the node stands out from the others in its own group.
"""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray, rows_of_entries
from linkviz.core.cover import Cover, link_counts, pattern, shared_labels
from linkviz.core.network import Network
from linkviz.methods import node_sets
from linkviz.methods.linked import Graph, on_all_nodes
from linkviz.methods.seeded_em import seeded_em

JOINING_SHARE = 0.75
_STANDING_OUT = 3


def cover(network: Network, graph: Graph, groups: IntArray) -> Cover:
    """A node also joins a group that pulls it nearly as hard as its own."""
    members = node_sets.from_groups(groups)
    pull = graph.adjacency @ members
    strong = pull.copy()
    own = pull.multiply(members).sum(axis=1)
    strong.data = pull.data >= JOINING_SHARE * own[rows_of_entries(pull.indptr)]
    strong.eliminate_zeros()
    joined = _standing_out(graph, groups, pull, strong).multiply(several_links(graph, members))
    return _labelled(network, graph, members + joined)


def sampled_cover(
    network: Network, graph: Graph, groups: IntArray, rng: np.random.Generator
) -> Cover:
    """Seeded EM proposes the memberships: several times slower, and better where links are few."""
    labels = seeded_em.from_groups(network, graph, groups, rng).link_labels
    members = node_sets.from_groups(groups)
    proposed = pattern(link_counts(network, labels, members.shape[1]))[graph.nodes]
    joined = _standing_out(graph, groups, graph.adjacency @ members, proposed)
    stays = (np.diff(joined.indptr) == 0) | (proposed.multiply(members).sum(axis=1) > 0)
    return _labelled(network, graph, members.multiply(stays[:, None]) + joined, labels)


def several_links(graph: Graph, members: sparse.csr_array) -> sparse.csr_array:
    """Nodes by groups: whether two or more links join them."""
    adjacency = graph.adjacency
    entries = np.ones(adjacency.nnz, np.int64), adjacency.indices, adjacency.indptr
    return sparse.csr_array(entries, adjacency.shape) @ members >= 2


def _standing_out(
    graph: Graph, groups: IntArray, pull: sparse.csr_array, proposed: sparse.csr_array
) -> sparse.csr_array:
    """The proposals of another group that takes far more of the node's links than of its mates'."""
    offers = pull.multiply(proposed).tocoo()
    other = offers.col != groups[offers.row]
    nodes, targets, weights = offers.row[other], offers.col[other], offers.data[other]
    if not len(nodes):
        return sparse.csr_array(pull.shape)
    strengths = graph.adjacency.sum(axis=1)
    between = node_sets.from_groups(groups).T.tocsr() @ pull
    between.sort_indices()
    mates_pull = between[groups[nodes], targets] - weights
    mates_strength = np.bincount(groups, strengths)[groups[nodes]] - strengths[nodes]
    stands_out = weights * mates_strength >= _STANDING_OUT * mates_pull * strengths[nodes]
    return pattern(sparse.csr_array((stands_out, (nodes, targets)), pull.shape))


def _labelled(
    network: Network, graph: Graph, sets: sparse.csr_array, preferred: IntArray | None = None
) -> Cover:
    membership = on_all_nodes(pattern(sets), graph.nodes, network.n_nodes)
    labels = shared_labels(network, membership, preferred)
    return Cover(seeded_em.adopted(network, graph.weights, labels))
