"""The influence between neighbours, on which CES and CNS choose their centres.

    IB(u, v) = k(u) k(v) / (1 - J(u, v))^2,    ALL(v) = the sum of IB over v's links,

with J the Jaccard index of the two nodes' neighbours. Sums add their smallest terms first, so that
nodes in like positions tie exactly, however they are numbered.
"""

from typing import NamedTuple

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Network

FORMULA = r"""With $N(v)$ the neighbours of $v$, $k_v$ their number and $J$ the Jaccard index,

$$
\mathrm{IB}(u,v) = \frac{k_u k_v}{\bigl(1 - J(N(u), N(v))\bigr)^2}
$$

$$
\mathrm{ALL}(v) = \sum_{u \in N(v)} \mathrm{IB}(u,v)
$$"""

_CHUNK = 2_000


class Influence(NamedTuple):
    """Node v's neighbours are `nodes[starts[v]:starts[v + 1]]`, by rising IB."""

    starts: IntArray
    nodes: IntArray
    between: FloatArray  # IB with each of those neighbours
    total: FloatArray  # ALL, per node

    @property
    def order(self) -> IntArray:
        """The nodes that have links, by falling ALL, then by index."""
        return np.argsort(-self.total, kind="stable")[: np.count_nonzero(self.total)]


def influence(network: Network) -> Influence:
    """
    >>> influence(Network.from_pairs(["ab", "bc", "ac", "cd"])).total.round(2).tolist()
    [19.67, 19.67, 24.33, 3.0]
    """
    common = np.zeros(network.n_links, np.int64)
    marks = np.full(network.n_nodes, -1)
    for first in range(0, network.n_nodes, _CHUNK):
        progress.report(first / network.n_nodes, "Measuring influence")
        _count_common(first, min(first + _CHUNK, len(marks)), *network.neighbours, marks, common)
    left, right = network.degrees[network.links].T.astype(np.float64)
    union = left + right - common
    between = left * right * union**2 / (union - common) ** 2

    rising = np.argsort(between)
    ends, terms = network.links[rising], np.repeat(between[rising], 2)
    by_node = np.argsort(ends.ravel(), kind="stable")
    return Influence(
        network.neighbours.starts,
        ends[:, ::-1].ravel()[by_node],
        terms[by_node],
        np.bincount(ends.ravel(), terms, network.n_nodes).astype(np.float64),
    )


@kernel
def _count_common(
    first: int,
    end: int,
    starts: IntArray,
    nodes: IntArray,
    links: IntArray,
    marks: IntArray,
    common: IntArray,
) -> None:
    """Count each link's common neighbours by scanning those of its lesser end."""
    for node in range(first, end):
        degree = starts[node + 1] - starts[node]
        for slot in range(starts[node], starts[node + 1]):
            marks[nodes[slot]] = node
        for slot in range(starts[node], starts[node + 1]):
            other = nodes[slot]
            lead = degree - (starts[other + 1] - starts[other])
            if lead > 0 or (lead == 0 and node < other):
                for far in range(starts[other], starts[other + 1]):
                    common[links[slot]] += marks[nodes[far]] == node
