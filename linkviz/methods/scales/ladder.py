"""The evidence of `scales`: covers from coarse to fine, and how each follows from the last."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.methods import node_sets
from linkviz.scores.matching import best_jaccard


@dataclass(frozen=True, eq=False)
class Rung:
    """One cover. Its communities are numbered as in its unpruned result, largest first."""

    link_labels: IntArray  # per link, a community or -1
    membership: sparse.csr_array  # nodes by communities, 0 or 1
    parents: IntArray  # per community, the one on the rung before with most of its nodes, or -1
    agreement: float  # 0 to 1: how well searches from different seeds match each other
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


@dataclass(frozen=True, eq=False)
class Ladder:
    rungs: tuple[Rung, ...]  # from coarse to fine
    suggested: int
    reason: str  # one sentence on why that rung


def typical_size(sizes: IntArray) -> float:
    """The size of a member's community, as a geometric mean, which crumbs hardly move."""
    return float(np.exp(np.average(np.log(sizes), weights=sizes)))


def effective_count(groups: IntArray) -> float:
    """How many equal groups would have the entropy of these."""
    return len(groups) / typical_size(np.bincount(groups))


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
    pairs = (first, second), (second, first)
    matched = sum(best_jaccard(one, other) @ node_sets.sizes(one) for one, other in pairs)
    return float(matched / (first.nnz + second.nnz))
