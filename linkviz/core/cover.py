"""Moving between link labels and node memberships, and pruning weak memberships."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.arrays import BoolArray, IntArray, rows_of_entries
from linkviz.core.kernels import kernel
from linkviz.core.network import Network

# Keeps 3 >= 0.1 * 30 true in floating point.
_SLACK = 1e-9


@dataclass(frozen=True, eq=False)
class Cover:
    """What a method found, under its own labels: non-negative integers, gaps allowed.

    Give link labels (-1 for none), a nodes-by-labels membership matrix, or both; the missing one
    is derived. `details` holds what the choice came to, such as the height of the cut.
    """

    link_labels: IntArray | None = None
    membership: sparse.csr_array | None = None
    details: Mapping[str, Any] = field(default_factory=dict)


def membership_matrix(n_nodes: int, groups: Iterable[Iterable[int]]) -> sparse.csr_array:
    """A nodes-by-groups 0/1 matrix from groups of node indices."""
    members = [np.fromiter(group, dtype=np.int64) for group in groups]
    nodes = np.concatenate([np.empty(0, np.int64), *members])
    columns = np.repeat(np.arange(len(members)), [len(group) for group in members])
    entries = (np.ones(len(nodes)), (nodes, columns))
    return pattern(sparse.csr_array(entries, shape=(n_nodes, len(members))))


def pattern(matrix: sparse.sparray) -> sparse.csr_array:
    """Ones where `matrix` is not zero, with sorted rows."""
    ones = sparse.csr_array(matrix != 0).astype(np.int64)
    ones.sort_indices()
    return ones


def link_counts(network: Network, labels: IntArray, n_labels: int) -> sparse.csr_array:
    """Each node's number of links in each community."""
    labelled = labels >= 0
    nodes = network.links[labelled].ravel()
    entries = (np.ones(len(nodes), np.int64), (nodes, np.repeat(labels[labelled], 2)))
    return sparse.csr_array(entries, shape=(network.n_nodes, n_labels))


def shared_labels(
    network: Network, membership: sparse.csr_array, preferred: IntArray | None = None
) -> IntArray:
    """Per link, a community that holds both ends: the preferred one, else the largest, else -1.

    Among equally large ones the lowest label wins.
    """
    sizes = np.bincount(membership.indices, minlength=membership.shape[1])
    if preferred is None:
        preferred = np.full(network.n_links, -1)
    starts, labels = membership.indptr.astype(np.int64), membership.indices.astype(np.int64)
    shared = np.full(network.n_links, -1)
    _find_shared(network.links, starts, labels, sizes, preferred, shared)
    return shared


def bridges(network: Network, labels: IntArray, membership: sparse.csr_array) -> BoolArray:
    """Unlabelled links whose ends both have communities but share none."""
    covered = np.diff(membership.indptr) > 0
    between = (labels < 0) & covered[network.links].all(axis=1)
    return between & (shared_labels(network, membership) < 0) if between.any() else between


def pruned(
    network: Network, labels: IntArray, membership: sparse.csr_array, threshold: float
) -> tuple[IntArray, sparse.csr_array]:
    """Keep a node only where it has `threshold` times the links of its strongest community.

    A link that loses an end moves to the largest community that its ends still share, or becomes
    a bridge. A community that is left with no link goes.
    """
    # Adding the pattern keeps memberships that have no link as stored entries.
    counts = link_counts(network, labels, membership.shape[1]).multiply(membership) + membership
    counts = sparse.csr_array(counts)
    nodes = rows_of_entries(counts.indptr)
    strongest = np.zeros(network.n_nodes, np.int64)
    np.maximum.at(strongest, nodes, counts.data - 1)
    counts.data = (counts.data - 1 >= threshold * strongest[nodes] - _SLACK).astype(np.int64)
    kept = pattern(counts)
    labels = np.where(labels < 0, -1, shared_labels(network, kept, labels))
    kept.data = np.isin(kept.indices, labels).astype(np.int64)
    return labels, pattern(kept)


@kernel
def _find_shared(
    links: IntArray,
    starts: IntArray,
    labels: IntArray,
    sizes: IntArray,
    preferred: IntArray,
    shared: IntArray,
) -> None:
    for link in range(len(links)):
        left, right = starts[links[link, 0]], starts[links[link, 1]]
        while left < starts[links[link, 0] + 1] and right < starts[links[link, 1] + 1]:
            label, other = labels[left], labels[right]
            if label == other:
                if label == preferred[link]:
                    shared[link] = label
                    break
                if shared[link] < 0 or sizes[label] > sizes[shared[link]]:
                    shared[link] = label
            left += label <= other
            right += other <= label
