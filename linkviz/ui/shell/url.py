"""The page's address carries a sample, its method and their parameters, so a view can be shared."""

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.methods.registry import get_method
from linkviz.ui.shell import state


def query() -> dict[str, str]:
    """The current view as query parameters; empty for a visitor's own network."""
    session = state.current()
    if session.sample is None:
        return {}
    method = get_method(session.method)
    changed = method.changed(session.parameters)
    texts = {name: method.parameter(name).format(value) for name, value in changed.items()}
    return {"network": session.sample, "method": session.method, **texts}


def write() -> None:
    if (wanted := query()) != st.query_params.to_dict():
        st.query_params.from_dict(wanted)


def read() -> None:
    """Take what is valid from the address, and leave a notice about the rest."""
    given, session = st.query_params.to_dict(), state.current()
    # Nodes and links of another network, or another method's options, would mislead.
    for name, choose in (("network", state.set_sample), ("method", state.set_method)):
        try:
            if name in given:
                choose(given.pop(name))
        except LinkvizError as error:
            session.notices.append(f"This link could not be followed. {error}")
            return
    method = get_method(session.method)
    values = {}
    for name, text in given.items():
        try:
            values[name] = method.parameter(name).parse(text)
        except LinkvizError as error:
            session.notices.append(f"Part of this link was ignored. {error}")
    state.set_parameters(**values)
    session.from_url = bool(values)
