"""The link-by-link matrix averaged over square blocks, for networks too large to draw in full."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import ParameterError
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.similarity.blocks import block, checked_links
from linkviz.similarity.definitions import Measure
from linkviz.similarity.overlaps import overlaps
from linkviz.similarity.pairs import Pairs, adjacent_pairs, count_adjacent_pairs, extended_pairs
from linkviz.similarity.workload import workload

_MOST_STEPS = 1.5e8  # about half a second's work
_SAMPLED_LINKS = 2400
_STAGE = "Averaging similarities"


class Pooled(NamedTuple):
    means: FloatArray  # these include each link with itself
    filled: float  # the share of the pairs of distinct links that are not 0
    is_estimate: bool  # taken from evenly spaced links, since all would take too long


def pooled(network: Network, measure: Measure, order: ArrayLike, bins: int) -> Pooled:
    """Block means of the matrix of the links `order`. Position p is in bin p·bins // len(order)."""
    order = checked_links(network, order)
    if not 1 <= bins <= len(order):
        raise ParameterError(f"bins must be from 1 to the number of links, {len(order)}.")
    binned = np.arange(len(order)) * bins // len(order)
    sizes = np.bincount(binned)
    is_streamed = _steps(network, measure, len(order)) <= _MOST_STEPS
    sums, non_zero = (_streamed if is_streamed else _sampled)(network, measure, order, binned)
    means = np.minimum((sums + np.diag(sizes)) / np.outer(sizes, sizes), 1)
    filled = min(non_zero / max(math.perm(len(order), 2), 1), 1.0)
    return Pooled(means, filled, not is_streamed and len(order) > _SAMPLED_LINKS)


def _steps(network: Network, measure: Measure, n_links: int) -> float:
    if measure.kind == "jaccard":
        return 3 * count_adjacent_pairs(network)
    load = workload(network, measure)
    return 3 * load.products + n_links * load.walk


def _streamed(
    network: Network, measure: Measure, order: IntArray, binned: IntArray
) -> tuple[FloatArray, float]:
    """Over ordered pairs of distinct links: the sum in each block, and how many are not 0."""
    bins = binned[-1] + 1
    bin_of = np.full(network.n_links, bins)  # a spare bin takes the links outside `order`
    bin_of[order] = binned
    stream: Iterator[tuple[Pairs, float]]
    if measure.kind == "jaccard":
        stream = ((pairs, done) for pairs, _, done in adjacent_pairs(network, measure))
    else:
        stream = extended_pairs(overlaps(network, measure), np.sort(order))
    sums, non_zero = np.zeros((bins + 1, bins + 1)), 0
    for pairs, done in stream:
        non_zero += _add_to_bins(pairs, bin_of, sums)
        progress.report(done, _STAGE)
    return (sums + sums.T)[:bins, :bins], 2 * non_zero


def _sampled(
    network: Network, measure: Measure, order: IntArray, binned: IntArray
) -> tuple[FloatArray, float]:
    """The same, scaled up from a few links of each bin."""
    count = min(max(_SAMPLED_LINKS, 3 * (binned[-1] + 1)), len(order))
    picked = np.arange(count) * len(order) // count
    progress.report(0, _STAGE)
    values = block(network, measure, order[picked], order[picked])
    np.fill_diagonal(values, 0)
    sizes, taken = np.bincount(binned), np.bincount(binned[picked])
    firsts = np.cumsum(taken) - taken
    scale = (np.outer(sizes, sizes) - np.diag(sizes)) / np.maximum(
        np.outer(taken, taken) - np.diag(taken), 1
    )

    def summed(cells: np.ndarray) -> FloatArray:
        return np.add.reduceat(np.add.reduceat(cells, firsts, 1, float), firsts) * scale

    return summed(values), float(summed(values > 0).sum())


@kernel
def _add_to_bins(pairs: Pairs, bin_of: IntArray, sums: FloatArray) -> int:
    first, second, values = pairs
    non_zero = 0
    for pair in range(len(values)):
        row, column = bin_of[first[pair]], bin_of[second[pair]]
        sums[row, column] += values[pair]
        non_zero += max(row, column) < len(sums) - 1 and values[pair] > 0
    return non_zero
