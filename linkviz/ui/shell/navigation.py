"""The row of links to the pages."""

import streamlit as st

from linkviz.ui.shell import url

PAGES = (
    "Load",
    "Method",
    "Matrix",
    "Dendrogram",
    "Decision graph",
    "Evidence",
    "Network",
    "Communities",
    "Compare",
    "Enrichment",
    "Benchmarks",
    "Lessons",
)


def page_file(title: str) -> str:
    return f"pages/{title.lower().replace(' ', '_')}.py"


def own_page(family: str) -> str:
    """The page that shows how a family of methods reached its result."""
    return {"tree": "Dendrogram", "peaks": "Decision graph"}.get(family, "Evidence")


def link(title: str, label: str | None = None) -> None:
    st.page_link(page_file(title), label=label or title, query_params=url.query())


def go_to(title: str) -> None:
    st.switch_page(page_file(title), query_params=url.query())


def show() -> None:
    with st.container(horizontal=True, gap=None, key="navigation", vertical_alignment="center"):
        st.html("<span class='lv-brand'>linkviz</span>", width="content")
        for title in PAGES:
            link(title)
