"""The evidence of `scales`: covers from coarse to fine, and how each follows from the last."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.methods import node_sets


@dataclass(frozen=True, eq=False)
class Rung:
    """One cover. Its communities are numbered as in its unpruned result, largest first."""

    link_labels: IntArray  # per link, a community or -1
    membership: sparse.csr_array  # nodes by communities, 0 or 1
    parents: IntArray  # per community, the one on the rung before with most of its nodes, or -1
    agreement: float  # 0 to 1: how well another seed's groups match this one's
    kind: str  # "broad" places every linked node; "fine" keeps only dense groups

    @property
    def n_communities(self) -> int:
        return int(self.membership.shape[1])

    @cached_property
    def sizes(self) -> IntArray:
        return node_sets.sizes(self.membership)

    @property
    def typical_size(self) -> int:
        return round(typical_size(self.sizes))

    @property
    def n_covered(self) -> int:
        """The nodes that are in a community."""
        return int(np.count_nonzero(np.diff(self.membership.indptr)))


@dataclass(frozen=True, eq=False)
class Ladder:
    rungs: tuple[Rung, ...]  # from coarse to fine
    suggested: int
    reason: str  # one sentence on why that rung

    def shared_nodes(self, rung: int) -> sparse.csr_array:
        """Communities of the rung before by those of this one: the nodes that they share."""
        return sparse.csr_array(self.rungs[rung - 1].membership.T @ self.rungs[rung].membership)


def typical_size(sizes: IntArray) -> float:
    """The size of a member's community, as a geometric mean, which crumbs hardly move."""
    return float(np.exp(np.average(np.log(sizes), weights=sizes)))


def main_parents(before: sparse.csr_array, after: sparse.csr_array) -> IntArray:
    """Per community of `after`, the first of `before` that holds most of its nodes, or -1."""
    shared = (after.T @ before).tocoo()
    order = np.lexsort((shared.col, -shared.data, shared.row))
    firsts = order[np.diff(shared.row[order], prepend=-1) > 0]
    parents = np.full(after.shape[1], -1)
    parents[shared.row[firsts]] = shared.col[firsts]
    return parents


def likeness(first: sparse.csr_array, second: sparse.csr_array) -> float:
    """Each community's Jaccard index with its best match, averaged over members of both covers."""
    sizes = node_sets.sizes(first), node_sets.sizes(second)
    shared = (first.T @ second).tocoo()
    jaccard = shared.data / (sizes[0][shared.row] + sizes[1][shared.col] - shared.data)
    matched = 0.0
    for size, communities in zip(sizes, (shared.row, shared.col), strict=True):
        best = np.zeros(len(size))
        np.maximum.at(best, communities, jaccard)
        matched += best @ size
    return float(matched / max(first.nnz + second.nnz, 1))
