"""Methods beside each other: the composite score, their agreement, and curves of a sweep."""

from itertools import cycle
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from linkviz.drawing.colours import PALETTE
from linkviz.drawing.figures.style import plain
from linkviz.scores import SCORES

LEGEND_ABOVE = {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "traceorder": "normal"}
MARGIN = {"t": 30, "b": 0, "l": 0, "r": 10}

_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "cross", "x", "star", "triangle-down")


def series_style(position: int) -> dict[str, Any]:
    """A line told apart by its marker as well as its colour."""
    return {
        "mode": "lines+markers",
        "line": {"color": PALETTE[position % len(PALETTE)]},
        "marker": {"symbol": _SYMBOLS[position % len(_SYMBOLS)], "size": 9},
    }


def composite_figure(parts: pd.DataFrame) -> go.Figure:
    figure = go.Figure()
    for key, colour in zip(parts, cycle(PALETTE)):
        figure.add_bar(
            x=parts[key],
            y=[plain(label) for label in parts.index],
            orientation="h",
            name=SCORES[key].label,
            marker_color=colour,
            hovertemplate="%{y}: %{x:.0%} of the best",
        )
    figure.update_xaxes(title="Sum of the scaled scores", range=[0, parts.shape[1]])
    figure.update_yaxes(tickfont_size=13, autorange="reversed")
    return figure.update_layout(
        barmode="stack", height=_height(len(parts)), legend=LEGEND_ABOVE, margin=MARGIN
    )


def agreement_figure(agreement: pd.DataFrame, measure: str) -> go.Figure:
    labels = [plain(label) for label in agreement.index]
    heatmap = go.Heatmap(
        z=agreement.to_numpy(),
        x=labels,
        y=labels,
        zmin=0,
        zmax=1,
        colorscale=["#f4f9fd", "#4aa3db"],
        textfont={"color": "black", "size": 13},
        texttemplate="%{z:.2f}",
        showscale=False,
        xgap=2,
        ygap=2,
        hovertemplate=f"%{{y}} and %{{x}}<br>{SCORES[measure].label} %{{z:.3f}}<extra></extra>",
    )
    figure = go.Figure(heatmap).update_yaxes(autorange="reversed", showgrid=False, tickfont_size=13)
    figure.update_xaxes(tickfont_size=13)
    return figure.update_layout(height=_height(len(labels)) - 50, margin=MARGIN | {"t": 0})


def sweep_figure(
    runs: pd.DataFrame, parameter: str, key: str, titles: tuple[str, str]
) -> go.Figure:
    """Each method's mean of `key`, in a band of one standard deviation over the seeds."""
    figure = go.Figure()
    for position, (method, own) in enumerate(runs.groupby("method", sort=False)):
        summary = own.groupby(parameter)[key].agg(["mean", "std"]).dropna(subset="mean").fillna(0)
        x, mean, spread = summary.index.tolist(), summary["mean"], summary["std"]
        style = series_style(position)
        figure.add_scatter(
            x=[*x, *x[::-1]],
            y=[*(mean + spread), *(mean - spread).iloc[::-1]],
            mode="none",
            fill="toself",
            fillcolor=style["line"]["color"],
            opacity=0.2,
            hoverinfo="skip",
            legendgroup=method,
            showlegend=False,
        )
        figure.add_scatter(
            x=x,
            y=mean,
            customdata=spread,
            name=method,
            legendgroup=method,
            hovertemplate="%{y:.3f} ± %{customdata:.3f}",
            **style,
        )
    figure.update_xaxes(title=titles[0]).update_yaxes(title=titles[1], rangemode="tozero")
    return figure.update_layout(
        height=420, legend=LEGEND_ABOVE, margin=MARGIN, hovermode="x unified"
    )


def _height(n_methods: int) -> int:
    return max(300, 110 + 28 * n_methods)
