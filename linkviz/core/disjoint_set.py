"""Union-find for compiled loops. `parents` starts as `np.arange(n)`; a root is its own parent."""

from linkviz.core.arrays import IntArray
from linkviz.core.kernels import kernel


@kernel
def root(parents: IntArray, item: int) -> int:
    """The root of an item's set, halving the path to it."""
    while parents[item] != item:
        parents[item] = parents[parents[item]]
        item = parents[item]
    return item


@kernel
def join(parents: IntArray, left: int, right: int) -> None:
    """Rem's union: climb from the side with the higher parent, splicing it on to the other.

    No item comes to have a parent above itself, so a set's root is its lowest item.
    """
    while parents[left] != parents[right]:
        if parents[left] < parents[right]:
            left, right = right, left
        above = parents[left]
        parents[left] = parents[right]
        if above == left:
            break
        left = above


@kernel
def number_sets(parents: IntArray) -> int:
    """Overwrite sets made by `join` with their numbers, by lowest item from 0, and count them."""
    count = 0
    for item in range(len(parents)):
        if parents[item] == item:
            parents[item] = count
            count += 1
        else:  # its parent is an earlier item, which already holds the number
            parents[item] = parents[parents[item]]
    return count
