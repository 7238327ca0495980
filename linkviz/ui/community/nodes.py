"""The Nodes tab: every node's communities, or where a pasted list of nodes falls."""

import numpy as np
import pandas as pd
import streamlit as st

from linkviz.analysis.glossary import TERMS
from linkviz.analysis.members import find_nodes, shares
from linkviz.analysis.tables import link_shares
from linkviz.core.arrays import IntArray
from linkviz.core.network import counted
from linkviz.core.result import Result
from linkviz.methods import node_sets
from linkviz.reading.draft import listed
from linkviz.ui.community.views import HEIGHT, Aside, download, ranked_nodes
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import community_list
from linkviz.ui.widgets.text import plain

_MOST_LISTED = 12
_CENTRALITY = r"""$$
C(v) = \sum_{c \ni v} \Bigl(1 - \frac{1}{O_v - 1}
\sum_{d \ni v,\; d \ne c} \frac{|c \cap d|}{|c \cup d|}\Bigr)
$$

where $v$ is in $O_v$ communities; a node in one scores 1. From Kalinka and Tomancak 2011,
*Bioinformatics* 27, 2011."""


def show(view: View) -> Aside:
    text = st.text_area(
        "Paste a list of nodes to see where they fall",
        placeholder=", ".join(view.network.nodes[:3]) + ", …",
        height=68,
        key="pasted-nodes",
        persist_state="session",
    )
    table, nodes = ranked_nodes(view.result)
    height = HEIGHT - 100
    with st.container():
        if text.strip():
            wanted, unknown = find_nodes(view.network, text)
            _where_they_fall(view, wanted, unknown)
            kept = np.isin(nodes, wanted)
            table, nodes, height = table[kept], nodes[kept], 200
    if len(table):
        _node_rows(view, table, nodes, height)
    return _explain


def _where_they_fall(view: View, nodes: IntArray, unknown: list[str]) -> None:
    result = view.result
    found = shares(result, nodes)
    where = f", in {counted(len(found), 'community', 'communities')}" if found else ""
    sentences = [f"**Found {counted(len(nodes), 'node')}{where}.**"]
    alone = [view.network.nodes[node] for node in nodes[result.memberships_per_node[nodes] == 0]]
    for lead, names in (("In no community", alone), ("Not in this network", unknown)):
        if names:
            sentences.append(f"{lead}: {plain(listed(names, _MOST_LISTED))}.")
    st.markdown(" ".join(sentences))
    if found:
        sizes = node_sets.sizes(result.membership)
        table = pd.DataFrame(
            {
                "Community": share.community + 1,
                "Of yours": len(share.nodes),
                "Size": sizes[share.community],
                "Which": ", ".join(share.nodes),
            }
            for share in found
        )
        narrow = {key: st.column_config.NumberColumn(width=70) for key in ("Of yours", "Size")}
        community_list.linked(view, table, "found-nodes", 200, column_config=narrow, row_height=28)


def _node_rows(view: View, table: pd.DataFrame, nodes: IntArray, height: int) -> None:
    result = view.result
    main = _main_communities(result)[nodes].tolist()
    if result.names.keys() & set(main):
        table = table.assign(**{"Mainly in": [result.names.get(index, "") for index in main]})
    bar = st.column_config.ProgressColumn(
        format="%.2f",
        max_value=max(float(table["Community centrality"].max()), 1),
        width=160,
        color="blue",
        help=TERMS["community_centrality"].help,
    )
    config = {"Community centrality": bar}
    community_list.choosing(table, main, "node-list", height, column_config=config, row_height=28)
    download(result, "nodes", table, "Click a row to open the node's main community.")


def _main_communities(result: Result) -> IntArray:
    strongest = (link_shares(result) + result.membership).argmax(axis=1)
    return np.where(result.memberships_per_node > 0, strongest, -1)


def _explain() -> None:
    st.space(30)
    st.caption(
        "The nodes at the top join groups. Community centrality counts a node's communities, "
        "but counts less for those that are nearly the same nodes. Memberships gives each "
        "community's number, with the share of the node's links that it holds."
    )
    st.expander("Formula").markdown(_CENTRALITY)
