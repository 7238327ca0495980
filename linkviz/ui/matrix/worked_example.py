"""Two links' neighbourhoods on the network, and their similarities worked out beneath."""

from collections.abc import Iterable

import numpy as np
import streamlit as st

from linkviz.analysis.worked import WorkedPair, work_out
from linkviz.core.cover import membership_matrix
from linkviz.core.network import Network
from linkviz.drawing.colours import PALETTE
from linkviz.drawing.scene import Overlay
from linkviz.ui.widgets.text import plain

_NAMES_LISTED = 14


def link_name(network: Network, link: int) -> str:
    return " – ".join(network.nodes[end] for end in network.links[link])


def overlay(network: Network, first: int, second: int) -> Overlay:
    """The first link and its ends' neighbours in blue, the second's in orange."""
    starts, nodes, links = network.neighbours
    colours: list[str | None] = [None] * network.n_links
    neighbourhoods = []
    for link, colour in ((first, PALETTE[0]), (second, PALETTE[1])):
        entries = np.concatenate([np.arange(starts[v], starts[v + 1]) for v in network.links[link]])
        neighbourhoods.append(nodes[entries])
        for nearby in links[entries]:
            colours[nearby] = colour if colours[nearby] is None else PALETTE[2]
    colours[first], colours[second] = PALETTE[:2]
    widths = np.full(network.n_links, 0.5)
    widths[[first, second]] = 3
    return Overlay(
        link_colours=colours,
        link_widths=widths,
        dashed=np.zeros(network.n_links, bool),
        pies=membership_matrix(network.n_nodes, neighbourhoods),
        pie_colours=PALETTE[:2],
        marked=np.isin(np.arange(network.n_nodes), network.links[[first, second]]),
    )


def show(network: Network, first: int, second: int) -> None:
    if first == second:
        st.info("That is the same link twice. A link's similarity to itself is 1.")
        return
    worked = work_out(network, first, second)
    left, right = st.columns(2, border=True)
    with left:
        _show_jaccard(network, worked)
    with right:
        _show_extended(network, worked)


def _names(network: Network, nodes: Iterable[int]) -> str:
    names = [plain(network.nodes[node]) for node in sorted(nodes)]
    more = len(names) - _NAMES_LISTED
    return ", ".join(names[:_NAMES_LISTED]) + (f" and {more} more" if more > 0 else "")


def _show_jaccard(network: Network, worked: WorkedPair) -> None:
    st.markdown(f"**Jaccard = {worked.jaccard:.3f}**")
    if (outer := worked.outer) is None:
        st.markdown("The links share no node, so LC gives them 0 however close they lie.")
        return
    x, y = _names(network, [outer.x]), _names(network, [outer.y])
    st.markdown(
        f"The links meet at a node, so LC compares their other ends, {x} and {y}. "
        "N⁺ is a node with its neighbours.\n\n"
        f"- N⁺({x}) = {_names(network, outer.around_x)}\n"
        f"- N⁺({y}) = {_names(network, outer.around_y)}\n"
        f"- In both: {_names(network, outer.around_x & outer.around_y)}\n\n"
        f"Jaccard = {outer.shared} in both / {outer.either} in either = {worked.jaccard:.3f}"
    )


def _show_extended(network: Network, worked: WorkedPair) -> None:
    st.markdown(f"**ELS = {worked.els:.3f}, cosine = {worked.cosine:.3f}**")
    pairs = worked.pairs
    rows = [
        f"| {_names(network, [p.x])} and {_names(network, [p.y])} | {p.shared} | {p.either} "
        f"| √({len(p.around_x)}·{len(p.around_y)}) = {p.root:.2f} |"
        for p in pairs
    ]
    shared, either = sum(p.shared for p in pairs), sum(p.either for p in pairs)
    roots = sum(p.root for p in pairs)
    heading = "| Ends | In both N⁺ | In either N⁺ | Geometric mean of sizes |\n|---|---|---|---|"
    st.markdown("\n".join([heading, *rows, f"| Sum | {shared} | {either} | {roots:.2f} |"]))
    st.markdown(
        f"ELS = {shared} / {either} = {worked.els:.3f}. "
        f"Cosine = {shared} / {roots:.2f} = {worked.cosine:.3f}; LDC's distance is 1 minus that."
    )
