"""Pictures of how the baselines reached their results."""

from collections.abc import Sequence

import plotly.graph_objects as go

from linkviz.core.arrays import IntArray
from linkviz.drawing.colours import PALETTE, UNASSIGNED
from linkviz.methods.baselines.copra import Run

_LAYOUT = {"height": 260, "margin": {"l": 0, "r": 10, "t": 10, "b": 0}, "dragmode": False}


def runs_figure(runs: Sequence[Run], best: int) -> go.Figure:
    """COPRA: each run's EQ, with the one that was kept picked out."""
    figure = go.Figure(layout={**_LAYOUT, "showlegend": False})
    for shown, marker in (
        (range(len(runs)), {"color": UNASSIGNED, "size": 7}),
        ([best], {"color": PALETTE[0], "size": 14, "symbol": "diamond"}),
    ):
        figure.add_scatter(
            x=[run + 1 for run in shown],
            y=[runs[run].eq for run in shown],
            customdata=[[runs[run].n_communities, runs[run].rounds] for run in shown],
            mode="markers",
            marker=marker,
            hovertemplate="Run %{x}: EQ %{y:.3f}<br>%{customdata[0]:,} communities after "
            "%{customdata[1]} rounds<extra></extra>",
        )
    figure.update_xaxes(title="Run", dtick=1 if len(runs) <= 10 else None)
    return figure.update_yaxes(title="EQ")


def arrivals_figure(history: IntArray) -> go.Figure:
    """iLCD: communities started and still alive, as the links arrive."""
    arrived, started, absorbed = history.T
    legend = {"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"}
    figure = go.Figure(layout={**_LAYOUT, "legend": legend, "hovermode": "x unified"})
    for name, counts, line in (
        ("Started", started, {"color": UNASSIGNED, "dash": "dot"}),
        ("Alive", started - absorbed, {"color": PALETTE[0]}),
    ):
        figure.add_scatter(x=arrived, y=counts, name=name, mode="lines", line=line, line_shape="hv")
    figure.update_xaxes(title="Links arrived")
    return figure.update_yaxes(title="Communities", dtick=1 if started[-1] < 8 else None)
