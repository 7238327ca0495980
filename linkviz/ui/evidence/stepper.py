"""Stepping through a method's work on the network."""

from collections.abc import Sequence

import streamlit as st

from linkviz.drawing.scene import Overlay
from linkviz.ui.shell import frame
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import network_view

HEIGHT = 490


def choose_step(view: View, titles: Sequence[str]) -> int:
    step: int = st.segmented_control(
        "Step",
        range(len(titles)),
        format_func=titles.__getitem__,
        default=0,
        required=True,
        key=f"step-{view.method.name}",
        persist_state="session",
    )
    return step


def draw(view: View, overlay: Overlay | None, caption: str) -> None:
    with frame.errors_as_messages(view):
        network_view.show(view, key="evidence-network", overlay=overlay, height=HEIGHT)
        st.caption(caption)


def explain(view: View) -> None:
    """The method's formulas and its departures from the paper, folded away."""
    method = view.method
    if method.formula or method.departures:
        title = "Formulas, and departures from the paper" if method.departures else "Formulas"
        st.expander(title).markdown(f"{method.formula}\n\n{method.departures}")
