"""Choose a method and its parameters, and see how it scores."""

import streamlit as st

from linkviz.methods.detection import estimate
from linkviz.methods.registry import NAMES, RECOMMENDED, get_method
from linkviz.ui.shell import frame, navigation, state
from linkviz.ui.widgets import controls, pickers, score_list

with frame.page("Method") as view:
    method, values = view.method, view.parameters
    own_page = navigation.own_page(method.family)
    choice, about, outcome = st.columns([3, 5, 4], gap="medium")

    with choice:
        st.radio(
            "Method",
            NAMES,
            format_func=lambda name: get_method(name).title,
            label_visibility="collapsed",
            **controls.bound("method", method.name, state.set_method),
        )

    with about:
        st.subheader(method.title, anchor=False)
        st.markdown(f"{method.summary}\n\n{method.when}")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            for parameter in method.parameters:
                if parameter.name == "cut":
                    controls.parameter(view, "cut", change=pickers.set_cut, width=160)
                elif parameter.kind not in ("indices", "links"):
                    controls.parameter(view, parameter.name, width=160)
        with st.container(horizontal=True, vertical_alignment="center"):
            changed = method.changed(values)
            st.button("Reset to defaults", on_click=state.reset_parameters, disabled=not changed)
            navigation.link(own_page, f"See how it decides: {own_page} →")
        if view.network.weights is not None and not method.takes("weighted"):
            st.caption("This network has weights, which this method ignores.")
        if method.departures:
            st.caption(f"**Departures from the paper.** {method.departures}")
        st.caption(f"**Source.** {method.citation}")
        if method.formula:
            with st.expander("Formulas"):
                st.markdown(method.formula)

    with outcome:
        if method.name != RECOMMENDED:
            with st.container(border=True):
                best = get_method(RECOMMENDED)
                st.markdown(f"**Just want good communities?** {best.title} needs no tuning.")
                st.caption(best.summary)
                label = f"Use {best.title}"
                st.button(label, type="primary", on_click=state.set_method, args=(RECOMMENDED,))
        cost = estimate(view.network, method.name, **values)
        if cost.seconds > 3:
            st.caption(f"A fit takes about {cost.seconds:,.0f} s and {cost.bytes / 1e9:.1f} GB.")
        score_list.show(view)
