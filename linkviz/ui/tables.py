"""A line of text about a table, with a button that downloads the table."""

from functools import partial

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from linkviz.io.spreadsheets import csv_bytes


def download(table: pd.DataFrame, name: str, share: int = 11) -> DeltaGenerator:
    """Draw the button, and return the place to its left, which is `share` times as wide."""
    beside, button = st.columns([share, 1], vertical_alignment="center")
    button.download_button(
        "CSV",
        partial(csv_bytes, table),
        file_name=f"{name}.csv",
        key=f"download-{name}",
        icon=":material/download:",
        on_click="ignore",
        help="Download every row.",
        width="stretch",
    )
    return beside
