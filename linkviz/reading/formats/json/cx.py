"""CX and CX2, from NDEx and Cytoscape: a list of aspects, each of which may come in pieces."""

from collections import defaultdict
from typing import Any

from linkviz.core.errors import InputError
from linkviz.reading.draft import Draft, check_counts
from linkviz.reading.formats.builder import (
    BUILDER_OPTIONS,
    CYTOSCAPE_WEIGHTS,
    Builder,
    id_text,
    typed,
)
from linkviz.reading.formats.json.node_link import is_json, plain_values
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content

_Aspects = defaultdict[str, list[dict[str, Any]]]
# What CX 1 keeps on a node or an edge itself.
_SHORT_KEYS = {"n": "name", "r": "represents", "i": "interaction"}


def read_cx(content: Content) -> Draft:
    aspects = _aspects(content.document)
    for status in aspects["status"]:
        if status.get("success") is False:
            raise InputError(f"The program that wrote it failed: {status.get('error')!r:.100}.")
    check_counts(nodes=len(aspects["nodes"]), links=len(aspects["edges"]))
    builder = Builder(content.options, content.findings, unit="Entry")
    builder.weight_names = CYTOSCAPE_WEIGHTS
    if len(aspects["cySubNetworks"]) > 1:
        builder.notes.append("The networks of this collection are read as one.")
    for kind, defaults in (("nodes", builder.node_defaults), ("edges", builder.link_defaults)):
        names = _declare(aspects, kind, defaults)
        apart = _attributes(aspects[f"{kind[:-1]}Attributes"])
        for number, entry in enumerate(aspects[kind], 1):
            key = entry.get("@id", entry.get("id"))
            values = apart.get(id_text(key), {}) | {
                name: entry[short] for short, name in _SHORT_KEYS.items() if short in entry
            }
            if isinstance(entry.get("v"), dict):
                values |= {names.get(name, name): value for name, value in entry["v"].items()}
            values = plain_values(values)
            if kind == "nodes":
                builder.node(key, values, number)
            else:
                stated = values.pop("directed", defaults.get("directed"))
                directed = None if stated is None else str(stated).lower() == "true"
                builder.link(entry.get("s"), entry.get("t"), values, number, directed)
    return builder.finish()


def _aspects(document: Any) -> _Aspects:
    if not isinstance(document, list) or not all(isinstance(piece, dict) for piece in document):
        raise InputError("CX is a list of aspects, such as nodes and edges.")
    aspects: _Aspects = defaultdict(list)
    for piece in document:
        for name, entries in piece.items():
            if isinstance(entries, list):
                # What is not an object is refused later, as a node without an id.
                aspects[name] += [entry if isinstance(entry, dict) else {} for entry in entries]
    return aspects


def _declare(aspects: _Aspects, kind: str, defaults: dict[str, Any]) -> dict[str, str]:
    """CX2 declares attributes with defaults and short aliases; gives each alias's full name."""
    names = {}
    for entry in aspects["attributeDeclarations"]:
        declared = entry.get(kind)
        for name, about in declared.items() if isinstance(declared, dict) else ():
            if isinstance(about, dict):
                names[str(about.get("a", name))] = name
                defaults.update(plain_values({name: about["v"]}) if "v" in about else {})
    return names


def _attributes(entries: list[dict[str, Any]]) -> dict[str, dict[str, Any]]:
    """CX 1 lists values apart from their owners, as text with a type."""
    by_owner: defaultdict[str, dict[str, Any]] = defaultdict(dict)
    for entry in entries:
        value, kind = entry.get("v"), str(entry.get("d", "")).removeprefix("list_of_")
        if isinstance(value, list):
            value = [typed(item, kind) if isinstance(item, str) else item for item in value]
        elif isinstance(value, str):
            value = typed(value, kind)
        owners = entry.get("po")
        for owner in owners if isinstance(owners, list) else [owners]:
            by_owner[id_text(owner)][str(entry.get("n"))] = value
    return by_owner


def _is_marked(content: Content) -> bool:
    if not is_json(content) or not isinstance(content.document, list):
        return False
    return any(
        isinstance(piece, dict)
        and ("CXVersion" in piece or "numberVerification" in piece or _is_aspect(piece))
        for piece in content.document[:50]
    )


def _is_aspect(piece: dict[str, Any]) -> bool:
    return len(piece) == 1 and isinstance(piece.get("nodes", piece.get("edges")), list)


FORMAT = Format("cx", "CX or CX2", read_cx, BUILDER_OPTIONS, marked=_is_marked)
