"""One visitor's choices. They outlive page changes and are never shared."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
import streamlit as st

from linkviz.core.arrays import FloatArray
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.registry import get_method
from linkviz.reading.samples import SAMPLES, load_sample
from linkviz.ui.shell.marks import Marks

Groups = dict[str, frozenset[str]]

_KEY = "linkviz"

# One copy of each sample lets visitors share its fits and its layout.
shared_sample = cache(load_sample)


@dataclass
class Session:
    network: Network
    sample: str | None = None
    method: str = "elc"
    choices: dict[str, dict[str, Any]] = field(default_factory=dict)  # by method
    reference: Groups | None = None
    reference_label: str = ""
    result: Result | None = None  # the latest one, which may lag behind the choices
    saved: Result | None = None  # as read from a saved analysis
    selected: int | None = None  # a community of `result`
    marks: Marks = field(default_factory=Marks)
    preview: "Session | None" = None  # another method, on show without having been chosen
    stopped: object = None  # the fit that the visitor abandoned
    from_url: bool = False  # the choices came from a link and have not given a result yet
    notices: list[str] = field(default_factory=list)
    last_event: float = 0  # the latest event from the browser that these choices include

    @property
    def parameters(self) -> dict[str, Any]:
        return get_method(self.method).resolve(self.choices.get(self.method, {}))

    def gives(self, result: Result | None) -> bool:
        """Whether `result` belongs to the present network, method and parameters."""
        return (
            result is not None
            and result.network is self.network
            and result.method == self.method
            and get_method(self.method).resolve(result.parameters) == self.parameters
        )


def is_new() -> bool:
    return _KEY not in st.session_state


def current() -> Session:
    if is_new():
        st.session_state[_KEY] = Session(shared_sample("karate"))
        set_sample("karate")
    session: Session = st.session_state[_KEY]
    return session


def shown() -> Session:
    """The choices behind the pictures on the page: those of a preview, if there is one."""
    return current().preview or current()


def accept_preview() -> None:
    session = current()
    if preview := session.preview:
        session.method, session.result = preview.method, preview.result
        session.selected, session.preview = preview.selected, None


def replace(session: Session | None) -> None:
    """Swap in other choices, or with None those of a new visitor."""
    last_event = current().last_event
    del st.session_state[_KEY]
    if session is not None:
        st.session_state[_KEY] = session
    current().last_event = last_event


def set_sample(name: str) -> None:
    set_network(shared_sample(name), sample=name)


def set_network(network: Network, sample: str | None = None) -> None:
    """Change network, keeping the method and the choices that still make sense."""
    session = current()
    session.network, session.sample = network, sample
    session.result = session.saved = session.selected = session.stopped = session.preview = None
    session.marks = Marks()
    for method, choices in session.choices.items():
        _forget_hand_picked(method, choices)
        if network.weights is None:
            choices.pop("weighted", None)
    attribute = SAMPLES[sample].reference if sample else None
    set_reference(network.groups(attribute) if attribute else None, attribute or "")


def set_reference(groups: Mapping[str, frozenset[str]] | None, label: str = "") -> None:
    session = current()
    session.reference, session.reference_label = dict(groups) if groups else None, label


def set_method(name: str) -> None:
    session = current()
    session.method, session.preview = get_method(name).name, None


def set_parameters(**values: Any) -> None:
    """Change parameters of the method on show; None returns one to its default."""
    accept_preview()
    session = current()
    method, before = get_method(session.method), session.parameters
    checked = {name: method.parameter(name).check(value) for name, value in values.items()}
    choices = session.choices.setdefault(session.method, {})
    if any(method.parameter(name).refits and checked[name] != before[name] for name in checked):
        _forget_hand_picked(session.method, choices)
    choices.update(checked)


def reset_parameters() -> None:
    session = current()
    session.choices.pop(session.method, None)


def open_result(result: Result) -> None:
    """Show a result again, with its network, method and parameters."""
    session = current()
    if result.network is not session.network:
        set_network(result.network)
    session.method = result.method
    session.choices[result.method] = dict(result.parameters)
    session.result, session.saved, session.preview = None, result, None
    session.marks.name(result, result.names)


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


def _forget_hand_picked(name: str, choices: dict[str, Any]) -> None:
    method = get_method(name)
    for parameter in method.hand_picked(method.resolve(choices)):
        del choices[parameter]
