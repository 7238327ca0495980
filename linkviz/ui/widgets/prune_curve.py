"""The curve on which a pruning threshold is picked."""

import streamlit as st

from linkviz.analysis.pruning import PruningStep, pruning_curve
from linkviz.core.memo import Memo
from linkviz.drawing.figures.pruning import pruning_figure
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts

_KEY = "prune-curve"

_curves: Memo[list[PruningStep]] = Memo(keep=4)


def show(view: View) -> None:
    if not view.method.takes("prune"):
        st.info(f"Pruning works on communities of links, and {view.method.title} groups nodes.")
        return
    if view.result.evidence is None:
        st.info("This result is shown as it was saved. Move the slider to run the method again.")
        return
    unpruned = (view.method.name, *{**view.parameters, "prune": 0}.items())
    with tasks.progress_bar("Pruning"):
        steps = _curves.get(view.network, unpruned, lambda: pruning_curve(view.result))
    figure = pruning_figure(steps, view.parameters["prune"])
    charts.show(figure, "pruning", key=_KEY, on_select=_pick, selection_mode="points")
    st.caption(
        "One stray link is enough to put a node in a second community. Pruning keeps it only "
        "where it has a fair share of links, which usually raises EQ. Click a point to prune there."
    )


def _pick() -> None:
    if points := st.session_state[_KEY]["selection"]["points"]:
        state.set_parameters(prune=points[0]["x"])
