"""Two links' neighbourhoods on the network, and their similarities worked out beneath."""

from collections.abc import Iterable

import numpy as np
import streamlit as st

from linkviz.analysis.worked import Around, WorkedPair, work_out
from linkviz.core.cover import membership_matrix
from linkviz.core.network import Network
from linkviz.drawing.colours import PALETTE
from linkviz.drawing.scene import Overlay
from linkviz.similarity import Measure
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


def show(network: Network, measures: tuple[Measure, Measure], first: int, second: int) -> None:
    if first == second:
        st.info("That is the same link twice. A link's similarity to itself is 1.")
        return
    columns = st.columns(2, border=True)
    for column, measure, write in zip(columns, measures, (_jaccard, _extended), strict=True):
        column.markdown(write(network, measure, work_out(network, measure, first, second)))


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 1000 else f"{value:.4g}"


def _listed(texts: list[str]) -> str:
    more = len(texts) - _NAMES_LISTED
    return ", ".join(texts[:_NAMES_LISTED]) + (f" and {more:,} more" if more > 0 else "")


def _names(network: Network, nodes: Iterable[int]) -> str:
    return _listed([plain(network.nodes[node]) for node in sorted(nodes)])


def _entries(network: Network, measure: Measure, around: Around) -> str:
    if not measure.weighted:
        return _names(network, around.entries)
    entries = sorted(around.entries.items())
    return _listed([f"{plain(network.nodes[v])} ({_number(entry)})" for v, entry in entries])


def _jaccard(network: Network, measure: Measure, worked: WorkedPair) -> str:
    name = "Tanimoto" if measure.weighted else "Jaccard"
    heading = f"**{name} = {worked.jaccard:.3f}**\n\n"
    if (outer := worked.outer) is None:
        return heading + "The links share no node, so LC gives them 0 however close they lie."
    x, y = _names(network, [outer.x.node]), _names(network, [outer.y.node])
    if measure.two_mode:
        symbol, meaning = "N", "N is a node's neighbours, which all lie on the other side."
    else:
        symbol, meaning = "N⁺", "N⁺ is a node with its neighbours."
    if measure.weighted:
        meaning += " Each has the weight of its link"
        meaning += "." if measure.two_mode else ", and the node itself their mean."
    lines = [
        f"The links meet at a node, so LC compares their other ends, {x} and {y}. {meaning}\n",
        f"- {symbol}({x}) = {_entries(network, measure, outer.x)}",
        f"- {symbol}({y}) = {_entries(network, measure, outer.y)}",
        f"- In both: {_names(network, outer.common)}",
    ]
    if outer.opposed:
        lines.append(
            f"- Of these, reached in opposite directions and so counted {measure.opposite:g} "
            f"times: {_names(network, outer.opposed)}"
        )
    dot, squares = _number(outer.dot), f"{_number(outer.x.square)} + {_number(outer.y.square)}"
    if measure.weighted:
        lines.append(f"- The products of their two weights sum to {dot}")
        lines.append(f"- The squares of all the weights sum to {squares}")
    if measure.weighted or outer.opposed:
        fraction = f"{dot} / ({squares} − {dot})"
    else:
        fraction = f"{dot} in both / {_number(outer.either)} in either"
    return heading + "\n".join(lines) + f"\n\n{name} = {fraction} = {worked.jaccard:.3f}"


def _extended(network: Network, measure: Measure, worked: WorkedPair) -> str:
    pairs = worked.pairs
    shared, either = (
        _number(sum(getattr(p, part) for p in pairs)) for part in ("shared", "either")
    )
    roots = _number(sum(p.root for p in pairs))
    rows = [
        f"| {_names(network, [p.x.node])} and {_names(network, [p.y.node])} | {_number(p.shared)} "
        f"| {_number(p.either)} | √({_number(p.x.size)}·{_number(p.y.size)}) = {_number(p.root)} |"
        for p in pairs
    ]
    notes = []
    if measure.weighted:
        notes.append(
            "Each node of N⁺ has the weight of its link, and the end itself their largest. *In "
            "both* adds up each node's smaller weight, and *in either* its larger."
        )
    if measure.min_overlap:
        notes.append(f"Approximate: an overlap under {measure.min_overlap:g} counts as 0.")
    return "\n".join(
        [
            f"**ELS = {worked.els:.3f}, cosine = {worked.cosine:.3f}**\n",
            " ".join(notes) + "\n",
            "| Ends | In both N⁺ | In either N⁺ | Geometric mean of sizes |\n|---|---|---|---|",
            *rows,
            f"| Sum | {shared} | {either} | {roots} |\n",
            f"ELS = {shared} / {either} = {worked.els:.3f}. Cosine = {shared} / {roots} = "
            f"{worked.cosine:.3f}; LDC's distance is 1 minus that.",
        ]
    )
