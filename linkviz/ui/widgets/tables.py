"""What the tables share: their height and their download button."""

from collections.abc import Callable

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from linkviz.export.spreadsheets import csv_bytes


def fitted_height(rows: int, most: int) -> int:
    """A table's height, without blank rows."""
    return min(33 * (rows + 1) + 2, most)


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


def download(table: pd.DataFrame, name: str, share: int = 11) -> DeltaGenerator:
    """Draw the button, and return the place to its left, which is `share` times as wide."""
    beside, button = st.columns([share, 1], vertical_alignment="center")
    with button:
        csv_button(lambda: table, name)
    return beside
