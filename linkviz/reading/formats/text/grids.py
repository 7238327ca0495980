"""A matrix written as a stream of numbers, in which line ends mean nothing."""

from collections.abc import Iterable

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.reading.draft import check_counts, finite_number

_MISSING = (".", "NA")


def nonzero_cells(rows: Iterable[tuple[int, str]]) -> tuple[IntArray, FloatArray, int]:
    """Where the numbers other than 0 stand, counted from 0; their values; and the count of all."""
    places, values, count, n_kept = [np.empty(0, np.int64)], [np.empty(0)], 0, 0
    for line, row in rows:
        words = row.split()
        try:
            numbers = np.array(words, dtype=float)
        except ValueError:
            numbers = np.array([np.nan])
        if not np.isfinite(numbers).all():
            place = f"Line {line:,}"
            numbers = np.array([0 if w in _MISSING else finite_number(w, place) for w in words])
        if len(filled := np.flatnonzero(numbers)):
            places.append(filled + count)
            values.append(numbers[filled])
            check_counts(links=(n_kept := n_kept + len(filled)), so_far=True)
        count += len(words)
    return np.concatenate(places), np.concatenate(values), count
