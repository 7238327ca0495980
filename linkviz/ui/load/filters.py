"""Keeping a part of the network: by weight, by side or by component."""

from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from linkviz.core.memo import Memo
from linkviz.core.network import Network, counted
from linkviz.drawing.widgets.parcels import Event, Parcel, parcel
from linkviz.ui.load import loading, thresholds
from linkviz.ui.widgets import components, controls

_HEIGHT = 170

_histograms: Memo[Parcel] = Memo()


def show(network: Network) -> None:
    """Only the filters that could change this network."""
    origin = loading.origin()
    whole, chosen = origin.whole, origin.filters
    with st.container(gap="xsmall"):
        if whole.weights is not None and (_pairs() or np.ptp(whole.weights) > 0):
            _minimum_weight(whole)
    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        if whole.sides is not None:
            st.selectbox(
                "Two sides",
                ["both", "left", "right"],
                format_func=partial(_side_label, whole),
                help="Keeping one side links two of its nodes when they share a neighbour.",
                width=290,
                **controls.bound("filter-project", chosen.get("project", "both"), _project),
            )
        if network.components.max() > 0 or "largest_component" in chosen:
            st.toggle("Largest component only", **_bound("largest_component", False))


def _bound(name: str, default: object) -> dict[str, Any]:
    value = loading.origin().filters.get(name, default)
    return controls.bound(f"filter-{name}", value, partial(loading.set_filter, name))


def _pairs() -> tuple[list[float], list[int]] | None:
    """The histogram of all pairs, if the reader itself has applied a threshold to them."""
    upload = loading.origin().upload
    return upload.findings.weight_histogram if upload else None


def _minimum_weight(whole: Network) -> None:
    origin, pairs = loading.origin(), _pairs()
    minimum = origin.filters.get("min_weight")
    if pairs and origin.upload:
        minimum = origin.upload.findings.detected.get("min_weight")

    def choose(value: float | None) -> None:
        if pairs:
            loading.read_again(min_weight=value)
        else:
            loading.set_filter("min_weight", value)

    def dragged(event: Event) -> None:
        choose(None if event["isLowest"] and not pairs else event["minimum"])

    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown("**Minimum weight.** Drag the line to drop weaker links.", width="stretch")
        st.number_input(
            "Minimum weight",
            value=None,
            format="%g",
            placeholder="or type",
            label_visibility="collapsed",
            width=110,
            **controls.bound("filter-min_weight", minimum, choose),
        )
    components.mount(
        "histogram",
        key="weights",
        parcels={
            "weights": _histograms.get(
                whole, None, lambda: parcel(**thresholds.histogram(loading.weighed(), pairs))
            )
        },
        on_event=dragged,
        minimum=minimum,
        height=_HEIGHT,
    )


def _project(side: str) -> None:
    loading.set_filter("project", None if side == "both" else side)


def _side_label(network: Network, side: str) -> str:
    if side == "both":
        return "Keep both"
    nodes = np.flatnonzero(network.sides == (side == "right"))
    example = f", such as {network.nodes[nodes[0]]}" if len(nodes) else ""
    return f"Only the {counted(len(nodes), 'node')}{example}"
