"""Lining a result up with known groups, and the scores that count nodes one by one."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.arrays import BoolArray, rows_of_entries
from linkviz.core.cover import membership_matrix
from linkviz.core.errors import InputError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.reading.objects import as_groups
from linkviz.scores.matching import best_pairs

Groups = Iterable[Iterable[Any]] | Mapping[Any, Iterable[Any]]


def aligned(result: Result, reference: Groups) -> tuple[sparse.csr_array, sparse.csr_array]:
    """The found and the known memberships, over the network's nodes that the reference names."""
    known = membership_matrix(result.network.n_nodes, known_groups(result.network, reference))
    named = np.diff(known.indptr) > 0
    return _restricted(result.membership, named), _restricted(known, named)


def listed(reference: Groups) -> Groups:
    """A reference that can be read twice, which a generator cannot."""
    is_lazy = isinstance(reference, Iterator) and not hasattr(reference, "read")
    return [set(group) for group in reference] if is_lazy else reference


def known_groups(network: Network, reference: Groups) -> list[list[int]]:
    """Each group as node indices, without the names that the network lacks."""
    index = network.index
    members = [
        sorted(index[n] for n in group if n in index)
        for group in as_groups(reference, network).values()
    ]
    if not any(members):
        raise InputError("The reference groups name no node of this network.")
    return members


def mostly_present(network: Network, reference: Groups) -> sparse.csr_array:
    """Nodes by groups, without the groups of which the network lacks over half."""
    groups = zip(
        as_groups(reference, network).values(), known_groups(network, reference), strict=True
    )
    kept = [present for whole, present in groups if 2 * len(present) >= len(whole)]
    return membership_matrix(network.n_nodes, kept)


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
    n_known = known.shape[1]
    groups, communities = best_pairs(sparse.csr_array(known.T @ found))
    partner = np.full(found.shape[1], n_known)
    partner[communities] = groups
    entries = (found.data, (rows_of_entries(found.indptr), partner[found.indices]))
    renamed = sparse.csr_array(entries, shape=(found.shape[0], n_known + 1))
    padded = sparse.csr_array((known.data, known.indices, known.indptr), shape=renamed.shape)
    return float(np.mean(np.diff((renamed != padded).indptr) == 0))
