"""Lining a result up with known groups, and the scores that count nodes one by one."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.arrays import BoolArray, rows_of_entries
from linkviz.core.cover import membership_matrix
from linkviz.core.errors import InputError
from linkviz.core.network import Network
from linkviz.core.result import Result

Groups = Iterable[Iterable[Any]] | Mapping[Any, Iterable[Any]]


def aligned(result: Result, reference: Groups) -> tuple[sparse.csr_array, sparse.csr_array]:
    """The found and the known memberships, over the network's nodes that the reference names."""
    known = membership_matrix(result.network.n_nodes, known_groups(result.network, reference))
    named = np.diff(known.indptr) > 0
    return _restricted(result.membership, named), _restricted(known, named)


def known_groups(network: Network, reference: Groups) -> list[list[int]]:
    """Each group as node indices, without the names that the network lacks."""
    index = network.index
    groups = reference.values() if isinstance(reference, Mapping) else reference
    members = []
    for group in groups if isinstance(groups, Iterable) else [groups]:
        if isinstance(group, str | bytes) or not isinstance(group, Iterable):
            raise InputError(
                "A reference is a list or dict of groups, each a set of node names, "
                f"but this one holds {repr(group)[:40]}."
            )
        members.append([index[name] for name in map(str, group) if name in index])
    if not any(members):
        raise InputError("The reference groups name no node of this network.")
    return members


def _restricted(membership: sparse.csr_array, nodes: BoolArray) -> sparse.csr_array:
    """Only these nodes, without the communities that this leaves empty."""
    kept = membership[nodes]
    return kept[:, np.flatnonzero(np.bincount(kept.indices))]


def overlap_scores(found: sparse.csr_array, known: sparse.csr_array) -> tuple[float, float]:
    """F1 and Jaccard index of the two sets of overlapping nodes; 1 when both are empty."""
    ours, theirs = np.diff(found.indptr) > 1, np.diff(known.indptr) > 1
    both, either = int((ours & theirs).sum()), int((ours | theirs).sum())
    return (2 * both / (both + either), both / either) if either else (1.0, 1.0)


def fvcc(found: sparse.csr_array, known: sparse.csr_array) -> float:
    """The fraction of vertices classified correctly (Ball et al. 2011): every membership right.

    Communities are first paired one to one with groups, so that the pairs share the most nodes.
    """
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    n_found, n_known = found.shape[1], known.shape[1]
    # Each group may take a spare partner instead, so that a full matching always exists.
    gains = sparse.csr_array(known.T @ found)
    gains.data += 1
    options = sparse.hstack([gains, sparse.eye_array(n_known)], format="csr")
    groups, communities = min_weight_full_bipartite_matching(options, maximize=True)
    partner = np.full(n_found + n_known, n_known)
    partner[communities] = groups
    entries = (found.data, (rows_of_entries(found.indptr), partner[found.indices]))
    renamed = sparse.csr_array(entries, shape=(found.shape[0], n_known + 1))
    padded = sparse.csr_array((known.data, known.indices, known.indptr), shape=renamed.shape)
    return float(np.mean(np.diff((renamed != padded).indptr) == 0))
