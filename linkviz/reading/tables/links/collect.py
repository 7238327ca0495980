"""Going through the rows of an edge table once, keeping only the columns in use."""

from array import array
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.reading.draft import check_counts, numbering, pairs
from linkviz.reading.tables.cells import Numbers, is_number
from linkviz.reading.tables.links.ragged import RowFitter
from linkviz.reading.tables.shape import Shape
from linkviz.reading.tables.table import NotPlain, Table

_BLOCK_ROWS = 100_000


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
    ids = numbering()
    ends, lines, weights = [pairs([])], [np.zeros(0, np.int64)], [np.zeros(0)]
    for block in blocks:
        numbered = [
            np.fromiter(map(ids.__getitem__, names), np.int64, len(names))
            for names in (block.sources, block.targets)
        ]
        check_counts(nodes=len(ids))
        ends.append(np.column_stack(numbered))
        lines.append(block.lines)
        if roles.weight is not None:
            cells = list(map(score, block.weights)) if score else block.weights
            weights.append(_read_weights(cells, block, shape.heading(roles.weight), numbers))
    weighted = None if roles.weight is None else np.concatenate(weights)
    return Cells(list(ids), np.concatenate(ends), weighted, np.concatenate(lines), [])


def _read_weights(cells: list[str], block: _Block, heading: str, numbers: Numbers) -> FloatArray:
    if heading and not is_number(heading) and heading in cells:
        # A repeat of the header is left out later, and needs no weight.
        cells = ["" if cell == heading else cell for cell in cells]
    return numbers.read(cells, lambda row: int(block.lines[row]))
