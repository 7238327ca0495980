"""A result as pandas, networkx and scipy objects. Communities are indexed from 0; -1 is none."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import Network, arcs
from linkviz.core.result import Result
from linkviz.core.sides import find_sides, sides_from_attributes
from linkviz.methods.detection import detect
from linkviz.methods.registry import get_method

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd


def to_pandas(result: Result, table: str = "memberships") -> pd.DataFrame:
    """A result as a table.

    Parameters
    ----------
    result : Result
    table : {"memberships", "links"}
        "memberships" has a row for each node in each of its communities, and one for a node in
        none: `node`, `community`, `links` (the node's links there) and `share` (of all its links).
        "links" has a row per link, or per direction of a link in a directed network: `source`,
        `target`, `weight` if any, `community` and `bridge`.

    Returns
    -------
    pandas.DataFrame
        With `community_name` too, if any community has a name.

    Examples
    --------
    >>> import linkviz
    >>> linkviz.to_pandas(linkviz.detect(linkviz.load_sample("karate")), "links").shape
    (78, 4)
    """
    import pandas as pd

    network = checked(result).network
    names = np.array(network.nodes, dtype=object)
    if table == "links":
        ends = arcs(network)[0]
        if not network.directed and _links_hide_sides(network):
            # With the left side as the sources, the table shows the sides.
            ends = np.where(np.asarray(network.sides)[ends[:, :1]] == 1, ends[:, ::-1], ends)
        columns = {"source": names[ends[:, 0]], "target": names[ends[:, 1]], **link_columns(result)}
        return pd.DataFrame({**columns, "type": "Directed"} if network.directed else columns)
    if table != "memberships":
        raise ParameterError(f"table must be memberships or links, not {table!r}.")
    nodes, communities, links = _memberships(result)
    share = links / np.maximum(network.degrees[nodes], 1)
    columns = {"node": names[nodes], "community": communities, "links": links, "share": share}
    return pd.DataFrame({**columns, **name_column(result, communities)})


def to_networkx(result: Result) -> nx.Graph:
    """The network with its attributes and weights, and the result as more attributes.

    Parameters
    ----------
    result : Result

    Returns
    -------
    networkx.Graph
        A DiGraph if the network is directed. A node has `communities` and `community` (where most
        of its links are); a link has `community` and `bridge`; both have `community_name` where
        there is one. An attribute of the input with one of these names gets the prefix `input_`.

    Examples
    --------
    >>> import linkviz
    >>> result = linkviz.detect(linkviz.load_sample("karate"), n_communities=2)
    >>> linkviz.to_networkx(result).nodes["3"]["communities"]
    [0, 1]
    """
    import networkx as nx

    network, main = checked(result).network, main_communities(result)
    found = {
        "community": main.tolist(),
        "communities": node_communities(result),
        **name_column(result, main),
        **(side_column(network) if _links_hide_sides(network) else {}),
    }
    graph = (nx.DiGraph if network.directed else nx.Graph)(name=network.name, method=result.method)
    graph.add_nodes_from(zip(network.nodes, records(beside_input(result, found)), strict=True))
    ends = [[network.nodes[end] for end in side] for side in arcs(network)[0].T.tolist()]
    graph.add_edges_from(zip(*ends, records(link_columns(result)), strict=True))
    return graph


def to_linkage(result: Result) -> FloatArray:
    """The tree of LC or ELC, for `scipy.cluster.hierarchy`.

    Parameters
    ----------
    result : Result
        Of a method that builds a tree. One from a saved analysis is fitted again.

    Returns
    -------
    numpy.ndarray
        A linkage matrix of shape (m - 1, 4), whose leaf i is `network.links[i]`.

    Examples
    --------
    >>> import linkviz
    >>> linkviz.to_linkage(linkviz.detect(linkviz.load_sample("karate"), "lc")).shape
    (77, 4)
    """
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
    """A value for each of the network's `arcs`."""
    links, weights = arcs(result.network)[1], result.network.weights
    labels = result.link_labels[links]
    columns = {"community": labels.tolist(), "bridge": result.bridges[links].tolist()}
    columns.update(name_column(result, labels))
    return columns if weights is None else {"weight": weights[links].tolist(), **columns}


def name_column(result: Result, communities: IntArray) -> dict[str, list[Any]]:
    """The name of each of these communities; no column if none has a name."""
    if not result.names:
        return {}
    return {"community_name": [result.names.get(index) for index in communities.tolist()]}


def side_column(network: Network) -> dict[str, list[Any]]:
    """The sides as networkx marks them, unless an attribute of the input does so already."""
    if network.sides is None:
        return {}
    held = sides_from_attributes(network.attributes, network.links)
    shown = held is not None and np.array_equal(held, network.sides)
    return {} if shown else {"bipartite": network.sides.tolist()}


def _links_hide_sides(network: Network) -> bool:
    return network.sides is not None and find_sides(network.n_nodes, network.links) is None


def beside_input(
    result: Result, columns: dict[str, Any], reserved: tuple[str, ...] = ()
) -> dict[str, Any]:
    """`columns` with the network's own node attributes, renamed where they would clash."""
    joined = dict(columns)
    for key, values in result.network.attributes.items():
        while key in joined or key.lower() in reserved:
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
