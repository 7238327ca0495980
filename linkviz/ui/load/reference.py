"""Choosing the known groups that results are scored against."""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.core.network import counted
from linkviz.reading.groups import WORDS, find_groups
from linkviz.reading.options import Findings
from linkviz.reading.source import named
from linkviz.reading.tables.layouts import LAYOUTS
from linkviz.ui.load import loading, preview, summary
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import controls
from linkviz.ui.widgets.text import plain

_NONE = "none"


@dataclass(frozen=True)
class _GroupsFile:
    name: str
    data: bytes
    network: str  # the name of the network that it was given for
    options: dict[str, Any] = field(default_factory=dict)
    findings: Findings = field(default_factory=Findings)
    notes: list[str] = field(default_factory=list)
    error: str = ""


@dataclass
class _Held:
    file: _GroupsFile | None = None


def _held() -> _Held:
    return state.kept("groups-file", _Held)


def show(view: View) -> None:
    network, session = view.network, state.current()
    label = (session.reference_label or "known groups") if view.reference else _NONE
    key = f"upload-groups-{loading.current().uploader}-{network.name}"

    def choose(name: str) -> None:
        _held().file = None
        state.set_reference(network.groups(name) if name in network.attributes else None, name)

    def take() -> None:
        # Streamlit keeps a callback for every key that it has seen, so this holds no network.
        if (file := st.session_state[key]) is not None:
            _read(_GroupsFile(file.name, file.getvalue(), state.current().network.name))

    st.selectbox(
        "From a node attribute",
        list(dict.fromkeys([_NONE, *network.attributes, label])),
        help="Results are scored against these groups, by NMI, omega and more.",
        **controls.bound("reference", label, choose),
    )
    st.file_uploader(
        "Or from a file",
        help="node,group rows, a node table, one group to a line, a 0/1 matrix or JSON.",
        key=key,
        on_change=take,
    )
    if view.reference:
        covered = len(frozenset().union(*view.reference.values()))
        st.caption(
            f"{counted(len(view.reference), 'group')} over {covered:,} of "
            f"{counted(network.n_nodes, 'node')}."
        )
    file = _held().file
    if file and file.network == network.name and (file.error or label == file.name):
        _show_file(file)


def _show_file(file: _GroupsFile) -> None:
    def correct(**changes: Any) -> None:
        options = {k: v for k, v in {**file.options, **changes}.items() if v is not None}
        _read(replace(file, options=options))

    form = preview.Form(f"groups-{hash(file.data)}", file.findings, file.options, correct)

    def layout() -> None:
        form.select("layout", "The file holds", LAYOUTS, width=2 * preview.WIDTH + 8)

    with st.container(gap="xsmall"):
        if file.error:
            st.error(plain(file.error))
        summary.doubts(file.notes)
        form.others()
        preview.members(form, WORDS, layout)
        summary.record(file.notes)


def _read(file: _GroupsFile) -> None:
    file = replace(file, findings=Findings(), notes=[], error="")
    opened = named(file.data, file.name)
    try:
        groups = find_groups(opened, state.current().network, file.options, file.findings)
    except LinkvizError as error:
        _held().file = replace(file, error=str(error))
    else:
        _held().file = replace(file, notes=groups.notes[:-1])  # the page shows the counts itself
        state.set_reference(groups, file.name)
