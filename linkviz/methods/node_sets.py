"""Communities as sets of nodes: which are equal, nested or in pieces.

Every function takes a nodes-by-communities 0/1 matrix with sorted rows. An *entry* is a position
in its `indices`: one node in one community.
"""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray, rows_of_entries
from linkviz.core.cover import pattern
from linkviz.core.network import Network
from linkviz.scores.blocks import blocks
from linkviz.scores.quality import inner_links


def from_entries(n_nodes: int, nodes: IntArray, labels: IntArray) -> sparse.csr_array:
    """The matrix in which `nodes[i]` belongs to community `labels[i]`."""
    shape = (n_nodes, int(labels.max(initial=-1)) + 1)
    return pattern(sparse.csr_array((np.ones(len(nodes)), (nodes, labels)), shape=shape))


def from_groups(groups: IntArray) -> sparse.csr_array:
    """The matrix in which node i belongs to `groups[i]` alone."""
    return sparse.csr_array((np.ones(len(groups), np.int64), groups, np.arange(len(groups) + 1)))


def sizes(membership: sparse.csr_array) -> IntArray:
    return np.bincount(membership.indices, minlength=membership.shape[1])


def spans(begins: IntArray, lengths: IntArray) -> tuple[IntArray, IntArray]:
    """Lay ranges end to end: per item, the range that it is from and its value.

    >>> [part.tolist() for part in spans(np.array([5, 0]), np.array([2, 1]))]
    [[0, 0, 1], [5, 6, 0]]
    """
    owners = np.repeat(np.arange(len(begins)), lengths)
    return owners, np.arange(len(owners)) + (begins - np.cumsum(lengths) + lengths)[owners]


def inside_links(network: Network, membership: sparse.csr_array) -> IntArray:
    """Two rows: for every link and community that holds both its ends, the ends' entries."""
    return np.hstack([np.empty((2, 0), np.int64), *inner_links(network, membership)])


def containments(membership: sparse.csr_array) -> tuple[IntArray, IntArray]:
    """Every pair (inner, outer) of different communities where outer holds all of inner."""
    held, counts = np.diff(membership.indptr), sizes(membership)
    nodes = rows_of_entries(membership.indptr)
    members = nodes[np.lexsort((held[nodes], membership.indices))]
    firsts = np.cumsum(counts) - counts
    # Any container must hold the member that has the fewest communities.
    used = np.flatnonzero(counts)
    rarest = members[firsts[used]]
    owners, entries = spans(membership.indptr[rarest], held[rarest])
    inner, outer = used[owners], membership.indices[entries].astype(np.int64)
    possible = (inner != outer) & (counts[inner] <= counts[outer])
    inner, outer = inner[possible], outer[possible]

    width = membership.shape[1]
    keys = np.append(nodes * width + membership.indices, np.iinfo(np.int64).max)
    complete = np.ones(len(inner), np.bool_)
    for block in blocks(counts[inner]):
        pairs, places = spans(firsts[inner[block]], counts[inner[block]])
        wanted = members[places] * width + outer[block][pairs]
        complete[block][pairs[keys[np.searchsorted(keys, wanted)] != wanted]] = False
    return inner[complete], outer[complete]


def outermost(membership: sparse.csr_array) -> sparse.csr_array:
    """Drop the communities that another one contains; of equal ones, the first stays."""
    inner, outer = containments(membership)
    counts = sizes(membership)
    keep = counts > 0
    keep[inner[(counts[inner] < counts[outer]) | (inner > outer)]] = False
    return pattern(membership[:, np.flatnonzero(keep)])


def merge_equal(
    link_labels: IntArray, membership: sparse.csr_array
) -> tuple[IntArray, sparse.csr_array]:
    """Give communities with the same nodes the lowest of their labels."""
    inner, outer = containments(membership)
    counts = sizes(membership)
    equal = counts[inner] == counts[outer]
    lowest = np.arange(membership.shape[1])
    np.minimum.at(lowest, inner[equal], outer[equal])
    merged = from_entries(
        membership.shape[0], rows_of_entries(membership.indptr), lowest[membership.indices]
    )
    return np.append(lowest, -1)[link_labels], merged


def connected_pieces(network: Network, membership: sparse.csr_array) -> sparse.csr_array:
    """Split each community into the pieces that the links among its members connect."""
    from scipy.sparse.csgraph import connected_components

    near, far = inside_links(network, membership)
    joins = sparse.csr_array((np.ones(len(near)), (near, far)), shape=(membership.nnz,) * 2)
    pieces = connected_components(joins, directed=False)[1]
    return from_entries(network.n_nodes, rows_of_entries(membership.indptr), pieces)
