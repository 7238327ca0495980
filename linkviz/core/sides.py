"""Finding the two sides of a network whose every link joins one side to the other."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from linkviz.core.arrays import IntArray

# How networkx, igraph and linkviz's own readers name the attribute that holds the side.
SIDE_ATTRIBUTES = ("bipartite", "type", "side", "mode")

_CHUNK = 4096


def find_sides(
    n_nodes: int, pairs: IntArray, attributes: Mapping[str, Sequence[Any]] | None = None
) -> IntArray | None:
    """Each node's side, 0 or 1, if an attribute or the (source, target) pairs leave no doubt.

    >>> find_sides(4, np.array([[0, 1], [1, 2], [2, 3]])).tolist()
    [0, 1, 0, 1]
    >>> find_sides(3, np.array([[0, 1], [1, 2], [2, 0]])) is None
    True
    """
    if attributes and (sides := sides_from_attributes(attributes, pairs)) is not None:
        return sides
    as_source, as_target = (np.bincount(ends, minlength=n_nodes) for ends in pairs.T)
    if n_nodes < 3 or not (as_source + as_target).all():
        return None
    # Sources and targets are different nodes, by more than the chance of a few stars or pairs.
    if not (as_source * as_target).any() and min(as_source.max(), as_target.max()) > 1:
        return (as_target > 0).astype(np.int64)
    return _only_colouring(n_nodes, pairs)


def sides_from_attributes(
    attributes: Mapping[str, Sequence[Any]], pairs: IntArray
) -> IntArray | None:
    """Sides from an attribute whose name says that it holds them."""
    for name in SIDE_ATTRIBUTES:
        for key, values in attributes.items():
            if str(key).lower() == name and (sides := sides_from_values(values, pairs)) is not None:
                return sides
    return None


def sides_from_values(values: Sequence[Any], pairs: IntArray) -> IntArray | None:
    """Sides from one value per node, if there are two values and every link joins both."""
    texts = list(map(str, values))
    if len(kinds := sorted(set(texts))) != 2 or "None" in kinds:
        return None
    sides = np.array([text == kinds[1] for text in texts], dtype=np.int64)
    return None if (sides[pairs[:, 0]] == sides[pairs[:, 1]]).any() else sides


def _only_colouring(n_nodes: int, pairs: IntArray) -> IntArray | None:
    """The sides of a connected network without an odd cycle; most others show one very early."""
    above: dict[int, tuple[int, int]] = {}  # a node's parent, and whether their sides differ

    def root(node: int) -> tuple[int, int]:
        side = 0
        while node in above:
            parent, differs = above[node]
            if parent in above:
                parent, further = above[parent]
                differs ^= further
                above[node] = parent, differs
            node, side = parent, side ^ differs
        return node, side

    for start in range(0, len(pairs), _CHUNK):
        for source, target in pairs[start : start + _CHUNK].tolist():
            (one, side), (other, other_side) = root(source), root(target)
            if one != other:
                above[max(one, other)] = min(one, other), side ^ other_side ^ 1
            elif side == other_side:
                return None
    if len(above) < n_nodes - 1:
        return None
    return np.array([root(node)[1] for node in range(n_nodes)], dtype=np.int64)
