"""The degree distribution."""

import numpy as np
import plotly.graph_objects as go

from linkviz.core.network import Network
from linkviz.drawing.colours import PALETTE

_MOST_BARS = 60


def degree_figure(network: Network) -> go.Figure:
    """Bars, or points on logarithmic axes where hubs would squeeze the bars out of sight."""
    degrees, nodes = np.unique(network.degrees, return_counts=True)
    wide = degrees.max(initial=0) > _MOST_BARS
    style = {"marker_color": PALETTE[0], "hovertemplate": "degree %{x}: %{y} nodes<extra></extra>"}
    if wide:
        trace = go.Scatter(x=degrees, y=nodes, mode="markers", marker_size=5, **style)
    else:
        trace = go.Bar(x=degrees, y=nodes, **style)
    figure = go.Figure(trace)
    figure.update_layout(height=210, margin={"l": 0, "r": 0, "t": 5, "b": 0})
    for axis, title, values in (
        (figure.layout.xaxis, "Degree", degrees),
        (figure.layout.yaxis, "Nodes", nodes),
    ):
        # Whole numbers only: left alone, plotly marks 1.5 nodes on a small network.
        step = 1 if wide or values.max(initial=0) < 8 else None
        axis.update(title=title, type="log" if wide else "linear", dtick=step, fixedrange=True)
    if not wide:
        figure.update_xaxes(range=[-0.6, degrees.max(initial=0) + 0.6])
    return figure
