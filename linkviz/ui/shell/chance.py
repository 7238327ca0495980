"""The sentence that says whether the result beats chance. No page waits for it."""

import time
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from linkviz.core.result import Result
from linkviz.methods.detection import fit_key
from linkviz.methods.registry import get_method
from linkviz.ui.widgets import background
from linkviz.ui.widgets.text import plain

_UNASKED_SECONDS = 13  # scales on 20,000 links
_POLL_MILLISECONDS = 700


@st.fragment
def show(result: Result) -> None:
    """Only this fragment runs again while the check goes on, so the page is left in peace."""
    from linkviz.analysis.trust import against_chance, trust_seconds

    is_ladder = get_method(result.method).family == "scales"
    # One check serves a whole ladder.
    checked = fit_key(result.method, result.parameters) if is_ladder else None
    key = ("chance", checked or background.result_key(result))
    slot = st.empty()
    if not background.known(key) and (seconds := trust_seconds(result)) > _UNASKED_SECONDS:
        label = f"Check these communities against chance (about {seconds:,.0f} s)"
        if not slot.button(label, key="check-chance"):
            return
    job = background.ask(key, lambda: against_chance(result), lane="chance", reruns=False)
    if not job.done:
        slot.caption("Checking these communities against chance…")
        timer = st.components.v2.component("linkviz-timer", js=_timer_script())
        # The script runs again only when its data changes.
        data = {"milliseconds": _POLL_MILLISECONDS, "set": time.time()}
        timer(key="chance-timer", data=data, on_due_change=lambda: None)
    elif job.value is None:
        slot.caption(f"They could not be checked against chance. {plain(job.error)}")
    else:
        slot.markdown(sentence(job.value, is_ladder))


def sentence(check: dict[str, Any], is_ladder: bool = False) -> str:
    subject, best = "These communities are", "the method"
    if is_ladder:
        subject, best = "This network's communities are", "the best scale"
    verdict = "**stronger than chance**"
    if not check["better"]:
        verdict = ":orange-background[**not clearly stronger than chance**]"
    return (
        f"{subject} {verdict}: {best} reaches EQ {check['eq']:.2f} here, and "
        f"{check['chance_eq']:.2f} when the links are shuffled."
    )


@cache
def _timer_script() -> str:
    return Path(__file__).with_name("timer.js").read_text(encoding="utf-8")
