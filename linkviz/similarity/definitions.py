"""The three link similarities. N⁺(v) is node v with its neighbours.

jaccard  links that share a node: the Jaccard index of N⁺ of their other ends; other pairs: 0
els      Σ|N⁺(x) ∩ N⁺(y)| / Σ|N⁺(x) ∪ N⁺(y)|, over the four pairs of ends
cosine   Σ|N⁺(x) ∩ N⁺(y)| / Σ√(|N⁺(x)|·|N⁺(y)|), over the four pairs of ends

With weights, N⁺(x) becomes a vector that holds the weights of x's links. For jaccard, x's own entry
is their mean, and the index becomes Tanimoto's: a·b / (|a|² + |b|² − a·b). For the other two it is
their largest, a set's size becomes the vector's sum, and an intersection the entrywise minimum.
"""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from linkviz.core.arrays import FloatArray, rows_of_entries
from linkviz.core.errors import ParameterError
from linkviz.core.network import BACKWARD, FORWARD, Network, positive_weights

DECIMALS = 12  # similarities that agree this far are tied

# Numba tests every signed index for being negative, which doubles the cost of the inner loops.
# So their arrays of indices are unsigned, and their counters are cast where they index.
IndexArray = NDArray[np.uint32]
unsigned = cast(Callable[[Any], int], np.uint64)
signed = cast(Callable[[Any], int], np.int64)  # numba makes a float of uint64 with int64

_WIDEST_WEIGHT_RATIO = 1e100  # beyond it, squares of weights vanish in floating point


class Measure(NamedTuple):
    """A similarity, and what it uses of a network."""

    kind: Literal["jaccard", "els", "cosine"]
    weighted: bool = False
    # Jaccard only: what a neighbour counts for when two nodes reach it in opposite directions
    # (None ignores direction), and whether to leave each node out of its own neighbourhood.
    opposite: float | None = None
    two_mode: bool = False
    # ELS and cosine only: two nodes whose N⁺ have a lower Jaccard index count as sharing nothing.
    min_overlap: float = 0.0


class Graph(NamedTuple):
    """A network's `neighbours`, unsigned."""

    starts: IndexArray
    nodes: IndexArray
    links: IndexArray


class Vectors(NamedTuple):
    """Each node's neighbourhood, in the order of `Graph`. Empty arrays stand for the plain case."""

    entries: FloatArray  # per neighbour, the link's weight; empty for all 1
    ways: NDArray[np.uint8]  # per neighbour, FORWARD if the link leads to it, BACKWARD, or both
    own: FloatArray  # per node, its entry for itself
    sizes: FloatArray  # per node, |N⁺|: the sum of its entries, or for Jaccard of their squares


def unsigned_graph(network: Network) -> Graph:
    return Graph(*(column.astype(np.uint32) for column in network.neighbours))


def relative_weights(network: Network) -> FloatArray:
    """The weights over their largest, so that equal weights are all exactly 1."""
    weights = positive_weights(network)
    if weights.max() / _WIDEST_WEIGHT_RATIO > weights.min():
        raise ParameterError(
            f"Weights from {weights.min():g} to {weights.max():g} are too far apart to compare. "
            "Rescale them, or turn `weighted` off."
        )
    return weights / weights.max()


def node_vectors(network: Network, measure: Measure) -> Vectors:
    if measure.two_mode and network.sides is None:
        raise ParameterError(
            "This network has no two sides. Read it with bipartite=True, or turn `two_mode` off."
        )
    n, ways = network.n_nodes, _ways(network, measure)
    own = np.full(n, 0.0 if measure.two_mode else 1.0)
    if not measure.weighted:
        return Vectors(np.empty(0), ways, own, network.degrees + own)
    starts, _, links = network.neighbours
    entries, owners = relative_weights(network)[links], rows_of_entries(starts)
    if measure.kind == "jaccard":
        own *= np.bincount(owners, entries, n) / np.maximum(network.degrees, 1)
        return Vectors(entries, ways, own, np.bincount(owners, entries**2, n) + own**2)
    linked = network.degrees > 0
    own[linked] = np.maximum.reduceat(entries, starts[:-1][linked])
    return Vectors(entries, ways, own, np.bincount(owners, entries, n) + own)


def vector_matrix(network: Network, vectors: Vectors) -> sparse.csr_array:
    """A row per node."""
    starts, nodes, _ = network.neighbours
    entries = vectors.entries if len(vectors.entries) else np.ones(len(nodes))
    matrix = sparse.csr_array((entries, nodes, starts), shape=(network.n_nodes, network.n_nodes))
    return matrix + sparse.diags_array(vectors.own, format="csr")


def _ways(network: Network, measure: Measure) -> NDArray[np.uint8]:
    if measure.opposite is None:
        return np.empty(0, np.uint8)
    if network.directions is None:
        raise ParameterError(
            "This network has no directions. Read it with directed=True, or turn `directed` off."
        )
    starts, nodes, links = network.neighbours
    ways = network.directions.astype(np.uint8)[links]
    ways[(nodes < rows_of_entries(starts)) & (ways != FORWARD | BACKWARD)] ^= FORWARD | BACKWARD
    return ways
