"""Pick the centres of LDC by eye."""

import streamlit as st

from linkviz.ui.shell import frame
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import controls, network_view, pickers


def settings(view: View) -> None:
    result = view.result
    rho_min, delta_min = (float(result.details[name]) for name in ("rho_min", "delta_min"))
    st.number_input(
        "ρ above",
        min_value=0.0,
        step=0.5,
        format="%.5g",
        width=controls.WIDTH,
        **controls.bound("rho-min", rho_min, lambda new: pickers.set_centres(new, delta_min)),
    )
    st.number_input(
        "δ above",
        min_value=0.0,
        step=0.01,
        format="%.5g",
        width=controls.WIDTH,
        **controls.bound("delta-min", delta_min, lambda new: pickers.set_centres(rho_min, new)),
    )
    controls.parameter(view, "kernel", width=controls.WIDTH)
    controls.parameter(view, "d_c_percent", label="d_c (% of pairs)", width=controls.WIDTH)
    controls.parameter(
        view,
        "d_c",
        label="or d_c itself",
        width=controls.WIDTH,
        placeholder=f"{result.evidence.d_c:.4f}",
    )
    controls.parameter(view, "prune", width=controls.WIDTH)
    controls.parameter(view, "orphans")


with frame.page("Decision graph") as current:
    view = frame.own_or_preview(current, ("peaks",), "ldc")

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button(
            "Automatic centres",
            help="Return to the thresholds that the box plots give.",
            disabled=not view.method.hand_picked(view.parameters),
            on_click=pickers.set_centres,
        )
        with controls.settings() as is_open:
            if is_open:
                settings(view)

    left, right = st.columns(2)
    with left:
        pickers.decision_graph(view)
        st.caption(
            "Each point is a link. Centres, ringed, lie top right: dense, and far from any denser "
            "link. **Drag either line**, or click a point to make or unmake a centre. By default "
            "the lines sit at the top of ρ's box and the end of δ's whisker; a gap in ρ·δ hints "
            "at how many centres there are."
        )
    with right:
        network_view.show(view, height=pickers.HEIGHT)
        st.caption(network_view.HOW_TO_READ)
    with st.expander("Formulas"):
        st.markdown(view.method.formula)
