"""One sheet of a workbook as a table."""

import datetime
import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from linkviz.core.errors import ParameterError
from linkviz.reading.draft import listed
from linkviz.reading.formats.binary.books import open_book
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.tables.headings import find_ends
from linkviz.reading.tables.members import set_column
from linkviz.reading.tables.table import Row, Table

NODE_SHEET = re.compile(r"node|vert(ex|ices)|element|attribute|actor|people", re.IGNORECASE)

# From a sheet's name and first rows, how likely it is to be the one wanted; more is likelier.
Promise = Callable[[str, list[list[str]]], tuple[bool, ...]]

_FIRST_ROWS = 12


class SheetTable(Table):
    def __init__(self, cells: list[list[Any]], options: ReadOptions) -> None:
        super().__init__(options)
        self._cells = cells

    @property
    def height(self) -> int:
        return len(self._cells)

    def rows(self) -> Iterator[Row]:
        self._skipped = Counter()
        first = self.options.skip_rows or 0
        for line, values in enumerate(self._cells[first:], first + 1):
            cells = [value if type(value) is str else _as_text(value) for value in values]
            if not any(map(str.strip, cells)):
                self._skipped["blank row"] += 1
            elif self.options.comments is not False and _is_comment(cells):
                self._skipped["comment row"] += 1
            else:
                yield line, cells


def promise_of_links(name: str, rows: list[list[str]]) -> tuple[bool, ...]:
    wide = any(sum(map(bool, row)) > 1 for row in rows)
    named = re.search(r"edge|link|interaction|matrix|connection", name, re.IGNORECASE) is not None
    return any(map(find_ends, rows)), wide and named, wide and not NODE_SHEET.search(name), wide


def promise_of_members(name: str, rows: list[list[str]]) -> tuple[bool, ...]:
    has_links, *_, wide = promise_of_links(name, rows)
    headed = any(set_column(row) is not None for row in rows[:5])
    named = re.search(r"member|group|communit|cluster|annot|term", name, re.IGNORECASE) is not None
    return wide and not has_links, headed, named or bool(NODE_SHEET.search(name)), bool(rows)


def promise_of_nodes(name: str, rows: list[list[str]]) -> tuple[bool, ...]:
    return bool(rows) and not any(map(find_ends, rows)), bool(NODE_SHEET.search(name))


def open_sheet(
    data: bytes, options: ReadOptions, findings: Findings, promise: Promise = promise_of_links
) -> Table:
    """The sheet asked for, else the one whose name and first rows promise most."""
    book = open_book(data)
    findings.sheets = names = book.names

    def start(name: str) -> list[list[str]]:
        return [[_as_text(value) for value in row] for row in book.rows(name, _FIRST_ROWS)]

    if options.sheet is not None:
        name = _find_sheet(options.sheet, names)
    else:
        name = max(names, key=lambda n: promise(n, start(n))) if len(names) > 1 else names[0]
    findings.detected["sheet"] = name
    others = [other for other in names if other != name]
    findings.notes.append(
        f"Read sheet {name!r}" + (f", and not {listed(others)}." if others else ".")
    )
    return SheetTable(book.rows(name), options)


def _find_sheet(sheet: str | int, names: list[str]) -> str:
    for name in names:
        if isinstance(sheet, str) and name.casefold() == sheet.casefold():
            return name
    for number, name in enumerate(names, 1):
        if str(sheet) == str(number):
            return name
    raise ParameterError(f"There is no sheet {sheet!r}. The workbook has: {listed(names, 12)}.")


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith(("# ", "% ")) and not any(cells[1:])


def _as_text(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return str(value)
