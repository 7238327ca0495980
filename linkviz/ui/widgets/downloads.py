"""Taking a result away: files, a saved analysis and Python. A file is made only when asked for."""

from functools import partial
from typing import Any

import streamlit as st

from linkviz.export.saved import analysis_bytes
from linkviz.export.snippet import file_stem, python_code
from linkviz.export.spreadsheets import MAX_SHEET_ROWS
from linkviz.export.write import EXPORTS
from linkviz.ui.shell.view import View

_AT_HAND = ("csv", "analysis")


def show(view: View) -> None:
    with st.container(horizontal=True, key="downloads"):
        for name in _AT_HAND:
            _button(view, name, help=EXPORTS[name].about)
        with st.popover("Other formats"), st.container(gap="xsmall", width=620):
            for name, export in EXPORTS.items():
                if name not in _AT_HAND:
                    obstacle = _obstacle(view, name)
                    button, about = st.columns([1, 2], vertical_alignment="center")
                    with button:
                        _button(view, name, disabled=bool(obstacle), width="stretch")
                    about.caption(obstacle or export.about)
        with st.popover("Copy as Python"), st.container(width=620):
            st.caption(
                "These lines give this result again, hand-picked choices included. Run them in "
                "the folder that holds any file they name."
            )
            st.code(python_code(view.result), wrap_lines=True)


def _button(view: View, name: str, **options: Any) -> None:
    export, result = EXPORTS[name], view.result
    make = partial(analysis_bytes, reference=view.reference) if name == "analysis" else export.make
    st.download_button(
        export.title,
        partial(make, result),
        file_name=file_stem(result) + export.endings[0],
        key=f"download-{name}",
        icon=":material/download:",
        on_click="ignore",
        **options,
    )


def _obstacle(view: View, name: str) -> str:
    """Why this export cannot be made; once its button is pressed, nothing can be shown."""
    if EXPORTS[name].needs_tree and view.method.family != "tree":
        return "Only LC and ELC build a tree."
    rows = max(view.network.n_links, view.result.memberships_per_node.clip(1).sum())
    return (
        "Too many rows for a sheet; use CSV." if name == "xlsx" and rows >= MAX_SHEET_ROWS else ""
    )
