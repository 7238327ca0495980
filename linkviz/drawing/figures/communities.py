"""Pictures for reading a result: its communities' sizes, overlaps and members."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.colors import hex_to_rgb
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing import layout
from linkviz.drawing.colours import PALETTE, UNASSIGNED, community_colours
from linkviz.drawing.figures.style import community_label, plain, shortened
from linkviz.drawing.scene import Overlay
from linkviz.methods import node_sets

_MARGIN = {"l": 0, "r": 10, "t": 10, "b": 0}
_MOST_BARS = 40
_GRAPH_HEIGHT = 500
_WIDTHS = 4
_LONGEST_NAME = 22
_CHARACTERS_ACROSS = 100


def distribution_figure(values: IntArray, measure: str, items: str) -> go.Figure:
    """How many `items` have each value; a wide range is binned by doubling."""
    top = int(values.max())
    axis: dict[str, Any]
    if top <= _MOST_BARS:
        places, counts = np.unique(values, return_counts=True)
        axis = {"dtick": 1 if top < 15 else 5, "range": [min(places[0], 1) - 0.7, top + 0.7]}
    else:
        edges = np.array([0, *2 ** np.arange(top.bit_length() + 1)])
        counts = np.histogram(values, edges)[0]
        names = [f"{a:,}" if b == a + 1 else f"{a:,}–{b - 1:,}" for a, b in pairwise(edges)]
        first = int(np.flatnonzero(counts)[0])
        places, counts, axis = np.array(names[first:]), counts[first:], {"type": "category"}
    # The number on each bar keeps a long tail legible beside a tall first bar.
    bars = go.Bar(
        x=places,
        y=counts,
        width=0.8,
        marker_color=PALETTE[0],
        texttemplate="%{y:,}",
        textposition="outside",
        cliponaxis=False,
        constraintext="none",
        textfont_size=10,
        hovertemplate=f"{measure}: %{{x}}<br>{items}: %{{y:,}}<extra></extra>",
    )
    figure = go.Figure(bars).update_xaxes(title=measure, fixedrange=True, **axis)
    figure.update_yaxes(title=items, dtick=1 if counts.max() < 6 else None, fixedrange=True)
    return figure.update_layout(height=215, margin={**_MARGIN, "t": 20})


def graph_figure(result: Result, pairs: pd.DataFrame, selected: int | None) -> go.Figure:
    """The communities in `pairs`, joined. A disc's custom data starts with its number."""
    drawn, ends = np.unique(
        pairs[["Community", "Other"]].to_numpy().ravel() - 1, return_inverse=True
    )
    count, ends = len(drawn), ends.reshape(-1, 2)
    points = layout.positions(Network(map(str, drawn), ends))
    if np.ptp(points[:, 1]) > np.ptp(points[:, 0]):
        points = points[:, ::-1]
    figure = go.Figure()

    shared = pairs["Shared nodes"].to_numpy()
    grades = np.ceil(_WIDTHS * shared / max(shared.max(initial=0), _WIDTHS))
    for grade in np.unique(grades):
        lines = np.full((np.count_nonzero(grades == grade), 3, 2), np.nan)
        lines[:, :2] = points[ends[grades == grade]]
        x, y = lines.reshape(-1, 2).T
        style = {"width": 1.6 * grade - 0.6, "color": UNASSIGNED}
        faint = 0.7 if len(ends) < 500 else 0.3
        figure.add_scatter(x=x, y=y, mode="lines", line=style, opacity=faint, hoverinfo="skip")

    sizes = node_sets.sizes(result.membership)[drawn]
    colours = np.array(community_colours(result))[drawn].tolist()
    inks = ["black" if sum(hex_to_rgb(colour)) > 360 else "white" for colour in colours]
    widest = float(np.clip(300 / np.sqrt(count), 12, 70))
    diameters = np.maximum(widest * np.sqrt(sizes / sizes.max()), min(widest, 24) * 0.8)
    figure.add_scatter(
        x=points[:, 0],
        y=points[:, 1],
        mode="markers+text",
        text=np.where(diameters >= 17, (drawn + 1).astype(str), ""),
        textfont={"color": inks, "size": 10 if count > 30 else 15, "weight": "bold"},
        customdata=np.column_stack(
            [drawn + 1, sizes, np.bincount(ends.ravel(), minlength=count)]
        ).tolist(),
        marker={
            "size": diameters,
            "color": colours,
            "opacity": 1,
            "line": {"color": "#888", "width": 5 * (drawn == selected)},
        },
        unselected={"marker": {"opacity": 1}, "textfont": {"color": "black"}},
        cliponaxis=False,
        hovertext=[community_label(result.names, index) for index in drawn.tolist()],
        hovertemplate="Community %{hovertext}: %{customdata[1]:,} nodes<br>"
        "Shares nodes with %{customdata[2]:,} of those drawn<extra></extra>",
    )
    for place in np.flatnonzero(np.isin(drawn, list(result.names))):
        name = plain(shortened(result.names[drawn[place]], _LONGEST_NAME))
        (x, y), below = points[place], -diameters[place] / 2
        figure.add_annotation(x=x, y=y, text=name, showarrow=False, yanchor="top", yshift=below)
    figure.update_xaxes(visible=False).update_yaxes(visible=False, autorange="reversed")
    return figure.update_layout(height=_GRAPH_HEIGHT, showlegend=False, margin=_MARGIN)


def nested_overlay(result: Result, inner: int, outer: int) -> Overlay:
    """Two communities alone, with the inner one drawn heavier."""
    colours, pies = community_colours(result), result.membership[:, [inner, outer]]
    pair = {inner: colours[inner], outer: colours[outer]}
    held = np.diff(pies.indptr)
    return Overlay(
        link_colours=[pair.get(label) for label in result.link_labels.tolist()],
        link_widths=np.where(result.link_labels == inner, 3.0, 1.0),
        pies=pies,
        pie_colours=list(pair.values()),
        marked=held == 2,
    )


def membership_figure(
    result: Result, shares: sparse.csr_array, nodes: IntArray, communities: IntArray
) -> go.Figure:
    """A dot where a node is in a community, its area following the share of the node's links."""
    block = shares[nodes][:, communities].tocoo()
    colours, names = community_colours(result), [result.network.nodes[node] for node in nodes]
    # The longer list runs across the page.
    across, down = (block.row, block.col) if len(nodes) >= len(communities) else block.coords[::-1]
    labels = [community_label(result.names, c, _LONGEST_NAME) for c in communities.tolist()]
    short = [plain(shortened(name, _LONGEST_NAME)) for name in names]
    axes = [_axis("Node", short), _axis("Community", labels)]
    x_axis, y_axis = axes if len(nodes) >= len(communities) else axes[::-1]
    rows = min(len(nodes), len(communities))
    pitch = float(np.clip(400 / rows, 12, 32))
    dots = go.Scatter(
        x=across,
        y=down,
        mode="markers",
        marker={
            "size": np.maximum(min(pitch + 2, 26) * np.sqrt(block.data), 5),
            "color": [colours[community] for community in communities[block.col]],
            "opacity": 1,
            "line_width": 0,
        },
        customdata=[
            [plain(names[row]), labels[column], float(share)]
            for row, column, share in zip(block.row, block.col, block.data, strict=True)
        ],
        hovertemplate="%{customdata[0]} in community %{customdata[1]}<br>"
        "%{customdata[2]:.0%} of its links<extra></extra>",
    )
    figure = go.Figure(dots).update_xaxes(**x_axis, side="top").update_yaxes(**y_axis)
    figure.update_yaxes(range=y_axis["range"][::-1], tickfont_size=min(pitch - 2, 12))
    if sum(len(text) + 1 for text in x_axis["ticktext"]) > _CHARACTERS_ACROSS:
        figure.update_xaxes(tickangle=-90)
        rows += 2
    return figure.update_layout(height=int(rows * pitch) + 80, margin=_MARGIN)


def _axis(title: str, names: Sequence[str]) -> dict[str, Any]:
    return {
        "title": title,
        "tickvals": list(range(len(names))),
        "ticktext": list(names),
        "tickfont_size": 11,
        "range": [-0.7, len(names) - 0.3],
        "showgrid": True,
        "zeroline": False,
        "fixedrange": True,
    }
