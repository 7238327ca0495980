import streamlit as st

from linkviz.analysis.comparison import DEFAULT_METHODS, Comparison
from linkviz.ui import comparison
from linkviz.ui.shell import frame
from linkviz.ui.widgets import runs

with frame.page("Compare") as view:
    methods, pins = st.columns([5, 2])
    with pins:
        st.space(10)
        pinned = comparison.pins(view)
    with methods:
        chosen = runs.choose(view, "compare-methods", DEFAULT_METHODS)
    runs.show_failures(chosen)

    compared = Comparison((*pinned, *chosen))
    if compared.results:
        comparison.score_table(view, compared)
        left, right = st.columns(2, gap="medium")
        with left:
            comparison.composite(compared)
        with right:
            comparison.agreement(view, compared)
        comparison.side_by_side(view, compared)
    else:
        st.info("Choose methods and run them, or pin the current result, to fill the table.")
