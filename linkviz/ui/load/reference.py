"""Choosing the known groups that results are scored against."""

from dataclasses import dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.core.network import counted
from linkviz.reading.groups import read_groups
from linkviz.reading.source import named
from linkviz.reading.tables.layouts import LAYOUTS
from linkviz.ui.load import loading, summary
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import controls
from linkviz.ui.widgets.text import plain

_KEY = "linkviz-groups-file"
_NONE = "none"


@dataclass
class _GroupsFile:
    name: str
    data: bytes
    uploader: str  # the key of the uploader that it came from
    options: dict[str, Any] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    error: str = ""


def show(view: View) -> None:
    network, session = view.network, state.current()
    label = (session.reference_label or "known groups") if view.reference else _NONE
    key = f"upload-groups-{loading.current().uploader}-{network.name}"

    def choose(name: str) -> None:
        st.session_state.pop(_KEY, None)
        state.set_reference(network.groups(name) if name in network.attributes else None, name)

    def take() -> None:
        if (file := st.session_state[key]) is not None:
            st.session_state[_KEY] = _GroupsFile(file.name, file.getvalue(), key)
            _read()

    left, right = st.columns([2, 3])
    left.selectbox(
        "**Known groups**, from a node attribute",
        list(dict.fromkeys([_NONE, *network.attributes, label])),
        help="Results are scored against these groups, by NMI, omega and more.",
        **controls.bound("reference", label, choose),
    )
    right.file_uploader(
        "Or from a file: node,group rows, or one group to a line", key=key, on_change=take
    )
    if view.reference:
        covered = len(frozenset().union(*view.reference.values()))
        left.caption(
            f"{counted(len(view.reference), 'group')} over {covered:,} of "
            f"{counted(network.n_nodes, 'node')}."
        )
    file: _GroupsFile | None = st.session_state.get(_KEY)
    if file and file.uploader == key and (file.error or label == file.name):
        _show_file(file)


def _show_file(file: _GroupsFile) -> None:
    if file.error:
        st.error(plain(file.error))
    summary.notes(file.notes)
    choices: dict[str, tuple[str, dict[Any, str]]] = {
        "layout": ("The file holds", LAYOUTS),
        "header": ("Its first row is", {True: "a header", False: "data"}),
    }
    for column, (name, (title, labels)) in zip(st.columns(2), choices.items(), strict=True):
        column.selectbox(
            title,
            list(labels),
            index=None,
            format_func=labels.__getitem__,
            placeholder="automatic",
            **controls.bound(f"groups-{name}", file.options.get(name), partial(_correct, name)),
        )


def _correct(name: str, value: Any) -> None:
    st.session_state[_KEY].options[name] = value
    _read()


def _read() -> None:
    file: _GroupsFile = st.session_state[_KEY]
    try:
        groups = read_groups(named(file.data, file.name), state.current().network, **file.options)
    except LinkvizError as error:
        file.error, file.notes = str(error), []
    else:
        file.error, file.notes = "", groups.notes[:-1]  # the page shows the counts itself
        state.set_reference(groups, file.name)
