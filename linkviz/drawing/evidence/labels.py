"""Pictures of the steps of ELPA, CES and CNS."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import plotly.graph_objects as go
from scipy import sparse

from linkviz.analysis.gf_curve import GfPoint
from linkviz.core import cover
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing.colours import PALETTE, UNASSIGNED, colour_indices
from linkviz.drawing.figures.style import plain
from linkviz.drawing.scene import Overlay

MOST_NODES = 40
_MOST_NAMED = 6
_MOST_BANDS = 40
_MARGIN = {"l": 0, "r": 10, "t": 10, "b": 0}


def label_colours(result: Result, priority: IntArray) -> list[str]:
    """A colour for each of a method's own labels.

    A label that became a community has that community's colour. The rest, in the order of
    `priority`, take turns through the palette, starting with the colours least used.
    """
    chosen = colour_indices(result)
    spare = np.argsort(np.bincount(chosen, minlength=len(PALETTE)), kind="stable")
    others = priority[~np.isin(priority, result.own_labels)]
    colours = np.empty(len(priority), np.int64)
    colours[others] = np.resize(spare, len(others))
    colours[result.own_labels] = chosen
    return [PALETTE[index] for index in colours]


def step_overlay(
    network: Network,
    link_labels: IntArray,
    membership: sparse.csr_array | None,
    origins: IntArray,
    colours: Sequence[str],
) -> Overlay:
    """One step, in the method's own labels; label z started at node `origins[z]`.

    Without a membership, a node is a pie of its links' labels.
    """
    pies = (
        cover.link_counts(network, link_labels, len(origins)) if membership is None else membership
    )
    names = [network.nodes[origin] for origin in origins]
    notes = []
    for first, end in pairwise(pies.indptr):
        held = [names[label] for label in pies.indices[first : min(end, first + _MOST_NAMED)]]
        more = ", …" if end - first > _MOST_NAMED else ""
        notes.append(
            f"At this step: labels from {', '.join(held)}{more}" if held else "No label yet"
        )
    return Overlay(
        link_colours=[colours[label] if label >= 0 else None for label in link_labels.tolist()],
        dashed=np.zeros(network.n_links, np.bool_),
        pies=pies,
        pie_colours=colours,
        node_notes=notes,
    )


def label_shares_figure(
    steps: Sequence[tuple[str, IntArray]], names: Sequence[str], colours: Sequence[str]
) -> go.Figure:
    """One bar per step, divided among the labels by their links. `names` is per label."""
    titles = [title for title, _ in steps]
    links = np.array([np.bincount(labels + 1, minlength=len(names) + 1) for _, labels in steps]).T
    bridges, links = links[0], links[1:]
    order = np.lexsort(-links.T)
    bands = [
        (f"Label from {plain(names[label])}", links[label], {"color": colours[label]})
        for label in order[:_MOST_BANDS]
    ]
    bands.append(("Other labels", links[order[_MOST_BANDS:]].sum(axis=0), {"color": UNASSIGNED}))
    bands.append(("Bridges", bridges, {"color": UNASSIGNED, "pattern_shape": "/"}))
    figure = go.Figure()
    for name, counts, marker in bands:
        hover = f"{name}: %{{x:,}} links<extra></extra>"
        figure.add_bar(x=counts, y=titles, orientation="h", marker=marker, hovertemplate=hover)
    figure.update_xaxes(title="Links", fixedrange=True)
    figure.update_yaxes(autorange="reversed", fixedrange=True)
    return figure.update_layout(barmode="stack", showlegend=False, height=230, margin=_MARGIN)


def influence_figure(
    network: Network, before: FloatArray, after: FloatArray | None, centres: IntArray
) -> go.Figure:
    """The most influential nodes, in the order that they are considered."""
    shown = np.argsort(-before, kind="stable")[: min(MOST_NODES, np.count_nonzero(before))]
    places, names = np.arange(len(shown)), [plain(network.nodes[node]) for node in shown]
    central = np.isin(shown, centres)
    hover = {"customdata": names, "hovertemplate": "%{customdata}: %{y:,.0f}"}
    title = "Influence" if after is None else "Before"
    figure = go.Figure(
        go.Bar(x=places, y=before[shown], name=title, marker_color=UNASSIGNED, **hover)
    )
    if after is not None:
        marker = {"color": PALETTE[5], "size": 6}
        figure.add_scatter(
            x=places, y=after[shown], name="After revision", mode="markers", marker=marker, **hover
        )
    figure.add_scatter(
        x=places[central],
        y=before[shown][central],
        name="Centre",
        mode="markers",
        marker={"symbol": "star", "size": 12, "color": PALETTE[4]},
        hoverinfo="skip",
        cliponaxis=False,
    )
    labels = [plain(network.nodes[node][:10]) for node in shown]
    figure.update_xaxes(tickvals=places, ticktext=labels, tickangle=-90, tickfont_size=10)
    figure.update_xaxes(fixedrange=True).update_yaxes(title="Influence", fixedrange=True)
    legend = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"}
    return figure.update_layout(height=200, margin=_MARGIN, legend=legend)


def gf_figure(points: Sequence[GfPoint], current: float) -> go.Figure:
    factors, scores, counts = zip(*points, strict=True)
    # Of equally good points, the one to offer is the nearest to the GF in use.
    best = int(np.lexsort((np.abs(np.array(factors) - current), -np.round(scores, 12)))[0])
    figure = go.Figure(
        go.Scatter(
            x=factors,
            y=scores,
            customdata=counts,
            mode="lines+markers",
            marker={
                "color": PALETTE[0],
                "size": [13 if place == best else 8 for place in range(len(points))],
                "symbol": [
                    "diamond" if place == best else "circle" for place in range(len(points))
                ],
                "opacity": 1,
            },
            unselected={"marker": {"opacity": 1}},
            hovertemplate="GF %{x:.3g}<br>EQ %{y:.3f}<br>Communities: %{customdata}<extra></extra>",
        )
    )
    if current > 0:
        figure.add_vline(current, line={"dash": "dash", "color": UNASSIGNED})
    ticks = [digit * 10.0**power for power in range(-5, 4) for digit in (1, 2, 5)]
    figure.update_xaxes(title="GF", type="log", tickvals=ticks, title_standoff=10, fixedrange=True)
    figure.update_yaxes(title="EQ", fixedrange=True)
    return figure.update_layout(height=180, margin=_MARGIN)
