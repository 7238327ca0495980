"""Giving a browser tab its work: the view in its address, or what was kept for it.

The server makes a secret key for each connection, and `tab.js` stores it. After a reload or a
lost connection the script offers the keys it has, and the work under one of them comes back.
"""

import os
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.reading.options import ReadOptions
from linkviz.reading.samples import SAMPLES
from linkviz.ui.shell import state, url
from linkviz.ui.widgets.text import plain
from linkviz.ui.work import store
from linkviz.ui.work.session import Session

_KEY, _SCRIPT_KEY = "linkviz-tab", "tab-script"

_store = store.Store()
# No secret. As a cookie it says that this run of the server may hold work for the browser.
_SERVER_RUN = store.new_key()[:12]


@dataclass
class _Tab:
    address: dict[str, str]  # as it was on arrival
    is_waiting: bool  # for the browser's keys, before drawing anything
    key: str = field(default_factory=store.new_key)
    visitor: store.Visitor = field(default_factory=store.Visitor)
    is_answered: bool = False
    is_kept: bool = True
    greeting: str = ""


def arrive() -> None:
    """Start a run. It ends here if the browser is about to say whose tab this is."""
    if _KEY in st.session_state and _tab().visitor.is_forgotten:
        st.session_state.clear()
        st.session_state[_KEY] = _Tab({}, False, is_answered=True, greeting="Your work is gone.")
    if _KEY not in st.session_state:
        is_known = _SERVER_RUN in st.context.cookies.values()
        st.session_state[_KEY] = _Tab(st.query_params.to_dict(), is_waiting=is_known)
    tab = _tab()
    if state.is_new() and not tab.is_waiting:
        state.replace(_first_session(tab.address))
    data = {
        "key": tab.key,
        "run": _SERVER_RUN,
        "days": store.DAYS,
        "isWaiting": tab.is_waiting,
        "isAnswered": tab.is_answered,
        "isOwn": not tab.is_waiting and state.current().is_own,
    }
    script = st.components.v2.component("linkviz-tab", js=_script())
    script(key=_SCRIPT_KEY, data=data, on_offer_change=_take_offer, on_woke_change=lambda: None)
    if tab.is_waiting:
        st.stop()


def keep() -> None:
    tab, session = _tab(), state.current()
    try:
        is_kept = _store.keep(tab.key, tab.visitor, session, state.desk())
        reason = "it is too large" if store.most_megabytes() and session.is_own else ""
    except LinkvizError as error:
        is_kept, reason = False, str(error).rstrip(".")
    if tab.is_kept and not is_kept and reason:
        session.notices.append(f"A reload will lose this work, as {reason}. Save the analysis.")
    tab.is_kept = is_kept or not reason


def greet() -> None:
    if greeting := _tab().greeting:
        _tab().greeting = ""
        st.toast(plain(greeting))


def forget() -> None:
    """Drop all that is kept for this browser. Its other tabs start afresh at their next click."""
    _store.forget(_tab().visitor)


def _tab() -> _Tab:
    tab: _Tab = st.session_state[_KEY]
    return tab


@cache
def _script() -> str:
    return Path(__file__).with_suffix(".js").read_text(encoding="utf-8")


def _take_offer() -> None:
    tab = _tab()
    offer: dict[str, Any] | None = st.session_state[_SCRIPT_KEY].get("offer")
    if tab.is_answered or not offer or offer["replaces"] != tab.key:
        return
    tab.is_answered, tab.is_waiting = True, False
    found = _store.restore(str(offer["tab"]), is_reload=True)
    is_lost = found is None and offer["wasOwn"]
    is_new_tab = found is None
    if found := found or _store.restore(str(offer["latest"]), is_reload=False):
        tab.visitor, session, desk = found
        state.replace(session, desk)
        _follow_address(tab)
        if is_new_tab and session.is_own and state.current() is session:
            tab.greeting = f"Here is your latest work, on {session.network.name}."
    elif state.is_new():
        state.replace(_first_session(tab.address))
    # A drag that the old connection never delivered must not stay on show.
    state.current().last_event = offer["time"]
    if is_lost and not state.current().is_own:
        state.current().notices.append(
            "The network that was in this tab is no longer kept: the app has been restarted, or "
            "the work was forgotten or had to make room. Load it, or its saved analysis, again."
        )


def _follow_address(tab: _Tab) -> None:
    """An address that names another view opens it, one step on from the kept work."""
    session, desk = state.current(), state.desk()
    wanted = _first_session(tab.address) if tab.address else None
    if wanted is None or (wanted.sample and url.query(wanted) == url.query(session)):
        session.notices += wanted.notices if wanted else []
        return
    desk.record(session)
    if session.marks.names or session.marks.positions:
        desk.put_aside(session)
    state.replace(wanted)


def _first_session(address: dict[str, str]) -> Session:
    """The view in the address, or else the file that the app was started on."""
    session = Session.opening()
    if (path := os.environ.get("LINKVIZ_OPEN")) and "network" not in address:
        try:
            _open_file(path, session)
        except LinkvizError as error:
            session.notices.append(str(error))
    url.follow(address, session)
    return session


def _open_file(path: str, session: Session) -> None:
    if path in SAMPLES:
        session.open_sample(path)
        return
    # The readers are left out of the way to a sample's first picture.
    from linkviz.export.saved import open_any

    network, result, reference = open_any(path, ReadOptions(directed="auto"))
    session.open(network, is_own=True)
    session.reference, session.reference_label = reference, "saved groups"
    if result is not None:
        session.open_result(result)
