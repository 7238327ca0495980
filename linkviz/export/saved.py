"""The saved analysis: one versioned JSON file with a network, a method and its result.

Version 1 is described in docs/formats.md and must open in every later release. Readers ignore keys
that they do not know, so adding a key needs no new version; changing the meaning of one does.
"""

import json
import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from linkviz.core.arrays import FloatArray, frozen
from linkviz.core.cover import membership_matrix
from linkviz.core.errors import InputError, LinkvizError, ParameterError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.registry import get_method
from linkviz.reading.formats.decoding import decode
from linkviz.reading.formats.json.parsing import parse_json
from linkviz.reading.formats.json.saved_network import (
    FORMAT,
    SCALARS,
    VERSION,
    indices,
    is_analysis,
    is_list_of,
    part,
    require,
    restore_network,
    texts,
)
from linkviz.reading.groups import within
from linkviz.reading.objects import as_groups
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.read import read_file
from linkviz.reading.source import File, blaming, file_name, is_on_disk, load

_ARRAY_TYPES = {"bool": np.bool_, "int": np.int64, "float": np.float64}
_FARTHEST = 1e12
# Kept beside the network and not in it, since no method may depend on them.
_positions: WeakKeyDictionary[Network, FloatArray] = WeakKeyDictionary()


class Analysis(NamedTuple):
    network: Network
    result: Result  # as it was saved, without the method's evidence
    reference: dict[str, frozenset[str]] | None

    @property
    def positions(self) -> FloatArray | None:
        """Where the nodes had been put by hand, or None."""
        return saved_positions(self.network)


Opened = tuple[Network, Result | None, dict[str, frozenset[str]] | None]


def open_analysis(file: File) -> Analysis:
    """Open a saved analysis. Nothing is fitted, and nothing in the file is run.

    Parameters
    ----------
    file : path or open file
        What `save_analysis` wrote, in this release or an earlier one.

    Returns
    -------
    Analysis
        The named tuple `(network, result, reference)`. `result.evidence` is None. Its attribute
        `positions` holds the nodes' places if any were saved.

    Examples
    --------
    >>> import io, linkviz
    >>> file = io.BytesIO()
    >>> linkviz.save_analysis(linkviz.detect(linkviz.load_sample("karate"), "lc"), file)
    >>> linkviz.open_analysis(io.BytesIO(file.getvalue())).result.method
    'lc'
    """
    with blaming(file):
        document = parse_json(decode(load(file).data).text)
        if not is_analysis(document):
            raise InputError("It is not a saved linkviz analysis. Use read_network for a network.")
        return _restore(document, restore_network(document), file)


def open_any(
    file: File, options: ReadOptions | None = None, findings: Findings | None = None
) -> Opened:
    """A network, with its result and reference groups if the file is a saved analysis."""
    options, findings = options or ReadOptions(), findings or Findings()
    network, whole, content = read_file(file, options, findings)
    if not findings.saved:
        return network, None, None
    with blaming(file):
        _, result, reference = _restore(content.document, whole, file)
    # A saved result belongs to the network as it was saved.
    return network, result if network is whole else None, within(reference, network)


def saved_positions(network: Network) -> FloatArray | None:
    """Where the nodes had been put by hand, if this network came from a saved analysis."""
    return _positions.get(network)


def placed_by_hand(network: Network, positions: ArrayLike | None) -> FloatArray | None:
    """The positions that a caller gives, checked, or else those that were saved."""
    if positions is None:
        return saved_positions(network)
    try:
        placed = np.array(positions, dtype=float)
    except (TypeError, ValueError, OverflowError):
        placed = np.empty(0)
    if placed.shape != (network.n_nodes, 2) or not (np.abs(placed) < _FARTHEST).all():
        raise ParameterError(
            f"positions must be a finite x and y for each of the {network.n_nodes:,} nodes, in "
            "their order, as linkviz.positions gives them."
        )
    return frozen(placed)


def refitted(saved: Result, detect_again: Callable[[], Result]) -> Result:
    """A saved result with its evidence. It stands as saved if the new fit fails or differs."""
    try:
        fresh = detect_again()
    except LinkvizError:
        return saved
    same_links = np.array_equal(fresh.link_labels, saved.link_labels)
    return (
        fresh.named(saved.names) if same_links and fresh.communities == saved.communities else saved
    )


def analysis_bytes(
    result: Result, reference: Any = None, positions: ArrayLike | None = None
) -> bytes:
    network, members = result.network, result.membership.tocsc()
    document: dict[str, Any] = {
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
        "reference": None if reference is None else _pack_groups(reference, network),
    }
    placed = placed_by_hand(network, positions)
    for holder, key, array in (
        (document["network"], "directions", network.directions),
        (document["network"], "sides", network.sides),
        (document, "positions", placed),
    ):
        if array is not None:
            holder[key] = array.tolist()
    if result.names:
        document["result"]["names"] = [result.names.get(c, "") for c in range(members.shape[1])]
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


def _restore(document: dict[str, Any], network: Network, file: File) -> Analysis:
    if is_on_disk(file):
        network.origin = f"linkviz.open_analysis({file_name(file)!r}).network"
    try:
        method = get_method(part(document, "method", str))
        parameters = method.resolve(part(document, "parameters", dict))
    except (ParameterError, OverflowError) as error:
        raise InputError(
            f"The saved analysis is damaged, or from a later linkviz. {error}"
        ) from None

    found = part(document, "result", dict)
    communities = [
        indices(members, "communities", 0, network.n_nodes)
        for members in part(found, "communities", list)
    ]
    labels = indices(found.get("link_labels"), "link_labels", -1, len(communities))
    own_labels = indices(found.get("own_labels"), "own_labels", 0, 2**62)
    require(all(map(len, communities)), "communities")
    require(len(labels) == network.n_links, "link_labels")
    require(len(own_labels) == len(communities), "own_labels")
    membership = membership_matrix(network.n_nodes, communities)
    details = {key: _unpack_detail(value) for key, value in part(found, "details", dict).items()}
    result = Result(network, method.name, parameters, labels, membership, own_labels, details)
    if found.get("names") is not None:
        names = texts(found["names"], "names")
        require(len(names) == len(communities), "names")
        result = result.named(dict(enumerate(names)))
    try:
        if (placed := placed_by_hand(network, document.get("positions"))) is not None:
            _positions[network] = placed
    except ParameterError:
        require(False, "positions")

    reference = None
    if document.get("reference") is not None:
        groups = part(document, "reference", dict)
        texts(list(groups), "reference")
        reference = {name: frozenset(texts(nodes, "reference")) for name, nodes in groups.items()}
    return Analysis(network, result, reference)


def _pack_groups(groups: Any, network: Network) -> dict[str, list[str]]:
    return {name: sorted(nodes) for name, nodes in as_groups(groups, network).items()}


def _pack_detail(value: Any) -> Any:
    if not isinstance(value, np.ndarray | list | tuple):
        return _scalar(value)
    array = np.asarray(value)
    kind = {"b": "bool", "f": "float"}.get(array.dtype.kind, "int")
    return {"type": kind, "values": (array.astype(int) if kind == "bool" else array).tolist()}


def _unpack_detail(value: Any) -> Any:
    if isinstance(value, SCALARS):
        return value
    require(isinstance(value, dict) and part(value, "type", str) in _ARRAY_TYPES, "details")
    values = value.get("values")
    require(is_list_of(values, (int, float)) and all(abs(v) < 2**62 for v in values), "details")
    return np.array(values, dtype=_ARRAY_TYPES[value["type"]])


def _scalar(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value if isinstance(value, SCALARS) else str(value)
