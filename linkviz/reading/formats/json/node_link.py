"""Node-link JSON, from networkx, D3, graphology, vis, Cytoscape or JSON Graph Format."""

from collections.abc import Iterator
from typing import Any

from linkviz.core.errors import InputError
from linkviz.core.network import Network
from linkviz.reading.draft import Draft, check_counts, listed
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder
from linkviz.reading.formats.json.saved_network import is_analysis, restore_network
from linkviz.reading.formats.spec import Format, contains, starts_with
from linkviz.reading.opening import Content

is_json = starts_with(r'\s*(\{\s*["}]|\[\s*(\{|\[|\]\s*$))')

_LINK_LISTS = ("links", "edges")
_ENDS = (
    *(("from", "to"), ("source", "target"), ("Source", "Target"), ("From", "To"), ("src", "dst")),
    *(("source_id", "target_id"), ("sourceId", "targetId"), ("node1", "node2")),
)
_NESTED = frozenset({list, dict})


def read_node_link(content: Content) -> Draft | Network:
    document, options, findings = content.document, content.options, content.findings
    if is_analysis(document):
        findings.saved = True
        return restore_network(document)
    nodes, links, directed = _find_lists(document)
    check_counts(nodes=len(nodes), links=len(links))
    builder = Builder(options, findings, unit="Entry")
    builder.directed = directed
    ids = []
    for number, entry in enumerate(nodes, 1):
        values = plain_values(entry) if isinstance(entry, dict) else {"id": entry}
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
        # graphology marks a link as undirected, and JSON Graph Format as directed.
        stated = values.pop("directed", None)
        stated = False if values.pop("undirected", None) is True else stated
        builder.link(source, target, values, number, stated if isinstance(stated, bool) else None)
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
    directed = _is_directed(document)
    for wrapper in ("elements", "graph", "graphs", "network", "data"):
        if isinstance(document, dict) and "nodes" not in document and wrapper in document:
            if document.keys() & set(_LINK_LISTS):
                break
            document = document[wrapper]
            if wrapper == "graphs" and isinstance(document, list) and len(document) == 1:
                document = document[0]
            directed = _is_directed(document) if directed is None else directed
    if isinstance(document, list):
        check_counts(links=len(document))
        nodes: Any = []
        links: list[Any] = []
        for entry in document:
            is_node = isinstance(entry, dict) and not _end_keys(plain_values(entry))
            (nodes if is_node else links).append(entry)
        if nodes and not links:
            raise InputError(
                'No entry of its list has a "source" and a "target", or a "from" and a "to". The '
                f"first has: {listed(list(nodes[0]), 8) or 'nothing'}."
            )
        return nodes, links, directed
    if isinstance(document, dict):
        nodes = document.get("nodes", document.get("vertices", []))
        lists = [document[key] for key in _LINK_LISTS if isinstance(document.get(key), list)]
        if isinstance(nodes, dict):  # JSON Graph Format keys them by id
            nodes = [{**(v if isinstance(v, dict) else {}), "id": key} for key, v in nodes.items()]
        if isinstance(nodes, list) and lists:
            return nodes, next(filter(None, lists), []), directed
        if isinstance(nodes, list) and isinstance(document.get("adjacency"), list):
            return nodes, _from_adjacency(nodes, document["adjacency"], directed), directed
    raise InputError('Node-link JSON needs a list "nodes" and a list "links" or "edges".')


def _is_directed(document: Any) -> bool | None:
    if not isinstance(document, dict):
        return None
    if isinstance(stated := document.get("directed"), bool):
        return stated
    kind = document["options"].get("type") if isinstance(document.get("options"), dict) else None
    return kind != "undirected" if kind in ("directed", "mixed", "undirected") else None


def _from_adjacency(nodes: list[Any], rows: list[Any], directed: bool | None) -> list[Any]:
    """networkx's adjacency_data, which lists a link without direction at both of its ends."""
    links, done = [], set()
    for node, row in zip(nodes, rows, strict=False):
        source = node.get("id") if isinstance(node, dict) else node
        for entry in row if isinstance(row, list) else [row]:
            values = entry if isinstance(entry, dict) else {"id": entry}
            if directed or str(values.get("id")) not in done:
                links.append({**values, "source": source, "target": values.get("id")})
        done.add(str(source))
    return links


def _end_keys(values: dict[str, Any]) -> tuple[str, str] | None:
    return next((keys for keys in _ENDS if keys[0] in values and keys[1] in values), None)


def _link_entry(entry: Any, number: int) -> tuple[Any, Any, dict[str, Any]]:
    if isinstance(entry, list) and len(entry) in (2, 3):
        more = entry[2] if entry[2:] and isinstance(entry[2], dict) else {}
        entry = more | dict(
            zip(("source", "target", "weight"), entry[: 3 - bool(more)], strict=False)
        )
    if not isinstance(entry, dict):
        raise InputError(f"Entry {number:,} of the links has no source and target.")
    values = plain_values(entry)
    if "source" in values and "target" in values and len(values) == 2:
        return values["source"], values["target"], {}
    for key in ("id", "key"):
        values.pop(key, None)
    ends = [
        # After a D3 simulation has run, a link holds its nodes whole.
        entry[key].get("id") if isinstance(entry.get(key), dict) else values.pop(key, None)
        for key in _end_keys(values) or _end_keys(entry) or _ENDS[1]
    ]
    return ends[0], ends[1], values


def entries(holder: Any, key: str) -> Iterator[tuple[int, dict[str, Any]]]:
    """The numbered objects of a list, which may be absent."""
    listing = holder.get(key, []) if isinstance(holder, dict) else None
    if not isinstance(listing, list) or not all(isinstance(entry, dict) for entry in listing):
        raise InputError(f'"{key}" must be a list of objects.')
    return enumerate(listing, 1)


def plain_values(entry: dict[str, Any]) -> dict[str, Any]:
    """The plain values and lists of them, with those under "data" or "attributes"."""
    values = dict(entry)
    if _NESTED.isdisjoint(map(type, entry.values())):
        return values
    for wrapper in ("metadata", "properties", "attributes", "data"):
        if isinstance(entry.get(wrapper), dict):
            # What the entry itself says outranks its metadata.
            inner = entry[wrapper]
            values = values | inner if wrapper in ("attributes", "data") else inner | values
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
    marked=is_json,
    resembles=contains(r'"(nodes|links|edges|connections)"\s*+:\s*+\['),
)
