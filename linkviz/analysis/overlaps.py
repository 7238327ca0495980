"""How communities relate through the nodes that they share."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import LimitError
from linkviz.core.kernels import kernel
from linkviz.core.parameters import Parameter
from linkviz.core.result import Result
from linkviz.methods import node_sets

if TYPE_CHECKING:
    import pandas as pd

_MAX_PAIRS = 20_000_000
_LARGEST = Parameter("largest", "Largest", "How many communities to keep.", "int", None, low=1)


def community_centrality(result: Result) -> FloatArray:
    """Per node, its number of communities, discounted by how alike they are.

    Each community counts 1 minus its mean Jaccard index with the node's other communities
    (Kalinka and Tomancak 2011, Bioinformatics 27, 2011). A node in one community scores 1.
    """
    rows, columns = result.membership, result.membership.tocsc()
    arrays = (rows.indptr, rows.indices, columns.indptr, columns.indices)
    starts, labels, firsts, members = (array.astype(np.int64) for array in arrays)
    likeness = np.zeros(result.network.n_nodes)
    shared = np.zeros(result.n_communities, np.int64)
    _add_likeness(starts, labels, firsts, members, shared, likeness)
    held = result.memberships_per_node
    return held - likeness / np.maximum(held - 1, 1)


def community_graph(result: Result, *, largest: int | None = None) -> pd.DataFrame:
    """The graph of communities: one row for each pair that shares nodes, most shared first.

    Parameters
    ----------
    result : Result
    largest : int, optional
        Keep only that many communities.

    Returns
    -------
    pandas.DataFrame
        "Community" and "Other", numbered from 1, with "Shared nodes" and "Jaccard".

    Examples
    --------
    >>> import linkviz
    >>> bow_tie = linkviz.Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> linkviz.community_graph(linkviz.detect(bow_tie, "lc")).to_dict("records")
    [{'Community': 1, 'Other': 2, 'Shared nodes': 1, 'Jaccard': 0.2}]
    """
    import pandas as pd

    membership = result.membership[:, : _LARGEST.check(largest)]
    held, count = np.diff(membership.indptr).astype(np.int64), membership.shape[1]
    if (pairs := min(held @ (held - 1), count * (count - 1)) // 2) > _MAX_PAIRS:
        raise LimitError(
            f"Up to {pairs:,} pairs of communities share nodes, and the limit is {_MAX_PAIRS:,}. "
            "Ask for the largest communities only: largest=5000 always fits."
        )
    shared = sparse.triu(membership.T @ membership, k=1, format="coo")
    order = np.lexsort((shared.col, shared.row, -shared.data))
    first, second, both = shared.row[order], shared.col[order], shared.data[order]
    sizes = node_sets.sizes(membership)
    return pd.DataFrame(
        {
            "Community": first + 1,
            "Other": second + 1,
            "Shared nodes": both,
            "Jaccard": both / (sizes[first] + sizes[second] - both),
        }
    )


def nested_communities(result: Result) -> pd.DataFrame:
    """One row for each community and each other one that holds all its nodes.

    Parameters
    ----------
    result : Result

    Returns
    -------
    pandas.DataFrame
        "Community" and "Lies within", numbered from 1, with the number of nodes in each.

    Examples
    --------
    >>> import linkviz
    >>> nested = linkviz.nested_communities(linkviz.detect(linkviz.load_sample("football"), "lc"))
    >>> list(nested.columns)
    ['Community', 'Nodes', 'Lies within', 'Nodes there']
    """
    import pandas as pd

    inner, outer = node_sets.containments(result.membership)
    sizes = node_sets.sizes(result.membership)
    return pd.DataFrame(
        {
            "Community": inner + 1,
            "Nodes": sizes[inner],
            "Lies within": outer + 1,
            "Nodes there": sizes[outer],
        }
    )


@kernel
def _add_likeness(
    starts: IntArray,
    labels: IntArray,
    firsts: IntArray,
    members: IntArray,
    shared: IntArray,
    likeness: FloatArray,
) -> None:
    """Per node, sum the Jaccard index over ordered pairs of its communities, storing no pairs."""
    for community in range(len(firsts) - 1):
        size = firsts[community + 1] - firsts[community]
        # Three passes over the members' communities: count, use, clear.
        for step in range(3):
            for place in range(firsts[community], firsts[community + 1]):
                node = members[place]
                for entry in range(starts[node], starts[node + 1]):
                    other = labels[entry]
                    if step == 0:
                        shared[other] += 1
                    elif step == 2:
                        shared[other] = 0
                    elif other != community:
                        either = size + firsts[other + 1] - firsts[other] - shared[other]
                        likeness[node] += shared[other] / either
