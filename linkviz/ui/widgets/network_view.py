"""The map of the network, on a page."""

from functools import partial

from linkviz.core.arrays import FloatArray
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing import layout
from linkviz.drawing.scene import Overlay, without_communities
from linkviz.drawing.widgets.map import Only, moved_positions, network_map
from linkviz.drawing.widgets.map import cover_parcel as cover_parcel
from linkviz.drawing.widgets.map import graph_parcel as graph_parcel
from linkviz.drawing.widgets.parcels import Event
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import components

HOW_TO_READ = (
    "Each outline is a community, and a ringed pie is a node that several share. Point at either "
    "to light it, click a community to open it, and scroll to zoom."
)


def show(
    view: View,
    *,
    key: str = "network",
    result: Result | None = None,
    overlay: Overlay | None = None,
    height: int = 520,
    positions: FloatArray | None = None,
    only: Only | None = None,
) -> None:
    """Draw `result`, by default the current one, which alone is linked to the other views."""
    linked = result is None
    result = result or view.result
    is_current = result.network is view.network
    if positions is None and is_current:
        positions = view.positions
    if positions is None:
        positions = _laid_out(result.network)
    selected = view.selected if linked else None
    widget = network_map(
        result, positions, overlay=overlay, linked=linked, selected=selected, only=only
    )
    on_event = partial(_on_event, positions) if is_current else None
    components.show(widget, key=key, on_event=on_event, height=height)


def show_network(network: Network, *, key: str = "network", height: int = 520) -> None:
    """Draw a network that has no communities yet."""
    widget = network_map(without_communities(network), _laid_out(network), linked=False)
    components.show(widget, key=key, height=height)


def _laid_out(network: Network) -> FloatArray:
    graph_parcel(network)  # refuses a network that is too large, before any work on it
    with tasks.progress_bar("Drawing"):
        return layout.positions(network)


def _on_event(positions: FloatArray, event: Event) -> None:
    if "moved" in event:
        state.move_nodes(moved_positions(positions, event))
    else:
        state.select_community(event["community"])
