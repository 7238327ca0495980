"""VOSviewer's JSON: a network of items, and links with a strength."""

from typing import Any

from linkviz.core.errors import InputError
from linkviz.reading.draft import Draft
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder
from linkviz.reading.formats.json.node_link import entries, is_json, plain_values
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content


def read_vosviewer(content: Content) -> Draft:
    network = _network(content.document)
    if not network.get("links"):
        raise InputError('This VOSviewer map has no "links". Save it with its network.')
    builder = Builder(content.options, content.findings, unit="Entry")
    builder.directed, builder.weight_names = False, ("strength",)
    for number, item in entries(network, "items"):
        values = plain_values(item)
        for group in ("weights", "scores"):
            if isinstance(item.get(group), dict):
                values = plain_values(item[group]) | values
        builder.node(values.pop("id", values.get("label")), values, number)
    for number, link in entries(network, "links"):
        values = plain_values(link)
        builder.link(values.pop("source_id", None), values.pop("target_id", None), values, number)
    return builder.finish()


def _network(document: Any) -> dict[str, Any]:
    network = document.get("network", document) if isinstance(document, dict) else None
    return network if isinstance(network, dict) else {}


def _is_marked(content: Content) -> bool:
    if not is_json(content) or "nodes" in (network := _network(content.document)):
        return False
    links = network.get("links")
    if isinstance(links, list) and links:
        return isinstance(links[0], dict) and "source_id" in links[0]
    return "items" in network and network is not content.document


FORMAT = Format("vosviewer", "VOSviewer JSON", read_vosviewer, BUILDER_OPTIONS, marked=_is_marked)
