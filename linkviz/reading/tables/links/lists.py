"""Adjacency lists: a node and then its neighbours, in uneven rows or a survey's columns."""

import re
from array import array
from collections import Counter
from itertools import islice

import numpy as np

from linkviz.core.errors import InputError
from linkviz.reading.draft import Draft, check_counts, numbering, pairs
from linkviz.reading.options import Column, Findings
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import NO_NAME, is_number
from linkviz.reading.tables.links.collect import Cells
from linkviz.reading.tables.links.header import LinkHeaders
from linkviz.reading.tables.links.names import link_up, rows_naming, tidied
from linkviz.reading.tables.profile import Profile, kinship
from linkviz.reading.tables.shape import Shape, find_shape
from linkviz.reading.tables.table import Table

_COUNTING = re.compile(r"\d+|first|second|third|fourth|fifth|st|nd|rd|th|[a-h]")
_MOST_COLUMNS = 10**6
# Surveys fill a choice that was not made with one of these, unless it is somebody's id.
_NO_CHOICE = NO_NAME | {"0", "-1", "-9", "-99", "99", "999", "9999", "."}


def looks_like_lists(table: Table) -> bool:
    if _is_ragged(table.sample[0]):
        return True
    shape = _find_shape(table)
    if headings.find_ends(shape.header or []):
        return False
    return shape.width > 2 and bool(_choices(shape)[1])


def read_lists(table: Table, findings: Findings) -> Draft:
    options, shape = table.options, _find_shape(table)
    shape.show(table, findings)
    findings.notes += shape.notes
    source, targets = _choices(
        shape, None if options.source is None else shape.find(options.source)
    )
    if options.target is not None:
        targets = [shape.find(column) for column in _several(options.target, shape)]
    if shape.header is None and options.target is None:
        targets = []
    findings.detected.update(source=source, target=targets)
    ids, ends, lines = numbering(), array("q"), array("q")
    for line, cells in islice(table.rows(), shape.start, None):
        cells = cells + [""] * (shape.width - len(cells)) if targets or source else cells
        name = cells[source].strip().removesuffix(":")
        chosen = [cells[p] for p in targets] if targets else cells[source + 1 :]
        chosen = [cell.removesuffix(",") for cell in chosen if cell.strip()] or [""]
        if not name and chosen != [""]:
            raise InputError(f"Line {line:,} lists neighbours, but not whose they are.")
        for neighbour in chosen:
            ends.extend((ids[name], ids[neighbour]))
        lines.extend([line] * len(chosen))
        check_counts(nodes=len(ids), links=len(lines))
    found = Cells(list(ids), pairs(ends), None, np.array(lines, dtype=np.int64), [])
    found = tidied(table, found, findings)
    found = _without_totals(found, findings)
    if options.missing is None:
        found = _without_fillers(found, findings)
    where = ", ".join(map(shape.describe, targets[:8])) if targets else "the rest of its row"
    findings.notes.append(f"Links join the node in {shape.describe(source)} to those in {where}.")
    findings.notes += (shape.ignoring([source, *targets]) if targets else []) + table.notes()
    in_words = options.format is None and table.separator == " " and not targets
    if in_words and not _later_cells_are_names(shape.body):
        findings.doubt(
            "each word is read as a name. If names hold spaces, put them in quotes, or separate "
            "them by tabs or commas."
        )
    return link_up(found, two_sides=bool(options.bipartite), lone_expected=True)


def _find_shape(table: Table) -> Shape:
    rows, whole = table.sample
    if not rows or not (table.options.format == "adjlist" or _is_ragged(rows)):
        return find_shape(table, LinkHeaders(table.options), _MOST_COLUMNS)
    # Short rows at the top are nodes with few neighbours here, and no titles.
    first, later = rows[0], {cell for row in rows[1:] for cell in row}
    headed = table.options.header
    if headed is None:
        wordy = len(first) > 1 and later.isdisjoint(first) and not any(map(is_number, first))
        numbered = bool(later) and all(is_number(row[0]) for row in rows[1:])
        known = headings.names_a_thing(first[0]) or bool(_series(first))
        headed = wordy and (numbered or known or bool(headings.find_twins(first)))
        headed = headed or (isinstance(table.options.source, str) and table.options.source in first)
    width = min(max(map(len, rows)), 1000)
    if not headed:
        return Shape(0, None, rows, whole, width)
    return Shape(1, first, rows[1:], whole, width, [f"Line {table.head[0][0]} is the header."])


def _is_ragged(rows: list[list[str]]) -> bool:
    """Rows of many lengths that each start with another node, and hold nothing but names."""
    widths = Counter(map(len, rows))
    if rows and all(row[0].endswith(":") for row in rows):
        return True
    if len(rows) < 3 or max(widths) < 3 or len({row[0] for row in rows}) < 0.98 * len(rows):
        return False
    if len(rows) - max(widths.values()) < max(2, len(rows) / 10):
        return False
    body = rows[1:]
    later = [cell for row in body for cell in row[2:]]
    if headings.find_ends(rows[0]) and max(widths) <= len(rows[0]):
        return False
    if not later or any(is_number(cell) and re.search(r"[.,]\d*[1-9]", cell) for cell in later):
        return False
    numbers = sum(map(is_number, later)) / len(later)
    if all(is_number(row[0].removesuffix(":")) for row in body):
        # Links of which only some have a weight are ragged too.
        return numbers > 0.9 and (max(widths) > 3 or 1 in widths)
    return numbers < 0.3 and (_later_cells_are_names(body) or len(widths) > 2)


def _later_cells_are_names(rows: list[list[str]]) -> bool:
    names = {cell.removesuffix(":") for row in rows for cell in row[:2]}
    later = [cell for row in rows for cell in row[2:]]
    return sum(cell in names or cell.isdigit() for cell in later) >= len(later) / 2


def _series(header: list[str]) -> list[int]:
    """The longest run of headings that differ only in a count, such as Choice1 to Choice5."""
    stems: dict[str, list[int]] = {}
    for position, heading in enumerate(header):
        parts = headings.words(heading)
        if len(stem := [part for part in parts if not _COUNTING.fullmatch(part)]) < len(parts):
            stems.setdefault("".join(stem), []).append(position)
    stems.pop("", None)
    return max((run for run in stems.values() if len(run) > 1), key=len, default=[])


def _choices(shape: Shape, source: int | None = None) -> tuple[int, list[int]]:
    """The column of those who choose, and the columns of the nodes that they name."""
    if len(shape.body) < 3 or shape.width > 200:
        return source or 0, []
    columns, series = shape.columns, _series(shape.header or [])
    if series[:1] == [0]:
        # R's V1 may choose V2, V3 and V4; but gene1 and gene2 are the two ends of a link.
        series = series[1:] if len(series) > 3 else []
    choosers = [c for c in columns if c.position not in series and c.unique and c.heading]
    if len(series) > 2 or (columns[0].unique and (series or not shape.header)):
        choosers = choosers or columns[:1]
    for chooser in choosers[:5] if source is None else [columns[source]]:
        others = [columns[p] for p in series] or [c for c in columns if c is not chooser]
        chosen = [column for column in others if _names_those_of(column, chooser)]
        # Any small whole number is somebody's id, so all columns must fit unless headings tell.
        fits = len(chosen) == len(others) or not chooser.integers
        fits = fits and (bool(series) or all(c.position > chooser.position for c in chosen))
        enough = 2 if series else 3
        if len(chosen) >= enough and fits and _are_choices(chosen, chooser):
            return chooser.position, [column.position for column in chosen]
    first = choosers[0].position if choosers and source is None else source or 0
    if len(series) > 2 and first < series[0] and _are_of_one_kind([columns[p] for p in series]):
        return first, series  # as a paper's authors
    return first if source is not None else 0, []


def _are_of_one_kind(columns: list[Profile]) -> bool:
    """Names from one set, in columns that fill up from the left."""
    if any(column.numeric or column.flags for column in columns):
        return False
    return kinship(*columns[:2]) > 0.2 and len(columns[-1].filled) < len(columns[0].filled)


def _names_those_of(column: Profile, chooser: Profile) -> bool:
    named = column.distinct - _NO_CHOICE
    return not column.fractional and len(named & chooser.distinct) >= 0.6 * len(named)


def _are_choices(chosen: list[Profile], chooser: Profile) -> bool:
    """Choices reach many of the choosers, and nobody names a node twice; ratings do neither."""
    reached = frozenset().union(*(column.distinct for column in chosen)) & chooser.distinct
    rows = [
        [cell for cell in row if cell and cell not in _NO_CHOICE]
        for row in zip(*(column.cells for column in chosen), strict=True)
    ]
    repeats = sum(len(set(row)) < len(row) for row in rows)
    # Beside the two ends of links, a rising id is the link's own; nodes are fewer than links.
    edge_like = (
        len(chosen) == 2 and chooser.counts_rows and all(c.filled == c.cells for c in chosen)
    )
    plain = all(re.search(r"(?i)choice|nomin|friend|alter|pick", c.heading) for c in chosen)
    if edge_like and not plain:
        return False
    return len(reached) >= 0.4 * len(chooser.distinct) and repeats <= len(rows) / 10


def _several(target: Column | list[Column], shape: Shape) -> list[Column]:
    if isinstance(target, str) and target not in (shape.header or []):
        return list(target.split(","))
    return target if isinstance(target, list) else [target]


def _without_totals(cells: Cells, findings: Findings) -> Cells:
    last = cells.spellings[cells.ends[-1, 0]] if len(cells.ends) else ""
    if not headings.names_a_total(last) or rows_naming(cells, last, 1).any():
        return cells
    findings.notes.append(f"Skipped the totals on line {cells.lines[-1]:,}.")
    return cells.only(~rows_naming(cells, last, 0))


def _without_fillers(cells: Cells, findings: Findings) -> Cells:
    names = cells.spellings
    choosers = {names[position] for position in np.unique(cells.ends[:, 0]).tolist()}
    if findings.detected["header"] is False:
        suspects = NO_NAME  # in a plain list, a last node may have no row of its own
    else:
        largest = max((int(name) for name in choosers if name.isdecimal()), default=0)
        suspects = NO_NAME | {
            c for c in _NO_CHOICE if not c.isdigit() or not 0 < int(c) < 2 * largest
        }
    fillers = {name for name in names if name in suspects} - choosers
    if fillers:
        findings.notes.append(f"Took {' and '.join(map(repr, sorted(fillers)))} for no choice.")
    return cells._replace(spellings=["" if name in fillers else name for name in names])
