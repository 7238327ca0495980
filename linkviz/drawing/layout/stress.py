"""Placing one connected component so that distances on the page follow those in the network."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel

_EXACT_NODES = 400
_CROWDED_NODES = 50
_PIVOTS = 60
_EPOCHS = 30


def stress_layout(lengths: sparse.csr_array, generator: np.random.Generator) -> FloatArray:
    """Minimise Σ (|p_i − p_j| − d_ij)² / d_ij², then lay the long axis across the page."""
    n_nodes = lengths.shape[0]
    if n_nodes == 1:
        return np.zeros((1, 2))
    points = (_exact if n_nodes <= _EXACT_NODES else _sampled)(lengths, generator)
    points -= points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points)[1][:, ::-1]
    if n_nodes > _CROWDED_NODES:
        # Screens and names are wide, so a round network is widened a little.
        width, height = np.ptp(points, axis=0)
        points[:, 0] *= max(1.3 * height / width, 1)
    return points


def rough_layout(lengths: sparse.csr_array, generator: np.random.Generator) -> FloatArray:
    """The overall shape, from a few nodes' distances: a start for finer layouts."""
    return _pivot_mds(_from_pivots(lengths, _PIVOTS // 3, generator)[1], generator)


def _from_pivots(
    lengths: sparse.csr_array, wanted: int, generator: np.random.Generator
) -> tuple[IntArray, FloatArray]:
    n_nodes = lengths.shape[0]
    pivots = generator.choice(n_nodes, min(wanted, n_nodes), replace=False)
    distances = np.empty((n_nodes, len(pivots)))
    for column, pivot in enumerate(pivots):
        progress.report(0.5 * column / wanted, "Laying out the network")
        distances[:, column] = dijkstra(lengths, indices=pivot)
    return pivots, distances


def _pivot_mds(distances: FloatArray, generator: np.random.Generator) -> FloatArray:
    """A start from (nodes, pivots) distances (Brandes and Pich 2007)."""
    centred = distances**2
    centred -= centred.mean(axis=0)
    centred -= centred.mean(axis=1, keepdims=True)
    points = centred @ np.linalg.eigh(centred.T @ centred)[1][:, -2:]
    points *= distances.mean() / 2 / max(points.std(), 1e-12)
    # Twins start on one spot, and would stay there.
    return points + generator.normal(scale=0.05, size=points.shape)


def _exact(lengths: sparse.csr_array, generator: np.random.Generator) -> FloatArray:
    """Stress majorisation over all pairs (Gansner, Koren and North 2004)."""
    distances = dijkstra(lengths)
    points = _pivot_mds(distances, generator) @ np.array([1, 1j])
    np.fill_diagonal(distances, np.inf)
    weights = distances**-2
    inverse = np.linalg.inv(np.diag(weights.sum(axis=1)) - weights + 1 / len(points))
    for _ in range(200):
        pulls = 1 / (distances * np.maximum(np.abs(points[:, None] - points), 1e-9))
        moved = inverse @ (pulls.sum(axis=1) * points - pulls @ points)
        settled = np.abs(moved - points).max() < 2e-3
        points = moved
        if settled:
            break
    return np.column_stack([points.real, points.imag])


def _sampled(lengths: sparse.csr_array, generator: np.random.Generator) -> FloatArray:
    """Stochastic descent on links, pairs of neighbours and pivots (Zheng et al. 2019)."""
    n_nodes = lengths.shape[0]
    pivots, distances = _from_pivots(lengths, _PIVOTS, generator)
    points = _pivot_mds(distances, generator)
    # A pivot stands for the nodes around it.
    pivot_weight = min(n_nodes / _PIVOTS, 4 * distances.mean())
    starts, neighbours = lengths.indptr.astype(np.int64), lengths.indices.astype(np.int64)
    for epoch, rate in enumerate(np.geomspace(distances.mean(), 0.03, _EPOCHS)):
        progress.report(0.5 + 0.5 * epoch / _EPOCHS, "Laying out the network")
        order = generator.permutation(n_nodes)
        _follow_pivots(points, pivots, distances, rate * pivot_weight, epoch)
        _follow_links(points, order, starts, neighbours, lengths.data, rate, epoch)
    return points


@kernel
def _follow_pivots(
    points: FloatArray, pivots: IntArray, distances: FloatArray, rate: float, epoch: int
) -> None:
    for node in range(len(points)):
        for turn in range(len(pivots)):
            column = (turn + node + 7 * epoch) % len(pivots)
            wanted = distances[node, column]
            if wanted > 0:
                _approach(points, node, pivots[column], wanted, min(rate / wanted**2, 0.5))


@kernel
def _follow_links(
    points: FloatArray,
    order: IntArray,
    starts: IntArray,
    neighbours: IntArray,
    lengths: FloatArray,
    rate: float,
    epoch: int,
) -> None:
    for node in order:
        degree = starts[node + 1] - starts[node]
        for offset in range(degree):
            entry = starts[node] + offset
            length = lengths[entry]
            _approach(points, node, neighbours[entry], length, min(4 * rate / length**2, 0.5))
            # Keeping a node's neighbours apart opens leaves into a fan.
            other = starts[node] + (offset + 1 + epoch) % degree
            if other != entry:
                apart = 0.7 * (length + lengths[other])
                step = min(rate / apart**2, 0.3)
                _approach(points, neighbours[entry], neighbours[other], apart, step)


@kernel
def _approach(points: FloatArray, node: int, anchor: int, wanted: float, step: float) -> None:
    dx, dy = points[node, 0] - points[anchor, 0], points[node, 1] - points[anchor, 1]
    share = step * (wanted / (np.sqrt(dx * dx + dy * dy) + 1e-9) - 1)
    points[node, 0] += share * dx
    points[node, 1] += share * dy
