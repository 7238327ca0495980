"""Tables as CSV and xlsx, in which text stays text and is never run as a formula."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from linkviz.core.errors import LimitError
from linkviz.reading.tables.cells import guard_formula

if TYPE_CHECKING:
    import pandas as pd

MAX_SHEET_ROWS = 1_048_576
_MOST_CELL_CHARACTERS = 32_767
# Beside what would break a row, whatever a reader might take for a separator or a comment.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^[\s#%`]|\s$')
# XlsxWriter would copy the first into the file as markup; not every reader undoes its guard on the
# second, which stands for a control character.
_MISREAD = re.compile(r"(?s)^<r>(?=.*</r>$)|_(?=x[0-9A-Fa-f]{4}_)")


def csv_bytes(frame: pd.DataFrame) -> bytes:
    def cell(value: Any) -> str:
        if isinstance(value, str):
            return quoted(guard_formula(value))
        return "" if value is None else quoted(str(value))

    text = "".join(",".join(map(cell, row)) + "\n" for row in _rows(frame))
    # Excel takes a file for UTF-8 only if it has a byte-order mark.
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", errors="replace")


def xlsx_bytes(sheets: Mapping[str, pd.DataFrame]) -> bytes:
    import xlsxwriter

    for name, frame in sheets.items():
        if len(frame) >= MAX_SHEET_ROWS:
            raise LimitError(
                f"The {name} table has {len(frame):,} rows, more than a sheet can hold. Use CSV."
            )
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        bold = book.add_format({"bold": True})
        for name, frame in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.set_row(0, None, bold)
            sheet.set_column(0, max(frame.shape[1] - 1, 0), 16)
            sheet.freeze_panes(1, 0)
            for row, values in enumerate(_rows(frame)):
                for column, value in enumerate(values):
                    if isinstance(value, int | float):
                        sheet.write(row, column, value)
                    elif value is not None:
                        _write_text(sheet, row, column, str(value)[:_MOST_CELL_CHARACTERS])
    return file.getvalue()


def quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _write_text(sheet: Any, row: int, column: int, text: str) -> None:
    if not _MISREAD.search(text):
        sheet.write_string(row, column, text)
        return
    # In runs of formatted text, each cut after its first character, nothing is markup or an escape.
    cuts = sorted({0, 1, 2, *(found.start() + 1 for found in _MISREAD.finditer(text)), len(text)})
    sheet.write_rich_string(row, column, *(text[start:end] for start, end in pairwise(cuts)))


def _rows(frame: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    """The headings, then each row, with None where a value is missing."""
    yield tuple(map(str, frame.columns))
    columns = (column.astype(object).where(column.notna(), None) for _, column in frame.items())
    yield from zip(*(column.tolist() for column in columns), strict=True)
