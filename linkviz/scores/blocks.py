"""Cutting array work into blocks, so that memory stays bounded whatever the cover."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from linkviz.arrays import IntArray

ENTRIES = 2_000_000


def blocks(entries_per_row: ArrayLike) -> Iterator[slice]:
    """Consecutive runs of rows that each make about ENTRIES entries, or are one row."""
    totals = np.cumsum(entries_per_row)
    start = 0
    while start < len(totals):
        done = totals[start - 1] if start else 0
        stop = max(int(np.searchsorted(totals, done + ENTRIES, side="right")), start + 1)
        yield slice(start, stop)
        start = stop


def rows_of_entries(starts: IntArray) -> IntArray:
    """The row of each stored entry of a CSR matrix, given its `indptr`."""
    return np.repeat(np.arange(len(starts) - 1), np.diff(starts))
