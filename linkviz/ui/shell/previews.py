"""Showing another method's picture of the current network, without changing the result."""

from collections.abc import Sequence
from contextvars import ContextVar
from dataclasses import replace

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from linkviz.core.errors import LimitError, LinkvizError
from linkviz.methods.detection import estimate, fit_key
from linkviz.methods.limits import check_cost
from linkviz.methods.registry import get_method
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets.text import plain

_UNASKED_SECONDS = 3

_run: ContextVar[tuple[DeltaGenerator, state.Session | None]] = ContextVar("run")


def reserve_place() -> None:
    """Start a run without a preview. Its mark has a place that moves no picture when it goes."""
    session = state.current()
    _run.set((st.container(key="preview"), session.preview))
    session.preview = None


def offer(methods: Sequence[str]) -> View | None:
    """A marked preview of the most apt of `methods`; if that is slow, only once it is asked for."""
    place, earlier = _run.get()
    session = state.current()
    preview = replace(session.snapshot(), method=_most_apt(methods), saved=None, from_url=False)
    if earlier and preview.gives(earlier.result):
        preview.result, preview.selected = earlier.result, earlier.selected
    view = View(preview)
    try:
        if not _may_run(preview):
            return None
        _ = view.result
    except LinkvizError as error:
        st.error(plain(error))
        if not isinstance(error, LimitError) and preview.method in session.choices:
            st.button(
                "Use its default settings", on_click=session.reset_parameters, args=[preview.method]
            )
        return None
    session.preview = preview
    with place.container(horizontal=True, vertical_alignment="center", key="preview-note"):
        st.markdown(f"**Preview** of {view.method.title}. Drag to make it your result, or")
        st.button("Use this result", type="primary", on_click=state.accept_preview)
    return view


def _most_apt(methods: Sequence[str]) -> str:
    """The one that was used last; else a quick one, and one that uses what the network has."""
    session = state.current()
    if used := [name for name in session.choices if name in methods]:
        return used[-1]

    def drawbacks(name: str) -> tuple[float, int]:
        values = session.parameters_of(name)
        seconds = estimate(session.network, name, **values).seconds
        ignored = get_method(name).ignores(session.network, values)
        return max(seconds, _UNASKED_SECONDS), sum(session.switches.get(s, False) for s in ignored)

    return min(methods, key=drawbacks) if len(methods) > 1 else methods[0]


def _may_run(preview: state.Session) -> bool:
    values, title = preview.parameters, get_method(preview.method).title
    if fit_key(preview.method, values) in preview.fitted:
        return True
    cost = estimate(preview.network, preview.method, **values)
    check_cost(title, cost)
    if cost.seconds <= _UNASKED_SECONDS:
        return True
    slot = st.empty()
    with slot.container():
        st.info(
            f"This picture comes from {title}, which needs about {cost.seconds:,.0f} s on this "
            "network. Drawing it leaves your result as it is."
        )
        is_asked = st.button("Draw it", type="primary")
    if is_asked:
        slot.empty()
    return is_asked
