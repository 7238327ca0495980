"""Matrices of links: square ones, and those whose rows and columns are two sides."""

import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import InputError, LimitError
from linkviz.core.network import counted
from linkviz.reading import draft as drafts
from linkviz.reading.draft import Draft, distinct_names, listed, numbered
from linkviz.reading.options import Findings
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import FLAGS, Numbers, is_number, name_warnings, tidy_name
from linkviz.reading.tables.links import judge
from linkviz.reading.tables.links.frame import Frame, find_frame, is_mirrored, is_value
from linkviz.reading.tables.links.thinning import Thinner
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.table import Row, Table

_MOST_DESCRIBING = 10  # columns at either side that are no part of the matrix
_BLOCK_CELLS = 200_000
# From this many columns, thresholds are applied while reading.
THIN_FROM = 500


class _Grid(NamedTuple):
    labels: list[str]  # of the rows
    entries: IntArray  # the row and column of each value that is not 0
    values: FloatArray


def read_matrix(table: Table, findings: Findings) -> Draft:
    options, notes, frame = table.options, findings.notes, find_frame(table)
    findings.detected["header"] = frame.above is not None
    last = table.head[-1][1] if table.head else []
    if frame.above and len(last) > 1 and last[-1] in frame.above and not is_number(last[-1]):
        raise InputError("The labels of a matrix's rows must be in its first column, not its last.")
    if frame.start > (frame.above is not None):
        notes.append(
            f"Skipped the titles above line {table.head[frame.start - bool(frame.above)][0]}."
        )
    columns = _columns_of_values(table, frame, notes)
    above = frame.above and [frame.above[column] for column in columns]
    thinner = None
    if len(columns) >= THIN_FROM and options.chooses_by_weight and options.project is None:
        whole_rows = is_mirrored(frame.corner(table)) and not options.bipartite
        thinner = Thinner(options, whole_rows=whole_rows and len(columns) == frame.size)
    grid = _read_grid(table, frame, columns, thinner, findings)
    notes += table.notes()
    labels = grid.labels if frame.beside else None
    places = (
        None if options.bipartite else _places(labels, above, grid, len(columns), table, findings)
    )
    if places is None:
        draft = _two_sided(labels, above, grid, len(columns), notes)
        if options.format is None and len(grid.values) and (grid.values != 1).any():
            findings.doubt(
                "rows and columns are read as two sides, joined wherever a value is not 0.",
                "correlations between the rows",
                only_if_other=len(grid.values) < 0.7 * len(grid.labels) * len(columns),
                format="measurements",
            )
    else:
        draft = _square(labels or above, places, grid, thinner, findings)
        judge.complete(draft, options, findings)
    if options.chooses_by_weight and draft.weights is None and len(draft.links):
        draft.weights = np.ones(len(draft.links))
    draft.notes += name_warnings(draft.nodes)
    return draft


def _columns_of_values(table: Table, frame: Frame, notes: list[str]) -> list[int]:
    """All but the totals, and what describes the nodes before or after the matrix proper."""
    if not (above := frame.above):
        return list(range(frame.size))
    rows = frame.rows(table)
    labels = {row[frame.beside - 1] for row in rows if 0 < frame.beside <= len(row)}
    labels = {label for label in labels if not headings.names_a_total(label)}
    leading = next((column for column, label in enumerate(above) if label in labels), 0)
    if leading > _MOST_DESCRIBING or labels != set(above[leading:][: len(labels)]):
        leading = 0
    elif leading and sum(1 for _ in islice(table.rows(), frame.start, None)) >= frame.size:
        leading = 0  # the rows of those labels come later

    def is_text(column: int) -> bool:
        cells = [row[frame.beside + column] for row in rows if frame.beside + column < len(row)]
        return sum(is_value(cell) or cell.lower() in FLAGS for cell in cells) < len(cells) / 2

    left_out = [
        column
        for column, label in enumerate(above)
        if min(column, frame.size - column) <= _MOST_DESCRIBING
        and label not in labels
        and (column < leading or headings.names_a_total(label) or is_text(column))
    ]
    if left_out:
        notes.append(f"Ignored {listed([above[column] for column in left_out])}.")
    return [column for column in range(frame.size) if column not in left_out]


def _rows(table: Table, frame: Frame, notes: list[str]) -> Iterator[Row]:
    """The rows, each as long as the matrix is wide, without a closing row of totals."""
    held = None
    for number, (line, row) in enumerate(islice(table.rows(), frame.start, None)):
        count = len(row) - frame.beside
        if count < frame.size and count in (number, number + 1):  # a lower triangle
            row = row + [""] * (frame.size - count)
        elif count < frame.size or trimmed(row[frame.beside + frame.size :]):
            raise InputError(
                f"Line {line:,} has {counted(len(trimmed(row[frame.beside :])), 'value')}, but "
                f"the matrix has {frame.size:,} columns."
            )
        if held:
            yield held
        held = line, row
    if held and frame.beside and headings.names_a_total(held[1][frame.beside - 1]):
        notes.append(f"Skipped the totals on line {held[0]:,}.")
    elif held:
        yield held


def _read_grid(
    table: Table, frame: Frame, columns: list[int], thinner: Thinner | None, findings: Findings
) -> _Grid:
    numbers = Numbers(table.options.decimal, flags=True)
    rows, offsets = _rows(table, frame, findings.notes), [frame.beside + c for c in columns]
    own_column = {label: place for place, label in enumerate(frame.above or [])}
    labels: list[str] = []
    entries, values, missing, kept = [drafts.pairs([])], [np.zeros(0)], 0, 0
    while block := list(islice(rows, max(_BLOCK_CELLS // max(len(columns), 1), 1))):
        filled = [[p for p in offsets if row[p] != "0" and row[p]] for _, row in block]
        counts = list(map(len, filled))
        in_row = np.repeat(np.arange(len(block)), counts)
        cells = [row[p] for (_, row), places in zip(block, filled, strict=True) for p in places]
        found = numbers.read(cells, np.repeat([line for line, _ in block], counts).item)
        in_column = np.searchsorted(offsets, np.fromiter(chain.from_iterable(filled), np.int64))
        missing += int(np.isnan(found).sum())
        keep = np.nan_to_num(found) != 0
        names = [tidy_name(row[max(frame.beside, 1) - 1]) for _, row in block]
        if thinner:
            diagonal = [own_column.get(name, len(labels) + n) for n, name in enumerate(names)]
            on_diagonal = in_column == np.array(diagonal)[in_row]
            off = np.where(on_diagonal & thinner.whole_rows, 0, found)
            keep = np.concatenate(
                [thinner.keep(row) for row in np.split(off, np.cumsum(counts)[:-1])]
            )
        entries.append(np.column_stack([in_row + len(labels), in_column])[keep])
        values.append(found[keep])
        labels += names
        if (kept := kept + len(values[-1])) > drafts.MAX_LINKS:
            findings.doubt("", "each node's 5 strongest links", strongest=5)
            raise LimitError(
                f"It has more than {drafts.MAX_LINKS:,} entries that are not 0, which is the "
                "limit. Set a minimum weight."
            )
    findings.notes += numbers.notes()
    if missing:
        findings.notes.append(f"Read {counted(missing, 'missing value')} as no link.")
    return _Grid(labels, np.concatenate(entries), np.concatenate(values))


def _as_r_writes(label: str) -> str:
    name = re.sub(r"[^\w.]", ".", label)
    return name if re.match(r"[^\W\d_]|\.\D", name) else f"X{name}"


_SPELLINGS: dict[str, Callable[[str], str]] = {
    "": str,
    "The columns' labels differ in case; names come from the rows.": str.casefold,
    "The columns' labels are as R respells them; names come from the rows.": _as_r_writes,
    "The columns' labels differ in punctuation; names come from the rows.": headings.key,
}


def _places(
    labels: list[str] | None,
    above: list[str] | None,
    grid: _Grid,
    width: int,
    table: Table,
    findings: Findings,
) -> IntArray | None:
    """The row that each column stands for, or None if the columns are another side."""
    height, notes, in_order = len(grid.labels), findings.notes, np.arange(width)
    apart = False
    if labels and above:
        for note, spell in _SPELLINGS.items():
            rows, columns = list(map(spell, labels)), list(map(spell, above))
            index = {label: row for row, label in enumerate(rows)}
            if rows == columns or (len(index) == height and sorted(rows) == sorted(columns)):
                notes += [note] if note else []
                if rows == columns:
                    return in_order
                notes.append("Matched columns to rows by label, as their order differs.")
                return np.array([index[label] for label in columns])
        apart = len(set(labels) & set(above)) <= min(height, width) / 10
    if height == width:
        automatic = (numbered(width, "V"), numbered(width), ["0", *numbered(width - 1)])
        if not (labels and above) or table.options.bipartite is False:
            return in_order
        if above in automatic:
            notes.append("The columns have automatic labels; names come from the rows.")
            return in_order
        if apart:
            one_side = width > 3 and _is_one_set(grid.entries, width)
            how = "the same nodes in the same order" if one_side else "two sides"
            findings.doubt(
                f"rows and columns have different labels, and are read as {how}.",
                "two sides" if one_side else "one set of nodes",
                bipartite=one_side,
            )
            return in_order if one_side else None
    elif apart and table.options.bipartite is None:
        return None
    findings.doubt("", "rows and columns as two sides", bipartite=True)
    if height != width:
        raise InputError(
            f"An adjacency matrix is square, but this has {counted(height, 'row')} and "
            f"{counted(width, 'column')}."
        )
    odd = sorted(set(above or []) ^ set(labels or [])) or labels or []
    raise InputError(
        "The rows and columns of the matrix must have the same labels, but differ in "
        f"{listed(odd)}."
    )


def _is_one_set(entries: IntArray, size: int) -> bool:
    """An empty diagonal, or symmetry, would be a great coincidence between two sides."""
    mirrored = np.array_equal(np.sort(entries @ [size, 1]), np.sort(entries @ [1, size]))
    return mirrored or (len(entries) > 3 * size and not np.equal(*entries.T).any())


def _square(
    labels: list[str] | None,
    places: IntArray,
    grid: _Grid,
    thinner: Thinner | None,
    findings: Findings,
) -> Draft:
    if labels is None:
        findings.notes.append(
            f"The matrix has no labels, so nodes are numbered 1 to {len(places):,}."
        )
    names = _names(labels, len(places), findings.notes)
    links = np.column_stack([grid.entries[:, 0], places[grid.entries[:, 1]]])
    if thinner is None:
        return drafts.from_square(names, *_evened(links, grid.values, len(names)))
    findings.weight_histogram = thinner.histogram()
    findings.notes.append("Left out the entries that the threshold or the ranking rules out.")
    if not thinner.ranks:
        return drafts.from_square(names, *_evened(links, grid.values, len(names)))
    once = np.unique(np.sort(links) @ [len(names), 1], return_index=True)[1]
    return Draft(names, links[once], grid.values[once], directed=False)


def _evened(links: IntArray, values: FloatArray, size: int) -> tuple[IntArray, FloatArray]:
    """Mirrored entries that differ only by rounding, as numpy's correlations do, count as equal."""
    rows, columns = np.argsort(links @ [size, 1]), np.argsort(links @ [1, size])
    mirrored = np.array_equal(links[rows], links[columns, ::-1])
    if mirrored and np.allclose(values[rows], values[columns], rtol=1e-12, atol=0):
        return links[rows], np.maximum(values[rows], values[columns])
    return links, values


def _two_sided(
    labels: list[str] | None, above: list[str] | None, grid: _Grid, width: int, notes: list[str]
) -> Draft:
    left, right = _names(labels, len(grid.labels), notes), _names(above, width, notes)
    if not set(left).isdisjoint(right):
        left, right = [f"L{name}" for name in left], [f"R{name}" for name in right]
        notes.append("Rows and columns are two sides that reuse ids, so names start with L and R.")
    return drafts.from_two_sides(left + right, len(left), grid.entries, grid.values)


def _names(labels: list[str] | None, count: int, notes: list[str]) -> list[str]:
    numbers = numbered(count)
    filled = [label or number for label, number in zip(labels or numbers, numbers, strict=True)]
    return distinct_names(filled, numbers, notes)
