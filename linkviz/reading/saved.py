"""The saved analysis: one versioned JSON file with a network, a method and its result.

Version 1 is described in docs/formats.md and must open in every later release. Readers ignore keys
that they do not know, so adding a key needs no new version; changing the meaning of one does.
"""

import json
import math
import re
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from linkviz.core.arrays import IntArray
from linkviz.core.cover import membership_matrix
from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.registry import get_method
from linkviz.reading.formats.node_link import parse_json
from linkviz.reading.source import File, blaming, decode, file_name, load

FORMAT = "linkviz-analysis"
VERSION = 1

_ARRAY_TYPES = {"bool": np.bool_, "int": np.int64, "float": np.float64}
_SCALARS = (str, bool, int, float, type(None))


class Analysis(NamedTuple):
    network: Network
    result: Result  # as it was saved, without the method's evidence
    reference: dict[str, frozenset[str]] | None


def open_analysis(file: File) -> Analysis:
    """Open a saved analysis. Nothing is fitted, and nothing in the file is run."""
    with blaming(file):
        document = parse_json(decode(load(file).data).text)
        if not is_analysis(document):
            raise InputError("It is not a saved linkviz analysis. Use read_network for a network.")
        return restore_analysis(document, file_name(file))


def analysis_bytes(result: Result, reference: Any = None) -> bytes:
    network, members = result.network, result.membership.tocsc()
    document = {
        "format": FORMAT,
        "version": VERSION,
        "method": result.method,
        "parameters": dict(result.parameters),
        "network": {
            "name": network.name,
            "nodes": network.nodes,
            "links": network.links.tolist(),
            "weights": None if network.weights is None else network.weights.tolist(),
            "attributes": {
                str(key): [plain_value(value) for value in values]
                for key, values in network.attributes.items()
            },
            "notes": network.notes,
        },
        "result": {
            "communities": [members.indices[a:b].tolist() for a, b in pairwise(members.indptr)],
            "link_labels": result.link_labels.tolist(),
            "own_labels": result.own_labels.tolist(),
            "details": {key: _pack_detail(value) for key, value in result.details.items()},
        },
        "reference": None if reference is None else _pack_groups(reference),
    }
    parts = [
        f'"{key}": {json.dumps(value, separators=(",", ":"), allow_nan=False)}'
        for key, value in document.items()
    ]
    return ("{\n" + ",\n".join(parts) + "\n}\n").encode()


def plain_value(value: Any) -> Any:
    """An attribute's value as JSON can hold it: a scalar, or a list of scalars."""
    if isinstance(value, set | frozenset):
        value = sorted(value, key=str)
    if isinstance(value, list | tuple | np.ndarray):
        return [_scalar(item) for item in value]
    return _scalar(value)


def is_analysis(document: Any) -> bool:
    return isinstance(document, dict) and document.get("format") == FORMAT


def restore_analysis(document: dict[str, Any], path: str) -> Analysis:
    version = _part(document, "version", int)
    if version != VERSION:
        raise InputError(
            f"It is a saved analysis of version {version}, and this linkviz opens version "
            f"{VERSION}. Update linkviz."
        )
    network = _restore_network(_part(document, "network", dict))
    network.origin = f"linkviz.open_analysis({path!r}).network"
    try:
        method = get_method(_part(document, "method", str))
        parameters = method.resolve(_part(document, "parameters", dict))
    except (ParameterError, OverflowError) as error:
        raise InputError(
            f"The saved analysis is damaged, or from a later linkviz. {error}"
        ) from None

    found = _part(document, "result", dict)
    communities = [
        _indices(members, "communities", 0, network.n_nodes)
        for members in _part(found, "communities", list)
    ]
    labels = _indices(found.get("link_labels"), "link_labels", -1, len(communities))
    own_labels = _indices(found.get("own_labels"), "own_labels", 0, 2**62)
    _require(all(map(len, communities)), "communities")
    _require(len(labels) == network.n_links, "link_labels")
    _require(len(own_labels) == len(communities), "own_labels")
    membership = membership_matrix(network.n_nodes, communities)
    details = {key: _unpack_detail(value) for key, value in _part(found, "details", dict).items()}
    result = Result(network, method.name, parameters, labels, membership, own_labels, details)

    reference = None
    if document.get("reference") is not None:
        groups = _part(document, "reference", dict)
        _texts(list(groups), "reference")
        reference = {name: frozenset(_texts(nodes, "reference")) for name, nodes in groups.items()}
    return Analysis(network, result, reference)


def _restore_network(saved: dict[str, Any]) -> Network:
    nodes = _texts(saved.get("nodes"), "nodes")
    pairs = _part(saved, "links", list)
    _require(bool(pairs) and all(type(pair) is list and len(pair) == 2 for pair in pairs), "links")
    links = _indices([end for pair in pairs for end in pair], "links", 0, len(nodes)).reshape(-1, 2)
    weights = saved.get("weights")
    _require(weights is None or _is_list_of(weights, (int, float)), "weights")
    attributes = _part(saved, "attributes", dict)
    for values in attributes.values():
        _require(_is_list_of(values, (*_SCALARS, list)), "attributes")
        _require(all(_is_list_of(v, _SCALARS) for v in values if type(v) is list), "attributes")
    network = Network(
        nodes,
        links,
        weights=weights,
        attributes=attributes,
        name=_texts([saved.get("name")], "name")[0],
        notes=_texts(saved.get("notes"), "notes"),
    )
    # Labels, centres and edits point at links by position, so the order must survive as it is.
    _require(np.array_equal(network.links, links), "links")
    return network


def _pack_groups(groups: Any) -> dict[str, list[str]]:
    if not isinstance(groups, Iterable) or isinstance(groups, str):
        raise InputError("Reference groups must be sets of names, in a list or a dict.")
    named = groups.items() if isinstance(groups, Mapping) else enumerate(groups, 1)
    return {str(name): sorted(map(str, nodes)) for name, nodes in named}


def _pack_detail(value: Any) -> Any:
    if not isinstance(value, np.ndarray | list | tuple):
        return _scalar(value)
    array = np.asarray(value)
    kind = {"b": "bool", "f": "float"}.get(array.dtype.kind, "int")
    return {"type": kind, "values": (array.astype(int) if kind == "bool" else array).tolist()}


def _unpack_detail(value: Any) -> Any:
    if isinstance(value, _SCALARS):
        return value
    _require(isinstance(value, dict) and _part(value, "type", str) in _ARRAY_TYPES, "details")
    values = value.get("values")
    _require(_is_list_of(values, (int, float)) and all(abs(v) < 2**62 for v in values), "details")
    return np.array(values, dtype=_ARRAY_TYPES[value["type"]])


def _scalar(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value if isinstance(value, _SCALARS) else str(value)


def _require(condition: bool, key: str) -> None:
    if not condition:
        raise InputError(f'The saved analysis is damaged: "{key}" is missing or not as expected.')


def _part(holder: dict[str, Any], key: str, kind: type) -> Any:
    _require(type(holder.get(key)) is kind, key)
    return holder[key]


def _is_list_of(values: Any, kinds: tuple[type, ...]) -> bool:
    return type(values) is list and set(map(type, values)) <= set(kinds)


def _texts(values: Any, key: str) -> list[str]:
    _require(_is_list_of(values, (str,)) and not re.search("[\ud800-\udfff]", "".join(values)), key)
    return list(values)


def _indices(values: Any, key: str, low: int, stop: int) -> IntArray:
    _require(_is_list_of(values, (int,)), key)
    _require(not values or low <= min(values) <= max(values) < stop, key)
    return np.array(values, dtype=np.int64)
