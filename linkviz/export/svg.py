"""The map as an SVG file, painted by the app's own scripts in an embedded JavaScript engine."""

import json
from typing import Any

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.result import Result
from linkviz.drawing import layout
from linkviz.drawing.scene import cover_arrays, graph_arrays
from linkviz.drawing.widgets.library import BROWSER

_SHEET = {"width": 900, "height": 640, "ink": "#262730", "paper": "#FFFFFF", "dark": False}


def map_svg(result: Result, positions: FloatArray | None = None) -> str:
    """The whole map with its regions, labels and legend, on white."""
    import dukpy

    graph = graph_arrays(result.network)
    points = layout.positions(result.network) if positions is None else positions
    data = {"graph": graph, "cover": cover_arrays(result), "points": np.asarray(points, float)}
    engine = dukpy.JSInterpreter()
    engine.run(str(BROWSER / "map" / "paint" / "file.js"))
    text = json.dumps(data, default=_listed)
    return str(engine.evaljs("mapAsSvg(dukpy.json, dukpy.sheet)", json=text, sheet=_SHEET))


def _listed(array: np.ndarray) -> dict[str, Any]:
    return {"floats" if array.dtype.kind == "f" else "integers": array.ravel().tolist()}
