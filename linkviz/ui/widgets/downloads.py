"""Taking a result away: files, a saved analysis and Python. A file is made only when asked for."""

from functools import partial
from typing import Any

import streamlit as st

from linkviz.core.arrays import FloatArray
from linkviz.drawing.colours import MAX_DRAWN_LINKS
from linkviz.export.snippet import file_stem, python_code
from linkviz.export.spreadsheets import MAX_SHEET_ROWS
from linkviz.export.write import EXPORTS
from linkviz.ui.shell.view import View

_AT_HAND = ("csv", "html", "analysis")
_PICTURES = ("html", "svg")


def show(view: View, positions: FloatArray | None = None) -> None:
    """`positions` is the layout on the screen; by default the map, with any dragged nodes."""
    positions = view.positions if positions is None else positions
    with st.container(key="downloads"):
        for name in _AT_HAND:
            with st.container(gap="xxsmall"):
                _button(view, name, positions)
                st.caption(_obstacle(view, name) or EXPORTS[name].about)
    with st.container(horizontal=True):
        with st.popover("Other formats"), st.container(gap="xsmall", width=620):
            for name, export in EXPORTS.items():
                if name not in _AT_HAND:
                    button, about = st.columns([1, 2], vertical_alignment="center")
                    with button:
                        _button(view, name, positions, width="stretch")
                    about.caption(_obstacle(view, name) or export.about)
        with st.popover("Copy as Python"), st.container(width=620):
            st.caption(
                "These lines give this result again, hand-picked choices included. Run them in "
                "the folder that holds any file they name."
            )
            st.code(python_code(view.result), wrap_lines=True)


def _button(view: View, name: str, positions: FloatArray | None, **options: Any) -> None:
    export = EXPORTS[name]
    # A saved analysis takes any positions for ones that were placed by hand.
    placed = view.positions if name == "analysis" else positions
    st.download_button(
        export.title,
        partial(export.make, view.result, placed, view.reference),
        file_name=file_stem(view.result) + export.endings[0],
        key=f"download-{name}",
        icon=":material/download:",
        on_click="ignore",
        disabled=bool(_obstacle(view, name)),
        **options,
    )


def _obstacle(view: View, name: str) -> str:
    """Why this export cannot be made; once its button is pressed, nothing can be shown."""
    if EXPORTS[name].needs_tree and view.method.family != "tree":
        return "Only LC and ELC build a tree."
    if name in _PICTURES and view.network.n_links > MAX_DRAWN_LINKS:
        return f"Pictures are drawn for up to {MAX_DRAWN_LINKS:,} links."
    rows = max(view.network.n_links, view.result.memberships_per_node.clip(1).sum())
    return (
        "Too many rows for a sheet; use CSV." if name == "xlsx" and rows >= MAX_SHEET_ROWS else ""
    )
