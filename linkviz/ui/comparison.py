"""The parts of the Compare page."""

from typing import Any

import pandas as pd
import streamlit as st

from linkviz.analysis.comparison import Comparison, Run, column_label
from linkviz.core.errors import LinkvizError
from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.drawing.figures.comparison import agreement_figure, composite_figure
from linkviz.scores import SCORES
from linkviz.ui.shell import tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, network_view, runs, tables
from linkviz.ui.widgets.text import plain

_MOST_PINNED = 10
_BEST = "font-weight: bold; background-color: rgba(230, 159, 0, 0.3)"

_agreements: Memo[pd.DataFrame] = Memo(keep=2)


def pins(view: View) -> list[Run]:
    """Buttons that add the current result as a row, or drop those rows; returns the rows."""
    held = runs.current(view)
    try:
        result = view.result
    except LinkvizError:
        result = None  # the frame says why, and the other methods can still be compared
    known = any(run.result is result for run in held.pinned.values())
    with st.container(horizontal=True):
        st.button(
            "Pin the current result",
            icon=":material/keep:",
            help=f"Add it as a row, with its settings and hand-picked cut; up to {_MOST_PINNED}.",
            disabled=result is None or known or len(held.pinned) >= _MOST_PINNED,
            on_click=held.pin,
            args=(result,),
        )
        st.button("Unpin all", disabled=not held.pinned, on_click=held.pinned.clear)
    return list(held.pinned.values())


def score_table(view: View, comparison: Comparison) -> None:
    table, best = comparison.table(), comparison.best()

    def marks(column: pd.Series) -> list[str]:
        return [_BEST if label in best.get(column.name, ()) else "" for label in column.index]

    def config(key: str) -> Any:
        about = SCORES[key].help if key in SCORES else "To fit and cut, after compilation."
        return st.column_config.Column(column_label(key), help=about)

    styled = table.style.apply(marks).format(precision=3, thousands=",", na_rep="")
    tables.show(
        styled,
        hide_index=False,
        column_config={key: config(key) for key in table},
        height="content",
        row_height=30,
        placeholder="–",
    )
    with tables.download(table.reset_index(), "comparison"):
        weights = " Weights are ignored." if view.network.weights is not None else ""
        known = "" if view.reference else " Known groups, from the Load page, add more columns."
        st.caption(
            "The best of each column is bold and shaded. Scores reward different things: density "
            "favours small, tight communities, and MDL favours few. Point at a heading for its "
            f"meaning, or click it to sort.{weights}{known}"
        )


def composite(comparison: Comparison) -> None:
    st.subheader("Composite score", anchor=False)
    charts.show(composite_figure(comparison.composite()), "composite score")
    st.caption(
        "As in the ELPA paper, a bar stacks modularity, partition density and, with known groups, "
        "NMI. Each part is scaled so that the best method here gets 1. Longer is better."
    )


def agreement(view: View, comparison: Comparison) -> None:
    st.subheader("Agreement", anchor=False)
    measure = st.radio(
        "Measure",
        ["nmi", "omega"],
        format_func=column_label,
        horizontal=True,
        label_visibility="collapsed",
        key="agreement-measure",
        persist_state="session",
    )
    with tasks.progress_bar("Agreement"):
        key = (measure, *comparison.results.items())
        matrix = _agreements.get(runs.current(view), key, lambda: comparison.agreement(measure))
    charts.show(agreement_figure(matrix, measure), "agreement")
    st.caption(
        "A cell is 1 where two methods found the same communities, and near 0 where they are "
        "unrelated. NMI pairs up communities, while omega counts pairs of nodes."
    )


def side_by_side(view: View, comparison: Comparison) -> None:
    st.subheader("Side by side", anchor=False)
    labels = list(comparison.results)
    scores = {run.label: run.scores for run in comparison.runs}
    for position, (side, column) in enumerate(zip(("Left", "Right"), st.columns(2), strict=True)):
        with column:
            label = st.selectbox(
                side,
                labels,
                index=min(position, len(labels) - 1),
                key=f"side-{side}",
                persist_state="session",
            )
            result = comparison.results[label]
            network_view.show(view, key=f"compare-{side}", result=result, height=440)
            communities = counted(result.n_communities, "community", "communities")
            st.caption(plain(f"{communities}, EQ {scores[label]['eq']:.3f}"))
    st.caption(
        "Both sides share one layout, so a node is in the same place in each. Colours are chosen "
        "for each result apart: compare where the borders fall, not the colours."
    )
