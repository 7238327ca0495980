"""The table of communities, whose chosen row is the community highlighted in every view."""

from typing import Any
from urllib.parse import quote

import streamlit as st

from linkviz.analysis.tables import community_table
from linkviz.core.memo import Memo
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import tables

_KEY = "community-list"
_MAIN_COLUMNS = ("Community", "Nodes", "Links", "Shared nodes", "Most central")
_SWATCH = (
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9' width='36' height='36'>"
    "<circle cx='4.5' cy='4.5' r='3' fill='{}'/></svg>"
)

_tables: Memo[Any] = Memo()


def show(view: View, height: int, config: dict[str, Any] | None = None) -> None:
    """Show the main columns, or with a `config` for them all of the columns."""
    table = _tables.get(view.result, None, lambda: _table(view))
    rows = [] if view.selected is None else [view.selected]
    st.session_state[_KEY] = {"selection": {"rows": rows}}
    tables.show(
        table,
        height,
        key=_KEY,
        on_select=_choose,
        selection_mode="single-row",
        column_order=["Colour", *(table.columns[:-1] if config else _MAIN_COLUMNS)],
        column_config={
            "Colour": st.column_config.ImageColumn("", width=36),
            "Community": st.column_config.NumberColumn("No.", width=44),
            "Nodes": st.column_config.NumberColumn(width=56),
            "Links": st.column_config.NumberColumn(width=56),
            "Shared nodes": st.column_config.NumberColumn(
                "Shared", width=60, help="Members that are in another community too."
            ),
            **(config or {}),
        },
    )


def _table(view: View) -> Any:
    swatches = {c: f"data:image/svg+xml,{quote(_SWATCH.format(c))}" for c in set(view.colours)}
    return community_table(view.result).assign(Colour=[swatches[c] for c in view.colours])


def _choose() -> None:
    rows = st.session_state[_KEY]["selection"]["rows"]
    state.select_community(rows[0] if rows else None)
