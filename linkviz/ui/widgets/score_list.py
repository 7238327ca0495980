"""Every score of the current result."""

import streamlit as st

from linkviz.core.memo import Memo
from linkviz.scores import SCORES, score
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets.text import plain

_scores: Memo[dict[str, float]] = Memo()


def show(view: View) -> None:
    result, reference = view.result, view.reference
    key = tuple((reference or {}).items())
    with tasks.progress_bar("Scoring"):
        scores = _scores.get(result, key, lambda: score(result, reference))
    _show_some(scores, against_reference=False)
    if reference:
        st.markdown(f"**Against the known groups** ({plain(state.current().reference_label)})")
        _show_some(scores, against_reference=True)


def _show_some(scores: dict[str, float], *, against_reference: bool) -> None:
    with st.container(horizontal=True, key=f"scores-{against_reference}"):
        for name, value in scores.items():
            if (about := SCORES[name]).needs_reference == against_reference:
                text = f"{value:,}" if isinstance(value, int) else f"{value:.3f}"
                st.metric(about.label, text, help=about.help, width=135)
