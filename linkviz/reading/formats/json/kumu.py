"""Kumu's JSON, a blueprint or a whole project: elements, and connections between them."""

from typing import Any

from linkviz.reading.draft import Draft
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder, id_text
from linkviz.reading.formats.json.node_link import entries, is_json, plain_values
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content

_OWN_KEYS = ("_id", "id", "label", "from", "to", "direction", "reversed", "delayed")


def read_kumu(content: Content) -> Draft:
    builder = Builder(content.options, content.findings, unit="Entry")
    builder.weight_names = ("weight", "strength", "value")
    ids: dict[str, str] = {}
    by_label: dict[str, str] = {}
    for number, element in entries(content.document, "elements"):
        values = _values(element)
        given = [values.pop(key) for key in ("_id", "id") if key in values]
        key = given[0] if given else values.get("label")
        if not given and key is not None and id_text(key) in ids:
            builder.note("Kept the first of the elements that have the same label and no id.")
            continue
        builder.node(key, values, number)
        ids.update(dict.fromkeys(map(id_text, given or [key]), id_text(key)))
        by_label.setdefault(str(values.get("label")).casefold(), id_text(key))

    def end(name: Any) -> str | None:
        """A connection names its ends by id, or by label in any case."""
        if name is None:
            return None
        return ids.get(text := id_text(name)) or by_label.get(text.casefold(), text)

    for number, connection in entries(content.document, "connections"):
        values = _values(connection)
        own = {key: values.pop(key, None) for key in _OWN_KEYS}
        ends = (own["to"], own["from"]) if own["reversed"] is True else (own["from"], own["to"])
        directed = None if own["direction"] is None else str(own["direction"]).lower() == "directed"
        builder.link(end(ends[0]), end(ends[1]), values, number, directed)
    return builder.finish()


def _values(entry: dict[str, Any]) -> dict[str, Any]:
    """Kumu takes its own keys in any case."""
    values = plain_values(entry).items()
    return {key.lower() if key.lower() in _OWN_KEYS else key: value for key, value in values}


def _is_marked(content: Content) -> bool:
    document = content.document if is_json(content) else None
    return isinstance(document, dict) and "connections" in document and "nodes" not in document


FORMAT = Format("kumu", "Kumu JSON", read_kumu, BUILDER_OPTIONS, marked=_is_marked)
