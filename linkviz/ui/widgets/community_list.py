"""Tables in which a click chooses a community, for the panel and for every picture."""

from collections.abc import Sequence
from typing import Any
from urllib.parse import quote

import pandas as pd
import streamlit as st

from linkviz.analysis.glossary import TERMS
from linkviz.analysis.tables import community_table
from linkviz.core.arrays import FloatArray
from linkviz.core.memo import Memo
from linkviz.core.result import Result
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import tables

_FEW = ("Community", "Name", "Nodes", "Side 1", "Side 2", "Shared nodes", "Most central")
_MORE = (*_FEW[:-1], "Stability", "Density", "Conductance", "Most central")
_NAME_COLUMNS = ("Name", "Its name", "Mainly in")
_SWATCH = (
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 9 9' width='36' height='36'>"
    "<circle cx='4.5' cy='4.5' r='3' fill='{}'/></svg>"
)
_number = st.column_config.NumberColumn
_COLUMNS: dict[str, Any] = {
    "Colour": st.column_config.ImageColumn("", width=32),
    "Community": _number("No.", width=44, help="The community's number."),
    **{key: _number(width=56) for key in ("Nodes", "Side 1", "Side 2")},
    "Shared nodes": _number("Shared", width=60, help="Members that are in another community too."),
    "Stability": _number(width=70, format="percent", help=TERMS["stability"].help),
    "Density": _number(width=66, format="%.2f", help=TERMS["community_density"].help),
    "Conductance": _number(width=100, format="%.2f", help=TERMS["conductance"].help),
}

_tables: Memo[pd.DataFrame] = Memo()


def table_of(result: Result, stability: FloatArray | None = None) -> pd.DataFrame:
    table = _tables.get(result, None, lambda: community_table(result))
    return table if stability is None else table.assign(Stability=stability)


def show(
    view: View, height: int, *, wide: bool = False, stability: FloatArray | None = None
) -> None:
    swatches = {c: f"data:image/svg+xml,{quote(_SWATCH.format(c))}" for c in set(view.colours)}
    table = table_of(view.result, stability).assign(Colour=[swatches[c] for c in view.colours])
    columns = ["Colour", *(key for key in (_MORE if wide else _FEW) if key in table)]
    communities = range(view.result.n_communities)
    choosing(table[columns], communities, "community-list", height, column_config=_COLUMNS)


def with_names(result: Result, table: pd.DataFrame, *columns: str) -> pd.DataFrame:
    """`table`, with a name after each column of community numbers, where any of them has one."""
    table = table.copy()
    for place, column in enumerate(columns if result.names else ()):
        names = [result.names.get(number - 1, "") for number in table[column]]
        if any(names):
            table.insert(table.columns.get_loc(column) + 1, _NAME_COLUMNS[place], names)
    return table


def linked(view: View, table: pd.DataFrame, key: str, most: int, **options: Any) -> None:
    """Draw a table whose "Community" column holds numbers, with their names."""
    options["column_config"] = {"Community": _number(width=84), **options.get("column_config", {})}
    named = with_names(view.result, table, *table.columns.intersection(["Community", "Other"]))
    choosing(named, (table["Community"] - 1).tolist(), key, most, **options)


def choosing(
    table: pd.DataFrame, communities: Sequence[int], key: str, most: int, **options: Any
) -> None:
    """Draw a table in which a click on a row chooses that row's community, unless it is -1."""

    def choose() -> None:
        for row, _ in st.session_state[key]["selection"]["cells"]:
            state.select_community(communities[row] if communities[row] >= 0 else None)

    # The clicked cell stays marked only while its community is the chosen one.
    cells = st.session_state.get(key, {}).get("selection", {}).get("cells", [])
    if any(row >= len(table) or communities[row] != state.shown().selected for row, _ in cells):
        st.session_state[key] = {"selection": {"cells": []}}
    names = {column: st.column_config.TextColumn(width=130) for column in _NAME_COLUMNS}
    options["column_config"] = names | options.get("column_config", {})
    tables.show(table, most, key=key, on_select=choose, selection_mode="single-cell", **options)
