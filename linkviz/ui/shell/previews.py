"""Showing another method's picture of the current network, without changing the result."""

from dataclasses import replace

import streamlit as st

from linkviz.methods.detection import estimate
from linkviz.methods.registry import get_method
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View

_UNASKED_SECONDS = 3


def offer(view: View, name: str) -> View | None:
    """Mark a preview of the method, and return it; if it is slow, only once it is asked for."""
    session, earlier = state.current(), view.earlier_preview
    preview = replace(session, method=name, result=None, saved=None, selected=None)
    title = get_method(name).title
    if earlier and preview.gives(earlier.result):
        preview.result, preview.selected = earlier.result, earlier.selected
    elif (seconds := estimate(view.network, name, **preview.parameters).seconds) > _UNASKED_SECONDS:
        slot = st.empty()
        with slot.container():
            st.info(f"This picture comes from {title}, which needs about {seconds:,.0f} s here.")
            if not st.button("Draw it", type="primary"):
                return None
        slot.empty()
    session.preview = preview
    with st.container(horizontal=True, vertical_alignment="center", key="preview-note"):
        st.markdown(
            f"**Preview** of {title}. Drag or change anything here to make it your result.",
            width="stretch",
        )
        st.button("Use this result", type="primary", on_click=state.accept_preview)
    return View(preview)
