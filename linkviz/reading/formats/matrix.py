"""Adjacency matrices, with labels above, beside, both or neither."""

from itertools import islice
from typing import NamedTuple

import numpy as np

from linkviz.core.errors import InputError
from linkviz.core.network import counted
from linkviz.reading.draft import Draft, check_counts, distinct_names, listed, numbered
from linkviz.reading.options import WARNING, Findings
from linkviz.reading.tables.cells import MISSING, is_number, name_warnings, read_numbers, tidy_name
from linkviz.reading.tables.headings import find_ends, find_twins, find_weight
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.table import Table


class _Frame(NamedTuple):
    start: int  # rows of the table before the first row of numbers
    above: list[str] | None  # the columns' labels
    beside: bool  # whether each row starts with its label
    size: int


def looks_like_matrix(table: Table) -> bool:
    frame = _find_frame(table)
    rows = [cells for _, cells in table.head[frame.start :]]
    if frame.above and _labels_return(table.head[frame.start - 1][1], rows):
        return True
    values = [row[frame.beside :] for row in rows]
    cells = [cell for row in values[:20] for cell in row[:200] if cell.lower() not in MISSING]
    if not cells or frame.size < 2 or sum(map(is_number, cells)) < 0.9 * len(cells):
        return False
    labels = {row[0] for row in rows}
    if frame.above and frame.beside and labels <= set(frame.above) and len(labels) == len(rows):
        # A pandas index beside columns headed 0 and 1 looks the same, but has more rows.
        return True
    above = frame.above or []
    if find_ends(above) or (frame.size < 4 and (find_twins(above) or find_weight(above))):
        return False
    height = sum(1 for _ in islice(table.rows(), frame.start, frame.start + frame.size + 1))
    binary = set(cells) <= {"0", "1", "0.0", "1.0"}
    if height != frame.size or any(len(row) > frame.size for row in values):
        # Let the reader refuse a table that is surely a matrix, but not a square one.
        return frame.size > 3 and binary and len(rows) > 1
    if not frame.above and len({len(row) for row in values}) > 1 and table.separator == " ":
        return False
    known = min(len(values), 20)
    grid = [[*row[:known], *[""] * known][:known] for row in values[:known]]
    hollow = all(not row[p].strip("0.,e+-") for p, row in enumerate(grid))
    symmetric = grid == [list(column) for column in zip(*grid, strict=True)]
    if frame.size > 3:
        return frame.size > 4 or hollow or symmetric or binary
    return hollow and (symmetric or binary or bool(frame.above))


def read_matrix(table: Table, findings: Findings) -> Draft:
    frame = _find_frame(table)
    findings.detected["header"] = frame.above is not None
    notes: list[str] = []
    last = table.head[-1][1] if table.head else []
    if frame.above and len(last) > 1 and last[-1] in frame.above and not is_number(last[-1]):
        raise InputError("The labels of a matrix's rows must be in its first column, not its last.")
    labels, lines, columns, cells, counts = [], [], [], [], []
    for line, row in islice(table.rows(), frame.start, None):
        values = row[frame.beside :]
        if len(values) < frame.size or len(trimmed(values[frame.size :])):
            raise InputError(
                f"Line {line:,} has {counted(len(trimmed(values)), 'value')}, but the matrix has "
                f"{frame.size:,} columns."
            )
        filled = [column for column in range(frame.size) if values[column] not in ("0", "")]
        columns += filled
        cells += [values[column] for column in filled]
        check_counts(links=len(cells))
        counts.append(len(filled))
        labels.append(tidy_name(row[0]))
        lines.append(line)
    if len(lines) != frame.size:
        raise InputError(
            f"An adjacency matrix is square, but this has {counted(len(lines), 'row')} and "
            f"{counted(frame.size, 'column')}. If it lists links, set the format to edges."
        )
    rows = np.repeat(np.arange(frame.size), counts)
    weights = read_numbers(cells, lambda cell: lines[rows[cell]], table.options.decimal, notes)
    if missing := int(np.isnan(weights).sum()):
        notes.append(f"Read {counted(missing, 'missing value')} as no link.")
    names, places = _match_labels(frame, labels, notes)
    present = np.nan_to_num(weights) != 0
    links = np.column_stack([rows, places[np.array(columns, dtype=np.int64)]])[present]
    if frame.start > (frame.above is not None):
        notes.append(f"Skipped the titles above line {lines[0] - (frame.above is not None)}.")
    draft = from_entries(names, links, weights[present])
    draft.notes = [*notes, *table.notes(), *draft.notes, *name_warnings(names)]
    return draft


def from_entries(names: list[str], links: np.ndarray, weights: np.ndarray) -> Draft:
    """Links from a square matrix's non-zero entries, where a mirrored entry is no repeat."""
    from scipy import sparse

    matrix = sparse.csr_array((weights, links.T), shape=(len(names), len(names)))
    uneven = (matrix != matrix.T).nnz // 2
    upper, lower = (links[:, 0] < links[:, 1]).any(), (links[:, 0] > links[:, 1]).any()
    notes = []
    if not uneven:
        keep = links[:, 0] <= links[:, 1]
        links, weights = links[keep], weights[keep]
    elif upper and lower:
        notes.append(
            f"{WARNING}the matrix is not symmetric: its two entries differ for "
            f"{counted(uneven, 'pair')} of nodes. Either entry makes a link."
        )
    else:
        notes.append("The matrix is not symmetric: only one triangle is filled.")
    return Draft(names, links, None if (weights == 1).all() else weights, notes=notes)


def _labels_return(header: list[str], rows: list[list[str]]) -> bool:
    """Whether most headings come back as labels of rows, even if the rest is not quite a matrix."""
    words = {cell.casefold() for cell in header if cell and not is_number(cell)}
    labels = [row[side].casefold() for row in rows for side in (0, -1)]
    mostly_numbers = all(sum(map(is_number, row[:9])) >= 2 for row in rows[-2:])
    return mostly_numbers and len(words.intersection(labels)) >= max(3, len(words) / 2)


def _find_frame(table: Table) -> _Frame:
    head = [cells for _, cells in table.head]
    start = 0
    if table.options.skip_rows is None:
        # Titles have no numbers, and fewer cells than any row of a matrix.
        least = max(2, len(head[-1]) - 1) if head else 0
        while start < len(head) - 2 and len(head[start]) < least and not is_number(head[start][-1]):
            start += 1
    rows = head[start:]
    if len(rows) < 2:
        return _Frame(start, None, False, len(rows[0]) if rows else 0)
    first, body = rows[0], rows[1:]
    widest = max(len(row) for row in body)
    worded = [not is_number(cell) and cell.lower() not in MISSING for cell in first]
    # Numbers head the columns if the rows start with the same ones, none twice.
    starts = [row[0] for row in body]
    echoed = len(set(starts)) == len(starts) > 1 and starts in (
        first[1 : len(starts) + 1],
        first[: len(starts)] if widest > len(first) else None,
    )
    edge_like = widest == len(first) <= 3 and is_number(first[0])
    headed = table.options.header
    if headed is None:
        headed = any(worded[1:]) or (echoed and not edge_like)
    beside = not all(is_number(cell) or cell.lower() in MISSING for cell in starts)
    if not headed:
        return _Frame(start, None, beside, max(widest, len(first)) - beside)
    beside = beside or not first[0] or widest > len(first) or echoed
    above = [tidy_name(cell) for cell in (first[1:] if beside and widest <= len(first) else first)]
    if beside and len(above) < len(body) == len(first) and first[0]:
        above = [tidy_name(cell) for cell in first]
    return _Frame(start + 1, above, beside, len(above))


def _match_labels(
    frame: _Frame, labels: list[str], notes: list[str]
) -> tuple[list[str], np.ndarray]:
    """The nodes' names, and the node of each column."""
    places = np.arange(frame.size)
    numbers = numbered(frame.size)
    if not frame.beside and frame.above is None:
        notes.append(f"The matrix has no labels, so nodes are numbered 1 to {frame.size:,}.")
        return numbers, places
    names = labels if frame.beside else frame.above or []
    if frame.above and frame.above != names:
        index = {name: position for position, name in enumerate(names)}
        if set(frame.above) == set(names) and len(index) == frame.size:
            places = np.array([index[name] for name in frame.above])
            notes.append("Matched columns to rows by label, as their order differs.")
        elif [name.casefold() for name in frame.above] == [name.casefold() for name in names]:
            notes.append("The columns' labels differ in case; names come from the rows.")
        elif frame.above in ([f"X{name}" for name in names], numbered(frame.size, "V")):
            notes.append("The columns have R's automatic labels; names come from the rows.")
        else:
            odd = sorted(set(frame.above) ^ set(names)) or names
            raise InputError(
                f"The rows and columns of the matrix must have the same labels, but differ in "
                f"{listed(odd)}."
            )
    filled = [name or number for name, number in zip(names, numbers, strict=True)]
    return distinct_names(filled, numbers, notes), places
