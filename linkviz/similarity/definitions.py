"""The four link similarities. N⁺(v) is node v with its neighbours.

jaccard   links that share a node: the Jaccard index of N⁺ of their other ends; other pairs: 0
tanimoto  the same with weights, a node's weight to itself being the mean of its links' weights
els       Σ|N⁺(x) ∩ N⁺(y)| / Σ|N⁺(x) ∪ N⁺(y)|, over the four pairs of ends
cosine    Σ|N⁺(x) ∩ N⁺(y)| / Σ√(|N⁺(x)|·|N⁺(y)|), over the four pairs of ends
"""

from collections.abc import Callable
from typing import Any, Literal, NamedTuple, cast, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network, positive_weights

Kind = Literal["jaccard", "tanimoto", "els", "cosine"]
ADJACENT_ONLY = ("jaccard", "tanimoto")
DECIMALS = 12  # similarities that agree this far are tied

# Numba tests every signed index for being negative, which doubles the cost of the inner loops.
# So their arrays of indices are unsigned, and their counters are cast where they index.
IndexArray = NDArray[np.uint32]
unsigned = cast(Callable[[Any], int], np.uint64)
signed = cast(Callable[[Any], int], np.int64)  # numba makes a float of uint64 with int64

_WIDEST_WEIGHT_RATIO = 1e100  # beyond it, squares of weights vanish in floating point


class Graph(NamedTuple):
    """A network's `neighbours`, unsigned."""

    starts: IndexArray
    nodes: IndexArray
    links: IndexArray


def unsigned_graph(network: Network) -> Graph:
    return Graph(*(column.astype(np.uint32) for column in network.neighbours))


class Overlaps(NamedTuple):
    """What kernels need for ELS or cosine: the network, and |N⁺(x) ∩ N⁺(y)| as CSR arrays.

    With r the sum of the rows of a link's two ends, its overlap with link (a, b) is r[a] + r[b].
    """

    starts: NDArray[np.uint64]
    nodes: IndexArray
    counts: NDArray[np.int32]
    ends: IndexArray
    neighbour_starts: IndexArray
    neighbours: IndexArray
    neighbour_links: IndexArray
    node_spans: FloatArray  # |N⁺|, or its square root for cosine
    link_spans: FloatArray  # the sum over both ends
    cosine: bool


def overlaps(network: Network, kind: Kind) -> Overlaps:
    closed = closed_neighbourhoods(network)
    shared = closed @ closed
    spans = node_spans(network, kind)
    return Overlaps(
        shared.indptr.astype(np.uint64),
        shared.indices.astype(np.int32, copy=False).view(np.uint32),
        shared.data,
        network.links.astype(np.uint32),
        *unsigned_graph(network),
        spans,
        spans[network.links].sum(axis=1),
        kind == "cosine",
    )


def closed_neighbourhoods(network: Network) -> sparse.csr_array:
    """A + 1, in 32 bits, which halves the memory of its square."""
    starts, nodes, _ = network.neighbours
    entries = (np.ones(len(nodes), np.int32), nodes.astype(np.int32), starts.astype(np.int32))
    adjacency = sparse.csr_array(entries, shape=(network.n_nodes, network.n_nodes))
    return adjacency + sparse.eye_array(network.n_nodes, dtype=np.int32, format="csr")


def node_spans(network: Network, kind: Kind) -> FloatArray:
    sizes = (network.degrees + 1).astype(float)
    return np.sqrt(sizes) if kind == "cosine" else sizes


def node_vectors(network: Network, kind: Kind) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Each node's vector: its entries in the order of `neighbours`, its own, its squared length."""
    if kind != "tanimoto":
        return np.ones(2 * network.n_links), np.ones(network.n_nodes), node_spans(network, kind)
    weights = positive_weights(network)
    if weights.max() / _WIDEST_WEIGHT_RATIO > weights.min():
        raise ParameterError(
            f"Weights from {weights.min():g} to {weights.max():g} are too far apart to compare. "
            "Rescale them, or turn `weighted` off."
        )
    entries = (weights / weights.max())[network.neighbours.links]
    owners = np.repeat(np.arange(network.n_nodes), network.degrees)
    own = np.bincount(owners, entries, network.n_nodes) / np.maximum(network.degrees, 1)
    return entries, own, np.bincount(owners, entries**2, network.n_nodes) + own**2


def checked_links(network: Network, kind: Kind, links: ArrayLike) -> IntArray:
    if kind not in get_args(Kind):
        raise ParameterError(f"The similarity must be one of: {', '.join(get_args(Kind))}.")
    indices = np.asarray(links, dtype=np.int64)
    if indices.ndim != 1 or ((indices < 0) | (indices >= network.n_links)).any():
        raise ParameterError(f"Links must be a list of indices from 0 to {network.n_links - 1}.")
    return indices


def block(network: Network, kind: Kind, rows: ArrayLike, columns: ArrayLike) -> FloatArray:
    """The similarities between two lists of links, as a dense array.

    >>> square = Network.from_pairs(["ab", "bc", "cd", "da"])
    >>> block(square, "els", [0], [0, 3]).tolist()
    [[1.0, 0.5]]
    """
    rows, columns = checked_links(network, kind, rows), checked_links(network, kind, columns)
    entries, own, squares = node_vectors(network, kind)
    starts, nodes, _ = network.neighbours
    vectors = sparse.csr_array((entries, nodes, starts), shape=(len(own), len(own)))
    vectors = vectors + sparse.diags_array(own, format="csr")
    (i, j), (a, b) = network.links[rows].T, network.links[columns].T

    if kind in ADJACENT_ONLY:
        values = np.zeros((len(rows), len(columns)))
        for hinge, outer in (i, j), (j, i):
            for other_hinge, other_outer in (a, b), (b, a):
                row, column = np.nonzero(hinge[:, None] == other_hinge)
                dot = (vectors[outer] @ vectors[other_outer].T).toarray()[row, column]
                both = squares[outer[row]] + squares[other_outer[column]]
                values[row, column] = dot / (both - dot)
    else:
        shared = ((vectors[i] + vectors[j]) @ (vectors[a] + vectors[b]).T).toarray()
        spans = node_spans(network, kind)
        down, across = (spans[i] + spans[j])[:, None], spans[a] + spans[b]
        values = shared / (down * across if kind == "cosine" else 2 * (down + across) - shared)
    values[rows[:, None] == columns] = 1
    return values.round(DECIMALS)
