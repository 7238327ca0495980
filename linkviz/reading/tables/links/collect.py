"""Going through the rows of an edge table once, keeping only the columns in use."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count, islice
from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.reading.draft import check_counts, pairs
from linkviz.reading.tables.cells import Numbers, is_number
from linkviz.reading.tables.links.ragged import RowFitter
from linkviz.reading.tables.shape import Shape
from linkviz.reading.tables.table import NotPlain, Table

_BLOCK_ROWS = 100_000
_POWERS = 10 ** np.arange(1, 8)  # ids below the last are numbered through an array


class Roles(NamedTuple):
    source: int
    target: int
    weight: int | None


class Cells(NamedTuple):
    spellings: list[str]  # each distinct cell of the two name columns, as written
    ends: IntArray  # per row, two indices into `spellings`
    weights: FloatArray | None
    lines: IntArray
    notes: list[str]

    def only(self, rows: BoolArray | IntArray) -> "Cells":
        weights = None if self.weights is None else self.weights[rows]
        return self._replace(ends=self.ends[rows], weights=weights, lines=self.lines[rows])


class _Block(NamedTuple):
    lines: IntArray
    sources: list[str]
    targets: list[str]
    weights: list[str]


class _Ids:
    """Numbers the distinct names.

    While all are plain numbers it needs no dict, whose look-ups are most of a large file's work.
    """

    def __init__(self) -> None:
        self._named: defaultdict[str, int] | None = None
        self._blocks = [pairs([])]

    def add(self, sources: list[str], targets: list[str]) -> None:
        if self._named is None:
            if (ends := _plain_numbers(sources + targets)) is not None:
                self._blocks.append(ends.reshape(2, -1).T)
                return
            names, ends = self.finish()
            known = {name: position for position, name in enumerate(names)}
            self._named, self._blocks = defaultdict(count(len(names)).__next__, known), [ends]
        look_up = self._named.__getitem__
        columns = [np.fromiter(map(look_up, end), np.int64, len(end)) for end in (sources, targets)]
        self._blocks.append(np.column_stack(columns))
        check_counts(nodes=len(self._named))

    def finish(self) -> tuple[list[str], IntArray]:
        """The names, and two indices into them for each row."""
        ends, self._blocks = np.concatenate(self._blocks), []
        if self._named is not None:
            return list(self._named), ends
        used = np.zeros(ends.max(initial=0) + 1, dtype=bool)
        used[ends] = True
        check_counts(nodes=int(used.sum()))
        return list(map(str, np.flatnonzero(used).tolist())), (np.cumsum(used) - 1)[ends]


def _plain_numbers(names: list[str]) -> IntArray | None:
    """The names as numbers, if each is small and written in the one usual way: 7, and not 007."""
    text = " ".join(names)
    if not text.isascii() or text.encode().translate(None, b"0123456789") != b" " * (
        len(names) - 1
    ):
        return None
    if "" in names or max(map(len, names), default=0) > len(_POWERS):
        return None
    numbers = np.fromstring(text, np.int64, sep=" ")
    digits = np.searchsorted(_POWERS, numbers, side="right").sum() + len(names)
    return numbers if digits == len(text) - len(names) + 1 else None


def collect(
    table: Table, shape: Shape, roles: Roles, numbers: Numbers, score: Callable[[str], str] | None
) -> Cells:
    """`score` takes the number out of a cell of the weight column that holds more than that."""
    with suppress(NotPlain):
        return _gather(_plain_blocks(table, shape, roles), shape, roles, numbers, score)
    fitter = RowFitter(table, shape)
    cells = _gather(_blocks(table, shape, roles, fitter), shape, roles, numbers, score)
    return cells._replace(notes=fitter.notes())


def _plain_blocks(table: Table, shape: Shape, roles: Roles) -> Iterator[_Block]:
    step = shape.width + 1
    for line, cells in table.plain_pieces(shape.start, shape.width):
        sources, targets, weights = ([] if p is None else cells[p::step] for p in roles)
        yield _Block(np.arange(line, line + len(sources)), sources, targets, weights)


def _blocks(table: Table, shape: Shape, roles: Roles, fitter: RowFitter) -> Iterator[_Block]:
    rows, (source, target, weight) = islice(table.rows(), shape.start, None), roles
    while True:
        lines, sources, targets, weights = array("q"), [], [], []
        for line, cells in islice(rows, _BLOCK_ROWS):
            if len(cells) != shape.width:
                cells = fitter.fit(line, cells)
            lines.append(line)
            sources.append(cells[source])
            targets.append(cells[target])
            if weight is not None:
                weights.append(cells[weight])
        if not lines:
            return
        yield _Block(np.array(lines, dtype=np.int64), sources, targets, weights)


def _gather(
    blocks: Iterator[_Block],
    shape: Shape,
    roles: Roles,
    numbers: Numbers,
    score: Callable[[str], str] | None,
) -> Cells:
    ids = _Ids()
    lines, weights = [np.zeros(0, np.int64)], [np.zeros(0)]
    for block in blocks:
        ids.add(block.sources, block.targets)
        lines.append(block.lines)
        if roles.weight is not None:
            cells = list(map(score, block.weights)) if score else block.weights
            weights.append(_read_weights(cells, block, shape.heading(roles.weight), numbers))
    weighted = None if roles.weight is None else np.concatenate(weights)
    return Cells(*ids.finish(), weighted, np.concatenate(lines), [])


def _read_weights(cells: list[str], block: _Block, heading: str, numbers: Numbers) -> FloatArray:
    if heading and not is_number(heading) and heading in cells:
        # A repeat of the header is left out later, and needs no weight.
        cells = ["" if cell == heading else cell for cell in cells]
    return numbers.read(cells, lambda row: int(block.lines[row]))
