"""Edge tables: one link to a row, from text or a sheet, SNAP, KONECT and protein databases."""

import re
from array import array
from itertools import islice
from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.network import counted, natural_key
from linkviz.reading.draft import DIRECTIONS_NOTE, Draft, check_counts, listed, numbering, pairs
from linkviz.reading.formats import databases
from linkviz.reading.options import WARNING, Findings
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import is_number, name_warnings, read_numbers, tidy_name
from linkviz.reading.tables.columns import Shape, find_columns, find_shape
from linkviz.reading.tables.ragged import RowFitter
from linkviz.reading.tables.table import Table


class _Cells(NamedTuple):
    spellings: list[str]  # each distinct cell of the two name columns, as written
    ends: IntArray  # per row, two indices into `spellings`
    weights: list[str]
    lines: IntArray
    notes: list[str]


def read_edges(table: Table, findings: Findings) -> Draft:
    options, notes = table.options, findings.notes
    shape = find_shape(table)
    database = databases.recognise(shape)
    findings.detected["header"] = shape.header is not None
    findings.columns = [shape.heading(position) for position in range(shape.width)]
    findings.preview = table.head[shape.start :]
    source, target, weight = find_columns(shape, table)
    if options.ignore_weights and options.min_weight is None:
        weight = None
    findings.detected.update(source=source, target=target, weight=weight)
    if database:
        notes.append(f"This is a {database} table, in which '-' marks a missing value.")
    notes += shape.notes

    cells = _collect(table, shape, source, target, weight)
    from_text = table.separator is not None
    names = [tidy_name(spelling, guarded=from_text) for spelling in cells.spellings]
    if respelt := [n for n, s in zip(names, cells.spellings, strict=True) if n != s.strip()]:
        notes.append(
            "Evened out accents, no-break spaces or a spreadsheet's leading apostrophe in "
            f"{listed(respelt)}."
        )
    if database:
        names = ["" if name == "-" else name for name in names]
    if database == "MITAB":
        names = databases.mitab_names(names)
        cells = cells._replace(weights=[databases.mitab_score(cell) for cell in cells.weights])
    cells = _without_extra_rows(cells, names, shape, source, target, notes)
    weights = None if weight is None else _read_weights(table, cells, shape, weight, notes)
    weight = findings.detected["weight"] = None if weights is None else weight
    notes += _describe_columns(shape, source, target, weight)
    notes += table.notes() + cells.notes

    draft = _link_up(table, cells, names, weights)
    if shape.header is None:
        notes += _doubt_first_row(draft, int(cells.lines[0]) if len(cells.lines) else 1)
    if weight is None and table.options.target is None and _are_fractions(shape.column(target)):
        notes.append(f"{WARNING}{shape.describe(target)} is read as names but looks like weights.")
    if _says_directed(table, shape):
        draft.notes.append(DIRECTIONS_NOTE)
    draft.notes += name_warnings(draft.nodes)
    return draft


def _collect(table: Table, shape: Shape, source: int, target: int, weight: int | None) -> _Cells:
    ids = numbering()
    ends, lines = array("q"), array("q")
    weights = []
    width, fitter = shape.width, RowFitter(table, shape)
    for line, cells in islice(table.rows(), shape.start, None):
        if len(cells) != width:
            cells = fitter.fit(line, cells)
        ends.append(ids[cells[source]])
        ends.append(ids[cells[target]])
        lines.append(line)
        if weight is not None:
            weights.append(cells[weight])
    check_counts(nodes=len(ids))
    return _Cells(list(ids), pairs(ends), weights, np.array(lines, dtype=np.int64), fitter.notes())


def _without_extra_rows(
    cells: _Cells, names: list[str], shape: Shape, source: int, target: int, notes: list[str]
) -> _Cells:
    """Leave out rows without names, repeats of the header, and a closing row of totals."""

    def named(name: str, end: int) -> np.ndarray:
        return np.array([other == name for other in names], dtype=bool)[cells.ends[:, end]]

    kinds = {"with no names": named("", 0) & named("", 1)}
    if shape.heading(source) and shape.heading(target):
        repeats = named(shape.heading(source), 0) & named(shape.heading(target), 1)
        kinds["repeating the header"] = repeats
    if len(cells.ends) > 1:
        first, second = (names[end] for end in cells.ends[-1])
        once = np.count_nonzero(cells.ends == cells.ends[-1, 0]) == 1
        apart = once and (not second or cells.ends[-1, 1] not in cells.ends[:-1])
        if apart and re.fullmatch(r"(?i)(grand )?(totals?|sum):?", first):
            kinds["of totals"] = cells.lines == cells.lines[-1]
    keep = np.ones(len(cells.lines), dtype=bool)
    for kind, rows in kinds.items():
        if rows.any():
            count, line = int(rows.sum()), cells.lines[rows][0]
            notes.append(f"Skipped {counted(count, 'row')} {kind}, first on line {line:,}.")
            keep &= ~rows
    if keep.all():
        return cells
    weights = [cell for cell, kept in zip(cells.weights, keep.tolist(), strict=False) if kept]
    return cells._replace(ends=cells.ends[keep], weights=weights, lines=cells.lines[keep])


def _read_weights(
    table: Table, cells: _Cells, shape: Shape, weight: int, notes: list[str]
) -> FloatArray | None:
    options = table.options
    weights = read_numbers(cells.weights, lambda row: int(cells.lines[row]), options.decimal, notes)
    missing = int(np.isnan(weights).sum())
    if options.weight is None and options.min_weight is None and missing > len(weights) / 2:
        notes.append(
            f"Read no weights, as {shape.describe(weight)} is missing in {missing:,} of "
            f"{counted(len(weights), 'row')}. Choose it as the weight to use it all the same."
        )
        return None
    return weights


def _describe_columns(shape: Shape, source: int, target: int, weight: int | None) -> list[str]:
    weighted = "" if weight is None else f", with weights from {shape.describe(weight)}"
    notes = [f"Links join {shape.describe(source)} and {shape.describe(target)}{weighted}."]
    used = (source, target, weight)
    if others := [shape.describe(p) for p in range(shape.width) if p not in used]:
        more = f" and {len(others) - 4} more columns" if len(others) > 4 else ""
        notes.append(f"Ignored {', '.join(others[:4])}{more}.")
    return notes


def _link_up(table: Table, cells: _Cells, names: list[str], weights: FloatArray | None) -> Draft:
    notes, ends = [], cells.ends
    bipartite = table.options.bipartite
    if bipartite is None:
        bipartite = any(re.match(r"%\s*bip\b", text) for _, text in table.opening_comments)
    if bipartite:
        ends = ends + np.array([0, len(names)])
        names = [name and side + name for side in "LR" for name in names]
        notes.append("The columns are two sides that reuse ids, so names start with L and R.")
    used = np.flatnonzero(np.bincount(ends.ravel())).tolist()
    nodes = sorted_names({names[spelling] for spelling in used} - {""})
    index = {name: position for position, name in enumerate(nodes)}
    links = np.array([index.get(name, -1) for name in names], dtype=np.int64)[ends]
    whole = (links >= 0).all(axis=1)
    if lone := int((~whole).sum()):
        notes.append(
            f"{WARNING}only one name is given in {counted(lone, 'row')}, first on line "
            f"{cells.lines[~whole][0]:,}. Such a row adds a node but no link."
        )
    sides = {"side": ["left" if name[0] == "L" else "right" for name in nodes]} if bipartite else {}
    return Draft(nodes, links[whole], None if weights is None else weights[whole], sides, notes)


def sorted_names(names: set[str]) -> list[str]:
    """Natural order, by a shorter way where all names are plain numbers."""
    ordered = sorted(names)
    joined = "".join(ordered)
    if joined.isascii() and joined.isdigit() and max(map(len, ordered)) < 100:
        return sorted(ordered, key=int)
    return sorted(ordered, key=natural_key)


def _doubt_first_row(draft: Draft, line: int) -> list[str]:
    """Warn of a first link that may be an unknown header, or a line of counts."""
    if len(draft.links) < 4:
        return []
    first, rest = draft.links[0], draft.links[1:]
    names = [draft.nodes[node] for node in first]
    uses = np.bincount(rest.ravel(), minlength=len(draft.nodes))
    if names == [str(np.count_nonzero(uses)), str(len(rest))]:
        doubt = "the counts of nodes and links. If so, skip it"
    elif not uses[first].any() and not any(map(is_number, names)):
        doubt = "a header, as its names appear nowhere else. If so, set the header"
    else:
        return []
    return [f"{WARNING}line {line} ({listed(names)}) is read as a link but may be {doubt}."]


def _are_fractions(cells: list[str]) -> bool:
    return all(map(is_number, cells)) and any(re.match(r"-?0[.,]\d", cell) for cell in cells)


def _says_directed(table: Table, shape: Shape) -> bool:
    types = [p for p in range(shape.width) if headings.key(shape.heading(p)) == "type"]
    return any(cell.lower() == "directed" for p in types for cell in shape.column(p)) or any(
        re.match(r"%\s*asym\b|#\s*directed\b", text, re.IGNORECASE)
        for _, text in table.opening_comments
    )
