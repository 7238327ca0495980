"""A binary tree over links, laid out so that every branch is a run of leaves."""

from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.disjoint_set import root
from linkviz.core.kernels import kernel
from linkviz.similarity.definitions import DECIMALS, IndexArray, signed


class Joins(NamedTuple):
    """What a linkage finds: links `first` and `second` are in one cluster from `heights` up."""

    first: IntArray
    second: IntArray
    heights: FloatArray


class Tree(NamedTuple):
    """Branches 0 to m − 1 are the links, and merge t makes branch m + t.

    Branch b holds the links `order[starts[b] : starts[b] + sizes[b]]`. Cutting at a height applies
    every merge at or below it.
    """

    children: IntArray  # per merge; the first child has at least as many links, and is drawn left
    heights: FloatArray  # per merge, ascending
    sizes: IntArray  # per branch
    starts: IntArray  # per branch
    order: IntArray  # the links from left to right
    gaps: IntArray  # per pair of neighbouring leaves, the merge that joins them

    @property
    def n_links(self) -> int:
        return len(self.order)


def build_tree(n_links: int, joins: Joins) -> Tree:
    """Merge by rising height, ties in the order given; whatever is left apart joins at height 1."""
    heights = np.maximum(joins.heights, 0).round(DECIMALS)
    rising = np.argsort(heights, kind="stable")
    links = np.arange(n_links)
    parents, branches = links.copy(), links.copy()
    children, sizes = np.empty((n_links - 1, 2), np.int64), np.ones(2 * n_links - 1, np.int64)
    used = np.empty(n_links - 1, np.int64)

    def merge(first: np.ndarray, second: np.ndarray, turns: IntArray, made: int) -> int:
        pairs = np.empty((len(first), 2), np.uint32)
        pairs[:, 0], pairs[:, 1] = first, second
        return _merge(pairs.take(turns, axis=0), parents, branches, children, sizes, used, made)

    made = merge(joins.first, joins.second, rising, 0)
    heights = np.concatenate([heights[rising[used[:made]]], np.ones(n_links - 1 - made)])
    # Smallest first, so that the top of the tree shows the largest pieces.
    pieces = np.flatnonzero(parents == links)
    pieces = pieces[np.argsort(sizes[branches[pieces]], kind="stable")]
    merge(pieces[:-1], pieces[1:], np.arange(len(pieces) - 1), made)

    starts, order, gaps = np.zeros_like(sizes), np.empty_like(links), np.empty_like(used)
    _place(children, sizes, starts, gaps)
    order[starts[:n_links]] = links
    return Tree(children, heights, sizes, starts, order, gaps)


@kernel
def _merge(
    pairs: IndexArray,
    parents: IntArray,
    branches: IntArray,
    children: IntArray,
    sizes: IntArray,
    used: IntArray,
    made: int,
) -> int:
    """Union-find over links; `branches` holds each root's branch, `used` each merge's pair."""
    for pair in range(len(pairs)):
        left, right = root(parents, signed(pairs[pair, 0])), root(parents, signed(pairs[pair, 1]))
        if left == right:
            continue
        if sizes[branches[left]] < sizes[branches[right]]:
            left, right = right, left
        children[made, 0], children[made, 1] = branches[left], branches[right]
        sizes[len(parents) + made] = sizes[branches[left]] + sizes[branches[right]]
        parents[right], branches[left], used[made] = left, len(parents) + made, pair
        made += 1
    return made


@kernel
def _place(children: IntArray, sizes: IntArray, starts: IntArray, gaps: IntArray) -> None:
    for merge in range(len(children) - 1, -1, -1):
        left, right = children[merge, 0], children[merge, 1]
        starts[left] = starts[len(children) + 1 + merge]
        starts[right] = starts[left] + sizes[left]
        gaps[starts[right] - 1] = merge
