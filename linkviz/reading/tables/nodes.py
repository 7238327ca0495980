"""A table with one row for each node, which adds labels, attributes and isolated nodes."""

from collections.abc import Collection
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import counted, natural_key
from linkviz.reading.draft import Draft, check_counts, distinct_names, listed
from linkviz.reading.options import WARNING, Findings, ReadOptions
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import MISSING, Numbers, split_list, tidy_name
from linkviz.reading.tables.members import MemberHeaders
from linkviz.reading.tables.profile import Profile, list_mark
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.shape import Shape, find_shape
from linkviz.reading.tables.table import Table

MAX_CELLS = 20_000_000

_LABELS = ("label", "name", "displayname", "sharedname", "nodelabel", "nodename")


def fits(table: Table, nodes: Collection[str]) -> bool:
    """Whether this is plainly a table of these nodes, so that it can be used unasked."""
    known = frozenset(nodes)
    try:
        shape = find_shape(table, MemberHeaders(known.__contains__))
    except InputError:
        return False
    if headings.find_ends(shape.header or []) or not shape.body:
        return False
    key = shape.columns[_key_column(shape, known)]
    shared = len(key.distinct & known)
    return key.unique and shared >= min(len(key.distinct), len(known)) / 2


def with_nodes(
    draft: Draft, table: Table, name: str, options: ReadOptions, findings: Findings
) -> Draft:
    """The draft with what the node table `name` says. `options.label` picks its labels."""
    known = frozenset(draft.nodes)
    shape = find_shape(table, MemberHeaders(known.__contains__))
    if options.node_id is None and headings.find_ends(shape.header or []):
        raise InputError(f"The node table {name} holds links: {listed(shape.header or [])}.")
    key = _key_column(shape, known) if options.node_id is None else shape.find(options.node_id)
    columns = _read_columns(table, shape, name)
    ids, by = columns[key], f"by {shape.describe(key)}"
    notes = [*draft.notes]
    if known.isdisjoint(ids):
        ids, key, by = _row_numbers(draft.nodes, ids, name), -1, "by row number"
        notes.append(f"{WARNING}no column of {name} holds the links' ids, so they count its rows.")
    rows: dict[str, list[int]] = {}
    for row, node in enumerate(ids):
        rows.setdefault(node, []).append(row)
    rows.pop("", None)
    added = sorted(rows.keys() - known, key=natural_key)
    nodes = [*draft.nodes, *added]
    notes.append(f"Matched the node table {name} {by}.")
    if added:
        notes.append(f"It adds {counted(len(added), 'node')} without links: {listed(added)}.")
    if lacking := [node for node in draft.nodes if node not in rows]:
        notes.append(f"{WARNING}{name} lacks {counted(len(lacking), 'node')}: {listed(lacking)}.")

    label = _label_column(shape, key, options)
    attributes = {k: [*values, *[None] * len(added)] for k, values in draft.attributes.items()}
    for position, cells in enumerate(columns):
        nameless = shape.header is not None and not shape.heading(position)
        if position not in (key, label) and any(cells) and not nameless:
            values = _typed(cells, shape.columns[position], table.options.decimal)
            heading = shape.heading(position) or f"column {position + 1}"
            attributes[heading] = [_combined(values, rows.get(node, [])) for node in nodes]
    if label is not None:
        attributes["id"] = list(nodes)
        labels = [columns[label][rows[node][0]] or node if node in rows else node for node in nodes]
        nodes = distinct_names(labels, nodes, notes)
        notes.append(f"Nodes are named by its {shape.describe(label)}.")
    findings.node_columns = [shape.heading(position) for position in range(shape.width)]
    findings.node_preview = table.head[shape.start :]
    findings.detected.update(
        nodes=name.strip("'"), node_id=None if key < 0 else key, node_label=label
    )
    sides = None if draft.sides is None else np.pad(draft.sides, (0, len(added)))
    return replace(draft, nodes=nodes, attributes=attributes, notes=notes, sides=sides)


def _key_column(shape: Shape, known: frozenset[str]) -> int:
    def merit(column: Profile) -> tuple[float, bool]:
        matches = len(known.intersection(map(tidy_name, column.distinct | set(column.cells))))
        # Row numbers match numeric ids nearly as well as the ids do.
        weight = 1.5 if headings.names_a_thing(column.heading) else 1.0 if column.heading else 0.7
        return matches * weight * len(column.distinct) / max(len(column.cells), 1), column.unique

    best = max(shape.columns, key=merit)
    # A few small numbers, such as ages or degrees, match ids by chance.
    return best.position if len(best.distinct) > len(best.cells) / 2 or best.position < 2 else 0


def _read_columns(table: Table, shape: Shape, name: str) -> list[list[str]]:
    rows, guarded = [], table.separator is not None
    for line, cells in islice(table.rows(), shape.start, None):
        if trimmed(cells[shape.width :]):
            raise InputError(
                f"Line {line:,} of {name} has {len(trimmed(cells))} values, but the table has "
                f"{counted(shape.width, 'column')}. Quote values that hold the separator."
            )
        rows.append([tidy_name(cell, guarded=guarded) for cell in cells[: shape.width]])
        if len(rows) * shape.width > MAX_CELLS:
            raise InputError(f"{name} has more than the limit of {MAX_CELLS:,} cells.")
    check_counts(nodes=len(rows))
    return [[row[p] if p < len(row) else "" for row in rows] for p in range(shape.width)]


def _row_numbers(nodes: list[str], ids: list[str], name: str) -> list[str]:
    """Links may give a node's position in the table, from 0 or from 1."""
    for first in (0, 1) if "0" in nodes else (1, 0):
        numbers = [str(row + first) for row in range(len(ids))]
        if set(numbers).issuperset(nodes):
            return numbers
    raise InputError(
        f"No column of the node table {name} names the nodes. It has {listed(ids)}; the links "
        f"have {listed(nodes)}."
    )


def _label_column(shape: Shape, key: int, options: ReadOptions) -> int | None:
    if options.label is not None:
        try:
            position = shape.find(options.label)
        except ParameterError:
            if options.label != "id":
                raise
            return None
        return None if position == key else position
    keys = [headings.key(heading) for heading in shape.header or []]
    if key >= 0 and keys[key : key + 1] == ["label"]:
        return None
    for position in [keys.index(label) for label in _LABELS if label in keys]:
        column = shape.columns[position]
        if position == key:
            break
        # A "label" that many nodes share is a class, as in machine learning.
        if len(column.distinct) > len(column.filled) / 2:
            return position
    return None


def _typed(cells: list[str], column: Profile, decimal: str | None) -> list[Any]:
    """Numbers as numbers and lists as lists, with None for what is missing."""
    padded = any(len(cell) > 1 and cell[0] == "0" and cell.isdigit() for cell in cells)
    if column.numeric and not padded:
        try:
            numbers = Numbers(decimal).read(cells, int)
        except InputError:
            pass
        else:
            if not (np.abs(numbers) >= 2**53).any():
                kind = float if np.nan_to_num(numbers % 1).any() else int
                return [None if np.isnan(number) else kind(number) for number in numbers]
    mark = list_mark(column.filled)
    mark = (
        mark if mark in (";", "|") or (column.filled[:1] and column.filled[0][0] == "[") else None
    )
    return [
        None if cell.lower() in MISSING else split_list(cell, mark) if mark else cell
        for cell in cells
    ]


def _combined(values: list[Any], rows: list[int]) -> Any:
    """A node that has several rows gets a list of their values."""
    if len(rows) == 1:
        return values[rows[0]]
    given = [values[row] for row in rows if values[row] is not None]
    flat = [v for value in given for v in (value if isinstance(value, list) else [value])]
    distinct = list(dict.fromkeys(flat))
    return distinct if len(distinct) > 1 else next(iter(distinct), None)
