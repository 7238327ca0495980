"""The map of the network."""

from typing import Literal

from linkviz.core.arrays import FloatArray
from linkviz.core.errors import LimitError
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing.scene import Overlay, cover_arrays, overlay_arrays
from linkviz.drawing.widgets.parcels import Parcel, Widget, parcel

MAX_DRAWN_LINKS = 300_000

Only = Literal["overlap", "selection", "marked"]

_graphs: Memo[Parcel] = Memo()
_covers: Memo[Parcel] = Memo()


def graph_parcel(network: Network) -> Parcel:
    if network.n_links > MAX_DRAWN_LINKS:
        raise LimitError(
            f"Pictures are drawn for up to {MAX_DRAWN_LINKS:,} links, and this network has "
            f"{network.n_links:,}. Scores, tables and downloads still work."
        )
    return _graphs.get(network, None, lambda: parcel(names=network.nodes, links=network.links))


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
    """A linked map follows a picker's drag, and sends `{"community": index or None}`."""
    parcels = {
        "graph": graph_parcel(result.network),
        "layout": parcel(points=positions),
        "cover": cover_parcel(result),
        "overlay": parcel(**overlay_arrays(overlay or Overlay())),
    }
    return Widget("network", parcels, {"linked": linked, "selected": selected, "only": only})
