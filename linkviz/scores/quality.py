"""Scores that need only the network. None of these is compiled, so they are ready at once.

A membership is a nodes-by-communities 0/1 CSR matrix. Link labels are -1 for no community.
"""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.special import xlogy

from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.cover import link_counts
from linkviz.core.network import Network
from linkviz.scores.blocks import blocks


def eq(network: Network, membership: sparse.csr_array) -> float:
    """Extended modularity (Shen et al. 2009), where O_v counts the communities of v:

    EQ = (1/2m) Σ_c Σ_{v,w∈c} (A_vw − k_v·k_w/2m) / (O_v·O_w), v = w included.

    >>> from linkviz.core.cover import membership_matrix
    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> round(eq(bow_tie, membership_matrix(5, [[0, 1, 2], [2, 3, 4]])), 4)
    0.1667
    """
    return float(eq_terms(network, membership).sum())


def eq_terms(network: Network, membership: sparse.csr_array) -> FloatArray:
    """Each community's part of EQ."""
    memberships = np.diff(membership.indptr)
    return _modularity_terms(network, membership, 1 / np.repeat(memberships, memberships))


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


def partition_density(network: Network, link_labels: IntArray) -> float:
    """Ahn et al. 2010: D = (2/m) Σ_c m_c(m_c − n_c + 1) / ((n_c − 1)(n_c − 2)).

    A community of two nodes adds nothing, and nor does an unlabelled link.

    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> partition_density(bow_tie, np.array([0, 0, 0, 1, 1, 1]))
    1.0
    """
    links = np.bincount(link_labels[link_labels >= 0]).astype(np.float64)
    counts = link_counts(network, link_labels, len(links))
    nodes = np.bincount(counts.indices, minlength=len(links)).astype(np.float64)
    links, nodes = links[nodes > 2], nodes[nodes > 2]
    terms = links * (links - nodes + 1) / ((nodes - 1) * (nodes - 2))
    return float(2 * terms.sum() / max(network.n_links, 1))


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
    return float(np.sum(xlogy(shares, shares)) / np.log(2))


def _modularity_terms(
    network: Network, membership: sparse.csr_array, belonging: FloatArray
) -> FloatArray:
    """`belonging` weighs each stored entry of `membership`."""
    n_communities, n_links = membership.shape[1], max(network.n_links, 1)
    inside = np.zeros(n_communities)
    for left, right in inner_links(network, membership):
        weights = belonging[left] * belonging[right]
        inside += np.bincount(membership.indices[left], weights, n_communities)
    degrees = network.degrees[rows_of_entries(membership.indptr)]
    volumes = np.bincount(membership.indices, degrees * belonging, n_communities)
    return inside / n_links - (volumes / (2 * n_links)) ** 2


def inner_links(
    network: Network, membership: sparse.csr_array
) -> Iterator[tuple[IntArray, IntArray]]:
    """For each link and each community that holds both its ends, their two stored entries."""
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
            yield left[right >= 0], right[right >= 0]
