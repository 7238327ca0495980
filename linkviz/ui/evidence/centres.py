"""CES and CNS: influence, centres, and what pruning does."""

from dataclasses import replace
from typing import Any

import numpy as np
import streamlit as st

from linkviz.analysis.gf_curve import MULTIPLES, GfPoint, gf_curve
from linkviz.core import cover
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.drawing.evidence import labels as figures
from linkviz.drawing.scene import Overlay
from linkviz.methods.centres import ces, cns
from linkviz.methods.detection import estimate
from linkviz.ui.evidence import stepper
from linkviz.ui.shell import state, tasks
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, controls

_CURVE_KEY = "gf-curve"
_ASKED_KEY = "gf-curve-asked"
_SECONDS_UNASKED = 3
_CENTRAL_WIDTH = 2.2

_CES_STEPS = {
    "Centres": "The larger a node, the more influence it has. Ringed nodes are the centres, and "
    "their links, drawn thick, are the central links.",
    "Revised": "Sizes now show influence after revision. Centres drop to zero, and their "
    "neighbours are scaled by GF; a neighbour that ends up large blocks centres beside it.",
    "Before pruning": "Every other link has joined the centre whose links it is most like. A node "
    "belongs to the communities of all its links, so many are pies.",
    "After pruning": "Nodes have left the communities that hold too few of their links. A link "
    "whose ends now share none is a bridge, drawn dashed.",
}
_CNS_STEPS = {
    "Centres": "The larger a node, the more influence it has. Ringed nodes have more than each of "
    "their neighbours, which makes them centres; their links are drawn thick.",
    "Before pruning": "Each community starts as a centre and all its neighbours. Grey nodes are "
    "next to no centre.",
    "After pruning": "A neighbour stays only if over 40% of its influence comes from that "
    "neighbourhood. The others are grey again, though they may rejoin.",
    "Grown": "Outsiders have joined whenever over 40% of their influence came from a community. "
    "Nodes that are still grey stay uncovered.",
}

_curves: Memo[list[GfPoint]] = Memo(keep=8)


def show_ces(view: View) -> None:
    network, result = view.network, view.result
    evidence: ces.Selection = result.evidence
    centres = evidence.centres
    with st.container(horizontal=True, vertical_alignment="bottom"):
        step = stepper.choose_step(view, list(_CES_STEPS))
        gf, prop = result.details["gf"], min(result.details["prop"], 1.0)
        st.number_input(min_value=0.0, step=0.1, format="%.3g", **_control(view, "gf", gf))
        st.slider(min_value=0.0, max_value=1.0, step=0.01, **_control(view, "prop", prop))
        changed = view.method.changed(view.parameters)
        st.button("Automatic", on_click=state.reset_parameters, disabled=not changed)

    left, right = st.columns([4, 3], gap="medium")
    with left:
        colours = figures.label_colours(result, np.arange(len(centres)))
        if step < 2:
            sizes = evidence.revised if step else evidence.influence
            top = max(evidence.influence.max(), evidence.revised.max())
            overlay = _influence_overlay(view, centres, colours, sizes, top)
        elif step == 2:
            overlay = figures.step_overlay(network, evidence.link_labels, None, centres, colours)
        else:
            overlay = Overlay()
        before = np.diff(cover.link_counts(network, evidence.link_labels, len(centres)).indptr)
        summary = (
            f"There {'is' if len(centres) == 1 else 'are'} {counted(len(centres), 'centre')}. "
            f"Overlapping nodes: {(before > 1).sum():,} before pruning, "
            f"{len(result.overlapping_nodes):,} after."
        )
        caption = f"{list(_CES_STEPS.values())[step]} {summary}"
        stepper.draw(view, _with_centres(view, overlay, centres), caption)

    with right:
        _show_curve(view)
        _show_influence(view, evidence.influence, evidence.revised, centres)
        stepper.explain(view)


def show_cns(view: View) -> None:
    network, result = view.network, view.result
    evidence: cns.Growth = result.evidence
    centres, influence = evidence.centres, evidence.influence
    step = stepper.choose_step(view, list(_CNS_STEPS))

    left, right = st.columns([4, 3], gap="medium")
    with left:
        colours = figures.label_colours(result, np.arange(len(centres)))
        if step == 0:
            overlay = _influence_overlay(view, centres, colours, influence, influence.max())
        elif step < 3:
            held = cns.neighbourhoods(network, centres)[step - 1]
            labels = cover.shared_labels(network, held)
            overlay = figures.step_overlay(network, labels, held, centres, colours)
        else:
            overlay = Overlay()
        stepper.draw(view, _with_centres(view, overlay, centres), list(_CNS_STEPS.values())[step])

    with right:
        _show_influence(view, influence, None, centres)
        st.markdown(
            f"CNS found {counted(len(centres), 'centre')}. It never revises influence, so a strong "
            "node next to a stronger one cannot be a centre. CES adds the revision, with GF and "
            "prop to adjust."
        )
        st.button("Use CES", on_click=state.set_method, args=("ces",))
        stepper.explain(view)


def _control(view: View, name: str, used: float) -> dict[str, Any]:
    """A widget's arguments. It shows the value in use, even an automatic one, to step from."""
    spec = view.method.parameter(name)
    label = spec.label + (" (automatic)" if view.parameters[name] is None else "")
    binding = controls.bound(f"ces-{name}", used, lambda new: state.set_parameters(**{name: new}))
    return {"label": label, "help": spec.help, "width": 190, **binding}


def _influence_overlay(
    view: View, centres: IntArray, colours: list[str], influence: FloatArray, top: float
) -> Overlay:
    """Only centres and their links in colour, with areas that follow influence."""
    numbers = np.full(view.network.n_nodes, -1)
    numbers[centres] = np.arange(len(centres))
    labels = numbers[view.network.links].max(axis=1)
    alone = cover.membership_matrix(view.network.n_nodes, centres[:, None])
    return replace(
        figures.step_overlay(view.network, labels, alone, centres, colours),
        node_sizes=0.6 + 1.1 * np.sqrt(influence / top),
        node_notes=[f"Influence {value:,.0f}" for value in influence.tolist()],
    )


def _with_centres(view: View, overlay: Overlay, centres: IntArray) -> Overlay:
    marked = np.isin(np.arange(view.network.n_nodes), centres)
    widths = np.where(marked[view.network.links].any(axis=1), _CENTRAL_WIDTH, 1.0)
    return replace(overlay, marked=marked, link_widths=widths)


def _show_influence(
    view: View, before: FloatArray, after: FloatArray | None, centres: IntArray
) -> None:
    charts.show(figures.influence_figure(view.network, before, after, centres), "influence")
    many = np.count_nonzero(before) > figures.MOST_NODES
    st.caption(
        f"{f'The first {figures.MOST_NODES} nodes' if many else 'Nodes'} by falling influence, "
        "which grows with degree and with shared neighbours. Stars became centres."
    )


def _show_curve(view: View) -> None:
    key = (view.parameters["prop"], view.parameters["prune"])
    request = (view.network.fingerprint, key)
    seconds = len(MULTIPLES) * estimate(view.network, "ces").seconds

    def ask(wanted: object) -> None:
        st.session_state[_ASKED_KEY] = wanted

    if seconds > _SECONDS_UNASKED and st.session_state.get(_ASKED_KEY) != request:
        label = f"Draw EQ against GF ({len(MULTIPLES)} fits, about {seconds:,.0f} s)"
        st.button(label, on_click=ask, args=(request,))
        return
    with tasks.progress_bar("Trying each GF", on_stop=lambda: ask(None)):
        points = _curves.get(view.network, key, lambda: gf_curve(view.result))
    figure = figures.gf_figure(points, view.result.details["gf"])
    charts.show(figure, "EQ against GF", key=_CURVE_KEY, on_select=_pick, selection_mode="points")
    st.caption("Click a point to use that GF. The dashed line is in use; the diamond scores best.")


def _pick() -> None:
    if points := st.session_state[_CURVE_KEY]["selection"]["points"]:
        gf = points[0]["x"]
        state.set_parameters(gf=None if gf == ces.default_gf(state.current().network) else gf)
