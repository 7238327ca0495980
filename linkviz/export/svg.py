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
    points = layout.positions(result.network) if positions is None else _to_scale(positions)
    data = {"graph": graph, "cover": cover_arrays(result), "points": points}
    engine = dukpy.JSInterpreter()
    engine.run(str(BROWSER / "map" / "paint" / "file.js"))
    text = json.dumps(data, default=_listed)
    return str(engine.evaljs("mapAsSvg(dukpy.json, dukpy.sheet)", json=text, sheet=_SHEET))


def _to_scale(positions: FloatArray) -> FloatArray:
    """Sizes and fading suppose that nodes lie about a unit apart, as other layouts need not."""
    from scipy.spatial import KDTree

    points = np.asarray(positions, float)
    places = np.unique(points, axis=0)
    gap = np.median(KDTree(places).query(places, k=2)[0][:, 1])
    return points if 0.3 < gap < 3 or len(places) < 2 else points * 0.8 / gap


def _listed(array: np.ndarray) -> dict[str, Any]:
    return {"floats" if array.dtype.kind == "f" else "integers": array.ravel().tolist()}
