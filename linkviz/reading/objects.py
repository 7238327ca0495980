"""What public functions call on their arguments, so that any network or known groups will do."""

from collections.abc import Iterable, Mapping
from typing import Any

from linkviz.core.errors import InputError
from linkviz.core.network import Network
from linkviz.reading.formats.builder import id_text
from linkviz.reading.formats.in_memory import igraph_names, is_instance
from linkviz.reading.groups import read_groups
from linkviz.reading.read import read_network
from linkviz.reading.source import is_file, named


def as_network(thing: Any, *, directed: bool = False) -> Network:
    """A Network as it is, and anything else as `read_network` reads it.

    >>> as_network([("a", "b", 2.5), ("b", "c", 1)]).weights.tolist()
    [2.5, 1.0]
    """
    if isinstance(thing, Network):
        return thing
    return read_network(thing, directed=directed or None)


def as_groups(thing: Any, network: Network) -> dict[str, frozenset[str]]:
    """Known groups by name. Groups without names are numbered from 1.

    They may be sets of nodes in a list or dict, a result of linkviz, cdlib or igraph, a dict or
    Series that gives each node's group, the name of a node attribute, a DataFrame or a file.

    >>> groups = as_groups({"a": "x", "b": "x", "c": "y"}, Network("abc", [(0, 1)]))
    >>> {name: sorted(nodes) for name, nodes in groups.items()}
    {'x': ['a', 'b'], 'y': ['c']}
    """
    if isinstance(thing, str) and thing in network.attributes:
        return network.groups(thing)
    if is_instance(thing, "pandas", "DataFrame"):
        named_rows = not is_instance(thing.index, "pandas", "RangeIndex")
        thing = named(thing.to_csv(index=named_rows).encode(errors="replace"), "the DataFrame")
    if is_file(thing):
        return read_groups(thing, network)
    if is_instance(thing, "igraph", "Clustering") or is_instance(thing, "igraph", "Cover"):
        names = igraph_names(thing.graph) if hasattr(thing, "graph") else network.nodes
        thing = [[names[vertex] for vertex in group] for group in thing]
    elif is_instance(thing, "pandas", "Series"):
        return _of_mapping(list(thing.dropna().items()), network)
    elif hasattr(thing, "communities"):
        of_links = type(thing).__name__ == "EdgeClustering"
        thing = [
            [end for link in group for end in link[:2]] if of_links else group
            for group in thing.communities
        ]
    if isinstance(thing, Mapping):
        return _of_mapping(list(thing.items()), network)
    groups = thing if isinstance(thing, Iterable) else [thing]
    return {str(number): _members(group) for number, group in enumerate(groups, 1)}


def _of_mapping(items: list[tuple[Any, Any]], network: Network) -> dict[str, frozenset[str]]:
    """From group to nodes, unless the keys are plainly the nodes."""
    keys_known = sum(str(key) in network.index for key, _ in items)
    if keys_known and not any(_is_collection(value) for _, value in items):
        return _inverted([(key, [value]) for key, value in items if value is not None])
    groups = {str(key): _members(value) for key, value in items}
    members = frozenset().union(*groups.values())
    members_known = sum(name in network.index for name in members)
    if keys_known <= members_known or keys_known < len(items) / 2:
        return groups
    if members_known:
        raise InputError(
            f"This dict looks like each node's groups: {keys_known:,} of its keys are nodes, and "
            f"its values name only {members_known:,}. Give a list of groups, each a set of nodes, "
            "or the cdlib result itself."
        )
    return _inverted(groups.items())


def _inverted(groups_by_node: Iterable[tuple[Any, Iterable[Any]]]) -> dict[str, frozenset[str]]:
    members: dict[str, set[str]] = {}
    for node, groups in groups_by_node:
        for group in groups:
            members.setdefault(id_text(group), set()).add(str(node))
    return {group: frozenset(nodes) for group, nodes in members.items()}


def _members(group: Any) -> frozenset[str]:
    if not _is_collection(group):
        raise InputError(
            "A reference is a list or dict of groups, each a set of node names, "
            f"but this one holds {group!r:.40}."
        )
    return frozenset(map(str, group))


def _is_collection(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)
