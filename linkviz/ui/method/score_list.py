"""The scores of the current result: four in sight, and the rest folded."""

from collections.abc import Collection, Mapping

import streamlit as st

from linkviz.analysis.glossary import TERMS
from linkviz.core.memo import Memo
from linkviz.core.result import Result
from linkviz.scores import score
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import background
from linkviz.ui.widgets.text import plain

_scores: Memo[dict[str, float]] = Memo(keep=24)


def scores(result: Result, reference: state.Groups | None) -> dict[str, float]:
    def compute() -> dict[str, float]:
        with tasks.progress_bar("Scoring"):
            return score(result, reference)

    key = (background.result_key(result), *(reference or {}).items())
    return _scores.get(result.network, key, compute)


def headline(available: Collection[str], *, weighted: bool, two_mode: bool = False) -> list[str]:
    """The four scores to read first. Those against known groups say most, where there are any."""
    quality = "weighted_eq" if weighted else "eq"
    density = "two_mode_density" if two_mode else "partition_density"
    others = [key for key in ("nmi", "matching_ratio") if key in available]
    return [quality, density, *others, "coverage", "overlapping_nodes"][:4]


def show(view: View) -> None:
    values = scores(view.result, view.reference)
    used = {name: bool(view.parameters.get(name)) for name in ("weighted", "two_mode")}
    first = headline(values, **used)
    for pair in (first[:2], first[2:]):
        for key, column in zip(pair, st.columns(2), strict=True):
            with column, st.container(gap=None, key=f"score-{key}"):
                st.metric(TERMS[key].label, _text(values[key]), help=TERMS[key].help)
                st.caption(TERMS[key].good)
    rest = st.expander("All scores", key="all-scores", on_change="rerun")
    if rest.open:
        with rest:
            _show_rest(view, {key: value for key, value in values.items() if key not in first})


def _show_rest(view: View, values: Mapping[str, float]) -> None:
    with st.container(horizontal=True, key="score-rest"):
        for key, value in values.items():
            st.metric(TERMS[key].label, _text(value), help=TERMS[key].help, width=150)
    if view.reference:
        st.caption(f"The known groups are those of {plain(state.current().reference_label)}.")


def _text(value: float) -> str:
    return f"{value:,}" if isinstance(value, int) else f"{value:.3f}"
