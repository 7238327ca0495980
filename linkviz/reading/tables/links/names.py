"""From the cells of a table's two ends to nodes and links."""

import re
from collections.abc import Callable

import numpy as np

from linkviz.core.arrays import BoolArray
from linkviz.core.network import counted, natural_key
from linkviz.reading.draft import Draft, check_counts, listed
from linkviz.reading.options import WARNING, Findings
from linkviz.reading.tables.cells import name_warnings, tidy_name
from linkviz.reading.tables.links.collect import Cells
from linkviz.reading.tables.table import Table

_AS_FLOAT = re.compile(r"\d{1,15}\.0|\d(\.\d+)?[eE]\+(0\d|1[0-4])")


def tidied(table: Table, cells: Cells, findings: Findings) -> Cells:
    """Give each name one spelling, and blank those that stand for no name."""
    if "".join(cells.spellings).isdecimal():  # the short way for most large files
        names = cells.spellings
    else:
        names = [tidy_name(name, guarded=table.separator is not None) for name in cells.spellings]
        if respelt := [n for n, s in zip(names, cells.spellings, strict=True) if n != s.strip()]:
            findings.notes.append(
                "Evened out accents, no-break spaces or a spreadsheet's leading apostrophe in "
                f"{listed(respelt)}."
            )
        names = _whole_numbers(names, findings.notes)
    missing = table.options.missing
    if missing is None and "NA" in names and table.quotes_names():
        missing = "NA"
    if missing and missing in names:
        findings.detected["missing"] = missing
        findings.notes.append(f"Took {missing!r} for a missing name.")
        names = ["" if name == missing else name for name in names]
    return cells._replace(spellings=names)


def _whole_numbers(names: list[str], notes: list[str]) -> list[str]:
    """R writes the id 100000 as 1e+05, and pandas writes 7 as 7.0 in a column that has gaps."""
    odd = [p for p, name in enumerate(names) if not name.isdecimal() and name not in ("", "NA")]
    floats = all(_AS_FLOAT.fullmatch(names[p]) and float(names[p]).is_integer() for p in odd)
    if not (odd and floats and any(map(str.isdecimal, names))):
        return names
    notes.append(f"Read ids such as {names[odd[0]]!r} as whole numbers.")
    names = list(names)
    for position in odd:
        names[position] = str(int(float(names[position])))
    return names


def rows_naming(cells: Cells, name: str, end: int) -> BoolArray:
    if name not in cells.spellings:
        return np.zeros(len(cells.ends), dtype=bool)
    return np.array([other == name for other in cells.spellings], dtype=bool)[cells.ends[:, end]]


def spread(cells: Cells, end: int, pieces: Callable[[str], list[str]]) -> Cells:
    """A row for each of the names that the cells of one end hold."""
    names = list(cells.spellings)
    counts, firsts = np.zeros((2, len(names)), dtype=np.int64)
    for position in np.unique(cells.ends[:, end]).tolist():
        found = pieces(cells.spellings[position]) or [""]
        counts[position], firsts[position] = len(found), len(names)
        names += found
    per_row = counts[cells.ends[:, end]]
    check_counts(links=int(per_row.sum()))
    rows = cells.only(np.repeat(np.arange(len(per_row)), per_row))
    within = np.arange(len(rows.ends)) - np.repeat(np.cumsum(per_row) - per_row, per_row)
    rows.ends[:, end] = firsts[rows.ends[:, end]] + within
    return rows._replace(spellings=names)


def link_up(cells: Cells, *, two_sides: bool, lone_expected: bool = False) -> Draft:
    notes, names, ends = [], cells.spellings, cells.ends
    if two_sides:
        ends = ends + np.array([0, len(names)])
        names = [name and side + name for side in "LR" for name in names]
        notes.append("The columns are two sides that reuse ids, so names start with L and R.")
    used = np.flatnonzero(np.bincount(ends.ravel())).tolist()
    nodes = sorted_names({names[spelling] for spelling in used} - {""})
    index = {name: position for position, name in enumerate(nodes)}
    links = np.array([index.get(name, -1) for name in names], dtype=np.int64)[ends]
    whole, weights = links.min(axis=1) >= 0, cells.weights
    if lone := int((~whole).sum()):
        links, weights = links[whole], None if weights is None else weights[whole]
        if not lone_expected:
            notes.append(
                f"{WARNING}only one name is given in {counted(lone, 'row')}, first on line "
                f"{cells.lines[~whole][0]:,}. Such a row adds a node but no link."
            )
    draft = Draft(nodes, links, weights, notes=notes + name_warnings(nodes))
    if two_sides:
        draft.sides = np.array([name[0] == "R" for name in nodes], dtype=np.int64)
        draft.attributes["side"] = ["right" if side else "left" for side in draft.sides.tolist()]
    return draft


def sorted_names(names: set[str]) -> list[str]:
    """Natural order, by a shorter way where all names are plain numbers."""
    ordered = sorted(names)
    joined = "".join(ordered)
    if joined.isascii() and joined.isdigit() and max(map(len, ordered)) < 100:
        return sorted(ordered, key=int)
    return sorted(ordered, key=natural_key)
