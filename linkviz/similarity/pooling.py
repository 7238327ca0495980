"""The link-by-link matrix averaged over square blocks, for networks too large to draw in full."""

import math

import numpy as np
from numpy.typing import ArrayLike

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray, kernel
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network
from linkviz.core.threads import lane_count, side_by_side
from linkviz.similarity.definitions import ADJACENT_ONLY, Kind, checked_links, overlaps
from linkviz.similarity.pairs import Pairs, adjacent_pairs, extended_pairs
from linkviz.similarity.workload import workload

_STEPS = 8e8  # a few seconds' work
_STAGE = "Averaging similarities"


def pooling_stride(network: Network, kind: Kind, n_links: int) -> int:
    """`pooled` reads every stride-th row of a block of `n_links` links; at 1 it is exact."""
    if kind in ADJACENT_ONLY or n_links * 2 * network.n_links <= _STEPS:
        return 1
    return math.ceil(n_links * workload(network).walk / _STEPS)


def pooled(network: Network, kind: Kind, order: ArrayLike, bins: int) -> tuple[FloatArray, float]:
    """Block means of the matrix of the links `order`, and the share of its pairs that are not 0.

    Position p is in bin p * bins // len(order). The means include each link with itself; the share
    is of pairs of distinct links. Both are estimates where `pooling_stride` is above 1.
    """
    order = checked_links(network, kind, order)
    if not 1 <= bins <= len(order):
        raise ParameterError(f"bins must be from 1 to the number of links, {len(order)}.")
    positions = np.arange(len(order))
    binned = positions * bins // len(order)
    bin_of = np.full(network.n_links, bins)  # a spare bin takes the links outside `order`
    bin_of[order] = binned
    sizes = np.bincount(binned)
    stride = pooling_stride(network, kind, len(order))
    read = (positions - (np.cumsum(sizes) - sizes)[binned]) % stride == 0

    lanes = 1 if kind in ADJACENT_ONLY else lane_count(len(order))
    sums, counts = np.zeros((lanes, bins + 1, bins + 1)), np.zeros((lanes, bins + 1))
    if kind in ADJACENT_ONLY:
        for pairs, _, done in adjacent_pairs(network, kind):
            _add_to_bins(pairs, bin_of, sums[0], counts[0])
            progress.report(done, _STAGE)
    else:
        shared, rows = overlaps(network, kind), np.sort(order[read])

        def work(lane: int) -> None:
            for pairs, done in extended_pairs(shared, rows[lane::lanes]):
                _add_to_bins(pairs, bin_of, sums[lane], counts[lane])
                progress.report(done, _STAGE)

        side_by_side(work, range(lanes))

    scale = sizes / np.bincount(binned[read])
    half = sums.sum(axis=0)[:bins, :bins] * scale[:, None]
    means = (half + half.T + np.diag(sizes)) / np.outer(sizes, sizes)
    non_zero = counts.sum(axis=0)[:bins] @ scale
    return np.minimum(means, 1), min(float(non_zero) / max(math.comb(len(order), 2), 1), 1.0)


@kernel
def _add_to_bins(pairs: Pairs, bin_of: IntArray, sums: FloatArray, counts: FloatArray) -> None:
    first, second, values = pairs
    for pair in range(len(values)):
        row, column = bin_of[first[pair]], bin_of[second[pair]]
        sums[row, column] += values[pair]
        counts[row] += column < len(counts) - 1
