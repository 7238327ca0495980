"""Several methods on the current network: their scores, their maps, and how far they agree."""

import streamlit as st

from linkviz.analysis.comparison import DEFAULT_METHODS, Comparison
from linkviz.methods.registry import RECOMMENDED
from linkviz.ui.compare import runs, views
from linkviz.ui.shell import frame
from linkviz.ui.widgets import tabs

TABS = {
    "Side by side": views.side_by_side,
    "Agreement": views.agreement,
    "Composite score": views.composite,
}

with frame.page("Compare") as view:
    methods, pins = st.columns([5, 2], gap="medium")
    with pins:
        st.space(10)
        views.pin_buttons(view)
    with methods:
        rows = runs.choose(view, "compare-methods", (RECOMMENDED, *DEFAULT_METHODS))

    compared = Comparison((*runs.pinned(view), *(row.run for row in rows if row.run)))
    if not rows and not compared.runs:
        st.info("Choose methods, or pin the current result, to fill the table.")
    else:
        views.score_table(view, compared, rows)
    # The pictures would change under the reader's eyes with each quick method that ends.
    if compared.results and not any(row.note == runs.RUNNING for row in rows):
        tabs.show(TABS, "compare-tab", view, compared)
