"""The picture of the network."""

from typing import Any, Literal

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.cover import Cover
from linkviz.core.errors import LimitError
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.result import Result, build_result
from linkviz.drawing import layout
from linkviz.drawing.scene import Overlay, cover_arrays, overlay_arrays
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import components

MAX_DRAWN_LINKS = 300_000
HOW_TO_READ = (
    "A link has the colour of its community; grey links have none, and dashed ones are bridges "
    "between communities. A node in several communities is a pie of its links. Click a node or a "
    "link to see more, and scroll to zoom."
)

Only = Literal["overlap", "selection", "marked"]

_graphs: Memo[components.Parcel] = Memo()
_covers: Memo[components.Parcel] = Memo()


def graph_parcel(network: Network) -> components.Parcel:
    if network.n_links > MAX_DRAWN_LINKS:
        raise LimitError(
            f"Pictures are drawn for up to {MAX_DRAWN_LINKS:,} links, and this network has "
            f"{network.n_links:,}. Scores, tables and downloads still work."
        )
    return _graphs.get(
        network, None, lambda: components.parcel(names=network.nodes, links=network.links)
    )


def cover_parcel(result: Result) -> components.Parcel:
    return _covers.get(result, None, lambda: components.parcel(**cover_arrays(result)))


def arrange(result: Result, by_community: bool) -> FloatArray:
    return layout.community_positions(result) if by_community else layout.positions(result.network)


def _select(event: dict[str, Any]) -> None:
    state.select_community(event["community"])


def show(
    view: View,
    *,
    key: str = "network",
    result: Result | None = None,
    overlay: Overlay | None = None,
    height: int = 520,
    by_community: bool = False,
    only: Only | None = None,
) -> None:
    """Draw `result`, by default the current one, which alone is linked to the other views."""
    linked = result is None
    result = result or view.result
    graph = graph_parcel(result.network)
    with tasks.progress_bar("Drawing"):
        positions = arrange(result, by_community)
    parcels = {
        "graph": graph,
        "layout": components.parcel(points=positions),
        "cover": cover_parcel(result),
        "overlay": components.parcel(**overlay_arrays(overlay or Overlay())),
    }
    components.mount(
        "network",
        key=key,
        parcels=parcels,
        on_event=_select if linked else None,
        linked=linked,
        selected=view.selected if linked else None,
        height=height,
        only=only,
    )


def show_network(network: Network, *, key: str = "network", height: int = 520) -> None:
    """Draw a network that has no communities yet."""
    graph = graph_parcel(network)
    with tasks.progress_bar("Drawing"):
        positions = layout.positions(network)
    nothing = Cover(np.full(network.n_links, -1))
    parcels = {
        "graph": graph,
        "layout": components.parcel(points=positions),
        "cover": cover_parcel(build_result(network, nothing, method="", parameters={})),
        "overlay": components.parcel(),
    }
    components.mount(
        "network", key=key, parcels=parcels, linked=False, selected=None, height=height, only=None
    )
