"""The parts of the Communities page."""

from collections.abc import Callable

import numpy as np
import pandas as pd
import streamlit as st

from linkviz.analysis.overlaps import community_graph, nested_communities
from linkviz.analysis.tables import community_table, link_shares, node_table
from linkviz.core.memo import Memo
from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.drawing.figures import communities as figures
from linkviz.export.snippet import file_stem
from linkviz.methods import node_sets
from linkviz.ui.shell import frame, state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import charts, community_list, controls, network_view, tables

_HEIGHT = 480
_GRAPH_KEY = "community-graph"
_MOST_LINES = 3_000
_MATRIX_NODES = 35
_MATRIX_COMMUNITIES = 70
_CENTRALITY = r"""$$
C(v) = \sum_{c \ni v} \Bigl(1 - \frac{1}{O_v - 1}
\sum_{d \ni v,\; d \ne c} \frac{|c \cap d|}{|c \cup d|}\Bigr)
$$

where $v$ is in $O_v$ communities; a node in one scores 1. From Kalinka and Tomancak 2011,
*Bioinformatics* 27, 2011."""

_tables: Memo[pd.DataFrame] = Memo(keep=2)


def show_communities(view: View) -> None:
    result, number = view.result, st.column_config.NumberColumn
    config = {
        "Links": number(width=56, help="Links that carry this community's label."),
        "Links inside": number("Inside", width=60, help="All links between two members."),
        "Density": number(width=66, format="%.3f", help="Links inside, over pairs of members."),
        "Conductance": number(width=100, format="%.3f", help="Links that leave, over degrees."),
        "Share of EQ": number(width=90, format="%.4f", help="This column sums to EQ."),
    }
    left, right = st.columns([5, 3], gap="medium")
    with left:
        community_list.show(view, _HEIGHT, config)
        st.caption(
            "A good community has a high density and a low conductance, the share of its members' "
            "link ends that lead outside. Its most central members have the most neighbours in "
            "it. Tick a row to highlight the community on the other pages."
        )
        _download(result, "communities", community_table)
    with right:
        sizes = node_sets.sizes(result.membership)
        charts.show(figures.distribution_figure(sizes, "Nodes in it", "Communities"), "sizes")
        held = result.memberships_per_node
        charts.show(figures.distribution_figure(held, "Its communities", "Nodes"), "memberships")
        st.caption(
            "Above, how many communities have each size. Below, how many nodes have each number "
            "of communities: 0 is uncovered, and 2 or more is overlap."
        )


def show_nodes(view: View) -> None:
    table = _table(view.result, node_table)
    top = max(float(table["Community centrality"].max()), 1)
    bar = st.column_config.ProgressColumn(format="%.2f", max_value=top, width=200, color="blue")
    left, right = st.columns([5, 2], gap="medium")
    with left:
        config = {"Community centrality": bar}
        tables.show(table, _HEIGHT + 60, column_config=config)
    with right:
        st.caption(
            "The nodes at the top join groups. Community centrality counts a node's communities, "
            "but counts less for those that are nearly the same nodes. Memberships gives each "
            "community's number, with the share of the node's links that it holds."
        )
        _download(view.result, "nodes", node_table)
        with st.expander("Formula"):
            st.markdown(_CENTRALITY)


def show_graph(view: View) -> None:
    result = view.result
    if not result.overlapping_nodes:
        st.info("No node is in two communities, so nothing joins them in this graph.")
        return
    left, right = st.columns([5, 2], gap="medium")
    with right:
        most = st.number_input(
            "Communities to draw, largest first", 2, 1_000, 200, 25, key="graph-size",
            persist_state="session",
        )  # fmt: skip
        shared = result.membership[np.flatnonzero(result.memberships_per_node > 1)]
        sharing = np.flatnonzero(node_sets.sizes(shared))
        pairs = community_graph(result, largest=int(sharing[:most][-1]) + 1)
        jaccard = {"Jaccard": st.column_config.NumberColumn(format="%.3f")}
        tables.show(pairs, _HEIGHT - 80, column_config=jaccard)
        _download(result, "overlaps", lambda _: pairs)
    with left:
        if pairs.empty:
            st.info("These communities share nodes only with smaller ones. Draw more of them.")
            return
        figure = figures.graph_figure(result, pairs[:_MOST_LINES], view.selected)
        charts.show(figure, "communities", key=_GRAPH_KEY, on_select=_pick, selection_mode="points")
        caption = (
            "Each disc is a community, sized by its nodes. A line joins two that share nodes, and "
            "is thicker the more they share. Click a disc to highlight it on the other pages."
        )
        if (drawn := len(figure.data[-1].x)) < result.n_communities:
            caption += (
                f" Of {result.n_communities:,} communities, {len(sharing):,} share nodes and "
                f"{drawn:,} are drawn."
            )
        if len(pairs) > _MOST_LINES:
            caption += f" Only the {_MOST_LINES:,} thickest lines are shown."
        st.caption(caption)


def show_nested(view: View) -> None:
    result, table = view.result, _table(view.result, nested_communities)
    if table.empty:
        st.info(
            "No community here lies wholly within another. One is nested when all its nodes also "
            "belong to a second, as when the links among a few members get a label of their own."
        )
        return
    left, right = st.columns([3, 5], gap="medium")
    with left:
        chosen = tables.show(
            table,
            _HEIGHT - 40,
            key="nested",
            on_select="rerun",
            selection_mode="single-row-required",
        )
        st.caption(
            f"Nested: {table['Community'].nunique():,} of "
            f"{counted(result.n_communities, 'community', 'communities')}. All the nodes of such a "
            "community belong to another too. Choose a row to see the pair."
        )
        _download(result, "nested", lambda _: table)
    with right, frame.errors_as_messages(view):
        row = table.iloc[min([*chosen["selection"]["rows"], len(table) - 1])]
        inner, outer = int(row["Community"]) - 1, int(row["Lies within"]) - 1
        overlay = figures.nested_overlay(result, inner, outer)
        network_view.show(view, result=result, overlay=overlay, height=_HEIGHT + 30, only="marked")
        st.caption(
            f"The links of community {inner + 1} are drawn thick, among those of community "
            f"{outer + 1}. Its nodes are ringed, and show both colours."
        )


def show_matrix(view: View) -> None:
    result, network = view.result, view.network
    ranked = np.array([network.index[name] for name in _table(result, node_table)["Node"]])
    ranked = ranked[result.memberships_per_node[ranked] > 0]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Only the members of community", 1, result.n_communities, None, placeholder="all",
            width=220,
            **controls.bound(
                "matrix-community",
                None if view.selected is None else view.selected + 1,
                lambda number: state.select_community(number and number - 1),
            ),
        )  # fmt: skip
        if view.selected is not None:
            ranked = ranked[np.isin(ranked, result.membership[:, [view.selected]].nonzero()[0])]
        pages = -(-len(ranked) // _MATRIX_NODES)
        page = st.number_input(f"Page, of {pages:,}", 1, pages, width=160) if pages > 1 else 1
        first = (page - 1) * _MATRIX_NODES
        nodes = ranked[first : first + _MATRIX_NODES]
        counts = node_sets.sizes(result.membership[nodes])
        touched = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
        communities = np.sort(touched[:_MATRIX_COMMUNITIES])
        left_out = len(touched) - len(communities)
        st.caption(
            "A dot puts a node in a community; the larger it is, the more of the node's links that "
            f"community holds. These are nodes {first + 1:,} to {first + len(nodes):,} of "
            f"{len(ranked):,}, by community centrality"
            + (f"; {left_out:,} of their communities do not fit." if left_out else "."),
            width=760,
        )
    if len(communities) > len(nodes):
        # In order of first appearance, each node's dots lie together.
        first_rows = result.membership[nodes][:, communities].toarray().argmax(axis=0)
        communities = communities[np.argsort(first_rows, kind="stable")]
    figure = figures.membership_figure(result, link_shares(result), nodes, communities)
    charts.show(figure, "memberships")


def _table(result: Result, make: Callable[[Result], pd.DataFrame]) -> pd.DataFrame:
    return _tables.get(result, make, lambda: make(result))


def _download(result: Result, name: str, make: Callable[[Result], pd.DataFrame]) -> None:
    tables.csv_button(lambda: make(result), f"{file_stem(result)}-{name}")


def _pick() -> None:
    points = st.session_state[_GRAPH_KEY]["selection"]["points"]
    state.select_community(points[0]["customdata"][0] - 1 if points else None)
