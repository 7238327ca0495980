"""The current method: what it does, its settings and where it comes from."""

import streamlit as st

from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import settings


def introduce(view: View) -> None:
    st.subheader(view.method.title, anchor=False)
    st.markdown(view.method.summary)


def folded(view: View) -> None:
    method = view.method
    changed = view.parameters != state.current().defaults_of(method.name)
    place = st.expander("Settings", key="method-settings", on_change="rerun")
    if place.open:
        with place:
            settings.show(view)
            if not method.parameters:
                st.caption("This method has none.")
            st.button("Reset to defaults", on_click=state.reset_parameters, disabled=not changed)
    with st.expander("When to choose it, source and formulas"):
        st.markdown(method.when)
        if method.citation:
            st.markdown(f"**Source.** {method.citation}")
        if method.departures:
            st.markdown(f"**Departures from the paper.** {method.departures}")
        st.markdown(method.formula)
