"""Pick the cut of the tree by eye."""

import streamlit as st

from linkviz.ui.shell import frame
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import controls, network_view, pickers

RULES = {"eq": "Best EQ", "density": "Best density", "multilevel": "Multi-level"}


def settings(view: View) -> None:
    result = view.result
    st.number_input(
        "Height",
        min_value=0.0,
        step=0.01,
        format="%.6g",
        width=controls.WIDTH,
        **controls.bound("cut-height", pickers.cut_height(result), pickers.set_cut),
    )
    st.number_input(
        "Communities",
        min_value=0,
        width=controls.WIDTH,
        help="Cuts at the level whose number of communities is nearest.",
        **controls.bound(
            "cut-count",
            result.n_communities,
            lambda count: pickers.set_cut(n_communities=max(count, 1)),
        ),
    )
    controls.parameter(view, "linkage", width=controls.WIDTH)
    controls.parameter(view, "prune", width=controls.WIDTH)
    st.toggle(
        "Click to split or merge",
        key="click-edits",
        persist_state="session",
        help="On: clicking a branch splits or merges it. Off: it highlights its community.",
    )


with frame.page("Dendrogram") as current:
    view = frame.own_or_preview(current, ("tree",), "elc", "lc")
    values = view.parameters
    rule = None if view.method.hand_picked(values) else values["cut"]

    with st.container(horizontal=True, vertical_alignment="center"):
        st.segmented_control(
            "Automatic cut",
            RULES,
            format_func=RULES.__getitem__,
            label_visibility="collapsed",
            **controls.bound("cut-rule", rule, lambda new: pickers.set_cut(new or rule)),
        )
        with controls.settings() as is_open:
            if is_open:
                settings(view)

    left, right = st.columns(2)
    with left:
        pickers.dendrogram(view, click_edits=st.session_state.get("click-edits", False))
        st.caption(
            "Each leaf is a link, and similar links join low down. **Drag the dashed line**, click "
            "a curve or use the arrow keys: every branch below the line is a community. The curves "
            "score each height, before any pruning; scroll to zoom, and to open the wedges that "
            "stand for collapsed branches. Multi-level cuts each branch at its own height."
        )
    with right:
        network_view.show(view, height=pickers.HEIGHT)
        st.caption(network_view.HOW_TO_READ)
    with st.expander("Formulas"):
        st.markdown(view.method.formula)
