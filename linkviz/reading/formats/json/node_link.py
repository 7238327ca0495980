"""Node-link JSON, from networkx, D3, graphology, vis or Cytoscape."""

from typing import Any

from linkviz.core.errors import InputError
from linkviz.core.network import Network
from linkviz.reading.draft import Draft
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder
from linkviz.reading.formats.json.saved_network import is_analysis, restore_network
from linkviz.reading.formats.spec import Format, contains, starts_with
from linkviz.reading.opening import Content

_NESTED = frozenset({list, dict})


def read_node_link(content: Content) -> Draft | Network:
    document, options, findings = content.document, content.options, content.findings
    if is_analysis(document):
        findings.saved = True
        return restore_network(document)
    nodes, links, directed = _find_lists(document)
    builder = Builder(options, findings, unit="Entry")
    builder.directed = directed
    ids = []
    for number, entry in enumerate(nodes, 1):
        values = _flat(entry) if isinstance(entry, dict) else {"id": entry}
        key = values.pop("id", values.pop("key", None) if "id" not in values else None)
        ids.append(values.get("name", values.get("label", number - 1)) if key is None else key)
        builder.node(ids[-1], values, number)

    # D3 points at nodes by their place in the list, whatever their ids are.
    declared = set(map(str, ids))
    places = {place for place in range(len(ids)) if str(place) not in declared}
    by_place = bool(places) and _are_places(links, len(ids), places)
    if by_place:
        builder.notes.append("Links give their ends as places in the list of nodes, from 0.")
    for number, entry in enumerate(links, 1):
        source, target, values = _link_entry(entry, number)
        if by_place:
            source, target = ids[source], ids[target]
        builder.link(source, target, values, number)
    return builder.finish()


def _are_places(links: list[Any], n_nodes: int, no_ids: set[int]) -> bool:
    """Whether every end is a place in the list of nodes, and at least one cannot be an id."""
    needed = False
    for number, entry in enumerate(links, 1):
        for end in _link_entry(entry, number)[:2]:
            if type(end) is not int or not 0 <= end < n_nodes:
                return False
            needed = needed or end in no_ids
    return needed


def _find_lists(document: Any) -> tuple[list[Any], list[Any], bool | None]:
    outer = document.get("directed") if isinstance(document, dict) else None
    for wrapper in ("elements", "graph"):
        if isinstance(document, dict) and "nodes" not in document and wrapper in document:
            document = document[wrapper]
    if isinstance(document, list):
        is_link = [not isinstance(e, dict) or {"source", "from"} & set(_flat(e)) for e in document]
        nodes = [entry for entry, link in zip(document, is_link, strict=True) if not link]
        return nodes, [entry for entry, link in zip(document, is_link, strict=True) if link], None
    if isinstance(document, dict):
        nodes = document.get("nodes", [])
        links = document.get("links") or document.get("edges", document.get("links"))
        if isinstance(nodes, list) and isinstance(links, list):
            return (
                nodes,
                links,
                stated if isinstance(stated := document.get("directed", outer), bool) else None,
            )
    raise InputError('Node-link JSON needs a list "nodes" and a list "links" or "edges".')


def _link_entry(entry: Any, number: int) -> tuple[Any, Any, dict[str, Any]]:
    if isinstance(entry, list) and len(entry) in (2, 3):
        entry = dict(zip(("source", "target", "weight"), entry, strict=False))
    if not isinstance(entry, dict):
        raise InputError(f"Entry {number:,} of the links has no source and target.")
    values = _flat(entry)
    if "source" in values and "target" in values and len(values) == 2:
        return values["source"], values["target"], {}
    for key in ("id", "key"):
        values.pop(key, None)
    ends = [
        # After a D3 simulation has run, a link holds its nodes whole.
        entry[key].get("id") if isinstance(entry.get(key), dict) else values.pop(key, None)
        for key in (("from", "to") if "from" in values else ("source", "target"))
    ]
    return ends[0], ends[1], values


def _flat(entry: dict[str, Any]) -> dict[str, Any]:
    """The plain values and lists of them, with those under "data" or "attributes"."""
    values = dict(entry)
    if _NESTED.isdisjoint(map(type, entry.values())):
        return values
    for wrapper in ("attributes", "data"):
        if isinstance(entry.get(wrapper), dict):
            values.update(entry[wrapper])
    return {key: value for key, value in values.items() if _is_plain(value)}


def _is_plain(value: Any) -> bool:
    if isinstance(value, list):
        return not any(isinstance(item, list | dict) for item in value)
    return not isinstance(value, dict)


FORMAT = Format(
    "json",
    "node-link JSON",
    read_node_link,
    BUILDER_OPTIONS,
    marked=starts_with(r'\s*(\{\s*["}]|\[\s*(\{|\[|\]\s*$))'),
    resembles=contains(r'"(nodes|links|edges)"\s*+:\s*+\['),
)
