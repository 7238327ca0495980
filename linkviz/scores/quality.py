"""Scores that need only the network. None of these is compiled, so they are ready at once.

A membership is a nodes-by-communities 0/1 CSR matrix. Link labels are -1 for no community.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.cover import link_counts
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network, positive_weights
from linkviz.scores.blocks import blocks


def eq(network: Network, membership: sparse.csr_array, weighted: bool = False) -> float:
    """Extended modularity (Shen et al. 2009), where O_v counts the communities of v:

    EQ = (1/2m) Σ_c Σ_{v,w∈c} (A_vw − k_v·k_w/2m) / (O_v·O_w), v = w included.

    If `weighted`, A holds the weights, k_v is the sum of v's, and m the sum of all.

    >>> from linkviz.core.cover import membership_matrix
    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> round(eq(bow_tie, membership_matrix(5, [[0, 1, 2], [2, 3, 4]])), 4)
    0.1667
    """
    return float(eq_terms(network, membership, weighted).sum())


def eq_terms(network: Network, membership: sparse.csr_array, weighted: bool = False) -> FloatArray:
    """Each community's part of EQ."""
    memberships = np.diff(membership.indptr)
    weights = positive_weights(network) if weighted else None
    return _modularity_terms(network, membership, 1 / np.repeat(memberships, memberships), weights)


def overlap_modularity(network: Network, membership: sparse.csr_array) -> float:
    """EQ with 1/O_v replaced by the share of v's links that lead into the community.

    A node's shares are scaled to sum to 1 over its communities, so on a partition this is Newman's
    modularity. A node with no link into any of its communities is shared equally.
    """
    inward = np.zeros(membership.nnz)
    for ends in inner_links(network, membership):
        inward += np.bincount(np.concatenate(ends), minlength=membership.nnz)
    nodes = rows_of_entries(membership.indptr)
    inward[np.bincount(nodes, inward)[nodes] == 0] = 1
    shares = inward / np.bincount(nodes, inward)[nodes]
    return float(_modularity_terms(network, membership, shares).sum())


def partition_density(network: Network, link_labels: IntArray, two_mode: bool = False) -> float:
    """Ahn et al. 2010: D = (2/m) Σ_c m_c(m_c − n_c + 1) / ((n_c − 1)(n_c − 2)).

    A community of two nodes adds nothing, and nor does an unlabelled link. With `two_mode` a
    community is complete once it links all of its nodes on one side to all on the other.

    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> partition_density(bow_tie, np.array([0, 0, 0, 1, 1, 1]))
    1.0
    """
    links = np.bincount(link_labels[link_labels >= 0])
    counts = link_counts(network, link_labels, len(links))
    nodes, on_one_side = np.bincount(counts.indices, minlength=len(links)), None
    if two_mode:
        if network.sides is None:
            raise ParameterError("This network has no two sides.")
        is_second = network.sides[rows_of_entries(counts.indptr)] == 1
        on_one_side = np.bincount(counts.indices[is_second], minlength=len(links))
    return float(density_parts(links, nodes, on_one_side).sum() / max(network.n_links, 1))


def density_parts(links: IntArray, nodes: IntArray, on_one_side: IntArray | None) -> FloatArray:
    """Each community's links, times how far it is from a tree (0) towards being complete (1)."""
    if on_one_side is None:
        room = (nodes - 1) * (nodes - 2) // 2
    else:
        room = (on_one_side - 1) * (nodes - on_one_side - 1)
    parts = np.zeros(len(links))
    return np.divide(links * (links - nodes + 1), room, out=parts, where=room > 0)


def mdl(network: Network, link_labels: IntArray) -> float:
    """Bits per step to describe a random walk: the map equation for links (Kim and Jeong 2011).

    With k_iz the links of node i in community z, p_iz = k_iz/2m, q_z = Σ_i p_iz(1 − k_iz/k_i),
    P_z = Σ_i p_iz and f(x) = x·log₂x: MDL = f(Σq_z) − 2Σf(q_z) − Σf(p_iz) + Σf(q_z + P_z).
    The walk crosses unlabelled links too, so each counts as a community of its own.
    """
    spare = link_labels.max(initial=-1) + np.cumsum(link_labels < 0)
    labels = np.where(link_labels < 0, spare, link_labels)
    counts = link_counts(network, labels, int(labels.max(initial=-1)) + 1)
    visits = counts.data / (2 * network.n_links)
    leaving = 1 - counts.data / network.degrees[rows_of_entries(counts.indptr)]
    exits = np.bincount(counts.indices, visits * leaving)
    totals = exits + np.bincount(counts.indices, visits)
    return _plogp(exits.sum()) - 2 * _plogp(exits) - _plogp(visits) + _plogp(totals)


def _plogp(shares: NDArray[np.number]) -> float:
    return float(np.sum(shares[shares > 0] * np.log2(shares[shares > 0])))


def _modularity_terms(
    network: Network,
    membership: sparse.csr_array,
    belonging: FloatArray,
    weights: FloatArray | None = None,
) -> FloatArray:
    """`belonging` weighs each stored entry of `membership`, and `weights` each link."""
    weights = np.ones(network.n_links) if weights is None else weights / weights.max()
    n_communities, total = membership.shape[1], max(weights.sum(), 1)
    inside = np.zeros(n_communities)
    for links, left, right in _inner_links(network, membership):
        shares = weights[links] * belonging[left] * belonging[right]
        inside += np.bincount(membership.indices[left], shares, n_communities)
    strengths = sum(np.bincount(ends, weights, network.n_nodes) for ends in network.links.T)
    held = np.repeat(strengths, np.diff(membership.indptr)) * belonging
    return (
        inside / total - (np.bincount(membership.indices, held, n_communities) / (2 * total)) ** 2
    )


def inner_links(
    network: Network, membership: sparse.csr_array
) -> Iterator[tuple[IntArray, IntArray]]:
    """For each link and each community that holds both its ends, their two stored entries."""
    return ((left, right) for _, left, right in _inner_links(network, membership))


def _inner_links(
    network: Network, membership: sparse.csr_array
) -> Iterator[tuple[IntArray, IntArray, IntArray]]:
    """The same, each after its link."""
    starts, memberships = membership.indptr, np.diff(membership.indptr)
    numbered = sparse.csr_array(
        (np.arange(1, membership.nnz + 1), membership.indices.copy(), starts), membership.shape
    )
    numbered.sum_duplicates()  # sorted rows let scipy look entries up by bisection
    # Listing the end with fewer communities keeps a hub's long row from being read for each link.
    first, second = network.links.T
    swap = memberships[first] > memberships[second]
    listed, searched = np.where(swap, second, first), np.where(swap, first, second)
    lengths = memberships[listed]
    for block in blocks(lengths):
        counts = lengths[block]
        if total := counts.sum():
            offsets = starts[listed[block]] - (np.cumsum(counts) - counts)
            left = np.repeat(offsets, counts) + np.arange(total)
            right = numbered[np.repeat(searched[block], counts), membership.indices[left]] - 1
            links, found = np.repeat(np.arange(block.start, block.stop), counts), right >= 0
            yield links[found], left[found], right[found]
