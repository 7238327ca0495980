"""Tables that describe each community and each node of a result.

Communities are numbered from 1 here, as on the pages.
"""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from linkviz.analysis import trust
from linkviz.analysis.overlaps import community_centrality
from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.result import Result
from linkviz.methods import node_sets
from linkviz.scores.quality import eq_terms

if TYPE_CHECKING:
    import pandas as pd

_MEMBERS_NAMED = 3


def community_table(result: Result, *, stability: bool = False) -> pd.DataFrame:
    """One row per community, largest first.

    Parameters
    ----------
    result : Result
    stability : bool
        Add that column, which runs the method 5 to 20 more times.

    Returns
    -------
    pandas.DataFrame
        With the columns below. Density and conductance are NaN where they would divide by zero.

    Links          links that carry the community's label
    Links inside   all links between two members, whatever their label
    Density        links inside, over the pairs of members; with `two_mode`, those across sides
    Conductance    links that leave, over the members' degrees or everyone else's, if that is less
    Share of EQ    the community's term of EQ; the column sums to EQ
    Shared nodes   members that belong to another community too
    Most central   the members with most neighbours inside
    Side 1, 2      its nodes on each side, in a two-sided network
    Name           what the user calls it, if any community has a name
    Stability      the share of runs, with other seeds and 5% fewer links, that find it again

    Examples
    --------
    >>> import linkviz
    >>> bow_tie = linkviz.Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> community_table(linkviz.detect(bow_tie, "cpm"))[["Nodes", "Links", "Conductance"]]
       Nodes  Links  Conductance
    0      3      3          0.5
    1      3      3          0.5
    """
    import pandas as pd

    network, membership = result.network, result.membership
    nodes, labels = rows_of_entries(membership.indptr), membership.indices
    near, far = node_sets.inside_links(network, membership)
    count, ends = result.n_communities, 2 * network.n_links
    sizes = node_sets.sizes(membership)
    inside = np.bincount(labels[near], minlength=count)
    volume = np.bincount(labels, network.degrees[nodes], count)
    is_shared = result.memberships_per_node[nodes] > 1

    neighbours_inside = np.bincount(np.concatenate([near, far]), minlength=len(nodes))
    ranked = nodes[np.lexsort((network.degrees[nodes], -neighbours_inside, labels))].tolist()
    central = [
        ", ".join(network.nodes[node] for node in ranked[first : min(end, first + _MEMBERS_NAMED)])
        for first, end in pairwise([0, *np.cumsum(sizes).tolist()])
    ]
    names = [result.names.get(community, "") for community in range(count)]
    by_side, pairs = {}, sizes * (sizes - 1) // 2
    if network.sides is not None:
        second = np.bincount(labels[network.sides[nodes] == 1], minlength=count)
        by_side = {"Side 1": sizes - second, "Side 2": second}
        if result.parameters.get("two_mode"):
            pairs = second * (sizes - second)
    return pd.DataFrame(
        {
            "Community": np.arange(1, count + 1),
            "Nodes": sizes,
            "Links": np.bincount(result.link_labels + 1, minlength=count + 1)[1:],
            "Links inside": inside,
            "Density": _ratio(inside, pairs),
            "Conductance": _ratio(volume - 2 * inside, np.minimum(volume, ends - volume)),
            "Share of EQ": eq_terms(network, membership),
            "Shared nodes": np.bincount(labels[is_shared], minlength=count),
            "Most central": pd.array(central, dtype="string"),
            **by_side,
            **({"Name": pd.array(names, dtype="string")} if result.names else {}),
            **({"Stability": trust.stability(result)} if stability else {}),
        }
    )


def node_table(result: Result) -> pd.DataFrame:
    """One row per node, by falling community centrality, then falling degree.

    Parameters
    ----------
    result : Result

    Returns
    -------
    pandas.DataFrame
        "Memberships" lists the node's communities, each with the share of the node's links that
        it holds, greatest first. Shares fall short of 100% by the links that have no community.
        A two-sided network adds "Side", 1 or 2.

    Examples
    --------
    >>> import linkviz
    >>> bow_tie = linkviz.Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> node_table(linkviz.detect(bow_tie, "cpm")).loc[0, ["Node", "Memberships"]].tolist()
    ['c', '1 (50%), 2 (50%)']
    """
    import pandas as pd

    network, shares = result.network, link_shares(result)
    order = np.lexsort((-shares.data, rows_of_entries(shares.indptr)))
    entries = zip(shares.indices[order].tolist(), shares.data[order].tolist(), strict=True)
    texts = [f"{community + 1} ({share:.0%})" for community, share in entries]
    centrality = community_centrality(result)
    table = pd.DataFrame(
        {
            "Node": network.nodes,
            "Community centrality": centrality,
            "Communities": result.memberships_per_node,
            "Degree": network.degrees,
            "Memberships": [", ".join(texts[a:b]) for a, b in pairwise(shares.indptr.tolist())],
            **({} if network.sides is None else {"Side": network.sides + 1}),
        }
    )
    return table.iloc[np.lexsort((-network.degrees, -centrality.round(12)))].reset_index(drop=True)


def link_shares(result: Result) -> sparse.csr_array:
    """The membership matrix, holding the share of the node's links in each of its communities.

    A membership without a link is stored, as 0.
    """
    membership = result.membership
    counts = sparse.csr_array(result.link_counts.multiply(membership) + membership)
    counts.sort_indices()
    degrees = np.maximum(result.network.degrees[rows_of_entries(counts.indptr)], 1)
    return sparse.csr_array(
        ((counts.data - 1) / degrees, counts.indices, counts.indptr), shape=counts.shape
    )


def _ratio(top: IntArray | FloatArray, bottom: IntArray | FloatArray) -> FloatArray:
    return np.divide(top, bottom, out=np.full(len(top), np.nan), where=bottom > 0)
