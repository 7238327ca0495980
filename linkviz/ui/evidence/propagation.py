"""ELPA, step by step."""

from dataclasses import replace

import numpy as np
import streamlit as st

from linkviz.core.network import counted
from linkviz.drawing.evidence.labels import label_colours, label_shares_figure, step_overlay
from linkviz.methods.elpa.elpa import Propagation
from linkviz.ui.evidence import stepper
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, controls

_MOST_RINGS = 60
_STEPS = {
    "Initial labels": "From the largest hub down, each node gives its unlabelled links a "
    "label of its own. A colour is a label, and a node is a pie of the labels on its links.",
    "Stage I": "Each link has taken the commonest label that both its ends hold, round after "
    "round. Small labels vanish into large ones.",
    "Stage II": "The same again, but a node also counts as holding the label that prevails among "
    "its neighbours. That lets a label cross to links that it did not touch.",
    "Node propagation": "Now each node has taken the label that most of its neighbours hold. The "
    "links are drawn as stage II left them, so you can see where the nodes overrule them.",
    "Bridges": "Each link takes a label that its ends share. Where they share none it is a bridge, "
    "drawn dashed. These are the communities on the other pages.",
}


def show(view: View) -> None:
    network, result = view.network, view.result
    evidence: Propagation = result.evidence
    founders, stages, names = evidence.founders, evidence.stages, list(_STEPS)
    alive = [*map(np.unique, stages), np.unique(evidence.membership.indices)]
    n_bridges = int(result.bridges.sum())
    counts = [*map(len, alive), n_bridges]
    # The labels that last longest get the most distinct colours.
    lifetimes = np.bincount(np.concatenate(alive))
    colours = label_colours(result, np.argsort(-lifetimes, kind="stable"))

    with st.container(horizontal=True, vertical_alignment="bottom"):
        titles = [f"{name} ({count:,})" for name, count in zip(names, counts, strict=True)]
        step = stepper.choose_step(view, titles)
        controls.parameter(view, "prune", width=220)

    left, right = st.columns([5, 3], gap="medium")
    with left:
        overlay, caption = None, _STEPS[names[step]]
        if step < len(alive):
            held = evidence.membership if step == len(stages) else None
            overlay = step_overlay(network, stages[min(step, 2)], held, founders, colours)
            if held is None and counts[step] <= _MOST_RINGS:
                caption += " Rings mark where these labels started."
                marked = np.isin(np.arange(network.n_nodes), founders[alive[step]])
                overlay = replace(overlay, marked=marked)
        stepper.draw(view, overlay, caption)

    with right:
        first, second, third = (counted(rounds, "round") for rounds in evidence.rounds)
        st.markdown(
            f"Labels left after each step: **{' → '.join(f'{n:,}' for n in counts[:-1])}**, with "
            f"{counted(n_bridges, 'bridge')}. Stage I took {first}, stage II {second} and node "
            f"propagation {third}."
        )
        if not evidence.settled:
            st.info("Some labels were still changing when ELPA stopped; this is their last state.")
        final = np.append(result.own_labels, -1)[result.link_labels]
        bars = [*zip(("Initial", "Stage I", "Stage II"), stages, strict=True), ("Final", final)]
        origins = [network.nodes[founder] for founder in founders]
        charts.show(label_shares_figure(bars, origins, colours), "labels by step")
        st.caption(
            "Each bar divides all the links among the labels, in the network's colours. Hatching "
            "marks the bridges, and plain grey pools the smaller labels of a large network."
        )
        stepper.explain(view)
