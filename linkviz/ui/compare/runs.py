"""The visitor's runs of other methods on the current network, shared by Compare and Enrichment."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import streamlit as st

from linkviz.analysis.comparison import Run, describe, distinct, run_method
from linkviz.core.errors import LinkvizError
from linkviz.core.network import Network, counted
from linkviz.core.result import Result
from linkviz.methods.detection import estimate
from linkviz.methods.limits import check_cost
from linkviz.methods.registry import NAMES
from linkviz.ui.method import score_list
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import background
from linkviz.ui.widgets.text import duration, plain

MOST_PINNED = 10
RUNNING = "running…"
_UNASKED_SECONDS = 5


class Row(NamedTuple):
    """A chosen method, with its run once there is one."""

    name: str
    run: Run | None
    note: str  # why there is none yet


@dataclass(eq=False)
class Pins:
    network: Network
    results: dict[str, Result] = field(default_factory=dict)

    def add(self, result: Result) -> None:
        label = distinct(f"pinned {describe(result.method, result.parameters)}", self.results)
        self.results[label] = result

    def holds(self, result: Result) -> bool:
        return background.result_key(result) in map(background.result_key, self.results.values())


def pins(view: View) -> Pins:
    held: Pins = state.kept("pins", lambda: Pins(view.network))
    if held.network is not view.network:
        held.network, held.results = view.network, {}
    return held


def pinned(view: View) -> list[Run]:
    results = pins(view).results
    return [Run(label, r, score_list.scores(r, view.reference)) for label, r in results.items()]


def choose(view: View, key: str, default: Sequence[str]) -> list[Row]:
    """Let the visitor pick methods, which run behind the page: at once, or if slow on request."""
    names = method_picker("Methods, with their default settings", key, default)
    network, reference = view.network, view.reference
    values = {name: state.current().defaults_of(name) for name in names}
    groups = tuple((reference or {}).items())
    keys = {name: ("run", name, *values[name].items(), groups) for name in names}
    seconds = {name: _forecast(network, name, values[name]) for name in names}
    slow = [name for name in names if seconds[name] > _UNASKED_SECONDS]

    def start(name: str) -> background.Job[Run]:
        work = partial(run_method, name, network, name, values[name], reference)
        if name not in slow:
            return background.ask(keys[name], work)

        def lasts() -> bool:
            is_chosen = name in st.session_state.get(key, names)
            return is_chosen and state.current().defaults_of(name) == values[name]

        return background.ask(keys[name], work, lane="slow methods", lasts=lasts)

    quickest_first = sorted(names, key=seconds.__getitem__)
    unasked = [name for name in quickest_first if name in slow and not background.known(keys[name])]
    jobs = {name: start(name) for name in quickest_first if name not in unasked}
    background.linger(jobs.values())
    rows = [_row(name, jobs.get(name), seconds[name]) for name in names]

    def start_the_rest() -> None:
        for name in unasked:
            start(name)

    with st.container():
        if unasked:
            total = duration(sum(seconds[name] for name in unasked))
            label = f"Run {counted(len(unasked), 'slower method')} ({total})"
            st.button(label, on_click=start_the_rest)
        elif running := [keys[name] for name in slow if not jobs[name].done]:
            st.button("Stop the slower methods", on_click=background.abandon, args=running)
        for row in rows:
            if row.run and row.run.result is None:
                st.warning(plain(f"{row.name} gave no result. {row.run.error}"))
    return rows


def _row(name: str, job: background.Job[Run] | None, seconds: float) -> Row:
    if job is None:
        return Row(name, None, f"needs {duration(seconds)}")
    if job.done:
        return Row(name, job.value, "")
    return Row(name, None, RUNNING + f" {duration(seconds)}" * (seconds > _UNASKED_SECONDS))


def _forecast(network: Network, method: str, values: dict[str, object]) -> float:
    """The seconds that a fit will take; 0 for one that will be refused, which is quick."""
    try:
        cost = estimate(network, method, **values)
        check_cost(method, cost)
    except LinkvizError:
        return 0
    return cost.seconds


def method_picker(label: str, key: str, default: Sequence[str]) -> list[str]:
    return st.multiselect(
        label,
        NAMES,
        default,
        key=key,
        persist_state="session",
        help="See the Method page for each.",
    )
