"""One community, in one place: its name, members, stability, terms and shared nodes."""

from functools import partial
from html import escape
from pathlib import Path

import numpy as np
import pandas as pd
import streamlit as st

from linkviz.analysis.glossary import TERMS
from linkviz.analysis.members import members, shares
from linkviz.core.arrays import IntArray
from linkviz.core.network import counted
from linkviz.ui.community import stability
from linkviz.ui.enrichment import results as enrichment
from linkviz.ui.shell import navigation, state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import community_list, controls
from linkviz.ui.widgets.text import plain

_LONGEST_NAME = 80
_MOST_TERMS = 8
_MOST_SHARERS = 500
_SCROLLING_CHARACTERS = 200


def or_list(view: View, height: int) -> None:
    """The chosen community, or else the list to choose one from."""
    if view.selected is None:
        community_list.show(view, height)
    else:
        show(view, height)


def show(view: View, height: int = 540) -> None:
    if (index := view.selected) is None:
        return
    nodes, neighbours_inside = members(view.result, index)
    with st.container(border=True, height=height, gap="xsmall", key="community-panel"):
        st.html(Path(__file__).with_suffix(".css"))
        _heading(view, index)
        _facts(view, index, nodes, int(neighbours_inside.sum()) // 2)
        _members(view, nodes)
        _terms(view, index)
        _shared(view, index, nodes)


def _heading(view: View, index: int) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        dot = f"<span style='color:{view.colours[index]}'>●</span>"
        st.html(f"<h5>{dot} Community {index + 1}</h5>", width="content")
        name = view.result.names.get(index, "")
        st.text_input(
            "Name",
            placeholder="Give it a name",
            label_visibility="collapsed",
            max_chars=_LONGEST_NAME,
            **controls.bound(f"community-name-{index}", name, partial(state.name_community, index)),
        )
        st.button("Close", type="tertiary", on_click=state.select_community, args=(None,))


def _facts(view: View, index: int, nodes: IntArray, n_links: int) -> None:
    size = counted(len(nodes), "node")
    if (sides := view.network.sides) is not None:
        first, second = np.bincount(sides[nodes], minlength=2)
        size += f" ({first:,} of side 1, {second:,} of side 2)"
    facts = f"{size}, with {counted(n_links, 'link')} among them."
    if (stable := stability.measured(view)) is None:
        st.markdown(facts)
        stability.explain_absence(view, "panel-stability")
    else:
        st.markdown(f"{facts} **Stability {stable[index]:.0%}**", help=TERMS["stability"].help)


def _members(view: View, nodes: IntArray) -> None:
    sides, names = view.network.sides, view.network.nodes
    parts = {"Members": nodes}
    if sides is not None:
        parts = {f"Members of side {side + 1}": nodes[sides[nodes] == side] for side in (0, 1)}
    for title, part in parts.items():
        if text := ", ".join(names[node] for node in part):
            st.markdown(f"**{title}**, most central first")
            is_long = len(text) > _SCROLLING_CHARACTERS
            st.code(text, None, wrap_lines=True, height=96 if is_long else "content")


def _terms(view: View, index: int) -> None:
    if (in_use := enrichment.in_use(view)) is None:
        navigation.link("Enrichment", "Add annotations to see its enriched terms →")
        return
    source, job = in_use
    st.markdown(f"**Enriched terms** ({plain(source)})")
    if not job.done or job.value is None:
        st.caption(plain(job.error) if job.done else "Testing…")
        return
    rows = job.value.significant()
    rows = rows[rows["community"] == index]
    if rows.empty:
        st.caption("None has q up to 0.05.")
        return
    st.html(
        "".join(
            f"<details{'' if place else ' open'}><summary>"
            f"{escape(row.name)} <small>{row.overlap} of {row.community_size}, q {row.q:.1g}"
            f"</small></summary><p>{escape(row.members)}</p></details>"
            for place, row in enumerate(rows.head(_MOST_TERMS).itertuples())
        )
    )
    if len(rows) > _MOST_TERMS:
        st.caption(f"The Enrichment page has {len(rows) - _MOST_TERMS:,} more.")


def _shared(view: View, index: int, nodes: IntArray) -> None:
    shared = nodes[view.result.memberships_per_node[nodes] > 1]
    if not len(shared):
        st.markdown("**Shared nodes:** none")
        return
    others = [share for share in shares(view.result, shared) if share.community != index]
    with_whom = counted(len(others), "other community", "other communities")
    st.markdown(f"**Shared nodes:** {len(shared):,}, with {with_whom}")
    table = pd.DataFrame(
        {
            "Community": share.community + 1,
            "Shared": len(share.nodes),
            "Nodes": ", ".join(share.nodes),
        }
        for share in others[:_MOST_SHARERS]
    )
    community_list.linked(view, table, "panel-shared", 200, row_height=28)
