"""The way through the pages: a spine in sight, two menus, and each page's next step."""

import streamlit as st

from linkviz.methods.registry import get_method
from linkviz.ui.shell import state, url

SPINE = ("Load", "Method", "Matrix", "Dendrogram", "Decision graph", "Network")
MENUS = {
    "Analyse": ("Communities", "Enrichment", "Compare", "Scales"),
    "Learn": ("Lessons", "Evidence", "Benchmarks"),
}


def page_file(title: str) -> str:
    return f"pages/{title.lower().replace(' ', '_')}.py"


PAGES = (*SPINE, *(title for titles in MENUS.values() for title in titles))

_OWN_PAGES = {"tree": "Dendrogram", "peaks": "Decision graph", "scales": "Scales"}
_REASONS = {
    "Load": "bring your own network",
    "Method": "choose a method",
    "Dendrogram": "pick the cut by eye",
    "Decision graph": "pick the centres by eye",
    "Scales": "pick the scale by eye",
    "Evidence": "see how the method decided",
    "Network": "explore the map",
    "Communities": "read the communities",
    "Enrichment": "find what their members have in common",
    "Compare": "see whether other methods agree",
}
# After any other page comes the map.
_NEXT = {
    "Network": "Communities",
    "Communities": "Enrichment",
    "Enrichment": "Compare",
    "Compare": "Method",
    "Benchmarks": "Method",
    "Lessons": "Load",
}


def own_page(family: str) -> str:
    """The page that shows how a family of methods reached its result."""
    return _OWN_PAGES.get(family, "Evidence")


def link(title: str, label: str | None = None) -> None:
    st.page_link(page_file(title), label=label or title, query_params=url.query())


def go_to(title: str) -> None:
    st.switch_page(page_file(title), query_params=url.query())


def show(current: str) -> None:
    own = _own_page_now()
    spine = SPINE if own in SPINE else (*SPINE[:2], own, *SPINE[2:])
    st.html("<span class='lv-brand'>linkviz</span>", width="content")
    for title in spine:
        link(title)
    for menu, titles in MENUS.items():
        listed = [title for title in titles if title not in spine]
        label = f"**{menu}: {current}**" if current in listed else menu
        # A key for each page closes the menu on arrival.
        with st.popover(label, type="tertiary", key=f"menu-{menu}-{current}"):
            for title in listed:
                link(title)


def next_step(current: str) -> None:
    own = _own_page_now()
    after = {
        **_NEXT,
        "Load": "Method" if own == "Evidence" else own,
        "Method": own,
        "Matrix": "Decision graph" if own == "Decision graph" else "Dendrogram",
    }.get(current, "Network")
    with st.container(key="next-step", horizontal=True, horizontal_alignment="right"):
        link(after, f"Next: {_REASONS[after]} →")


def _own_page_now() -> str:
    return own_page(get_method(state.current().method).family)
