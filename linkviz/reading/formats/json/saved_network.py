"""The network in a saved analysis, and the checks on the values of such a file."""

import re
from typing import Any

import numpy as np

from linkviz.core.arrays import IntArray
from linkviz.core.errors import InputError
from linkviz.core.network import BACKWARD, FORWARD, Network

FORMAT = "linkviz-analysis"
VERSION = 1
SCALARS = (str, bool, int, float, type(None))


def is_analysis(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT


def restore_network(document: dict[str, Any]) -> Network:
    version = part(document, "version", int)
    if version != VERSION:
        raise InputError(
            f"It is a saved analysis of version {version}, and this linkviz opens version "
            f"{VERSION}. Update linkviz."
        )
    saved = part(document, "network", dict)
    nodes = texts(saved.get("nodes"), "nodes")
    pairs = part(saved, "links", list)
    require(bool(pairs) and all(type(pair) is list and len(pair) == 2 for pair in pairs), "links")
    links = indices([end for pair in pairs for end in pair], "links", 0, len(nodes)).reshape(-1, 2)
    weights = saved.get("weights")
    require(weights is None or is_list_of(weights, (int, float)), "weights")
    attributes = part(saved, "attributes", dict)
    for values in attributes.values():
        require(is_list_of(values, (*SCALARS, list)), "attributes")
        require(all(is_list_of(v, SCALARS) for v in values if type(v) is list), "attributes")
    arcs, directions, sides = links, saved.get("directions"), saved.get("sides")
    require(weights is None or len(weights) == len(links), "weights")
    if directions is not None:
        bits = indices(directions, "directions", 1, (FORWARD | BACKWARD) + 1)
        require(len(bits) == len(links), "directions")
        forward, backward = np.flatnonzero(bits & FORWARD), np.flatnonzero(bits & BACKWARD)
        arcs = np.concatenate([links[forward], links[backward, ::-1]])
        weights = weights and [weights[link] for link in (*forward, *backward)]
    network = Network(
        nodes,
        arcs,
        weights=weights,
        directed=directions is not None,
        sides=None if sides is None else indices(sides, "sides", 0, 2),
        attributes=attributes,
        name=texts([saved.get("name")], "name")[0],
        notes=texts(saved.get("notes"), "notes"),
    )
    # Labels, centres and edits point at links by position, so the order must survive as it is.
    require(np.array_equal(network.links, links), "links")
    return network


def require(condition: bool, key: str) -> None:
    if not condition:
        raise InputError(f'The saved analysis is damaged: "{key}" is missing or not as expected.')


def part(holder: dict[str, Any], key: str, kind: type) -> Any:
    require(type(holder.get(key)) is kind, key)
    return holder[key]


def is_list_of(values: Any, kinds: tuple[type, ...]) -> bool:
    return type(values) is list and set(map(type, values)) <= set(kinds)


def texts(values: Any, key: str) -> list[str]:
    require(is_list_of(values, (str,)) and not re.search("[\ud800-\udfff]", "".join(values)), key)
    return list(values)


def indices(values: Any, key: str, low: int, stop: int) -> IntArray:
    require(is_list_of(values, (int,)), key)
    require(not values or low <= min(values) <= max(values) < stop, key)
    return np.array(values, dtype=np.int64)
