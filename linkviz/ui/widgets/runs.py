"""The visitor's runs of other methods on the current network, shared by Compare and Enrichment."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import streamlit as st

from linkviz.analysis.comparison import Run, describe, distinct, run_method
from linkviz.core import progress
from linkviz.core.network import Network, counted
from linkviz.core.result import Result
from linkviz.methods.registry import NAMES
from linkviz.scores import score
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets.text import plain

# Up to this many links, methods run as soon as they are chosen.
_UNASKED_LINKS = 3000


@dataclass(eq=False)
class Runs:
    network: Network
    reference: state.Groups | None  # what the scores were taken against
    by_method: dict[str, Run] = field(default_factory=dict)
    pinned: dict[str, Run] = field(default_factory=dict)
    stopped: bool = False

    def pin(self, result: Result) -> None:
        label = distinct(f"pinned {describe(result.method, result.parameters)}", self.pinned)
        self.pinned[label] = Run(label, result, score(result, self.reference))


def current(view: View) -> Runs:
    runs: Runs | None = st.session_state.get("runs")
    if runs is None or runs.network is not view.network:
        runs = st.session_state["runs"] = Runs(view.network, view.reference)
    if runs.reference is not view.reference:
        with tasks.progress_bar("Scoring"):
            for held in (runs.by_method, runs.pinned):
                for label, run in held.items():
                    if run.result is not None:
                        held[label] = replace(run, scores=score(run.result, view.reference))
        runs.reference = view.reference
    return runs


def choose(view: View, key: str, default: Sequence[str]) -> list[Run]:
    """Let the visitor pick methods, and run those not yet run. Stopping keeps the finished ones."""
    runs = current(view)
    names = method_picker("Methods, with their default settings", key, default)
    waiting = [name for name in names if name not in runs.by_method]
    unasked = view.network.n_links <= _UNASKED_LINKS and not runs.stopped
    slot = st.empty()
    label = f"Run {counted(len(waiting), 'method')}"
    if waiting and (unasked or slot.button(label, type="primary", key=f"{key}-run")):
        with tasks.progress_bar("Comparing", on_stop=lambda: setattr(runs, "stopped", True)):
            for done, name in enumerate(waiting):
                with progress.part(done / len(waiting), (done + 1) / len(waiting), f"{name}: "):
                    runs.by_method[name] = run_method(name, view.network, name, {}, view.reference)
        slot.empty()
    return [runs.by_method[name] for name in names if name in runs.by_method]


def method_picker(label: str, key: str, default: Sequence[str]) -> list[str]:
    return st.multiselect(
        label,
        NAMES,
        default,
        key=key,
        persist_state="session",
        help="See the Method page for each.",
    )


def show_failures(runs: Sequence[Run]) -> None:
    with st.container():
        for run in runs:
            if run.result is None:
                st.warning(plain(f"{run.label} gave no result. {run.error}"))
