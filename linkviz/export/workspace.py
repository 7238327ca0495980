"""The picker, the map and all that they need, as one bundle for an HTML file or a notebook."""

import gzip
import json
from typing import Any

from linkviz.core.arrays import FloatArray
from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.drawing import layout
from linkviz.drawing.widgets import library, pickers
from linkviz.drawing.widgets.map import graph_parcel, network_map
from linkviz.drawing.widgets.parcels import Widget
from linkviz.export.saved import refitted
from linkviz.export.spreadsheets import quoted
from linkviz.methods.detection import detect
from linkviz.methods.registry import get_method
from linkviz.reading.tables.cells import guard_formula
from linkviz.scores.reference import Groups

_MAP = "On the map, a pie is a node that several communities share. Click a community to open it."


def adapter() -> str:
    """The script that opens a bundle."""
    return library.host_script(library.BROWSER / "workspace" / "start.js")


def with_evidence(result: Result) -> Result:
    """A saved analysis holds no tree or ladder: fit again, and take that if it agrees."""
    if result.evidence is not None or get_method(result.method).family not in pickers.HOW_TO_PICK:
        return result
    return refitted(result, lambda: detect(result.network, result.method, **result.parameters))


def bundle(
    result: Result, positions: FloatArray | None = None, reference: Groups | None = None
) -> bytes:
    """Gzipped JSON, for `workspace/start.js`."""
    network, method = result.network, get_method(result.method)
    graph_parcel(network)  # refuses a network that is too large, before any work on it
    drawn = network_map(result, layout.positions(network) if positions is None else positions)
    picker = pickers.picker(result, reference=reference)
    size = f"{counted(network.n_nodes, 'node')}, {counted(network.n_links, 'link')}"
    cells = {name: quoted(guard_formula(name)) for name in (*network.nodes, *result.names.values())}
    widgets = [drawn, picker] if picker else [drawn]
    content = {
        "library": library.scripts().json,
        "parcels": {p.id: p.json for widget in widgets for p in widget.parcels.values()},
        "title": network.name,
        "about": " · ".join([size, method.title, *_settings(result)]),
        "howToRead": f"{pickers.HOW_TO_PICK[method.family]} {_MAP}" if picker else _MAP,
        "picker": picker and _order(picker),
        "map": _order(drawn),
        "cells": [(name, cell) for name, cell in cells.items() if cell != name],
    }
    return gzip.compress(json.dumps(content).encode(), compresslevel=6, mtime=0)


def _settings(result: Result) -> list[str]:
    """What differs from the method's defaults, but for the choice that the picker shows."""
    method = get_method(result.method)
    changed = method.changed(method.resolve(result.parameters))
    chosen = [(method.parameter(name), value) for name, value in changed.items()]
    return [
        p.name if value is True else f"{p.name} {p.format(value)}"
        for p, value in chosen
        if not p.by_eye
    ]


def _order(widget: Widget) -> dict[str, Any]:
    ids = {name: packed.id for name, packed in widget.parcels.items()}
    return {"module": widget.module, "parcels": ids, "props": dict(widget.props)}
