"""Every table of the app, and its download.

Streamlit's own download and copy would hand a name such as =1+1 to a spreadsheet as a formula, so
`.streamlit/config.toml` turns them off, and `csv_button` guards each cell.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import streamlit as st

from linkviz.export.spreadsheets import csv_bytes

if TYPE_CHECKING:
    import pandas as pd

_ROW_HEIGHT = 33


def show(table: Any, most: int = 400, **options: Any) -> Any:
    """Draw a frame or its Styler, at most `most` pixels high; `options` go to `st.dataframe`."""
    rows = len(table.index)
    fitted = options.get("row_height", _ROW_HEIGHT) * rows + _ROW_HEIGHT + 2
    return st.dataframe(table, **{"hide_index": True, "height": min(fitted, most), **options})


def csv_button(make: Callable[[], pd.DataFrame], name: str) -> None:
    """The table is made only when the button is pressed."""
    st.download_button(
        "CSV",
        lambda: csv_bytes(make()),
        file_name=f"{name}.csv",
        key=f"download-{name}",
        icon=":material/download:",
        on_click="ignore",
        help="Download every row.",
        width=100,
    )


def footer(caption: str, make: Callable[[], pd.DataFrame], name: str) -> None:
    """What goes under a table: a caption, with the download beside it."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.caption(caption, width="stretch")
        csv_button(make, name)
