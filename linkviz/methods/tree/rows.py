"""Storage for rows of a sparse matrix that are made, shortened and dropped as clusters merge."""

from typing import NamedTuple

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import LimitError
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods.limits import max_bytes
from linkviz.similarity.definitions import IndexArray, Measure, unsigned
from linkviz.similarity.pairs import Pairs, adjacent_pairs

FULL_ROWS_FREE = 3  # a merge may read both its clusters' rows before it writes their sum
_LEAST_SPARE = 2**20


class Rows(NamedTuple):
    """Row r is `lengths[r]` entries from `starts[r]`. New rows go after the last one."""

    starts: IntArray
    lengths: IntArray  # -1 for a row that has not been computed yet
    others: IndexArray
    values: FloatArray
    pairs: FloatArray  # how many pairs of links an entry stands for; empty unless `counted`


def unread_rows(n_links: int, *, counted: bool) -> Rows:
    return _allocate(np.zeros(n_links, np.int64), np.full(n_links, -1), 0, counted)


def adjacent_rows(network: Network, measure: Measure, *, squared: bool, counted: bool) -> Rows:
    """Every link's similarities s to the links that it touches; if `squared`, 1 − (1 − s)²."""
    lengths = network.degrees[network.links].sum(axis=1) - 2
    starts = np.cumsum(lengths) - lengths
    rows = _allocate(starts, np.zeros_like(lengths), int(lengths.sum()), counted)
    rows.pairs[: lengths.sum()] = 1
    for pairs, _, _ in adjacent_pairs(network, measure):
        if squared:
            pairs.values[:] *= 2 - pairs.values
        _append(pairs, rows)
        progress.report(0, "Comparing links")
    return rows


def with_room(rows: Rows, top: int) -> tuple[Rows, int]:
    """The rows and where they end, packed or moved if too little is free after `top`."""
    margin = FULL_ROWS_FREE * len(rows.starts)
    if top + margin < len(rows.others):
        return rows, top
    kept = np.flatnonzero(rows.lengths > 0)
    kept = kept[np.argsort(rows.starts[kept])]
    used = int(rows.lengths[kept].sum())
    target = rows
    if used + used // 4 + 2 * margin > len(rows.others):
        target = _allocate(rows.starts, rows.lengths, used, len(rows.pairs) > 0)
    _pack(kept, rows, target)
    return target, used


def _allocate(starts: IntArray, lengths: IntArray, used: int, counted: bool) -> Rows:
    size = used + max(used // 2, _LEAST_SPARE) + 8 * len(starts)
    if size * (20 if counted else 12) > max_bytes():
        raise LimitError(
            f"The stored similarities have outgrown the limit of {max_bytes() / 1e9:g} GB "
            "(set by LINKVIZ_MAX_GB). Use linkage='single', which stores none."
        )
    pairs = np.empty(size if counted else 0)
    return Rows(starts, lengths, np.empty(size, np.uint32), np.empty(size), pairs)


@kernel
def _append(pairs: Pairs, rows: Rows) -> None:
    for pair in range(len(pairs.values)):
        row, other = pairs.first[pair], pairs.second[pair]
        for _ in range(2 if pairs.values[pair] > 0 else 0):
            end = rows.starts[row] + rows.lengths[row]
            rows.others[end], rows.values[end] = other, pairs.values[pair]
            rows.lengths[row] += 1
            row, other = other, row


@kernel
def _pack(kept: IntArray, source: Rows, target: Rows) -> None:
    top = 0
    for row in kept:
        start, source.starts[row] = source.starts[row], top
        for offset in range(source.lengths[row]):
            old, new = unsigned(start + offset), unsigned(top + offset)
            target.others[new], target.values[new] = source.others[old], source.values[old]
            if len(source.pairs):
                target.pairs[new] = source.pairs[old]
        top += source.lengths[row]
