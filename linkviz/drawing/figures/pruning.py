"""EQ and overlapping nodes against the pruning threshold."""

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from linkviz.analysis.pruning import PruningStep
from linkviz.drawing.colours import PALETTE, UNASSIGNED


def pruning_figure(steps: list[PruningStep], current: float) -> go.Figure:
    thresholds, scores, overlapping = zip(*steps, strict=True)
    figure = make_subplots(rows=2, shared_xaxes=True, vertical_spacing=0.06)
    curves = [("EQ", scores, ".3f"), ("Overlapping nodes", overlapping, ",d")]
    for row, (title, values, digits) in enumerate(curves, start=1):
        figure.add_scatter(
            x=thresholds,
            y=values,
            mode="lines+markers",
            marker={"size": 8, "color": PALETTE[row - 1]},
            unselected={"marker": {"opacity": 1}},
            hovertemplate=f"Prune at %{{x}}<br>{title} %{{y:{digits}}}<extra></extra>",
            row=row,
            col=1,
        )
        figure.update_yaxes(title=title, row=row, fixedrange=True)
    figure.add_vline(current, line={"dash": "dash", "color": UNASSIGNED})
    figure.update_xaxes(fixedrange=True)
    figure.update_xaxes(title="Prune overlaps", row=2)
    return figure.update_layout(height=390, showlegend=False, margin={"t": 10, "b": 0, "r": 10})
