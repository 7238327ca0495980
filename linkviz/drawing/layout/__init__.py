"""Node positions, in units in which a node is a disc of NODE_RADIUS."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, frozen
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.parameters import SEED
from linkviz.core.result import Result
from linkviz.drawing.layout.embedding import embed, link_pulls
from linkviz.drawing.layout.settling import settle
from linkviz.drawing.layout.spacing import gather, pack, separate
from linkviz.drawing.layout.stress import rough_layout, stress_layout
from linkviz.reading.objects import as_network

NODE_RADIUS = 0.22

# Up to this size, distances on the page read better than neighbourhoods.
_STRESS_NODES, _STRESS_LINKS = 100, 200
_MAX_WEDGES = 50_000_000

_Placer = Callable[[sparse.csr_array, np.random.Generator], FloatArray]

_layouts: Memo[FloatArray] = Memo(keep=3)
_grouped: Memo[FloatArray] = Memo()


def positions(network: Any, seed: int = 0) -> FloatArray:
    """Where the map draws each node. No result plays a part, so the map flatters no method.

    Past 100 nodes or 200 links, a node's nearest points are its neighbours, and long distances
    mean little. Smaller networks follow the distances along links. Heavier links pull harder.

    Parameters
    ----------
    network : Network
        Or anything else that `detect` takes.
    seed : int
        Another seed gives another arrangement of the same groups.

    Returns
    -------
    numpy.ndarray
        (n, 2), read-only, in the order of `network.nodes`. Discs of radius 0.22 do not overlap.

    Examples
    --------
    >>> import linkviz
    >>> linkviz.positions(linkviz.load_sample("karate")).shape
    (34, 2)
    """
    network, seed = as_network(network), SEED.check(seed)
    if _is_small(network.n_nodes, network.n_links):
        return distance_positions(network, seed)
    return _layouts.get(
        network, ("map", seed), lambda: _by_component(network, _by_neighbours, 0.7, seed)
    )


def distance_positions(network: Network, seed: int = 0) -> FloatArray:
    """Positions that follow the distances along links, at any size."""
    return _layouts.get(
        network, ("distance", seed), lambda: _by_component(network, _by_distance, 1, seed)
    )


def community_positions(result: Result) -> FloatArray:
    """Positions that draw each community together and apart from the others."""
    return _grouped.get(
        result,
        None,
        lambda: _apart(gather(positions(result.network), result.membership, NODE_RADIUS)),
    )


def _is_small(n_nodes: int, n_links: int) -> bool:
    return n_nodes <= _STRESS_NODES and n_links <= _STRESS_LINKS


def _by_component(network: Network, place: _Placer, margin: float, seed: int) -> FloatArray:
    points = np.zeros((network.n_nodes, 2))
    if network.n_nodes == 0:
        return points
    order = np.argsort(network.components, kind="stable")
    weights = _relative_weights(network)[order][:, order]
    bounds = np.concatenate([[0], np.cumsum(np.bincount(network.components))])
    pieces = []
    # Most small components are copies of a few shapes, in which weights would not show.
    shapes: dict[bytes, FloatArray] = {}
    for low, high in pairwise(bounds):
        starts = weights.indptr[low : high + 1]
        entries = slice(starts[0], starts[-1])
        columns, starts = weights.indices[entries] - low, starts - starts[0]
        values = weights.data[entries] if high - low > 12 or not low else np.ones(len(columns))
        shape = starts.tobytes() + columns.tobytes() + values.tobytes()
        if shape not in shapes:
            piece = sparse.csr_array((values, columns, starts), (high - low,) * 2)
            with progress.part(low / network.n_nodes, high / network.n_nodes):
                shapes[shape] = place(piece, np.random.default_rng(seed))
        pieces.append(shapes[shape])
    points[order] = np.concatenate(pack(pieces, margin))
    return frozen(points)


def _by_neighbours(weights: sparse.csr_array, generator: np.random.Generator) -> FloatArray:
    if _is_small(weights.shape[0], weights.nnz // 2):
        # Drawn tight, small components leave the page to the large ones.
        return _apart(0.55 * stress_layout(_link_lengths(weights), generator))
    pulls = link_pulls(weights)
    with progress.part(0, 0.2):
        start = rough_layout(weights.sign(), generator)
    with progress.part(0.1, 0.7):
        points = embed(start, pulls, generator)
    with progress.part(0.7, 1):
        return settle(points, pulls, 2 * NODE_RADIUS)


def _by_distance(weights: sparse.csr_array, generator: np.random.Generator) -> FloatArray:
    return _apart(stress_layout(_link_lengths(weights), generator))


def _apart(points: FloatArray) -> FloatArray:
    # `separate` lets discs overlap by a hair.
    return separate(points, np.full(len(points), NODE_RADIUS + 0.015))


def _relative_weights(network: Network) -> sparse.csr_array:
    """Weights about 1, with heavy tails tamed; a negative weight pulls by its size."""
    sizes = np.ones(network.n_links) if network.weights is None else np.abs(network.weights)
    if network.n_links:
        sizes = np.maximum(sizes / (sizes.max() or 1), 1e-12)
        sizes = np.maximum(sizes / np.quantile(sizes, 0.75), 0.01)
    starts, nodes, links = network.neighbours
    tamed = np.minimum(sizes, 1) + np.log(np.maximum(sizes, 1))
    return sparse.csr_array((tamed[links], nodes, starts), shape=(network.n_nodes,) * 2)


def _link_lengths(weights: sparse.csr_array) -> sparse.csr_array:
    """Light links, and those whose ends share few neighbours, are longer, so groups stand apart."""
    degrees = np.diff(weights.indptr).astype(np.int64)
    sources, targets = np.repeat(np.arange(len(degrees)), degrees), weights.indices
    shared = np.zeros(weights.nnz)
    if weights.nnz and (degrees**2).sum() < _MAX_WEDGES:
        adjacency = weights.sign()
        shared = (adjacency @ adjacency)[sources, targets]
    others = np.minimum(degrees[sources], degrees[targets]) - 1
    lengths = 0.8 + 0.4 * np.sqrt(others) * (1 - shared / np.maximum(others, 1)) ** 2
    entries = lengths * weights.data**-0.25, targets, weights.indptr
    return sparse.csr_array(entries, shape=weights.shape)
