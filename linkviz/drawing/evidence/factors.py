"""A link model's loss curves, its sizes ω and node weights φ, and the adjacency it expects."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots
from scipy import sparse

from linkviz.core.arrays import FloatArray
from linkviz.drawing.colours import PALETTE, UNASSIGNED
from linkviz.drawing.evidence.fitted_model import FittedModel
from linkviz.drawing.figures.style import plain, shortened

HEIGHT = 370
MOST_COMMUNITIES = 15
MOST_NODES = 45
MOST_BLOCKS = 120
LAYOUT = {
    "height": HEIGHT,
    "margin": {"t": 30, "b": 0, "l": 0, "r": 10},
    "legend": {"orientation": "h", "y": 1, "yanchor": "bottom"},
}
# From clear to solid, so that it suits both themes; steep at first, so that small values show.
_SCALE = [
    [at, f"rgba(138, 84, 222, {alpha})"]
    for at, alpha in ((0, 0.04), (0.1, 0.3), (0.4, 0.65), (1, 1))
]
_BAR = {"thickness": 10, "outlinewidth": 0}


def loss_figure(losses: Sequence[FloatArray], title: str, penalised: FloatArray) -> go.Figure:
    """Each start's loss, the best on top; beside it NMF's penalty phase, if there was one."""
    best = int(np.argmin([curve[-1] for curve in losses]))
    figure = make_subplots(cols=2, column_widths=[2, 1], horizontal_spacing=0.14)
    if not len(penalised):
        figure = make_subplots()
    others = [start for start in range(len(losses)) if start != best]
    for start in [*others, best]:
        figure.add_scatter(
            y=losses[start],
            mode="lines",
            line={"color": PALETTE[0], "width": 3} if start == best else {"color": UNASSIGNED},
            opacity=1 if start == best else 0.6,
            name="The start that was kept" if start == best else "Other starts",
            legendgroup=str(start == best),
            showlegend=bool(others) and start in (best, *others[:1]),
            hovertemplate=f"Start {start + 1}, step %{{x}}<br>%{{y:,.3f}}<extra></extra>",
        )
    figure.update_xaxes(title="Step")
    figure.update_yaxes(title=title)
    if len(penalised):
        figure.add_scatter(
            y=penalised,
            mode="lines",
            line={"color": PALETTE[1], "width": 3},
            name="Penalty phase",
            hovertemplate="Step %{x}<br>%{y:,.3f}<extra></extra>",
            row=1,
            col=2,
        )
        figure.update_yaxes(title="Loss with the penalty", type="log", dtick=1, col=2)
    return figure.update_layout(LAYOUT)


def factors_figure(model: FittedModel) -> go.Figure:
    """ω as bars, and beside each bar the row of φ over the most important nodes."""
    x = model.x[:, :MOST_COMMUNITIES]
    phi = x[model.node_order].toarray() / x.sum(axis=0)
    # Every community names its first node, then its second, until the picture is full.
    ranks = np.where(phi > 0, np.argsort(np.argsort(-phi, axis=0), axis=0), len(phi)).min(axis=1)
    shown = np.sort(np.argsort(ranks, kind="stable")[:MOST_NODES])
    nodes = [plain(model.network.nodes[node]) for node in model.node_order[shown]]
    ticks = [plain(shortened(model.network.nodes[node], 14)) for node in model.node_order[shown]]
    names = [plain(shortened(name, 24)) for name in model.names[:MOST_COMMUNITIES]]

    figure = make_subplots(cols=2, shared_yaxes=True, column_widths=[1, 6], horizontal_spacing=0.01)
    figure.add_bar(
        x=model.omega[:MOST_COMMUNITIES],
        y=names,
        orientation="h",
        marker_color=list(model.colours[:MOST_COMMUNITIES]),
        texttemplate="%{x:,.0f}",
        textangle=0,
        hovertemplate="%{y}<br>ω = %{x:,.2f}<extra></extra>",
    )
    figure.add_heatmap(
        z=phi[shown].T,
        y=names,
        text=[nodes] * len(names),
        zmin=0,
        ygap=2,
        colorscale=_SCALE,
        colorbar={"title": "φ", **_BAR},
        hovertemplate="%{text} in %{y}<br>φ = %{z:.3g}<extra></extra>",
        row=1,
        col=2,
    )
    figure.update_yaxes(autorange="reversed", showgrid=False, dtick=1)
    figure.update_xaxes(title="Size ω", side="top", showticklabels=False, col=1)
    figure.update_xaxes(
        tickvals=list(range(len(ticks))), ticktext=ticks, tickangle=-90, tickfont_size=10, col=2
    )
    return figure.update_layout(LAYOUT, showlegend=False)


def block_means(model: FittedModel) -> tuple[FloatArray, FloatArray]:
    """Observed and expected links per pair of nodes, in at most MOST_BLOCKS runs of nodes."""
    network, order = model.network, model.node_order
    n_blocks = min(len(order), MOST_BLOCKS)
    blocks = np.arange(len(order)) * n_blocks // len(order)
    entries = 1 / np.bincount(blocks)[blocks], (blocks, order)
    mean = sparse.csr_array(entries, shape=(n_blocks, network.n_nodes))
    sources, targets = network.links[model.links].T
    upper = (mean[:, sources] @ sparse.diags_array(model.observed) @ mean[:, targets].T).toarray()
    pooled = mean @ model.x
    return upper + upper.T, (pooled @ pooled.T).toarray()


def adjacency_figure(model: FittedModel) -> go.Figure:
    observed, expected = block_means(model)
    order, n_blocks = model.node_order, len(observed)
    if n_blocks == len(order):
        labels = [plain(model.network.nodes[node]) for node in order]
    else:
        labels = [f"block {block + 1}" for block in range(n_blocks)]
    pairs = [[f"{row} and {column}" for column in labels] for row in labels]
    figure = make_subplots(cols=2, subplot_titles=("Observed", "Expected"), horizontal_spacing=0.03)
    for column, values in enumerate((observed, expected), start=1):
        figure.add_heatmap(
            z=values,
            text=pairs,
            coloraxis="coloraxis",
            hovertemplate="%{text}<br>%{z:.3g} links per pair<extra></extra>",
            row=1,
            col=column,
        )
    figure.update_xaxes(visible=False, constrain="domain", matches="x")
    figure.update_yaxes(visible=False, constrain="domain", autorange="reversed", matches="y")
    colour_axis = {
        "colorscale": _SCALE,
        "cmin": 0,
        "cmax": np.quantile(observed[observed > 0], 0.98),
        "colorbar": {"title": {"text": "Links per pair", "side": "right"}, **_BAR},
    }
    return figure.update_layout(LAYOUT, coloraxis=colour_axis, height=HEIGHT - 40)
