"""The table of a comparison, and its pictures."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from linkviz.analysis.comparison import NO_WINNER, Comparison
from linkviz.analysis.glossary import TERMS
from linkviz.core.errors import LinkvizError
from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.drawing.figures.comparison import agreement_figure, composite_figure
from linkviz.methods import node_sets
from linkviz.methods.registry import RECOMMENDED
from linkviz.ui.compare import runs
from linkviz.ui.method import score_list
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import background, charts, network_view, tables

_CLOSEST = "font-weight: bold; background-color: rgba(230, 159, 0, 0.3)"

_agreements: Memo[pd.DataFrame] = Memo(keep=2)


def pin_buttons(view: View) -> None:
    held = runs.pins(view)
    try:
        result = view.result
    except LinkvizError:
        result = None  # the frame says why, and the other methods can still be compared
    with st.container(horizontal=True):
        st.button(
            "Pin the current result",
            icon=":material/keep:",
            help="Add it as a row, with its settings and its hand-picked cut or scale; up to "
            f"{runs.MOST_PINNED}.",
            disabled=result is None or held.holds(result) or len(held.results) >= runs.MOST_PINNED,
            on_click=held.add,
            args=(result,),
        )
        if held.results:
            st.button("Unpin all", on_click=held.results.clear)


def score_table(view: View, comparison: Comparison, rows: Sequence[runs.Row]) -> None:
    """A row for every method at once, blank until it has run."""
    scored, closest = comparison.table(), comparison.closest()
    waiting = {row.name: row.note for row in rows if row.run is None}
    chosen = [row.name for row in rows]
    labels = [label for label in scored.index if label not in chosen]
    labels += [name for name in chosen if name in waiting or name in scored.index]

    keys = list(scored)
    if not st.session_state.get("compare-all"):
        expected = TERMS if scored.empty and view.reference else keys
        weighted = state.current().defaults_of(RECOMMENDED)["weighted"]
        keys = ["n_communities", *score_list.headline(expected, weighted=weighted), "seconds"]
    table = scored.reindex(index=labels, columns=keys)
    sizes = {label: node_sets.sizes(r.membership) for label, r in comparison.results.items()}
    medians = {label: np.median(own) for label, own in sizes.items() if len(own)}
    table.insert(1, "median_size", pd.Series(medians, dtype=float))
    config = {key: _column(key, scored) for key in table}
    if waiting:
        table.insert(0, "note", [waiting.get(label, "") for label in labels])

    def marks(column: pd.Series) -> list[str]:
        return [_CLOSEST if label in closest.get(column.name, ()) else "" for label in labels]

    left, right = st.columns([5, 2], gap="medium")
    with left:
        tables.show(
            table.rename_axis("Method").style.apply(marks),
            1000,
            hide_index=False,
            column_config={"note": "", **config},
            row_height=28,
            placeholder="",
        )
    with right:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.toggle("All scores", key="compare-all", persist_state="session")
            tables.csv_button(scored.reset_index, "comparison")
        _how_to_read(view, keys)


def side_by_side(view: View, comparison: Comparison) -> None:
    labels = list(comparison.results)
    for position, (side, column) in enumerate(zip(("Left", "Right"), st.columns(2), strict=True)):
        with column:
            label = st.selectbox(
                side,
                labels,
                index=min(position, len(labels) - 1),
                format_func=lambda label: _with_count(comparison, label),
                label_visibility="collapsed",
                key=f"side-{side}",
                persist_state="session",
            )
            result = state.current().marks.applied_to(comparison.results[label])
            network_view.show(view, key=f"compare-{side}", result=result, height=440)
    st.caption(
        "Both sides share one layout, so a node is in the same place in each. Colours are chosen "
        "for each result apart: compare where the borders fall, not the colours."
    )


def agreement(view: View, comparison: Comparison) -> None:
    left, right = st.columns([5, 2], gap="medium")
    with right:
        measure = st.radio(
            "Measure",
            ["nmi", "omega"],
            format_func=lambda key: TERMS[key].label,
            horizontal=True,
            key="agreement-measure",
            persist_state="session",
        )
        st.caption(
            "A cell is 1 where two methods found the same communities, and near 0 where they are "
            "unrelated. NMI pairs up communities, while omega counts pairs of nodes."
        )
    with left, tasks.progress_bar("Agreement"):
        key = (measure, *((k, background.result_key(r)) for k, r in comparison.results.items()))
        matrix = _agreements.get(view.network, key, lambda: comparison.agreement(measure))
        charts.show(agreement_figure(matrix, measure), "agreement")


def composite(view: View, comparison: Comparison) -> None:
    left, right = st.columns([5, 2], gap="medium")
    with left:
        charts.show(composite_figure(comparison.composite()), "composite score")
    right.caption(
        "As in the ELPA paper, a bar stacks modularity, partition density and, with known groups, "
        "NMI, each scaled so that the highest here gets 1. It shows what a method trades for what; "
        "the longest bar need not be the truest answer."
    )


def _column(key: str, scored: pd.DataFrame) -> Any:
    is_count = key == "median_size" or (key in scored and scored[key].dtype.kind == "i")
    form = "localized" if is_count else "%.2f" if key == "seconds" else "%.3f"
    return st.column_config.NumberColumn(TERMS[key].label, help=TERMS[key].help, format=form)


def _how_to_read(view: View, keys: Sequence[str]) -> None:
    terms = [TERMS[key] for key in keys if TERMS[key].favours]
    favours = "\n".join(f"- **{term.label}** favours {term.favours}." for term in terms)
    ranking = (
        "Shaded: the closest to the known groups."
        if view.reference
        else "Known groups are the best guide; add them on the Load page."
    )
    st.caption(f"{NO_WINNER}:\n{favours}\n\n{ranking}")


def _with_count(comparison: Comparison, label: str) -> str:
    count = comparison.results[label].n_communities
    return f"{label}: {counted(count, 'community', 'communities')}"
