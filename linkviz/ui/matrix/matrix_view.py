"""The pair of heatmaps, with the window and the two links that a visitor chose on it."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import streamlit as st

from linkviz.core.arrays import IntArray
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.drawing.figures.matrix import Window, cells, title
from linkviz.drawing.widgets.parcels import Parcel, parcel
from linkviz.similarity import Measure
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import components
from linkviz.ui.widgets.network_view import cover_parcel, graph_parcel

HEIGHT = 500
_KEY = "matrix-focus"
_OPENED_LINKS = 120

_cells: Memo[Parcel] = Memo(keep=6)


@dataclass
class Focus:
    fingerprint: str  # of the network that the rest refers to
    window: Window
    first: int | None = None
    second: int | None = None

    @property
    def pair(self) -> tuple[int, int] | None:
        return None if self.first is None or self.second is None else (self.first, self.second)


def focus(network: Network) -> Focus:
    if _KEY not in st.session_state or st.session_state[_KEY].fingerprint != network.fingerprint:
        choose_links(network, None)
    chosen: Focus = st.session_state[_KEY]
    return chosen


def choose_links(network: Network, pair: tuple[int, int] | None) -> None:
    """Show the whole matrix, with these two links worked out."""
    whole = Window(0, 0, network.n_links)
    st.session_state[_KEY] = Focus(network.fingerprint, whole, *(pair or ()))


def open_range(network: Network, start: int, stop: int) -> None:
    focus(network).window = Window(start, start, stop - start).within(network.n_links)


def open_community(view: View, order: IntArray) -> None:
    places = np.flatnonzero(view.result.link_labels[order] == view.selected)
    if len(places):
        open_range(view.network, int(places[0]), int(places[-1]) + 1)


def show(view: View, order: IntArray, measures: tuple[Measure, Measure]) -> None:
    network, chosen = view.network, focus(view.network)
    graph, ordering = graph_parcel(network), parcel(order=order)

    def packed(measure: Measure) -> Parcel:
        with tasks.progress_bar(title(measure)):
            return _cells.get(
                network,
                (measure, ordering.id, chosen.window),
                lambda: parcel(**cells(network, measure, order, chosen.window)),
            )

    def on_event(event: dict[str, Any]) -> None:
        if "pair" in event:
            chosen.first, chosen.second = event["pair"]
        elif "around" in event:
            row, column = (place - _OPENED_LINKS // 2 for place in event["around"])
            chosen.window = Window(row, column, _OPENED_LINKS).within(network.n_links)
        elif "window" in event:
            chosen.window = Window(*event["window"]).within(network.n_links)
        else:
            state.select_community(event["community"])

    components.mount(
        "matrix",
        key="matrix",
        parcels={
            "graph": graph,
            "cover": cover_parcel(view.result),
            "ordering": ordering,
            "first": packed(measures[0]),
            "second": packed(measures[1]),
        },
        on_event=on_event,
        height=HEIGHT,
        titles=[title(measure) for measure in measures],
        pair=chosen.pair,
        selected=view.selected,
        **chosen.window._asdict(),
    )
