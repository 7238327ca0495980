"""Keeping few of a large matrix's entries as its rows go by, so that all pairs are never held."""

import numpy as np

from linkviz.core.arrays import BoolArray, FloatArray
from linkviz.reading.options import ReadOptions

# Steps of 0.01 between the least and the greatest correlation; 1 has a bin of its own.
_STEPS = 100
_EDGES = np.round(np.arange(-_STEPS, _STEPS + 2) / _STEPS, 2)


class Thinner:
    """Leaves out only what the filters would, and counts correlations for a histogram."""

    def __init__(self, options: ReadOptions, *, whole_rows: bool) -> None:
        self.options = options
        # A row holds all of a node's links only in a symmetric matrix.
        self._count = options.strongest if whole_rows else None
        self._counts = np.zeros(len(_EDGES) - 1, dtype=np.int64)
        self.whole_rows, self.ranks = whole_rows, self._count is not None
        self._in_range = whole_rows

    def keep(self, row: FloatArray) -> BoolArray:
        """Which of a row's entries to keep. The diagonal must be 0 or absent."""
        options = self.options
        keep = np.nan_to_num(row) != 0
        if options.negative == "absolute":
            row = np.abs(row)
        elif options.negative == "drop":
            keep &= row > 0
        self._tally(row[keep])
        if options.min_weight is not None:
            keep &= row >= options.min_weight
        if options.min_abs_weight is not None:
            keep &= np.abs(row) >= options.min_abs_weight
        if self._count is not None and len(strengths := np.abs(row[keep])) > self._count:
            keep &= np.abs(row) >= np.partition(strengths, -self._count)[-self._count]
        return keep

    def histogram(self) -> tuple[list[float], list[int]] | None:
        """Edges and counts of the pairs seen, each having been met from both of its ends."""
        if not (self._in_range and self._counts.any()):
            return None
        first, last = np.flatnonzero(self._counts)[[0, -1]]
        return _EDGES[first : last + 2].tolist(), (self._counts[first : last + 1] // 2).tolist()

    def threshold_for(self, links: int) -> float:
        """The least step of absolute weight that at most so many pairs reach; 0.99 at most."""
        by_size = self._counts[_STEPS:] + np.append(self._counts[:_STEPS][::-1], 0)
        reaching = np.cumsum(by_size[::-1])[::-1] // 2
        step = min(int(np.count_nonzero(reaching > links)), np.flatnonzero(reaching)[-1])
        return round(int(np.clip(step, 1, _STEPS - 1)) / _STEPS, 2)

    def _tally(self, values: FloatArray) -> None:
        self._in_range = self._in_range and bool(np.abs(values).max(initial=0) <= 1)
        if self._in_range:
            bins = np.floor(values * _STEPS + _STEPS + 1e-9).astype(np.int64)
            self._counts += np.bincount(bins, minlength=len(self._counts))
