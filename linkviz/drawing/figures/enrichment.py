"""Pictures of an enrichment table, whose communities are indexed from 0."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from linkviz.core.arrays import FloatArray
from linkviz.drawing.figures.comparison import LEGEND_ABOVE, MARGIN, series_style
from linkviz.drawing.figures.style import community_label, plain, shortened

TERMS_SHOWN = 15

_THRESHOLDS = (0.05, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-8, 1e-10)
_COMMUNITIES_SHOWN = 20
_NUMBERED = 5
_LONGEST_NAME = 32
_LONGEST_LABEL = 18
# The middle of Viridis, whose ends vanish on dark and on white.
_STRENGTH = ("#3b6fb6", "#21918c", "#5ec962", "#e3d026")


def dot_plot(rows: pd.DataFrame, names: Mapping[int, str] | None = None) -> go.Figure:
    """The strongest terms against the communities that hold them; `rows` are by rising p."""
    rows = rows[rows["term"].isin(rows["term"].unique()[:TERMS_SHOWN])]
    firsts = rows.drop_duplicates("term").sort_values("community", kind="stable")
    wanted = pd.concat([firsts["community"], rows["community"]]).unique()[:_COMMUNITIES_SHOWN]
    rows = rows[rows["community"].isin(wanted)].sort_values("community")
    line_of = {term: line for line, term in enumerate(firsts["term"])}
    dots = go.Scatter(
        x=[community_label(names, index, _LONGEST_LABEL) for index in rows["community"]],
        y=rows["term"].map(line_of),
        mode="markers",
        marker={
            "size": 6 + 16 * np.sqrt(rows["overlap"] / rows["overlap"].max()),
            "color": _strength(rows["q"]),
            "colorscale": _STRENGTH,
            "colorbar": {"title": "−log₁₀ q", "thickness": 12},
            "opacity": 1,
            "line": {"width": 0},
        },
        text=_notes(rows, names),
        hoverinfo="text",
    )
    terms = [plain(shortened(name, _LONGEST_NAME)) for name in firsts["name"]]
    figure = go.Figure(dots).update_xaxes(
        title="Community", type="category", showgrid=True, dtick=1
    )
    figure.update_yaxes(
        tickvals=list(range(len(terms))),
        ticktext=terms,
        range=[len(terms) - 0.3, -0.7],
        zeroline=False,
    )
    return figure.update_layout(height=400, margin=MARGIN | {"t": 0})


def size_figure(
    table: pd.DataFrame,
    colours: Sequence[str],
    max_q: float,
    names: Mapping[int, str] | None = None,
) -> go.Figure:
    """Each community's best p-value against its size."""
    best = table.drop_duplicates("community")
    dots = go.Scatter(
        x=best["community_size"],
        y=_strength(best["p"]),
        mode="markers+text",
        text=[community_label(names, c, _LONGEST_LABEL) for c in best["community"].head(_NUMBERED)],
        textposition="top center",
        cliponaxis=False,
        marker={
            "size": 11,
            "color": [colours[community] for community in best["community"]],
            "symbol": np.where(best["q"] <= max_q, "circle", "circle-open"),
        },
        hovertext=_notes(best, names),
        hoverinfo="text",
    )
    figure = go.Figure(dots).update_yaxes(title="−log₁₀ of the best p", rangemode="tozero")
    figure.update_xaxes(title="Community size")
    if best["community_size"].max() > 10 * best["community_size"].min():
        figure.update_xaxes(type="log", tickvals=[d * 10**e for e in range(7) for d in (1, 2, 5)])
    return figure.update_layout(height=400, margin=MARGIN | {"t": 0})


def threshold_figure(tables: Mapping[str, pd.DataFrame]) -> go.Figure:
    """For each method, how many terms pass each threshold in at least one community."""
    figure = go.Figure()
    for position, (label, table) in enumerate(tables.items()):
        best = table.groupby("term")["q"].min()
        figure.add_scatter(
            x=[f"{threshold:g}" for threshold in _THRESHOLDS],
            y=[int((best <= threshold).sum()) for threshold in _THRESHOLDS],
            name=plain(label),
            showlegend=True,
            **series_style(position),
        )
    figure.update_xaxes(title="Threshold on q", type="category")
    figure.update_yaxes(title="Significant terms", rangemode="tozero")
    return figure.update_layout(
        height=340, legend=LEGEND_ABOVE, margin=MARGIN, hovermode="x unified"
    )


def _strength(values: pd.Series) -> FloatArray:
    """−log₁₀, finite even where a p-value is too small for a float."""
    return -np.log10(np.maximum(values.to_numpy(float), np.finfo(float).tiny))


def _notes(rows: pd.DataFrame, names: Mapping[int, str] | None) -> list[str]:
    return [
        f"{plain(row.name)}<br>Community {community_label(names, row.community)}: "
        f"{row.overlap} of {row.community_size}, against {row.term_size} of {row.background_size}"
        f"<br>p {row.p:.2g}, q {row.q:.2g}"
        for row in rows.itertuples()
    ]
