"""The tabs of the Communities page. Each may return what to show until a community is chosen."""

from collections.abc import Callable

import numpy as np
import pandas as pd
import streamlit as st

from linkviz.analysis.overlaps import community_graph, nested_communities
from linkviz.analysis.tables import link_shares, node_table
from linkviz.core.arrays import IntArray
from linkviz.core.memo import Memo
from linkviz.core.network import counted, natural_key
from linkviz.core.result import Result
from linkviz.drawing.figures import communities as figures
from linkviz.export.snippet import file_stem
from linkviz.methods import node_sets
from linkviz.ui.community import stability
from linkviz.ui.shell import frame, state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, community_list, network_view, tables

HEIGHT = 470
_GRAPH_KEY = "community-graph"
_GRAPH_SIZE = 200
_MOST_LINES = 3_000
_MATRIX_NODES = 35
_MATRIX_COMMUNITIES = 50

Aside = Callable[[], None] | None

_tables: Memo[pd.DataFrame] = Memo(keep=2)


def communities(view: View) -> Aside:
    result, stable = view.result, stability.measured(view)
    community_list.show(view, HEIGHT, wide=True, stability=stable)
    caption = (
        "Click a row to open that community. A good one is stable and dense, with a low "
        "conductance; point at a heading for its meaning."
    )

    def with_members() -> pd.DataFrame:
        members = ["; ".join(sorted(nodes, key=natural_key)) for nodes in result.communities]
        return community_list.table_of(result, stable).assign(Members=members)

    tables.footer(caption, with_members, f"{file_stem(result)}-communities")
    if stable is None and view.selected is None:
        stability.explain_absence(view, "table-stability")

    def distributions() -> None:
        sizes = node_sets.sizes(result.membership)
        charts.show(figures.distribution_figure(sizes, "Nodes in it", "Communities"), "sizes")
        held = result.memberships_per_node
        charts.show(figures.distribution_figure(held, "Its communities", "Nodes"), "memberships")
        st.caption(
            "Above, how many communities have each size. Below, how many nodes have each number "
            "of communities: 0 is uncovered, and 2 or more is overlap."
        )

    return distributions


def graph(view: View) -> Aside:
    result = view.result
    if not result.overlapping_nodes:
        st.info("No node is in two communities, so nothing joins them in this graph.")
        return None
    shared = result.membership[np.flatnonzero(result.memberships_per_node > 1)]
    sharing = np.flatnonzero(node_sets.sizes(shared))
    picture, most = st.container(), _GRAPH_SIZE
    if len(sharing) > _GRAPH_SIZE:
        most = st.number_input(
            "Communities to draw, largest first", 2, 1_000, _GRAPH_SIZE, 25, key="graph-size",
            persist_state="session", width=260,
        )  # fmt: skip
    pairs = community_graph(result, largest=int(sharing[:most][-1]) + 1)
    with picture:
        if pairs.empty:
            st.info("These communities share nodes only with smaller ones. Draw more of them.")
            return None
        _draw_graph(view, pairs, len(sharing))

    def listed() -> None:
        st.space(30)
        jaccard = {"Jaccard": st.column_config.NumberColumn(format="%.3f")}
        community_list.linked(view, pairs, "overlaps", HEIGHT, column_config=jaccard)
        named = community_list.with_names(result, pairs, "Community", "Other")
        download(result, "overlaps", named, "Each pair that shares nodes.")

    return listed


def nested(view: View) -> Aside:
    result = view.result
    table = _tables.get(result, "nested", lambda: nested_communities(result))
    if table.empty:
        st.info(
            "No community here lies wholly within another. One is nested when all its nodes also "
            "belong to a second, as when the links among a few members get a label of their own."
        )
        return None
    named = community_list.with_names(result, table, "Community", "Lies within")
    inners = (table["Community"] - 1).tolist()
    community_list.choosing(named, inners, "nested", 150, row_height=28)
    caption = (
        f"Nested: {table['Community'].nunique():,} of "
        f"{counted(result.n_communities, 'community', 'communities')}. All the nodes of such a "
        "community belong to another too. Click a row to see the pair."
    )
    download(result, "nested", named, caption)
    clicked = [row for row, _ in st.session_state["nested"]["selection"]["cells"]]
    row = [*clicked, inners.index(view.selected) if view.selected in inners else 0][0]
    inner, outer = inners[row], int(table["Lies within"].iloc[row]) - 1
    with frame.errors_as_messages(view):
        overlay = figures.nested_overlay(result, inner, outer)
        network_view.show(view, result=result, overlay=overlay, height=340, only="marked")
        st.caption(
            f"The links of community {inner + 1} are drawn thick, among those of community "
            f"{outer + 1}. Its nodes are ringed, and show both colours."
        )
    return None


def matrix(view: View) -> Aside:
    result, (_, ranked) = view.result, ranked_nodes(view.result)
    ranked = ranked[result.memberships_per_node[ranked] > 0]
    whose = "nodes"
    if view.selected is not None:
        ranked = ranked[np.isin(ranked, result.membership[:, [view.selected]].nonzero()[0])]
        whose = f"community {view.selected + 1}'s members"
    with st.container(horizontal=True, vertical_alignment="bottom"):
        pages = -(-len(ranked) // _MATRIX_NODES)
        page = st.number_input(f"Page, of {pages:,}", 1, pages, width=140) if pages > 1 else 1
        first = (page - 1) * _MATRIX_NODES
        nodes = ranked[first : first + _MATRIX_NODES]
        counts = node_sets.sizes(result.membership[nodes])
        touched = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
        drawn = np.sort(touched[:_MATRIX_COMMUNITIES])
        left_out = len(touched) - len(drawn)
        st.caption(
            "A dot puts a node in a community; the larger it is, the more of the node's links that "
            f"community holds. These are {whose} {first + 1:,} to {first + len(nodes):,} of "
            f"{len(ranked):,}, by community centrality"
            + (f"; {left_out:,} of their communities do not fit." if left_out else "."),
            width=640,
        )
    if len(drawn) > len(nodes):
        # In order of first appearance, each node's dots lie together.
        first_rows = result.membership[nodes][:, drawn].toarray().argmax(axis=0)
        drawn = drawn[np.argsort(first_rows, kind="stable")]
    charts.show(figures.membership_figure(result, link_shares(result), nodes, drawn), "matrix")
    return None


def ranked_nodes(result: Result) -> tuple[pd.DataFrame, IntArray]:
    """The node table, and the node of each of its rows."""
    table = _tables.get(result, "nodes", lambda: node_table(result))
    return table, np.array([result.network.index[name] for name in table["Node"].tolist()])


def download(result: Result, name: str, table: pd.DataFrame, caption: str) -> None:
    tables.footer(caption, lambda: table, f"{file_stem(result)}-{name}")


def _draw_graph(view: View, pairs: pd.DataFrame, n_sharing: int) -> None:
    figure = figures.graph_figure(view.result, pairs[:_MOST_LINES], view.selected)
    charts.show(figure, "communities", key=_GRAPH_KEY, on_select=_pick, selection_mode="points")
    caption = (
        "Each disc is a community, sized by its nodes. A line joins two that share nodes, and "
        "is thicker the more they share. Click a disc to open it."
    )
    if (drawn := len(figure.data[-1].x)) < view.result.n_communities:
        caption += (
            f" Of {view.result.n_communities:,} communities, {n_sharing:,} share nodes and "
            f"{drawn:,} are drawn."
        )
    if len(pairs) > _MOST_LINES:
        caption += f" Only the {_MOST_LINES:,} thickest lines are shown."
    st.caption(caption)


def _pick() -> None:
    points = st.session_state[_GRAPH_KEY]["selection"]["points"]
    state.select_community(points[0]["customdata"][0] - 1 if points else None)
