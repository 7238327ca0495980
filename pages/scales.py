"""Pick the scale by eye."""

import streamlit as st

from linkviz.ui.shell import frame, state
from linkviz.ui.widgets import controls, network_view, pickers

with frame.page("Scales") as current:
    view = frame.own_or_preview(current, ("scales",), "scales")

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Suggested scale",
            disabled=not view.method.hand_picked(view.parameters),
            on_click=lambda: state.set_parameters(scale=None),
        )
        with controls.settings() as is_open:
            if is_open:
                controls.parameter(view, "prune", width=controls.WIDTH)
                controls.parameter(view, "seed", width=controls.WIDTH)

    left, right = st.columns(2)
    with left:
        pickers.ladder(view)
        st.caption(
            "Each row is one answer, from a few large communities down to many small ones, and "
            "bands show them splitting and merging; gaps are nodes in none. **Drag the frame**, "
            "click a row or use the arrow keys. Trust a scale more where other seeds agree with "
            "it. Scroll to zoom."
        )
    with right:
        network_view.show(view, height=pickers.HEIGHT)
        st.caption(network_view.HOW_TO_READ)
    with st.expander("Formulas"):
        st.markdown(view.method.formula)
