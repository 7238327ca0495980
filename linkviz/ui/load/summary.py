"""The current network: a sentence on it, its map, and the record of how it was read."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
import streamlit as st

from linkviz.core.network import Network, arcs, counted
from linkviz.methods.detection import estimate, fit_key
from linkviz.reading.options import WARNING, Reading
from linkviz.reading.tables.doubts import advice
from linkviz.ui.load import loading
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import network_view
from linkviz.ui.widgets.text import plain

_LINKS_SHOWN = 200
_MAP_HEIGHT = 560
_SECONDS_WORTH_WAITING = 1


def sentence(network: Network) -> str:
    """What was read, in Markdown."""
    nodes, links = counted(network.n_nodes, "node"), counted(network.n_links, "link")
    if network.sides is not None:
        right = int(network.sides.sum())
        nodes += f" on two sides ({network.n_nodes - right:,} and {right:,})"
    if network.directed:
        links = counted(network.n_links, "directed link")
    alone = int(np.count_nonzero(network.degrees == 0))
    shape = counted(int(network.components.max()) + 1 - alone, "component")
    if alone:
        shape += f" and {counted(alone, 'lone node')}"
    text = f"**{plain(network.name)}** has {nodes} and {links}, in {shape}"
    if network.weights is None:
        return f"{text}."
    upload = loading.origin().upload
    column = upload.findings.detected.get("weight") if upload else None
    if upload and isinstance(column, int):
        column = "".join(upload.findings.columns[column : column + 1])
    source = f" ({plain(column)})" if column else ""
    low, high = network.weights.min(), network.weights.max()
    return f"{text}, with weights{source} from {low:.4g} to {high:.4g}."


def draw(view: View) -> bool:
    """Draw the map, without its communities if those would keep it waiting; say which it was."""
    session = state.current()
    is_ready = not view.failure and (
        fit_key(session.method, session.parameters) in session.fitted
        or session.gives(session.result)
        or estimate(view.network, session.method, **session.parameters).seconds
        <= _SECONDS_WORTH_WAITING
    )
    if is_ready and view.has_result():
        network_view.show(view, height=_MAP_HEIGHT)
        return True
    network_view.show_network(view.network, height=_MAP_HEIGHT)
    return False


def doubts(lines: list[str], offered: Sequence[Reading] = ()) -> None:
    """The Python that gives another reading is left out where a button offers it."""
    for line in lines:
        if line.startswith(WARNING):
            st.warning(plain(reduce(lambda text, r: text.replace(advice(r), ""), offered, line)))


def record(lines: list[str]) -> None:
    """What was detected and changed."""
    if facts := [plain(line) for line in lines if not line.startswith(WARNING)]:
        st.markdown("\n".join(f"- {line}" for line in facts))


def degrees_and_links(network: Network) -> None:
    # Plotly and pandas take longer to import than the rest of the page takes to draw.
    import pandas as pd

    from linkviz.drawing.figures.degrees import degree_figure
    from linkviz.ui.widgets import charts, tables

    charts.show(degree_figure(network), "Degree distribution")
    st.caption(
        f"How many nodes have each number of links; the mean is {network.degrees.mean():.1f}. A "
        "long tail to the right means hubs, which tend to join several communities."
    )
    pairs, on_link = (part[:_LINKS_SHOWN] for part in arcs(network))
    table = pd.DataFrame(
        [[network.nodes[node] for node in pair] for pair in pairs.tolist()],
        columns=["source", "target"],
    )
    if network.weights is not None:
        table["weight"] = network.weights[on_link]
    tables.show(table, most=230, row_height=28)
    if network.n_links > _LINKS_SHOWN:
        st.caption(f"The first {_LINKS_SHOWN} links.")
