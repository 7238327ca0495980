"""Edge tables: one link to a row, or one pair of nodes to a row with a 0 where there is no link."""

import re
from functools import partial

import numpy as np

from linkviz.core.errors import InputError
from linkviz.core.network import counted
from linkviz.reading.draft import Draft
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import Numbers, split_list
from linkviz.reading.tables.links import databases, judge
from linkviz.reading.tables.links.collect import Cells, Roles, collect
from linkviz.reading.tables.links.ends import BOTH_ENDS, find_ends
from linkviz.reading.tables.links.header import LinkHeaders
from linkviz.reading.tables.links.names import link_up, rows_naming, spread, tidied
from linkviz.reading.tables.links.weights import guess_weight, tie_columns
from linkviz.reading.tables.profile import list_mark
from linkviz.reading.tables.shape import Shape, all_numbers, find_shape
from linkviz.reading.tables.table import Table


def read_edges(table: Table, findings: Findings) -> Draft:
    options = table.options
    shape = find_shape(table, LinkHeaders(options))
    if shape.header is None and shape.width == 2 and all_numbers(shape.column(2)):
        shape.width = 3  # only some links have a weight
    database = databases.recognise(shape)
    shape.show(table, findings)
    judge.before_reading(table, shape, findings)
    ends = find_ends(shape, options, findings)
    findings.detected.update(source=ends[0], target=ends[1], weight=None)
    if database:
        findings.notes.append(f"This is a {database} table, in which '-' marks a missing value.")
    findings.notes += shape.notes

    roles = Roles(*ends, _choose_weight(table, shape, ends, database, findings))
    notes_so_far = len(findings.notes)
    draft = _read(table, shape, roles, database, findings)
    ties = _ties(shape, roles, draft, options)
    if options.format == "pairs" or (not options.format and ties and judge.has_all_pairs(draft)):
        if not ties:
            raise InputError(
                "A table of all pairs needs a column that is 0 where there is no link."
            )
        if ties[0] != roles.weight:
            del findings.notes[notes_so_far:]
            findings.forget("weight")
            roles = roles._replace(weight=ties[0])
            draft = _read(table, shape, roles, database, findings)
        _keep_ties(draft, shape, ties, options, findings)
    elif options.format is None:
        judge.unused_ties(shape, ties, findings)
    draft.directed = _says_directed(table, shape) or None
    judge.outcome(table, shape, roles, draft, findings)
    return draft


def _ties(shape: Shape, roles: Roles, draft: Draft, options: ReadOptions) -> list[int]:
    """The columns whose zeros could mean that a pair is not linked, the likeliest first."""
    columns = tie_columns(shape, roles[:2])
    flagged = options.weight is None and bool(columns) and columns[0].flags
    if roles.weight is None or flagged:
        return [column.position for column in columns]
    has_zero = draft.weights is not None and (draft.weights == 0).any()
    return [roles.weight] if has_zero or options.format == "pairs" else []


def _choose_weight(
    table: Table, shape: Shape, ends: tuple[int, int], database: str | None, findings: Findings
) -> int | None:
    options = table.options
    if options.weight is not None:
        named = shape.find(options.weight)
        is_read = options.needs_weights or options.format == "pairs" or _may_be_ties(shape, named)
        return named if is_read else None
    if not options.needs_weights:
        weight = guess_weight(shape, ends, Findings())
        return weight if weight is not None and _may_be_ties(shape, weight) else None
    if database == "MITAB":
        return headings.find_weight(shape.header or [])
    return guess_weight(shape, ends, findings)


def _may_be_ties(shape: Shape, weight: int) -> bool:
    """Weights that are to be ignored are still read if their zeros may stand for no link."""
    return shape.columns[weight].has_zero and all_numbers(shape.column(weight))


def _read(
    table: Table, shape: Shape, roles: Roles, database: str | None, findings: Findings
) -> Draft:
    options, notes = table.options, findings.notes
    findings.detected["weight"] = roles.weight
    column = None if roles.weight is None else shape.columns[roles.weight]
    flags = column is not None and column.flags and not column.numeric
    numbers = Numbers(options.decimal, flags=flags)
    score = databases.mitab_score if database == "MITAB" else None
    cells = tidied(table, collect(table, shape, roles, numbers, score), findings)
    if database:
        cells = cells._replace(spellings=databases.names(cells.spellings, database))
    cells = _without_extra_rows(cells, shape, roles, notes)
    notes += numbers.notes()
    if roles.weight is not None and cells.weights is not None:
        missing = int(np.isnan(cells.weights).sum())
        insisted = options.weight is not None or options.chooses_by_weight
        if missing > len(cells.weights) / 2 and not insisted and options.format != "pairs":
            notes.append(
                f"Read no weights, as {shape.describe(roles.weight)} is missing in {missing:,} of "
                f"{counted(len(cells.weights), 'row')}. Choose it as the weight to use it all the "
                "same."
            )
            cells, roles = cells._replace(weights=None), roles._replace(weight=None)
            findings.detected["weight"] = None
    notes += _describe_columns(shape, roles)
    if roles.source == roles.target:
        cells = _parted(cells)
    elif not database:
        cells = _with_lists_split(cells, table, shape, roles, findings)
    notes += table.notes() + cells.notes
    two_sides = judge.reuses_ids(table, shape, roles, findings)
    return link_up(cells, two_sides=two_sides, lone_expected="split" in findings.detected)


def _without_extra_rows(cells: Cells, shape: Shape, roles: Roles, notes: list[str]) -> Cells:
    """Leave out rows without names, repeats of the header, and a closing row of totals."""
    kinds = {"with no names": rows_naming(cells, "", 0) & rows_naming(cells, "", 1)}
    if (source := shape.heading(roles.source)) and (target := shape.heading(roles.target)):
        kinds["repeating the header"] = rows_naming(cells, source, 0) & rows_naming(
            cells, target, 1
        )
    if len(cells.ends) > 1:
        first, second = (cells.spellings[end] for end in cells.ends[-1])
        if re.fullmatch(r"(?i)(grand )?(totals?|sum):?", first):
            once = np.count_nonzero(cells.ends == cells.ends[-1, 0]) == 1
            if once and (not second or cells.ends[-1, 1] not in cells.ends[:-1]):
                kinds["of totals"] = cells.lines == cells.lines[-1]
    keep = np.ones(len(cells.lines), dtype=bool)
    for kind, rows in kinds.items():
        if rows.any():
            count, line = int(rows.sum()), cells.lines[rows][0]
            notes.append(f"Skipped {counted(count, 'row')} {kind}, first on line {line:,}.")
            keep &= ~rows
    return cells if keep.all() else cells.only(keep)


def _parted(cells: Cells) -> Cells:
    def half(end: int, name: str) -> list[str]:
        match = BOTH_ENDS.fullmatch(name[:500])
        return [match[end + 1].strip() if match else name * (end == 0)]

    return spread(spread(cells, 0, partial(half, 0)), 1, partial(half, 1))


def _with_lists_split(
    cells: Cells, table: Table, shape: Shape, roles: Roles, findings: Findings
) -> Cells:
    given = table.options.split
    for end, (own, opposite) in enumerate((roles[:2], roles[1::-1])):
        column, names = shape.columns[own], shape.columns[opposite].distinct
        mark = list_mark(column.filled, names) if given is None else given
        if isinstance(mark, str) and any(mark in name for name in cells.spellings):
            cells = spread(cells, end, partial(split_list, mark=mark))
            findings.detected["split"] = mark
            findings.notes.append(f"Split the lists in {shape.describe(own)} at {mark!r}.")
        elif given is None:
            judge.unsplit_lists(shape, own, findings)
    return cells


def _keep_ties(
    draft: Draft, shape: Shape, ties: list[int], options: ReadOptions, findings: Findings
) -> None:
    if draft.weights is None:
        raise InputError(f"{shape.describe(ties[0])} is mostly empty, so it marks no links.")
    tie, linked = ties[0], np.nan_to_num(draft.weights) != 0
    says_how_strong = options.chooses_by_weight or not shape.columns[tie].flags
    draft.links = draft.links[linked]
    draft.weights = draft.weights[linked] if says_how_strong else None
    findings.detected["format"] = "pairs"
    findings.notes.append(
        f"The table lists pairs whether linked or not: {counted(int((~linked).sum()), 'row')} "
        f"with 0 or nothing in {shape.describe(tie)} made no link."
    )
    if len(ties) > 1:
        findings.doubt(
            "more than one column could say which pairs are linked.",
            f"the links in {shape.describe(ties[1])}",
            only_if_other=True,
            weight=shape.option(ties[1]),
        )


def _describe_columns(shape: Shape, roles: Roles) -> list[str]:
    source, target, weight = roles
    weighted = "" if weight is None else f", with weights from {shape.describe(weight)}"
    joined = f"{shape.describe(source)} and {shape.describe(target)}"
    if source == target:
        joined = f"the two names in {shape.describe(source)}"
    return [f"Links join {joined}{weighted}.", *shape.ignoring(roles)]


def _says_directed(table: Table, shape: Shape) -> bool:
    types = [p for p in range(shape.width) if headings.key(shape.heading(p)) == "type"]
    return any(cell.lower() == "directed" for p in types for cell in shape.column(p)) or any(
        re.match(r"%\s*asym\b|#\s*directed\b", text, re.IGNORECASE)
        for _, text in table.opening_comments
    )
