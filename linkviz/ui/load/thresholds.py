"""The histogram of weights, and what each minimum weight on it would leave of the network."""

from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.network import Network

_BARS = 80  # at most
_MOST_STOPS = 1000


def vary(weights: FloatArray) -> bool:
    """Whether weights differ by more than rounding, over a range that can be drawn."""
    low, high = float(weights.min()), float(weights.max())
    return 1e-9 * max(abs(low), abs(high), 1e-100) < high - low < 1e100


def histogram(
    network: Network, pairs: tuple[list[float], list[int]] | None = None
) -> dict[str, Any]:
    """The bars, and the stops of the line with the counts at each.

    `pairs` is a histogram of more pairs than the network holds, as correlations have. Below the
    network's own weights it gives the links, and the other counts are -1. If some are negative,
    all count by their size.
    """
    assert network.weights is not None
    if pairs and pairs[0][0] < 0:
        unsigned = Network(network.nodes, network.links, weights=np.abs(network.weights))
        return histogram(unsigned, _by_size(*pairs))
    weights = np.sort(network.weights)
    # Where most weights crowd at the foot of a linear axis, a logarithmic one spreads them.
    is_log = not pairs and bool(weights[0] > 1e-100 and 20 * np.median(weights) < weights[-1])
    if pairs:
        edges, bars = np.array(pairs[0], np.float64), np.array(pairs[1], np.int64)
        stops = edges[:-1][edges[:-1] <= weights[-1]]
    else:
        edges = _edges(weights[0], weights[-1], is_log)
        bars, stops = np.histogram(weights, edges)[0], _stops(weights, is_log)
    links, components, alone = counts_at(network, stops)
    if pairs:
        above = np.cumsum(bars[::-1])[::-1][: len(stops)]
        unknown = (stops < weights[0]) & (above > links)
        links[unknown], components[unknown], alone[unknown] = above[unknown], -1, -1
    counts = {"links": links, "components": components, "alone": alone}
    return {"edges": edges, "bars": bars, "isLog": is_log, "stops": stops, **counts}


def counts_at(network: Network, minima: FloatArray) -> tuple[IntArray, IntArray, IntArray]:
    """For each minimum weight: the links, the components that they form, and nodes without any.

    >>> path = Network("abcd", [(0, 1), (1, 2), (2, 3)], weights=[3, 1, 2])
    >>> [counts.tolist() for counts in counts_at(path, np.array([1, 2, 3]))]
    [[3, 2, 1], [1, 2, 1], [0, 0, 2]]
    """
    from scipy.sparse.csgraph import minimum_spanning_tree

    weights, n_nodes = network.weights, network.n_nodes
    assert weights is not None
    order = np.argsort(-weights)
    ends = network.links[order].astype(np.int32)
    ranks = sparse.csr_array((np.arange(1.0, len(order) + 1), tuple(ends.T)), (n_nodes, n_nodes))
    # At any minimum, the links left of the heaviest spanning forest span the same components.
    forest = weights[order[minimum_spanning_tree(ranks).data.astype(np.int64) - 1]]
    heaviest = np.full(n_nodes, -np.inf)
    np.maximum.at(heaviest, network.links.ravel(), weights.repeat(2))

    def reaching(values: FloatArray) -> IntArray:
        return len(values) - np.searchsorted(np.sort(values), minima)

    linked = reaching(heaviest)
    return reaching(weights), linked - reaching(forest), n_nodes - linked


def _stops(weights: FloatArray, is_log: bool) -> FloatArray:
    """The weights themselves if they are few and short, or else round numbers among them."""
    low, high = weights[0], weights[-1]
    distinct = np.unique(weights)
    if len(distinct) <= _MOST_STOPS and all(float(f"{w:.4g}") == w for w in distinct):
        return distinct
    if is_log:
        rounded = np.array([float(f"{w:.2g}") for w in np.geomspace(low, high, _MOST_STOPS)])
    else:
        decimals = 2 - int(np.floor(np.log10(high - low or 1)))
        rounded = np.linspace(low, high, _MOST_STOPS).round(decimals)
    return np.unique([low, *rounded[(low < rounded) & (rounded <= high)]])


def _edges(low: float, high: float, is_log: bool) -> FloatArray:
    """Bars of a round width hold equally many of the round values that weights often take."""
    if is_log:
        return np.geomspace(low, high * (high / low) ** (1 / _BARS), _BARS + 1).astype(np.float64)
    least = (high - low or 1) / _BARS
    decimals = -int(np.floor(np.log10(least)))
    width = next(w for w in np.array([1, 2, 5, 10]) / 10.0**decimals if w >= least)
    edges = (np.arange(low // width - 1, high // width + 3) * width).round(decimals)
    first, last = np.searchsorted(edges, [low, high], side="right")
    return edges[max(first - 1, 0) : last + 1].astype(np.float64)


def _by_size(edges: list[float], counts: list[int]) -> tuple[list[float], list[int]]:
    """Fold a histogram of equal bars, with an edge at 0, about 0."""
    width = edges[1] - edges[0]
    bars = np.bincount((np.abs(np.array(edges[:-1]) / width + 0.5)).astype(np.int64), counts)
    return (np.arange(len(bars) + 1) * width).round(10).tolist(), bars.astype(np.int64).tolist()
