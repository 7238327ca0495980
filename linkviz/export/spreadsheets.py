"""Tables as CSV and xlsx, in which text stays text and is never run as a formula."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

from linkviz.core.errors import LimitError
from linkviz.reading.tables.cells import guard_formula

if TYPE_CHECKING:
    import pandas as pd

MAX_SHEET_ROWS = 1_048_576
_MOST_CELL_CHARACTERS = 32_767
# Beside what would break a row, whatever a reader might take for a separator or a comment.
_NEEDS_QUOTES = re.compile(r'[",;\t\r\n]|^[\s#%`]|\s$')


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
    if text.startswith("<r>") and text.endswith("</r>"):
        # XlsxWriter would copy such a string into the file as markup.
        sheet.write_rich_string(row, column, text[:1], text[1:2], text[2:])
    else:
        sheet.write_string(row, column, text)


def _rows(frame: pd.DataFrame) -> Iterator[tuple[Any, ...]]:
    """The headings, then each row, with None where a value is missing."""
    yield tuple(map(str, frame.columns))
    columns = (column.astype(object).where(column.notna(), None) for _, column in frame.items())
    yield from zip(*(column.tolist() for column in columns), strict=True)
