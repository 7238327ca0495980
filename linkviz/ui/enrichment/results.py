"""The parts of the Enrichment page."""

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from linkviz.analysis.comparison import describe
from linkviz.analysis.enrichment import BACKGROUNDS, Enrichment, enrichment_of, numbered
from linkviz.analysis.glossary import TERMS
from linkviz.analysis.terms import Terms
from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.drawing.figures.enrichment import TERMS_SHOWN, dot_plot, size_figure, threshold_figure
from linkviz.ui.compare import runs
from linkviz.ui.enrichment import annotations
from linkviz.ui.shell import tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import background, charts, community_list, controls, tables
from linkviz.ui.widgets.text import plain

_ROWS_SHOWN = 5000
_number = st.column_config.NumberColumn
_COLUMNS: dict[str, Any] = {
    "community": _number("No.", width=44, help="The community's number."),
    "community_name": st.column_config.TextColumn("Name", width=110),
    "name": st.column_config.TextColumn("Term", width=200),
    "q": _number(format="%.1e", width=72, help=TERMS["q"].help),
    "fold": _number("Fold", format="%.1f", width=52, help=TERMS["fold"].help),
    "overlap": _number("With it", width=58, help="Members that have the term."),
    "community_size": _number("Of", width=44, help="Members that are in the background."),
    "members": st.column_config.TextColumn("Members with it", help="Double-click to see them all."),
}

_tested: Memo[Enrichment] = Memo(keep=20)


def threshold() -> float:
    return st.selectbox(
        "Show q up to",
        [1.0, 0.1, 0.05, 0.01, 0.001],
        index=2,
        format_func="{:g}".format,
        help="Of the rows up to this q, about this share are expected to be false.",
        key="enrichment-threshold",
        width=140,
        persist_state="session",
    )


def namespace(terms: Terms) -> str | None:
    """One namespace to look at, or None for all."""
    names = sorted(set(terms.namespaces))
    if len(names) < 2:
        return None
    return st.selectbox(
        "Namespace",
        names,
        index=None,
        format_func=lambda name: name.replace("_", " ") or "none given",
        placeholder="all",
        key="enrichment-namespace",
        persist_state="session",
        width=220,
    )


def details(terms: Terms) -> None:
    held, menu = annotations.held(), st.popover("Background and details", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=620):
        st.selectbox(
            "Background",
            list(BACKGROUNDS),
            format_func=lambda name: BACKGROUNDS[name].capitalize(),
            help="The pool from which a community would be drawn by chance.",
            **controls.bound("background-pool", held.pool, partial(setattr, held, "pool")),
        )
        for note in terms.notes:
            st.caption(plain(note))
        st.markdown(
            "With $N$ in the background, $K$ of them holding the term and $n$ in the "
            "community, the chance of $k$ or more with the term is"
        )
        st.latex(r"p = \sum_{i \ge k} \binom{K}{i} \binom{N-K}{n-i} \Big/ \binom{N}{n}")
        st.markdown("q corrects p for every community and term tested in its namespace.")


def run(result: Result, terms: Terms) -> Enrichment:
    with tasks.progress_bar("Testing"):
        return _test(result, terms, annotations.held().pool)


def in_use(view: View) -> tuple[str, background.Job[Enrichment]] | None:
    """For other pages: where the terms come from, and their test, which runs behind the page."""
    if (source := annotations.in_use(view)) is None:
        return None
    result, pool = view.result, annotations.held().pool
    key = ("enrichment", source.key, background.result_key(result), pool)
    job = background.ask(key, lambda: _test(result, source.load(), pool))
    background.linger([job])
    return source.label, job


def within(found: Enrichment, name: str | None) -> pd.DataFrame:
    return found.table if name is None else found.table[found.table["namespace"] == name]


def summary(view: View, found: Enrichment) -> None:
    st.markdown(
        f"**Matched {found.matched:,} of {view.network.n_nodes:,} nodes "
        f"({found.matched_share:.1%}).** :small[{plain(found.background)}]",
    )


def rows(view: View, table: pd.DataFrame, max_q: float) -> None:
    passing = table[table["q"] <= max_q]
    shown = numbered(passing.head(_ROWS_SHOWN), view.result.names)
    if shown.empty:
        st.info(
            f"No term has q up to {max_q:g}. Choose 1 to see every row. If you expected some, "
            "**Background and details** says how the annotations were read."
        )
    else:
        columns, communities = [key for key in _COLUMNS if key in shown], shown["community"] - 1
        options = {"column_config": _COLUMNS, "row_height": 28}
        community_list.choosing(shown[columns], communities.tolist(), "terms", 410, **options)
    names = view.result.names
    cut = f", of which the first {_ROWS_SHOWN:,} are shown" if len(passing) > len(shown) else ""
    tables.footer(
        f"{counted(len(passing), 'row')} with q up to {max_q:g}{cut}; click one to open its "
        f"community. The download has all {len(table):,}, with ids and p-values.",
        lambda: numbered(table, names),
        "enrichment",
    )


def strongest(view: View, table: pd.DataFrame, max_q: float) -> None:
    passing = table[table["q"] <= max_q]
    if not passing.empty:
        charts.show(dot_plot(passing, view.result.names), "enriched terms")
        st.caption(
            f"The strongest terms, up to {TERMS_SHOWN}, and the communities where they pass. A "
            "larger dot has more members with the term; a lighter one is less likely by chance."
        )


def more(view: View, terms: Terms, table: pd.DataFrame, name: str | None, max_q: float) -> None:
    folded = st.expander("By size, and across methods", key="enrichment-more", on_change="rerun")
    if folded.open:
        left, right = folded.columns(2, gap="medium")
        with left:
            charts.show(
                size_figure(table, view.colours, max_q, view.result.names), "size against p"
            )
            st.caption(
                "Each community at its best term, hollow if that does not pass; the strongest are "
                "marked. Large communities can reach smaller p-values, so compare those of "
                "similar size."
            )
        with right:
            _across_methods(view, terms, name)


def _test(result: Result, terms: Terms, pool: str) -> Enrichment:
    key = (background.result_key(result), pool)
    return _tested.get(terms, key, lambda: enrichment_of(result, terms, pool))


def _across_methods(view: View, terms: Terms, name: str | None) -> None:
    rows = runs.choose(view, "enrichment-methods", ("lc", "cpm"))
    results = {describe(view.result.method, view.result.parameters): view.result}
    for other in (*runs.pinned(view), *(row.run for row in rows if row.run)):
        if other.result is not None:
            results.setdefault(other.label, other.result)
    found = {label: within(run(result, terms), name) for label, result in results.items()}
    charts.show(threshold_figure(found), "significant terms")
    st.caption(
        "A line counts the terms that pass each threshold in at least one of a method's "
        "communities; the current result comes first. Thresholds grow stricter to the right."
    )
