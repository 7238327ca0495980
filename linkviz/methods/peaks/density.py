"""LDC's cut-off distance and local densities, exact, from streamed pairs of links."""

import math
from collections.abc import Callable

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.threads import lane_count, side_by_side
from linkviz.similarity.definitions import DECIMALS
from linkviz.similarity.overlaps import Overlaps
from linkviz.similarity.pairs import Pairs, extended_pairs

_BINS = 2**12
_LINKS_PER_SAMPLED = 61
# Whole numbers add up the same in any order, so equal densities stay tied on any number of cores.
_UNIT = 10.0**DECIMALS


def cutoff_distance(shared: Overlaps, percent: float) -> float:
    """The distance that lies `percent` of the way along the sorted distances between links.

    One pass counts the similarities into bins, and a second reads the bin that holds the answer.
    Both skip the pairs that lie well under a guess from a few links.
    """
    m = len(shared.ends)
    rank = max(math.floor(math.comb(m, 2) * percent / 100 + 0.5), 1)
    sampled = np.zeros(_BINS + 1, np.int64)
    for pairs, _ in extended_pairs(shared, np.arange(0, m, _LINKS_PER_SAMPLED)):
        _count(pairs.values, sampled)
        progress.report(0, "Finding d_c")
    guess = int(np.searchsorted(np.cumsum(sampled[::-1]) * _LINKS_PER_SAMPLED, 1.25 * rank))
    with progress.part(0, 0.5):
        from_top = _counts_from_top(shared, min(guess, _BINS))
        if from_top[-1] < rank and guess < _BINS:
            from_top = _counts_from_top(shared, _BINS)
    if from_top[-1] < rank:
        return 1.0
    skipped = int(np.searchsorted(from_top, rank))
    low, high = (_BINS - skipped) / _BINS, (_BINS - skipped + 1) / _BINS
    found = []

    def collect(_: int, pairs: Pairs) -> None:
        inside = pairs.values[(pairs.values >= low) & (pairs.values < high)]
        found.append(np.unique(inside, return_counts=True))

    with progress.part(0.5, 1):
        _visit(shared, collect, "Finding d_c", low)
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

    _visit(shared, add, "Measuring densities", max(1 - d_c - 1e-9, 0) * (shape == "cutoff"))
    return sums.sum(axis=0) / _UNIT + (m - 1) * (far / _UNIT)


def _counts_from_top(shared: Overlaps, last: int) -> IntArray:
    """The pairs in the highest bin, in the two highest, and so on to the `last` from the top."""
    counts = np.zeros((lane_count(len(shared.ends)), _BINS + 1), np.int64)
    least = (_BINS - last) / _BINS
    _visit(shared, lambda lane, pairs: _count(pairs.values, counts[lane]), "Finding d_c", least)
    return np.cumsum(counts.sum(axis=0)[::-1])[: last + 1]


def _visit(
    shared: Overlaps, consume: Callable[[int, Pairs], None], stage: str, least: float
) -> None:
    """Pass at least the pairs that reach `least` to `consume(lane, pairs)`, on all cores."""
    m = len(shared.ends)
    lanes = lane_count(m)

    def work(lane: int) -> None:
        for pairs, done in extended_pairs(shared, np.arange(lane, m, lanes), least):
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
