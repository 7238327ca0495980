"""The similarities between two lists of links, as a dense array."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import ParameterError
from linkviz.core.network import BACKWARD, FORWARD, Network
from linkviz.similarity.definitions import DECIMALS, Measure, node_vectors, vector_matrix
from linkviz.similarity.overlaps import overlap_table


def block(network: Network, measure: Measure, rows: ArrayLike, columns: ArrayLike) -> FloatArray:
    """Only the links' own ends are compared, each once, so a hub costs no more than its links.

    >>> square = Network.from_pairs(["ab", "bc", "cd", "da"])
    >>> block(square, Measure("els"), [0], [0, 3]).tolist()
    [[1.0, 0.5]]
    """
    rows, columns = checked_links(network, rows), checked_links(network, columns)
    compare = _adjacent if measure.kind == "jaccard" else _extended
    values = compare(network, measure, network.links[rows], network.links[columns])
    values[rows[:, None] == columns] = 1
    return values.round(DECIMALS, out=values)


def checked_links(network: Network, links: ArrayLike) -> IntArray:
    indices = np.asarray(links, dtype=np.int64)
    if indices.ndim != 1 or ((indices < 0) | (indices >= network.n_links)).any():
        raise ParameterError(f"Links must be a list of indices from 0 to {network.n_links - 1}.")
    return indices


def _adjacent(network: Network, measure: Measure, down: IntArray, across: IntArray) -> FloatArray:
    vectors = node_vectors(network, measure)
    matrix = vector_matrix(network, vectors)
    (xs, x_places), (ys, y_places) = _distinct(down), _distinct(across)
    dots = (matrix[xs] @ matrix[ys].T).toarray()
    if measure.opposite is not None:
        entries = vectors.entries if measure.weighted else 1.0
        outward, inward = (
            vector_matrix(
                network,
                vectors._replace(entries=entries * (vectors.ways == way), own=0 * vectors.own),
            )
            for way in (FORWARD, BACKWARD)
        )
        opposed = outward[xs] @ inward[ys].T + inward[xs] @ outward[ys].T
        dots -= (1 - measure.opposite) * opposed.toarray()
    values = np.zeros((len(down), len(across)))
    for hinge, other_hinge in np.ndindex(2, 2):
        row, column = np.nonzero(down[:, hinge, None] == across[:, other_hinge])
        x, y = x_places[row, 1 - hinge], y_places[column, 1 - other_hinge]
        dot = np.maximum(dots[x, y], 0)
        values[row, column] = dot / (vectors.sizes[xs[x]] + vectors.sizes[ys[y]] - dot)
    return values


def _extended(network: Network, measure: Measure, down: IntArray, across: IntArray) -> FloatArray:
    vectors = node_vectors(network, measure)
    matrix = vector_matrix(network, vectors)
    (xs, x_places), (ys, y_places) = _distinct(down), _distinct(across)
    starts, nodes, counts = overlap_table(matrix[xs], matrix[ys], measure)
    table = sparse.csr_array((counts, nodes, starts.astype(np.int64)), (len(xs), len(ys)), float)
    by_node = (table[x_places[:, 0]] + table[x_places[:, 1]]).toarray()
    shared = by_node[:, y_places[:, 0]] + by_node[:, y_places[:, 1]]
    if measure.kind == "cosine":
        roots = np.sqrt(vectors.sizes)
        return shared / np.outer(roots[down].sum(axis=1), roots[across].sum(axis=1))
    both = 2 * np.add.outer(vectors.sizes[down].sum(axis=1), vectors.sizes[across].sum(axis=1))
    return shared / (both - shared)


def _distinct(ends: IntArray) -> tuple[IntArray, IntArray]:
    """The nodes among `ends`, and each end's place among them."""
    nodes, places = np.unique(ends.ravel(), return_inverse=True)
    return nodes, places.reshape(-1, 2)
