"""Keeping a part of the network: by weight, by side or by component."""

from functools import partial

import numpy as np
import streamlit as st

from linkviz.core.memo import Memo
from linkviz.core.network import Network, counted
from linkviz.drawing.widgets.parcels import Event, Parcel, parcel
from linkviz.ui.load import loading, thresholds
from linkviz.ui.widgets import components, controls

_HEIGHT = 170
_LABELS = {"min_weight": "Least correlation", "min_abs_weight": "Least size, of either sign"}

_histograms: Memo[Parcel | None] = Memo()


def show(network: Network) -> None:
    """Only the filters that could change this network."""
    origin = loading.origin()
    whole, chosen = origin.whole, origin.filters
    with st.container(gap="xsmall"):
        _minimum_weight()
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
            is_on = "largest_component" in chosen
            bound = controls.bound("filter-largest_component", is_on, _keep_largest)
            st.toggle("Largest component only", **bound)


def _minimum_weight() -> None:
    origin = loading.origin()
    upload, pairs = origin.upload, loading.all_pairs()
    # Where negative correlations are kept, it is their size that counts.
    option = "min_abs_weight" if pairs and pairs[0][0] < 0 else "min_weight"
    minimum = origin.filters.get(option)
    if upload and pairs:
        minimum = {**upload.findings.detected, **upload.options}.get(option)
    histogram = _histograms.get(origin.whole, origin.filters.get("project"), _histogram)
    if histogram is None:
        return

    def choose(value: float | None) -> None:
        if pairs:
            loading.read_again(**{"min_weight": None, "min_abs_weight": None, option: value})
        else:
            loading.set_filters(min_weight=value)

    def dragged(event: Event) -> None:
        choose(None if event["isLowest"] and not pairs else event["minimum"])

    label = _LABELS[option] if pairs else "Minimum weight"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(f"**{label}.** Drag the line to drop weaker links.", width="stretch")
        st.number_input(
            label,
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
        parcels={"weights": histogram},
        on_event=dragged,
        minimum=minimum,
        height=_HEIGHT,
    )


def _histogram() -> Parcel | None:
    network, pairs = loading.weighed(), loading.all_pairs()
    if network.weights is None or not (pairs or thresholds.vary(network.weights)):
        return None
    return parcel(**thresholds.histogram(network, pairs))


def _project(side: str) -> None:
    # A projection has weights of its own: the numbers of shared neighbours.
    loading.set_filters(project=None if side == "both" else side, min_weight=None)


def _keep_largest(is_on: bool) -> None:
    loading.set_filters(largest_component=is_on)


def _side_label(network: Network, side: str) -> str:
    if side == "both":
        return "Keep both"
    nodes = np.flatnonzero(network.sides == (side == "right"))
    example = f", such as {network.nodes[nodes[0]]}" if len(nodes) else ""
    return f"Only the {counted(len(nodes), 'node')}{example}"
