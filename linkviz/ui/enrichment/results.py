"""The parts of the Enrichment page."""

from typing import Any

import pandas as pd
import streamlit as st

from linkviz.analysis.comparison import describe
from linkviz.analysis.enrichment import BACKGROUNDS, Enrichment, enrichment_of, numbered
from linkviz.analysis.terms import Terms
from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.drawing.figures.enrichment import TERMS_SHOWN, dot_plot, size_figure, threshold_figure
from linkviz.ui.shell import tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, runs, tables
from linkviz.ui.widgets.text import plain

_ROWS_SHOWN = 5000
_COLUMNS: dict[str, Any] = {
    "community": st.column_config.NumberColumn("Community"),
    "term": "Term",
    "name": "Name",
    "namespace": "Namespace",
    "overlap": st.column_config.NumberColumn("With term", help="Members that have the term."),
    "community_size": st.column_config.NumberColumn("Members", help="Those in the background."),
    "term_size": st.column_config.NumberColumn("Term size", help="In the whole background."),
    "background_size": "Background",
    "fold": st.column_config.NumberColumn("Fold", format="%.1f", help="Observed over expected."),
    "p": st.column_config.NumberColumn(format="%.1e"),
    "q": st.column_config.NumberColumn(format="%.1e", help="p, corrected by Benjamini-Hochberg."),
}

_tested: Memo[Enrichment] = Memo(keep=20)


def background() -> str:
    return st.selectbox(
        "Background",
        list(BACKGROUNDS),
        format_func=lambda name: BACKGROUNDS[name].capitalize(),
        help="The pool from which a community would be drawn by chance.",
        key="enrichment-background",
        persist_state="session",
    )


def threshold() -> float:
    return st.selectbox(
        "Show q up to",
        [1.0, 0.1, 0.05, 0.01, 0.001],
        index=2,
        format_func="{:g}".format,
        help="Of the rows up to this q, about this share are expected to be false.",
        key="enrichment-threshold",
        persist_state="session",
    )


def namespace(terms: Terms) -> str | None:
    """One namespace to look at, or None for all."""
    names = sorted(set(terms.namespaces))
    return st.selectbox(
        "Namespace",
        names,
        index=None,
        format_func=lambda name: name.replace("_", " ") or "none given",
        placeholder="all",
        disabled=len(names) < 2,
        key="enrichment-namespace",
        persist_state="session",
    )


def run(result: Result, terms: Terms, pool: str) -> Enrichment:
    with tasks.progress_bar("Testing"):
        return _tested.get(terms, (result, pool), lambda: enrichment_of(result, terms, pool))


def within(found: Enrichment, name: str | None) -> pd.DataFrame:
    return found.table if name is None else found.table[found.table["namespace"] == name]


def summary(view: View, found: Enrichment) -> None:
    text, details = st.columns([11, 1], vertical_alignment="center")
    with text:
        st.markdown(
            f"**Matched {found.matched:,} of {view.network.n_nodes:,} nodes "
            f"({found.matched_share:.1%}).** {plain(found.background)}",
        )
    with details, st.popover("Details", width="stretch"), st.container(width=620):
        for note in found.notes:
            st.caption(plain(note))
        st.markdown(
            "With $N$ in the background, $K$ of them holding the term and $n$ in the "
            "community, the chance of $k$ or more with the term is"
        )
        st.latex(r"p = \sum_{i \ge k} \binom{K}{i} \binom{N-K}{n-i} \Big/ \binom{N}{n}")
        st.markdown("q corrects p for every community and term tested in its namespace.")


def pictures(view: View, table: pd.DataFrame, max_q: float) -> None:
    passing = table[table["q"] <= max_q]
    left, right = st.columns([3, 2], gap="medium")
    with left:
        if passing.empty:
            st.info(f"No term has q up to {max_q:g}. Choose 1 to see every row.")
        else:
            charts.show(dot_plot(passing), "enriched terms")
            st.caption(
                f"The strongest terms, up to {TERMS_SHOWN}, and the communities where they pass. A "
                "larger dot has more members with the term; a lighter one is less likely by chance."
            )
    with right:
        charts.show(size_figure(table, view.colours, max_q), "size against p")
        st.caption(
            "Each community at its best term, hollow if that does not pass; the strongest are "
            "numbered. Large communities "
            "can reach smaller p-values, so compare those of similar size."
        )


def rows(table: pd.DataFrame, max_q: float) -> None:
    passing = numbered(table[table["q"] <= max_q])
    shown = passing.head(_ROWS_SHOWN)
    idle = {
        "name": (shown["name"] == shown["term"]).all(),
        "namespace": (shown["namespace"] == "").all(),
    }
    if len(shown):
        columns = [key for key in _COLUMNS if not idle.get(key)]
        tables.show(shown, column_config=_COLUMNS, column_order=columns)
    with tables.download(numbered(table), "enrichment"):
        cut = f", of which the first {_ROWS_SHOWN:,} are shown" if len(passing) > len(shown) else ""
        st.caption(
            f"{counted(len(passing), 'row')} with q up to {max_q:g}{cut}. "
            f"The download has all {len(table):,}."
        )


def across_methods(view: View, terms: Terms, pool: str, name: str | None) -> None:
    rows = runs.choose(view, "enrichment-methods", ("lc", "cpm"))
    results = {describe(view.result.method, view.result.parameters): view.result}
    for other in (*runs.pinned(view), *(row.run for row in rows if row.run)):
        if other.result is not None:
            results.setdefault(other.label, other.result)
    found = {label: within(run(result, terms, pool), name) for label, result in results.items()}
    charts.show(threshold_figure(found), "significant terms")
    st.caption(
        "A line counts the terms that pass each threshold in at least one of a method's "
        "communities; the current result comes first. Thresholds grow stricter to the right."
    )
