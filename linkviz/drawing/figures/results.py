"""Figures of a result for scripts and papers. plotly loads when one is first drawn."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import ParameterError
from linkviz.core.result import Result
from linkviz.drawing.colours import PALETTE, UNASSIGNED, community_colours
from linkviz.drawing.figures.matrix import Window, cells, link_orders, measures, title
from linkviz.drawing.figures.style import community_label, plain
from linkviz.methods.detection import detect
from linkviz.methods.registry import get_method
from linkviz.scores.quality import eq, partition_density
from linkviz.scores.summary import checked_result

if TYPE_CHECKING:
    import plotly.graph_objects as go

_DASHED = {"dash": "dash", "color": "#555", "width": 1.5}
_MOST_VECTOR_POINTS = 20_000
_MOST_NAMED_CENTRES = 12
_MOST_NAMED_LINKS = 40


def curve_figure(result: Result) -> go.Figure:
    """EQ and partition density at each height of a tree, or on each rung of a ladder.

    Diamonds mark the highest values, and a dashed line the result's own cut or rung. The curves
    are those before any pruning.

    Parameters
    ----------
    result : Result
        Of `lc`, `elc` or `scales`.

    Returns
    -------
    plotly.graph_objects.Figure

    Examples
    --------
    >>> import linkviz
    >>> figure = curve_figure(linkviz.detect(linkviz.load_sample("karate"), "elc"))
    >>> figure.data[0].name, round(float(max(figure.data[0].y)), 3)
    ('EQ', 0.28)
    """
    evidence = _evidence(result, ("tree", "scales"), "no curve. Use lc, elc or scales")
    network, weighted = result.network, bool(result.parameters.get("weighted"))
    name = "Weighted EQ" if weighted else "EQ"
    if get_method(result.method).family == "tree":
        curves = evidence.curves(network, result.parameters["min_links"])
        density = "Two-sided density" if result.parameters.get("two_mode") else "Partition density"
        scores = {name: curves.eq, density: curves.density}
        style = {"mode": "lines", "line_shape": "hv"}
        figure = _curves(curves.heights, scores, curves.n_communities, style)
        figure.update_xaxes(title="Height of the cut")
        # No one height describes a cut whose branches were split or merged by hand.
        chosen = None if result.parameters["edits"] else result.details.get("height")
    else:
        rungs = evidence.rungs
        scores = {
            name: np.array([eq(network, rung.membership, weighted) for rung in rungs]),
            "Partition density": np.array(
                [partition_density(network, r.link_labels) for r in rungs]
            ),
        }
        counts = np.array([rung.n_communities for rung in rungs])
        figure = _curves(np.arange(len(rungs)), scores, counts, {"mode": "lines+markers"})
        figure.update_xaxes(title="Scale, from coarse to fine", dtick=1)
        chosen = result.details["scale"]
    return figure if chosen is None else figure.add_vline(chosen, line=_DASHED, opacity=1)


def decision_figure(result: Result) -> go.Figure:
    """LDC's decision graph: each link's density ρ against its distance δ to a denser link.

    Links have their community's colour, and the centres are diamonds. Dashed lines are the
    thresholds, unless the centres were listed by hand.

    Parameters
    ----------
    result : Result
        Of `ldc`.

    Returns
    -------
    plotly.graph_objects.Figure

    Examples
    --------
    >>> import linkviz
    >>> figure = decision_figure(linkviz.detect(linkviz.load_sample("karate"), "ldc"))
    >>> [(trace.name, len(trace.x)) for trace in figure.data]
    [('Other links', 76), ('Centres', 2)]
    """
    peaks = _evidence(result, ("peaks",), "no decision graph. Use ldc")
    centres = np.asarray(result.details["centres"], dtype=np.int64)
    others = np.setdiff1d(np.arange(result.network.n_links), centres)
    # The spare last entry serves the label -1.
    colours = [*community_colours(result), UNASSIGNED]
    figure = _figure(720, 480)
    for name, links, marker in (
        ("Other links", others, {"size": 7 if len(others) < 1000 else 4, "opacity": 0.6}),
        ("Centres", centres, {"size": 13 if len(centres) < 50 else 8, "symbol": "diamond"}),
    ):
        is_centres, names = links is centres, _link_names(result, links)
        add = figure.add_scattergl if len(links) > _MOST_VECTOR_POINTS else figure.add_scatter
        add(
            x=peaks.rho[links],
            y=peaks.delta[links],
            name=name,
            mode="markers+text" if is_centres and len(links) <= _MOST_NAMED_CENTRES else "markers",
            text=names,
            textposition="top left",
            marker={
                **marker,
                **_coloured(result.link_labels[links], colours),
                "line": {"width": int(is_centres), "color": "#222"},
            },
            hovertemplate="%{text}<br>ρ %{x:.3g}, δ %{y:.3g}<extra></extra>",
        )
    if result.parameters["centres"] is None:
        figure.add_vline(result.details["rho_min"], line=_DASHED, opacity=1)
        figure.add_hline(result.details["delta_min"], line=_DASHED, opacity=1)
    figure.update_xaxes(title="Density ρ").update_yaxes(title="Distance δ to a denser link")
    return figure.update_layout(showlegend=False)


def matrix_figure(result: Result, kind: str | None = None) -> go.Figure:
    """The similarity of every two links, in dendrogram order or else by community.

    A band along the top gives each link's community. Up to 450 links are drawn cell by cell, and
    more as the means of 200 × 200 blocks. Colour follows the square root of the similarity.

    Parameters
    ----------
    result : Result
    kind : {"els", "jaccard", "cosine"}, optional
        By default the similarity that the method used, or else ELS. It uses weights, direction
        and two sides if the result did.

    Returns
    -------
    plotly.graph_objects.Figure

    Examples
    --------
    >>> import linkviz
    >>> matrix_figure(linkviz.detect(linkviz.load_sample("karate"), "lc")).data[0].z.shape
    (78, 78)
    """
    from plotly.colors import sequential

    network, family = checked_result(result).network, get_method(result.method).family
    if family == "tree":
        result = replace(result, evidence=_evidence(result, ("tree",), ""))
        kind = kind or result.evidence.measure.kind
    kind = kind or ("cosine" if family == "peaks" else "els")
    known = (*measures(result, "els"), *measures(result, "cosine"))
    by_kind = {str(each.kind): each for each in known}
    if (measure := by_kind.get(kind)) is None:
        raise ParameterError(f"kind must be {' or '.join(by_kind)}, not {kind!r}.")
    order, m = next(iter(link_orders(result).values())), network.n_links
    found = cells(network, measure, order, Window(0, 0, m))
    values, step = found["values"].reshape(found["side"], -1), m / found["side"]
    name = title(measure) + (", mean" if step > 1 else "")
    first, blues = (step + 1) / 2, sequential.Blues
    figure = _figure(680, 600).add_heatmap(
        z=values,
        x0=first,
        dx=step,
        y0=first,
        dy=step,
        zmin=0,
        zmax=found["highest"],
        colorscale=list(zip(np.linspace(0, 1, len(blues)) ** 2, blues, strict=True)),
        colorbar={"title": name + (" (sampled)" if found["isEstimate"] else ""), "thickness": 14},
        hovertemplate="Links %{y:.0f} and %{x:.0f}: %{z:.3g}<extra></extra>",
    )
    _add_band(figure, result, result.link_labels[order])
    axis: dict[str, Any] = {"title": "Link", "showline": True, "mirror": True}
    if m <= _MOST_NAMED_LINKS:
        axis |= {"tickvals": np.arange(1, m + 1), "ticktext": _link_names(result, order)}
    return figure.update_layout(
        xaxis={**axis, "range": [0.5, m + 0.5]},
        yaxis={**axis, "range": [m + 0.5, 0.5], "domain": [0, 0.96]},
        yaxis2={"domain": [0.97, 1], "visible": False, "range": [0, 1]},
        showlegend=False,
    )


def _evidence(result: Result, families: tuple[str, ...], refusal: str) -> Any:
    """The method's fit; a saved result has none, so it is fitted again."""
    if get_method(checked_result(result).method).family not in families:
        raise ParameterError(f"{result.method} has {refusal}.")
    return result.evidence or detect(result.network, result.method, **result.parameters).evidence


def _figure(width: int, height: int) -> go.Figure:
    import plotly.graph_objects as go

    margin = {"l": 10, "r": 10, "t": 30, "b": 10}
    layout = {"template": "simple_white", "width": width, "height": height, "margin": margin}
    return go.Figure(layout=layout)


def _curves(
    places: FloatArray | IntArray,
    scores: Mapping[str, FloatArray],
    counts: IntArray,
    style: Mapping[str, Any],
) -> go.Figure:
    figure = _figure(720, 420)
    for (name, values), colour in zip(scores.items(), PALETTE, strict=False):
        hover = "%{y:.3f}, with %{customdata:,} communities"
        look = {"line_color": colour, "hovertemplate": hover, **style}
        figure.add_scatter(x=places, y=values, customdata=counts, name=name, **look)
    for values, colour in zip(scores.values(), PALETTE, strict=False):
        best = [len(values) - 1 - int(values[::-1].argmax())]
        marker = {"symbol": "diamond", "size": 12, "color": colour}
        figure.add_scatter(
            x=places[best], y=values[best], marker=marker, showlegend=False, hoverinfo="skip"
        )
    legend = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"}
    return figure.update_yaxes(title="Score").update_layout(legend=legend, hovermode="x unified")


def _coloured(labels: IntArray, colours: list[str]) -> dict[str, Any]:
    """Colours as numbers on a scale, since plotly checks a list of colours slowly, one by one."""
    distinct, numbers = np.unique([*colours, *PALETTE[:2]], return_inverse=True)
    scale = {"colorscale": distinct.tolist(), "cmin": 0, "cmax": len(distinct) - 1}
    return {"color": numbers[: len(colours)][labels], **scale}


def _add_band(figure: go.Figure, result: Result, labels: IntArray) -> None:
    starts = np.flatnonzero(np.diff(labels, prepend=-2))
    widths = np.diff(starts, append=len(labels))
    owned = labels[starts] >= 0
    starts, widths = starts[owned], widths[owned]
    figure.add_bar(
        x=starts + (widths + 1) / 2,
        y=np.ones(len(starts)),
        width=widths,
        marker={**_coloured(labels[starts], community_colours(result)), "line": {"width": 0}},
        hovertext=[
            f"Community {community_label(result.names, c)}" for c in labels[starts].tolist()
        ],
        hoverinfo="text",
        yaxis="y2",
    )


def _link_names(result: Result, links: IntArray) -> list[str]:
    nodes = result.network.nodes
    return [plain(f"{nodes[a]} – {nodes[b]}") for a, b in result.network.links[links].tolist()]
