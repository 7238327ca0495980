"""Downloading a table."""

from functools import partial

import pandas as pd
import streamlit as st

from linkviz.io.spreadsheets import csv_bytes


def download(table: pd.DataFrame, name: str, label: str = "CSV") -> None:
    st.download_button(
        label,
        partial(csv_bytes, table),
        file_name=f"{name}.csv",
        key=f"download-{name}",
        icon=":material/download:",
        on_click="ignore",
    )
