"""The map of the network."""

from typing import Literal

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing.scene import (
    Overlay,
    attribute_arrays,
    cover_arrays,
    graph_arrays,
    overlay_arrays,
)
from linkviz.drawing.widgets.parcels import Event, Parcel, Widget, parcel

Only = Literal["overlap", "marked"]

_graphs: Memo[Parcel] = Memo()
_attributes: Memo[Parcel] = Memo()
_covers: Memo[Parcel] = Memo()


def graph_parcel(network: Network) -> Parcel:
    return _graphs.get(network, None, lambda: parcel(**graph_arrays(network)))


def cover_parcel(result: Result) -> Parcel:
    return _covers.get(result, None, lambda: parcel(**cover_arrays(result)))


def network_map(
    result: Result,
    positions: FloatArray,
    *,
    overlay: Overlay | None = None,
    linked: bool = True,
    selected: int | None = None,
    only: Only | None = None,
) -> Widget:
    """A linked map follows a picker's drag, and tells its host what the user chooses.

    It sends `{"community": index or None}`, and `{"moved": [[node, x, y], ...]}` for all the
    nodes that lie elsewhere than in `positions`.
    """
    network = result.network
    parcels = {
        "graph": graph_parcel(network),
        "attributes": _attributes.get(
            network, None, lambda: parcel(columns=attribute_arrays(network))
        ),
        "layout": parcel(points=positions.astype(np.float32)),
        "cover": cover_parcel(result),
        "overlay": parcel(**overlay_arrays(overlay or Overlay())),
    }
    return Widget("map/view", parcels, {"linked": linked, "selected": selected, "only": only})


def moved_positions(positions: FloatArray, event: Event) -> FloatArray:
    """`positions`, with the nodes of a `moved` event where the user left them."""
    points = positions.copy()
    for node, x, y in event["moved"]:
        points[node] = x, y
    return points
