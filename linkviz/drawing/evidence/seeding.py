"""How seeded EM found its starting groups, and which second memberships it kept."""

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots
from scipy import sparse

from linkviz.core.arrays import rows_of_entries
from linkviz.core.result import Result
from linkviz.drawing.colours import PALETTE, UNASSIGNED, community_colours
from linkviz.drawing.evidence.factors import LAYOUT
from linkviz.drawing.figures.style import plain
from linkviz.drawing.scene import Overlay
from linkviz.methods.seeded_em.seeded_em import LEAST_CHANCE, LEAST_SHARE, SeededFit
from linkviz.methods.seeded_em.sparse_em import row_maxima

MOST_POINTS = 3000
_LEAST_PLOTTED = 0.01


def rounds_figure(fit: SeededFit) -> go.Figure:
    resolutions, n_groups = zip(*fit.rounds, strict=True)
    figure = make_subplots(rows=2, shared_xaxes=True, vertical_spacing=0.08)
    curves = [("Resolution γ", resolutions, ".2f"), ("Groups", n_groups, ",d")]
    for row, (title, values, digits) in enumerate(curves, start=1):
        figure.add_scatter(
            x=list(range(1, len(values) + 1)),
            y=values,
            mode="lines+markers+text",
            texttemplate=f"%{{y:{digits}}}",
            textposition="top center",
            marker={"size": 8, "color": PALETTE[row - 1]},
            hoverinfo="skip",
            row=row,
            col=1,
        )
        figure.update_yaxes(title=title, range=[0, 1.25 * max(values)], row=row)
    figure.update_xaxes(dtick=1, range=[0.5, len(resolutions) + 0.5])
    figure.update_xaxes(title="Round of Louvain", row=2)
    return figure.update_layout(LAYOUT, showlegend=False)


def start_overlay(result: Result) -> Overlay:
    """The disjoint groups, each in the colour of the community that it became."""
    groups = result.evidence.groups
    colours = [UNASSIGNED] * (groups.max() + 1)
    for group, colour in zip(result.own_labels, community_colours(result), strict=True):
        colours[group] = colour
    nodes = np.flatnonzero(groups >= 0)
    entries = np.ones(len(nodes)), (nodes, groups[nodes])
    sources, targets = groups[result.network.links].T
    return Overlay(
        link_colours=[
            colours[a] if a == b else None for a, b in zip(sources, targets, strict=True)
        ],
        dashed=sources != targets,
        pies=sparse.csr_array(entries, shape=(len(groups), len(colours))),
        pie_colours=colours,
    )


def memberships_figure(result: Result) -> go.Figure | None:
    """Each membership but a node's strongest, against both of its tests; None if there is none."""
    fit: SeededFit = result.evidence
    shares = fit.counts.copy()
    shares.data /= row_maxima(fit.counts)
    members = result.membership.tocoo()
    members = sparse.csr_array(
        (members.data, (members.row, result.own_labels[members.col])), shares.shape
    )
    # A node that lost its strongest group joined its neighbours', untested.
    strongest = shares.argmax(axis=1)
    tested = members[np.arange(len(strongest)), strongest] > 0
    nodes, groups, chances = (
        rows_of_entries(fit.chances.indptr),
        fit.chances.indices,
        fit.chances.data,
    )
    weighed = np.flatnonzero(
        tested[nodes] & (groups != strongest[nodes]) & (chances >= _LEAST_PLOTTED)
    )
    if not len(weighed):
        return None
    weighed = weighed[:: len(weighed) // MOST_POINTS + 1]
    nodes, groups, chances = nodes[weighed], groups[weighed], chances[weighed]
    kept = members[nodes, groups] > 0
    numbers = np.full(shares.shape[1], -1)
    numbers[result.own_labels] = np.arange(result.n_communities)
    notes = np.array(
        [
            f"{plain(result.network.nodes[node])} in "
            + (f"community {number + 1}" if number >= 0 else "a group that was dropped")
            for node, number in zip(nodes, numbers[groups], strict=True)
        ]
    )
    figure = go.Figure()
    for name, which, colour, symbol in (
        ("Dropped", ~kept, UNASSIGNED, "x-thin-open"),
        ("Kept", kept, PALETTE[0], "circle"),
    ):
        figure.add_scatter(
            x=chances[which],
            y=shares[nodes, groups][which],
            text=notes[which],
            name=name,
            mode="markers",
            marker={"color": colour, "symbol": symbol, "size": 8 if len(nodes) < 300 else 5},
            hovertemplate="%{text}<br>Chance %{x:.2f}, share %{y:.2f}<extra></extra>",
        )
    line = {"dash": "dash", "color": UNASSIGNED, "width": 1}
    figure.add_vline(LEAST_CHANCE, line=line).add_hline(LEAST_SHARE, line=line)
    figure.update_xaxes(title="Sampled chance of being a member", range=[-0.03, 1.03])
    figure.update_yaxes(title="Links, over those in its strongest", range=[-0.04, 1.04])
    return figure.update_layout(LAYOUT, showlegend=True)
