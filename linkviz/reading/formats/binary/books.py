"""Workbooks (.xlsx, .ods, .xls) as rows of values, measured before they are unfolded.

A sheet is read as a full rectangle with a copy of each cell's text, so a small file can stand for
more than memory holds.
"""

import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from linkviz.core.errors import InputError, LimitError, LinkvizError
from linkviz.reading.formats.binary.archives import open_zip, read_member

MAX_CELLS = 20_000_000
MAX_CHARACTERS = 400_000_000

_CELL_COLUMN = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]+)""")
_FAR_ROW = re.compile(rb"""\sr\s*=\s*["'][A-Za-z]*(\d{4,18})""")
_STRING = re.compile(rb"<(?:\w++:)?si[\s>/]")
_STRING_USE = re.compile(
    rb"""\st\s*+=\s*+["']s["'][^>]*+>(?:[^>]*+>){0,3}?\s*+\+?(\d{1,18})\s*+<"""
)
_ODS_TAG = re.compile(rb"<(/?)table:(table|table-row|(?:covered-)?table-cell)(?![\w-])([^>]*+)>")
_ODS_REPEATS = re.compile(rb"""-repeated\s*=\s*["']\+?(\d+)""")
_ODS_SPACES = re.compile(rb"""text:c\s*=\s*["']\+?(\d+)""")


class Book:
    """An .xlsx or .ods workbook."""

    def __init__(self, data: bytes) -> None:
        from python_calamine import CalamineWorkbook

        _measure_archive(data)
        with _damage_named():
            self._book: Any = CalamineWorkbook.from_filelike(io.BytesIO(data))
            self.names: list[str] = self._book.sheet_names

    def rows(self, name: str, most: int | None = None) -> list[list[Any]]:
        """All rows from the sheet's corner, or the first few from where its cells begin."""
        with _damage_named():
            sheet = self._book.get_sheet_by_name(name)
            return sheet.to_python(skip_empty_area=most is not None, nrows=most)


class _OldBook(Book):
    """An .xls workbook. xlrd shares a text among its cells, so it can be measured once open."""

    def __init__(self, data: bytes) -> None:
        import xlrd

        with _damage_named():
            try:
                self._book = xlrd.open_workbook(
                    file_contents=data,
                    logfile=io.StringIO(),
                    on_demand=True,
                    ragged_rows=True,
                    ignore_workbook_corruption=True,
                )
            except xlrd.XLRDError:
                raise InputError(
                    "This Office file is not a workbook, or needs a password. Save the table as "
                    ".xlsx or CSV."
                ) from None
            self.names = self._book.sheet_names()

    def rows(self, name: str, most: int | None = None) -> list[list[Any]]:
        with _damage_named():
            sheet = self._book.sheet_by_name(name)
            self._book.unload_sheet(name)
            _check_sheet(sheet.nrows, sheet.ncols)
            rows = [list(map(self._value, sheet.row(row))) for row in range(sheet.nrows)[:most]]
        _check_text(sum(len(value) for row in rows for value in row if type(value) is str))
        return [row + [""] * (sheet.ncols - len(row)) for row in rows]

    def _value(self, cell: Any) -> Any:
        import xlrd

        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, self._book.datemode)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        return "" if cell.ctype == xlrd.XL_CELL_ERROR else cell.value


def open_book(data: bytes) -> Book:
    return Book(data) if data.startswith(b"PK") else _OldBook(data)


@contextmanager
def _damage_named() -> Iterator[None]:
    try:
        yield
    except (LinkvizError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust code is no Exception
        raise InputError(f"The workbook is damaged ({str(error)[:100]}).") from None


def _check_sheet(height: int, width: int) -> None:
    if height * width > MAX_CELLS:
        raise LimitError(
            f"A sheet spans {height:,} rows and {width:,} columns, and the limit is "
            f"{MAX_CELLS:,} cells. Save the table alone as CSV."
        )


def _check_text(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise LimitError(
            f"Its cells hold {characters:,} characters or more, and the limit is "
            f"{MAX_CHARACTERS:,}. Delete the columns of long text, or save the table alone."
        )


def _measure_archive(data: bytes) -> None:
    lengths: list[int] = []  # of the texts that cells share
    uses: list[Counter[bytes]] = []
    with open_zip(data) as archive:
        for member in archive.infolist():
            xml = read_member(archive, member)
            if b"<!ENTITY" in xml:
                raise InputError("The workbook declares XML entities, which are not expanded.")
            if member.filename.lower().endswith("sharedstrings.xml"):
                _check_sheet(xml.count(b"si>") // 2, 1)
                lengths = [len(text) for text in _STRING.split(xml)[1:]]
            elif member.filename == "content.xml":
                _measure_ods(xml)
            elif b"sheetData" in xml:
                _check_sheet(*_extent(xml))
                uses.append(Counter(found[1] for found in _STRING_USE.finditer(xml)))
    markup = len("<t></t></si>")
    for sheet in uses:
        known = ((int(index), count) for index, count in sheet.items() if int(index) < len(lengths))
        _check_text(sum(max(lengths[index] - markup, 0) * count for index, count in known))


def _extent(xml: bytes) -> tuple[int, int]:
    _check_sheet(xml.count(b"<c ") + xml.count(b"<c>"), 1)
    letters = max(set(_CELL_COLUMN.findall(xml)), key=lambda s: (len(s), s), default=b"A")
    width = sum((code & 31) * 26**place for place, code in enumerate(letters[:8][::-1]))
    return max(map(int, set(_FAR_ROW.findall(xml))), default=999), width


def _measure_ods(xml: bytes) -> None:
    """Rows, cells and spaces each say how often they repeat. All sheets are held at once."""
    cells = characters = row = column = height = width = 0
    row_repeats = cell_repeats = 1
    opened = 0
    for tag in _ODS_TAG.finditer(xml):
        closes, kind, marks = tag.groups()
        repeats = int(found[1][:18]) if (found := _ODS_REPEATS.search(marks)) else 1
        if kind == b"table":
            cells, row, height, width = cells + height * width, 0, 0, 0
            _check_sheet(cells, 1)
        elif kind == b"table-row":
            if not closes:
                row, column, row_repeats = row + repeats, 0, repeats
        else:
            if not closes:
                column, cell_repeats, opened = column + repeats, repeats, tag.start()
            if (closes or marks.endswith(b"/")) and b"value" in (cell := xml[opened : tag.end()]):
                height, width = row, max(width, column)
                _check_sheet(height, width)
                spaces = sum(int(count[:18]) for count in _ODS_SPACES.findall(cell))
                characters += (len(cell) + spaces) * cell_repeats * row_repeats
                _check_text(characters)
