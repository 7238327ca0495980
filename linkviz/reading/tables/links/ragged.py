"""Rows of an edge table that have more or fewer cells than the others."""

from linkviz.core.errors import InputError
from linkviz.core.network import counted
from linkviz.reading.tables.cells import is_number
from linkviz.reading.tables.separators import separator_name, trimmed
from linkviz.reading.tables.shape import Shape
from linkviz.reading.tables.table import Table


class RowFitter:
    """Pads a row that only lacks its last values, and refuses one that may be split wrongly."""

    def __init__(self, table: Table, shape: Shape) -> None:
        self._separator, self._width = table.separator, shape.width
        # Naming both columns says that the rest of a row does not matter.
        self._strict = None in (table.options.source, table.options.target)
        # Between bare words a short row is suspect too, unless only numbers can be missing.
        self._exact = table.separator == " " and not all(map(is_number, shape.column(2)))
        usual = "".join(cell for row in shape.body if len(row) >= shape.width for cell in row)
        self._spaces_separate = table.separator == "\t" and " " not in usual
        self._foreign = [mark for mark in "\t;," if mark not in usual and mark != table.separator]
        self._respaced: list[int] = []

    def fit(self, line: int, cells: list[str]) -> list[str]:
        filled, width = len(trimmed(cells)), self._width
        if filled < width and self._spaces_separate and all(cells[:filled]):
            words = " ".join(cells).split()
            if len(words) == width:
                self._respaced.append(line)
                return words
        if self._strict and (filled > width or (self._exact and 1 < filled < width)):
            raise self._refusal(
                line, filled, ", or set the source and target columns to ignore the rest"
            )
        if filled == 1 and any(mark in cells[0].strip() for mark in self._foreign):
            raise self._refusal(line, filled, "")
        return cells + [""] * (width - len(cells))

    def notes(self) -> list[str]:
        if not self._respaced:
            return []
        return [
            f"Split {counted(len(self._respaced), 'row')} at spaces for lack of a tab, first on "
            f"line {self._respaced[0]:,}."
        ]

    def _refusal(self, line: int, filled: int, alternative: str) -> InputError:
        advice = "Give every column a heading"
        if self._separator:
            name = separator_name(self._separator)
            advice = f"The separator is {name}: check it, put quotes round values that hold it"
        return InputError(
            f"Line {line:,} has {counted(filled, 'value')}, but the table has "
            f"{counted(self._width, 'column')}. {advice}{alternative}."
        )
