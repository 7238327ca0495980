"""Telling a table's titles and header from its data, whatever the table is about."""

import re
from collections import Counter
from collections.abc import Container
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

from linkviz.core.errors import InputError, LimitError, ParameterError
from linkviz.core.network import counted
from linkviz.reading.draft import listed
from linkviz.reading.options import Column, Findings
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import MISSING, is_number
from linkviz.reading.tables.profile import Profile
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.table import Row, Table, TextTable

MAX_COLUMNS = 1000

MOST_TITLE_ROWS = 12


class Headers(Protocol):
    """What the header of one kind of table looks like."""

    def under_titles(self, head: list[Row]) -> int | None:
        """The position of a row near the top that is plainly the header."""

    def in_comment(self, cells: list[str]) -> bool:
        """Whether a comment with as many cells as the table has columns is its header."""

    def is_header(self, first: list[str], rest: list[list[str]]) -> bool: ...


@dataclass
class Shape:
    """Where the data starts and what its columns are called."""

    start: int  # rows of the table before the first row of data
    header: list[str] | None
    body: list[list[str]]  # a sample of the data, starting with its first rows
    whole: bool  # whether the sample is all of it
    width: int
    notes: list[str] = field(default_factory=list)

    @cached_property
    def columns(self) -> list[Profile]:
        return [
            Profile(p, self.heading(p), [row[p] if p < len(row) else "" for row in self.body])
            for p in range(self.width)
        ]

    def column(self, position: int) -> list[str]:
        return column_of(self.body, position)

    def option(self, position: int) -> Column:
        """A column as an option names it: by heading where that is safe, as it reads better."""
        return as_option(self.header or [], position)

    def ignoring(self, used: Container[int | None]) -> list[str]:
        """A note on the other columns, if there are any."""
        others = [self.describe(p) for p in range(self.width) if p not in used]
        more = f" and {len(others) - 4} more columns" if len(others) > 4 else ""
        return [f"Ignored {', '.join(others[:4])}{more}."] if others else []

    def show(self, table: Table, findings: Findings) -> None:
        """Hand the table to the preview."""
        findings.detected["header"] = self.header is not None
        findings.columns = [self.heading(position) for position in range(self.width)]
        findings.preview = table.head[self.start :]

    def heading(self, position: int) -> str:
        return self.header[position] if self.header and position < len(self.header) else ""

    def describe(self, position: int) -> str:
        heading = self.heading(position)
        return repr(heading[:40]) if heading else f"column {position + 1}"

    def find(self, column: Column) -> int:
        """The position of a column given by heading, in any case, or by number from 1."""
        header = self.header or []
        for spell in (str, str.casefold):
            spelled = [spell(heading) for heading in header]
            if isinstance(column, str) and spell(column.strip()) in spelled:
                return spelled.index(spell(column.strip()))
        if re.fullmatch(r"[0-9]{1,9}", str(column)) and 1 <= int(column) <= self.width:
            return int(column) - 1
        known = f" or one of {listed(header, 15)}" if header else ""
        raise ParameterError(
            f"There is no column {column!r}. Give a number from 1 to {self.width}{known}."
        )


def as_option(header: list[str], position: int) -> Column:
    heading = "".join(header[position : position + 1])
    safe = heading and not heading.isdigit() and header.count(heading) == 1
    return heading if safe else position + 1


def find_shape(table: Table, headers: Headers, most_columns: int = MAX_COLUMNS) -> Shape:
    head, wanted = table.head, table.options.header
    if not head:
        raise InputError("It holds no rows other than comments and blank ones.")
    titles = None if table.options.skip_rows is None else 0
    if titles is None and wanted is not False:
        titles = headers.under_titles(head)
    if titles is None:
        titles = _count_titles(table)
    notes = []
    if titles:
        line, cells = head[0]
        notes.append(
            f"Skipped {counted(titles, 'title row')} from line {line} ({' '.join(cells)[:40]!r})."
        )
    sample, whole = table.sample
    rows = sample[titles:]
    line, header, start = head[titles][0], None, titles
    if wanted is not False and not titles and (found := _commented_header(table, rows, headers)):
        line, header = found
        table.header_is_comment = True
    elif wanted or (wanted is None and headers.is_header(rows[0], rows[1:])):
        header, rows, start = rows[0], rows[1:], titles + 1
    if header is None:
        notes.append(f"No header: the data start on line {line}.")
        width = usual_width(rows)
    else:
        notes.append(f"Line {line} is the header.")
        if _heads_row_names(header, rows):
            header = ["", *header]
        width = len(header)
    if width > most_columns:
        raise LimitError(f"It has {width:,} columns, and the limit is {most_columns:,}.")
    return Shape(start, header, rows, whole, width, notes)


def _count_titles(table: Table) -> int:
    head = table.head
    top = head[:MOST_TITLE_ROWS]
    width = usual_width([cells for _, cells in head[len(head) // 2 :]])
    count = 0
    while count < len(top) - 1 and sum(map(bool, top[count][1])) < min(width, 2):
        count += 1
    # A few unlike rows, set off from the table by a blank line.
    for position in range(count + 1, len(top)):
        if top[position][0] > top[position - 1][0] + 1:
            if _unlike(head[count:position], head[position:], width):
                return position
            break
    if table.separator == " ":
        while count < len(top) - 2 and len(top[count][1]) != width:
            if not _unlike([top[count]], head[count + 1 :], width):
                break
            count += 1
    return count


def _unlike(above: list[Row], below: list[Row], width: int) -> bool:
    """Whether rows have none of the table's names, and another shape than its rows."""
    rows = [cells for _, cells in below]
    names = {cell for row in rows for cell in row[:2]}
    numeric = all_numbers([cell for row in rows[1:] for cell in row[:2]])
    if any(cell in names for _, cells in above for cell in cells[:2]):
        return False
    if rows[0][0] == "1" and _heads_row_names(above[-1][1], rows):
        return False
    if numeric:
        headed = len(above) == 1 and len(above[0][1]) == width and is_number(rows[0][0])
        return not headed and not any(all_numbers(cells[:2]) for _, cells in above)
    return len(above) < len(below) and all(len(cells) != width for _, cells in above)


def _commented_header(table: Table, rows: list[list[str]], headers: Headers) -> Row | None:
    if not isinstance(table, TextTable) or not table.opening_comments:
        return None
    for line, comment in table.opening_comments[::-1][:3]:
        cells = trimmed(table.split(comment.lstrip("#% ")))
        # A sentence in a comment is no header, even if it holds "from" and "to".
        spare = len(cells) - usual_width(rows)
        fits = spare == 0 or (spare > 0 and table.separator != " ")
        if fits and headers.in_comment(cells) and not headings.find_ends(rows[0]):
            return line, cells
    return None


def _heads_row_names(header: list[str], rows: list[list[str]]) -> bool:
    """R writes no heading over the names of its rows, so its header is one cell short."""
    if len(header) < 2 or any(len(row) != len(header) + 1 for row in rows):
        return False
    return is_index(rows) or len({row[0] for row in rows}) == len(rows) > 4


def is_index(rows: list[list[str]]) -> bool:
    numbers = [row[0] for row in rows]
    whole = all(re.fullmatch(r"[0-9]{1,18}", number) for number in numbers)
    return whole and 0 < len(numbers) == len(set(numbers))


def usual_width(rows: list[list[str]]) -> int:
    """The commonest number of cells; rows with one, such as lone nodes, count only if all are."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if sum(widths.values()) < len(rows) / 4:
        return 1
    return max(widths, key=widths.__getitem__, default=1)


def column_of(rows: list[list[str]], position: int) -> list[str]:
    return [row[position] for row in rows if len(row) > position and row[position]]


def all_numbers(cells: list[str]) -> bool:
    present = [cell for cell in cells if cell.lower() not in MISSING]
    return bool(present) and all(map(is_number, present))
