"""Finding the two sides of a network whose every link joins one side to the other."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray

# How networkx, igraph and linkviz's own readers name the attribute that holds the side.
SIDE_ATTRIBUTES = ("bipartite", "type", "side", "mode")

_GLANCE = 2000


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
    """The sides of a connected network without an odd cycle.

    Give each node a twin, and let links join nodes to twins: an odd cycle leads from a node to its
    own twin. Most networks show one in their first links.
    """
    if len(pairs) < n_nodes - 1 or _has_triangle(pairs[:_GLANCE].tolist()):
        return None
    from scipy.sparse.csgraph import connected_components

    for sample in (pairs[: 2 * n_nodes], pairs):
        ends = np.concatenate([sample, sample[:, ::-1]]) + np.array([0, n_nodes])
        twins = sparse.coo_array((np.ones(len(ends), bool), ends.T), shape=(2 * n_nodes,) * 2)
        count, labels = connected_components(twins, directed=False)
        if (labels[:n_nodes] == labels[n_nodes:]).any():
            return None
    return (labels[:n_nodes] != labels[0]).astype(np.int64) if count == 2 else None


def _has_triangle(pairs: list[list[int]]) -> bool:
    """Spares small networks the time that importing csgraph takes."""
    near: defaultdict[int, set[int]] = defaultdict(set)
    for source, target in pairs:
        if not near[source].isdisjoint(near[target]):
            return True
        near[source].add(target)
        near[target].add(source)
    return False
