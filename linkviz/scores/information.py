"""Normalised mutual information between two covers of the same nodes.

Each community is a yes-or-no variable over the nodes. H(X_k|Y) is the entropy left in X_k by the
community of Y that tells most about it, leaving out those that resemble its complement instead.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.scores.blocks import blocks


class MutualInformation(NamedTuple):
    lfk: float  # Lancichinetti, Fortunato and Kertész 2009: normalised community by community
    mcdaid: float  # McDaid, Greene and Hurley 2011: normalised by the larger total entropy


def mutual_information(first: sparse.csr_array, second: sparse.csr_array) -> MutualInformation:
    """Both forms of NMI, for memberships with no empty community.

    >>> from linkviz.core.cover import membership_matrix
    >>> halves = membership_matrix(4, [[0, 1], [2, 3]])
    >>> mutual_information(halves, membership_matrix(4, [[2, 3], [0, 1]]))
    MutualInformation(lfk=1.0, mcdaid=1.0)
    """
    if first.nnz == 0 or second.nnz == 0:
        return MutualInformation(*[float(first.nnz == second.nnz)] * 2)
    n_nodes = first.shape[0]
    sizes = [np.bincount(cover.indices) for cover in (first, second)]
    shares = np.arange(1, n_nodes + 1) / n_nodes
    h = np.append(0, -shares * np.log(shares))
    entropies = [h[size] + h[n_nodes - size] for size in sizes]
    told = [np.zeros(len(size)) for size in sizes]
    has_twin = [np.zeros(len(size), bool) for size in sizes]
    for ours, theirs, both in _candidates(first, second, sizes):
        only_ours, only_theirs = sizes[0][ours] - both, sizes[1][theirs] - both
        agree = h[both] + h[n_nodes - both - only_ours - only_theirs]
        differ = h[only_ours] + h[only_theirs]
        mutual = entropies[0][ours] + entropies[1][theirs] - agree - differ
        mutual[agree <= differ] = 0
        for side, communities in enumerate((ours, theirs)):
            np.maximum.at(told[side], communities, mutual)
            has_twin[side][communities[only_ours + only_theirs == 0]] = True
    if has_twin[0].all() and has_twin[1].all():
        return MutualInformation(1.0, 1.0)
    lfk = (_mean_share(told[0], entropies[0]) + _mean_share(told[1], entropies[1])) / 2
    mcdaid = (told[0].sum() + told[1].sum()) / 2 / max(entropies[0].sum(), entropies[1].sum())
    return MutualInformation(lfk, float(mcdaid))


def _mean_share(told: FloatArray, entropies: FloatArray) -> float:
    """A community of every node has no entropy, and counts as unexplained."""
    return float(np.divide(told, entropies, out=np.zeros(len(told)), where=entropies > 0).mean())


def _candidates(
    first: sparse.csr_array, second: sparse.csr_array, sizes: list[IntArray]
) -> Iterator[tuple[IntArray, IntArray, IntArray]]:
    """The pairs of communities that can tell anything of each other, with the nodes they share."""
    columns = sparse.csr_array(first.T)
    for block in blocks(columns @ np.diff(second.indptr)):
        shared = columns[block] @ second
        yield rows_of_entries(shared.indptr) + block.start, shared.indices, shared.data
    # Disjoint communities count only if together they hold over half the nodes.
    for flipped, (cover, other) in enumerate(((first, second), (second, first))):
        large = np.flatnonzero(4 * sizes[flipped] > first.shape[0])
        for block in blocks(np.full(len(large), other.shape[1])):
            rows, partners = np.nonzero((cover[:, large[block]].T @ other).toarray() == 0)
            own = large[block][rows]
            yield (partners, own, 0 * own) if flipped else (own, partners, 0 * own)
