"""A result as pandas, networkx and scipy objects. Communities are indexed from 0; -1 is none."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import InputError, ParameterError
from linkviz.core.result import Result
from linkviz.methods.detection import detect
from linkviz.methods.registry import get_method

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


def to_pandas(result: Result, table: str = "memberships") -> pd.DataFrame:
    """One of two tables.

    "memberships" has a row for each node in each of its communities, and one for a node in none:
    `node`, `community`, `links` (the node's links there) and `share` (of all its links).
    "links" has a row per link: `source`, `target`, `weight` if any, `community` and `bridge`.
    """
    import pandas as pd

    network = checked(result).network
    names = np.array(network.nodes, dtype=object)
    if table == "links":
        columns: dict[str, Any] = dict(
            zip(("source", "target"), names[network.links.T], strict=True)
        )
        if network.weights is not None:
            columns["weight"] = network.weights
        return pd.DataFrame({**columns, "community": result.link_labels, "bridge": result.bridges})
    if table != "memberships":
        raise ParameterError(f"table must be memberships or links, not {table!r}.")
    nodes, communities, links = _memberships(result)
    share = links / np.maximum(network.degrees[nodes], 1)
    return pd.DataFrame(
        {"node": names[nodes], "community": communities, "links": links, "share": share}
    )


def to_networkx(result: Result) -> nx.Graph:
    """The network with its attributes and weights, and the result as more attributes.

    A node has `communities` and `community` (where most of its links are); a link has `community`
    and `bridge`. An attribute of the input with one of these names gets the prefix `input_`.
    """
    import networkx as nx

    network = checked(result).network
    found = {
        "community": main_communities(result).tolist(),
        "communities": node_communities(result),
    }
    columns = beside_input(result, found)
    graph = nx.Graph(name=network.name, method=result.method)
    graph.add_nodes_from(zip(network.nodes, records(columns), strict=True))
    ends = [[network.nodes[end] for end in side] for side in network.links.T.tolist()]
    graph.add_edges_from(zip(*ends, records(link_columns(result)), strict=True))
    return graph


def to_linkage(result: Result) -> FloatArray:
    """The tree of LC or ELC as a scipy linkage matrix. Leaf i is `network.links[i]`."""
    method = get_method(checked(result).method)
    if method.family != "tree":
        raise ParameterError(f"{method.title} builds no tree. The methods lc and elc do.")
    # A saved analysis holds the result but not the tree.
    refit = result.evidence is None
    fitted = (
        detect(result.network, method.name, **method.for_fit(result.parameters))
        if refit
        else result
    )
    tree = fitted.evidence.tree
    return np.column_stack([tree.children, tree.heights, tree.sizes[tree.n_links :]]).astype(float)


def checked(result: Result) -> Result:
    if not isinstance(result, Result):
        raise InputError(f"Expected a Result from detect(), not {type(result).__name__}.")
    return result


def node_communities(result: Result) -> list[list[int]]:
    held = result.membership.indices.tolist()
    return [held[start:end] for start, end in pairwise(result.membership.indptr.tolist())]


def main_communities(result: Result) -> IntArray:
    """Per node, the community with most of its links; the larger one on a tie."""
    nodes, communities, links = _memberships(result)
    order = np.lexsort((communities, -links, nodes))
    return communities[order][np.flatnonzero(np.diff(nodes[order], prepend=-1))]


def link_columns(result: Result) -> dict[str, list[Any]]:
    columns = {"community": result.link_labels.tolist(), "bridge": result.bridges.tolist()}
    weights = result.network.weights
    return columns if weights is None else {"weight": weights.tolist(), **columns}


def beside_input(
    result: Result, columns: dict[str, Any], reserved: tuple[str, ...] = ()
) -> dict[str, Any]:
    """`columns` with the network's own node attributes, renamed where they would clash."""
    joined = dict(columns)
    for key, values in result.network.attributes.items():
        while key in joined or key in reserved:
            key = f"input_{key}"
        joined[key] = values
    return joined


def records(columns: dict[str, Any]) -> list[dict[str, Any]]:
    """Columns as one dict to a row, without the missing values."""
    return [
        {key: value for key, value in zip(columns, row, strict=True) if value is not None}
        for row in zip(*columns.values(), strict=True)
    ]


def _memberships(result: Result) -> tuple[IntArray, IntArray, IntArray]:
    """Node, community and number of links, in the order of the nodes."""
    # Adding the pattern keeps memberships that have no link.
    entries = (result.link_counts.multiply(result.membership) + result.membership).tocoo()
    alone = np.flatnonzero(result.memberships_per_node == 0)
    nodes = np.concatenate([entries.row, alone])
    communities = np.concatenate([entries.col, np.full(len(alone), -1)])
    links = np.concatenate([entries.data - 1, np.zeros(len(alone), np.int64)])
    order = np.lexsort((communities, nodes))
    return nodes[order], communities[order], links[order]
