"""The network as seen from a tree: links go by their position among the leaves."""

from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import BoolArray, FloatArray, IntArray, kernel
from linkviz.core.network import Network
from linkviz.methods.tree.tree import Tree
from linkviz.scores.quality import density_parts
from linkviz.similarity.definitions import IndexArray


class Leaves(NamedTuple):
    """Node v's links are at `places[starts[v]:starts[v + 1]]`, ascending, and lead to `others`."""

    ends: IndexArray  # the ends of the link at position p are entries 2p and 2p + 1
    previous: IntArray  # per end, the position of that node's previous link, or -1
    starts: IndexArray
    places: IndexArray
    others: IndexArray


def index_leaves(network: Network, tree: Tree) -> Leaves:
    ends = network.links.take(tree.order, axis=0).astype(np.uint32).ravel()
    starts = np.concatenate([[0], np.cumsum(network.degrees)]).astype(np.uint32)
    previous = np.empty(len(ends), np.int64)
    leaves = Leaves(ends, previous, starts, np.empty_like(ends), np.empty_like(ends))
    _index(leaves, starts.copy())
    return leaves


def density_terms(tree: Tree, leaves: Leaves, sides: IntArray | None = None) -> FloatArray:
    """What each branch adds to partition density as one community; with `sides`, two-sided."""
    nodes = _count_nodes(tree, leaves, np.ones(len(leaves.ends), bool), 2)
    on_one_side = None if sides is None else _count_nodes(tree, leaves, sides[leaves.ends] == 1, 1)
    return density_parts(tree.sizes, nodes, on_one_side) / tree.n_links


def _count_nodes(tree: Tree, leaves: Leaves, counted: BoolArray, per_link: int) -> IntArray:
    nodes = np.full(len(tree.sizes), per_link)
    _count(tree, leaves.previous, counted, nodes)
    return nodes


@kernel
def _index(leaves: Leaves, filled: IndexArray) -> None:
    ends, previous, starts, places, others = leaves
    for end in range(len(ends)):
        node = ends[end]
        slot = filled[node]
        previous[end] = places[slot - 1] if slot > starts[node] else -1
        places[slot], others[slot] = end // 2, ends[end ^ 1]
        filled[node] += 1


@kernel
def _count(tree: Tree, previous: IntArray, counted: BoolArray, nodes: IntArray) -> None:
    """Each branch's nodes, of those at the `counted` ends."""
    m = len(tree.order)
    for merge in range(m - 1):
        left, right = tree.children[merge, 0], tree.children[merge, 1]
        start, count = tree.starts[left], nodes[left]
        # Only the smaller child is read: a node is new if its previous link is outside the branch.
        for end in range(2 * tree.starts[right], 2 * (start + tree.sizes[m + merge])):
            count += (previous[end] < start) & counted[end]
        nodes[m + merge] = count
