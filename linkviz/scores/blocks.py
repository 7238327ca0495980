"""Cutting array work into blocks, so that memory stays bounded whatever the cover."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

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
