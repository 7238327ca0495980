"""LDC's cut-off distance and local densities, exact, from streamed pairs of links."""

import math
from collections.abc import Callable

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray, kernel
from linkviz.core.threads import lane_count, side_by_side
from linkviz.similarity.definitions import DECIMALS, Overlaps
from linkviz.similarity.pairs import Pairs, extended_pairs

_BINS = 2**12
# Whole numbers add up the same in any order, so equal densities stay tied on any number of cores.
_UNIT = 10.0**DECIMALS


def cutoff_distance(shared: Overlaps, percent: float) -> float:
    """The distance that lies `percent` of the way along the sorted distances between links.

    One pass counts the similarities into bins, and a second reads the bin that holds the answer.
    """
    m = len(shared.ends)
    rank = max(math.floor(math.comb(m, 2) * percent / 100 + 0.5), 1)
    counts = np.zeros((lane_count(m), _BINS + 1), np.int64)
    with progress.part(0, 0.5):
        _visit(shared, lambda lane, pairs: _count(pairs.values, counts[lane]), "Finding d_c")
    from_top = np.cumsum(counts.sum(axis=0)[::-1])
    if from_top[-1] < rank:
        return 1.0
    skipped = int(np.searchsorted(from_top, rank))
    low, high = (_BINS - skipped) / _BINS, (_BINS - skipped + 1) / _BINS
    found = []

    def collect(_: int, pairs: Pairs) -> None:
        inside = pairs.values[(pairs.values >= low) & (pairs.values < high)]
        found.append(np.unique(inside, return_counts=True))

    with progress.part(0.5, 1):
        _visit(shared, collect, "Finding d_c")
    values, repeats = (np.concatenate(column) for column in zip(*found, strict=True))
    falling = np.argsort(-values)
    passed = from_top[skipped] - repeats.sum() + np.cumsum(repeats[falling])
    return abs(float(np.round(1 - values[falling[np.searchsorted(passed, rank)]], DECIMALS)))


def densities(shared: Overlaps, shape: str, d_c: float) -> FloatArray:
    """Each link's sum over all other links of the kernel, "gaussian" or "cutoff"."""
    m = len(shared.ends)

    def in_units(distances: FloatArray) -> FloatArray:
        np.round(distances, DECIMALS, out=distances)
        # As d_c falls to 0 either kernel comes to count the links at distance 0.
        if shape == "cutoff":
            return np.where(distances < max(d_c, 1 / _UNIT), _UNIT, 0.0)
        distances *= distances
        distances *= -1 / max(d_c**2, _UNIT**-3)
        np.maximum(distances, -100, out=distances)
        np.exp(distances, out=distances)
        distances *= _UNIT
        return np.rint(distances, out=distances)

    # Pairs that the stream leaves out are at distance 1, where the Gaussian is not 0.
    far = int(in_units(np.ones(1))[0])
    sums = np.zeros((lane_count(m), m), np.int64)

    def add(lane: int, pairs: Pairs) -> None:
        terms = in_units(np.subtract(1, pairs.values, out=pairs.values))
        _add_to_both(Pairs(pairs.first, pairs.second, terms), far, sums[lane])

    _visit(shared, add, "Measuring densities")
    return sums.sum(axis=0) / _UNIT + (m - 1) * (far / _UNIT)


def _visit(shared: Overlaps, consume: Callable[[int, Pairs], None], stage: str) -> None:
    """Pass every pair with a similarity above 0 to `consume(lane, pairs)`, on all cores."""
    m = len(shared.ends)
    lanes = lane_count(m)

    def work(lane: int) -> None:
        for pairs, done in extended_pairs(shared, np.arange(lane, m, lanes)):
            consume(lane, pairs)
            progress.report(done, stage)

    side_by_side(work, range(lanes))


@kernel
def _count(values: FloatArray, counts: IntArray) -> None:
    for value in values:
        counts[int(value * _BINS)] += 1


@kernel
def _add_to_both(pairs: Pairs, far: int, sums: IntArray) -> None:
    first, second, terms = pairs
    for pair in range(len(terms)):
        term = int(terms[pair]) - far
        sums[first[pair]] += term
        sums[second[pair]] += term
