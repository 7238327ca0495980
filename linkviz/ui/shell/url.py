"""The page's address carries a sample, its method and their parameters, so a view can be shared."""

from collections.abc import Mapping

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.methods.registry import get_method
from linkviz.ui.shell import state
from linkviz.ui.work.session import OPENING_METHOD, Session


def query(session: Session | None = None) -> dict[str, str]:
    """A view as query parameters; empty for a visitor's own network."""
    session = session or state.current()
    if session.sample is None:
        return {}
    method = get_method(session.method)
    changed = method.changed(session.parameters)
    texts = {name: method.parameter(name).format(value) for name, value in changed.items()}
    return {"network": session.sample, "method": session.method, **texts}


def write() -> None:
    if (wanted := query()) != st.query_params.to_dict():
        st.query_params.from_dict(wanted)


def follow(address: Mapping[str, str], session: Session) -> None:
    """Take what is valid from an address, and leave a notice about the rest."""
    given = dict(address)
    try:
        if "network" in given:
            session.open_sample(given.pop("network"))
        if "method" in given:
            session.method = get_method(given.pop("method")).name
            # Every address names a method, so the one that the app opens on is no choice.
            session.has_chosen_method = session.method != OPENING_METHOD
    except LinkvizError as error:
        # Nodes and links of another network, or another method's options, would mislead.
        session.notices.append(f"This link could not be followed. {error}")
        return
    method = get_method(session.method)
    values = {}
    for name, text in given.items():
        try:
            values[name] = method.parameter(name).parse(text)
        except LinkvizError as error:
            session.notices.append(f"Part of this link was ignored. {error}")
    if values:
        session.remember(method.resolve({**session.parameters, **values}))
        session.from_url = True
