"""The current network: its counts, what was done to it, filters, degrees and first links."""

from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from linkviz.core.network import Network
from linkviz.drawing.figures.degrees import degree_figure
from linkviz.reading.options import WARNING
from linkviz.ui.load import loading
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, controls
from linkviz.ui.widgets.text import plain

_LINKS_SHOWN = 200


def counts(network: Network) -> None:
    degrees = network.degrees
    figures = {
        "Nodes": f"{network.n_nodes:,}",
        "Links": f"{network.n_links:,}",
        "Components": f"{network.components.max() + 1:,}",
        "Isolated nodes": f"{np.count_nonzero(degrees == 0):,}",
        "Mean degree": f"{degrees.mean():.1f}",
    }
    with st.container(horizontal=True, key="counts", horizontal_alignment="distribute"):
        for label, figure in figures.items():
            st.metric(label, figure, width="content")


def notes(lines: list[str]) -> None:
    """Doubts stand out; the rest is the record of what was detected and changed."""
    for line in lines:
        if line.startswith(WARNING):
            st.warning(plain(line))
    if record := [plain(line) for line in lines if not line.startswith(WARNING)]:
        st.markdown("\n".join(f"- {line}" for line in record))


def filters(view: View) -> None:
    network, chosen = view.network, loading.current().filters
    weighted = network.weights is not None or "ignore_weights" in chosen

    def bound(name: str, default: object) -> dict[str, Any]:
        value = chosen.get(name, default)
        return controls.bound(f"filter-{name}", value, partial(loading.set_filter, name))

    with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
        st.toggle("Largest component only", **bound("largest_component", False))
        if weighted:
            st.toggle("Ignore weights", **bound("ignore_weights", False))
            st.number_input(
                "Minimum weight",
                value=None,
                format="%g",
                placeholder="none",
                width=150,
                **bound("min_weight", None),
            )
    if network.weights is not None:
        title = plain(view.method.title)
        if view.parameters.get("weighted"):
            use = f"{title} uses them."
        elif view.method.takes("weighted"):
            use = f"{title} ignores them until you turn on “Use weights” on the Method page."
        else:
            use = f"{title} ignores them."
        span = f"{network.weights.min():g} to {network.weights.max():g}"
        st.caption(f"Weights run from {span}. {use}")


def degrees(network: Network) -> None:
    charts.show(degree_figure(network), "Degree distribution")
    st.caption(
        "How many nodes have each number of links. A long tail to the right means hubs, which "
        "tend to join several communities and make ELC and LDC slower."
    )


def first_links(network: Network) -> None:
    links = network.links[:_LINKS_SHOWN].tolist()
    table: dict[str, list[object]] = {
        "source": [network.nodes[source] for source, _ in links],
        "target": [network.nodes[target] for _, target in links],
    }
    if network.weights is not None:
        table["weight"] = network.weights[:_LINKS_SHOWN].tolist()
    st.dataframe(table, height=230, row_height=28, hide_index=True)
    st.caption("The links." if len(links) == network.n_links else f"The first {len(links)} links.")
