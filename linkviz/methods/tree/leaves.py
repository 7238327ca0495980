"""The network as seen from a tree: links go by their position among the leaves.

Nodes are numbered as the leaves first meet them, so that a branch's nodes lie close in memory.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods.tree.tree import Tree
from linkviz.scores.quality import density_parts
from linkviz.similarity.definitions import IndexArray, signed


class Leaves(NamedTuple):
    """Node v's links are at `places[starts[v]:starts[v + 1]]`, ascending, and lead to `others`."""

    ends: IndexArray  # the ends of the link at position p are entries 2p and 2p + 1
    previous: NDArray[np.int32]  # per end, the position of that node's previous link, or -1
    starts: IndexArray
    places: IndexArray
    others: IndexArray


def index_leaves(network: Network, tree: Tree) -> Leaves:
    ends = network.links.take(tree.order, axis=0).astype(np.uint32).ravel()
    starts, previous = np.zeros(network.n_nodes + 1, np.uint32), np.empty(len(ends), np.int32)
    leaves = Leaves(ends, previous, starts, np.empty_like(ends), np.empty_like(ends))
    _index(leaves, network.degrees, np.full(network.n_nodes, -1, np.int32))
    return leaves


def density_terms(network: Network, tree: Tree, leaves: Leaves, *, two_mode: bool) -> FloatArray:
    """What each branch adds to partition density as one community."""
    nodes = _count_nodes(tree, leaves, np.ones(len(leaves.ends), bool), 2)
    on_one_side = None
    if two_mode and network.sides is not None:
        is_second = network.sides[network.links[tree.order].ravel()] == 1
        on_one_side = _count_nodes(tree, leaves, is_second, 1)
    return density_parts(tree.sizes, nodes, on_one_side) / tree.n_links


def _count_nodes(tree: Tree, leaves: Leaves, counted: BoolArray, per_link: int) -> IntArray:
    nodes = np.full(len(tree.sizes), per_link)
    _count(tree, leaves.previous, counted, nodes)
    return nodes


@kernel
def _index(leaves: Leaves, degrees: IntArray, numbers: NDArray[np.int32]) -> None:
    ends, previous, starts, places, others = leaves
    count = 0
    for end in range(len(ends)):
        if numbers[ends[end]] < 0:
            numbers[ends[end]], starts[count + 1] = count, starts[count] + degrees[ends[end]]
            count += 1
        ends[end] = numbers[ends[end]]
    for isolated in range(count, len(numbers)):
        starts[isolated + 1] = len(ends)
    filled = starts.copy()
    for end in range(len(ends)):
        node = ends[end]
        slot = filled[node]
        previous[end] = signed(places[slot - 1]) if slot > starts[node] else -1
        places[slot], others[slot] = end // 2, ends[end ^ 1]
        filled[node] += 1


@kernel
def _count(tree: Tree, previous: NDArray[np.int32], counted: BoolArray, nodes: IntArray) -> None:
    """Each branch's nodes, of those at the `counted` ends."""
    m = len(tree.order)
    for merge in range(m - 1):
        left, right = tree.children[merge, 0], tree.children[merge, 1]
        start, count = tree.starts[left], nodes[left]
        # Only the smaller child is read: a node is new if its previous link is outside the branch.
        for end in range(2 * tree.starts[right], 2 * (start + tree.sizes[m + merge])):
            count += (previous[end] < start) & counted[end]
        nodes[m + merge] = count
