"""The work in the visitor's tab, and the ways in which pages change it."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import numpy as np
import streamlit as st

from linkviz.core.arrays import FloatArray
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.ui.work.desk import Desk
from linkviz.ui.work.origin import Groups as Groups
from linkviz.ui.work.session import Session as Session

_SESSION, _DESK = "linkviz", "linkviz-desk"

_Kept = TypeVar("_Kept")


def is_new() -> bool:
    return _SESSION not in st.session_state


def current() -> Session:
    if is_new():
        st.session_state[_SESSION] = Session.opening()
    session: Session = st.session_state[_SESSION]
    return session


def shown() -> Session:
    """The choices behind the pictures on the page: those of a preview, if there is one."""
    return current().preview or current()


def desk() -> Desk:
    held: Desk = st.session_state.setdefault(_DESK, Desk())
    return held


def kept(key: str, make: Callable[[], _Kept]) -> _Kept:
    """An object of a page's own that outlasts reloads. Another tab gets a shallow copy of it."""
    extras = desk().extras
    if key not in extras:
        extras[key] = make()
    value: _Kept = extras[key]
    return value


def replace(session: Session, new_desk: Desk | None = None) -> None:
    if not is_new():
        session.last_event = current().last_event
    st.session_state[_SESSION] = session
    if new_desk is not None:
        st.session_state[_DESK] = new_desk


def step(by: int) -> None:
    """Undo (-1) or redo (1)."""
    desk().record(current())
    replace(desk().move(by))


def take_back() -> None:
    """Return to the work that was put aside."""
    aside, desk().aside = desk().aside, None
    replace(aside.snapshot() if aside else Session.opening())


def set_sample(name: str) -> None:
    current().open_sample(name)


def set_network(network: Network) -> None:
    """Start on a network of the visitor's own."""
    current().open(network, is_own=True)


def set_reference(groups: Mapping[str, frozenset[str]] | None, label: str = "") -> None:
    session = current()
    session.reference, session.reference_label = dict(groups) if groups else None, label


def set_method(name: str) -> None:
    current().choose_method(name)


def accept_preview() -> None:
    session = current()
    if preview := session.preview:
        # Trying a picker on a sample should not decide the first answer on one's own network.
        stays = session.has_chosen_method or session.is_own
        set_method(preview.method)
        session.has_chosen_method = stays
        session.result, session.selected = preview.result, preview.selected


def set_parameters(**values: Any) -> None:
    """Change parameters of the method on show; None returns one to its default."""
    accept_preview()
    current().set_parameters(values)


def reset_parameters() -> None:
    accept_preview()
    current().reset_parameters(current().method)


def open_result(result: Result) -> None:
    """Show a result again, with its network, method, parameters and names."""
    current().open_result(result)


def select_community(index: int | None) -> None:
    shown().selected = index


def name_community(index: int, name: str) -> None:
    """Name a community of the result on show, or with "" take its name away."""
    session = shown()
    if session.result is not None:
        session.marks.name(session.result, {index: name})
        for holder in (session, current()):
            holder.result = holder.result and session.marks.applied_to(holder.result)


def move_nodes(positions: FloatArray | None) -> None:
    """Keep a place for every node of the current network; None returns to the layout."""
    session = current()
    if positions is None:
        session.marks.positions.pop(session.network, None)
        return
    points = np.array(positions, dtype=np.float64)
    if points.shape != (session.network.n_nodes, 2) or not np.isfinite(points).all():
        raise ParameterError("Positions must be two finite numbers for each node.")
    session.marks.positions[session.network] = points
