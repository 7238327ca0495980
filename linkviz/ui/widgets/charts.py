"""Plotly figures on a page, each with PNG and SVG downloads."""

import re
from typing import Any

import streamlit as st

from linkviz.ui.widgets import components


def show(figure: Any, name: str, **options: Any) -> Any:
    """Draw `figure`; `name` is unique on the page and names the files.

    `options` go to `st.plotly_chart`, whose value is returned.
    """
    slug = re.sub(r"[^a-z0-9]+", "-", name.lower())
    config = {"displaylogo": False, "modeBarButtonsToRemove": ["toImage", "lasso2d", "select2d"]}
    with st.container(key=f"chart-{slug}", gap=None):
        event = st.plotly_chart(figure, **{"key": f"plot-{slug}", "config": config, **options})
        components.mount("chart_downloads", key=f"downloads-{slug}", name=slug)
    return event
