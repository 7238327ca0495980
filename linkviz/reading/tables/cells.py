"""Names and numbers as people and spreadsheets write them in cells."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.errors import InputError
from linkviz.reading.draft import listed
from linkviz.reading.options import WARNING

MISSING = frozenset({"", "-", "na", "n/a", "#n/a", "nan", "null", "none"})
# How programs write a missing name. Case matters here, as Nan and Na are names.
NO_NAME = frozenset({"-", "NA", "N/A", "n/a", "#N/A", "nan", "NaN", "null", "NULL", "None", "<NA>"})
FLAGS = {
    **dict.fromkeys(("0", "0.0", "false", "f", "no", "n"), 0.0),
    **dict.fromkeys(("1", "1.0", "true", "t", "yes", "y", "x"), 1.0),
}

_NUMBER = re.compile(
    r"[-+−]?(\d++([.,]\d++)*+\.?|\d{1,3}([' \xa0\u202f]\d{3})++([.,]\d+)?|[.,]\d++)([eE][-+]?\d+)?"
)
_GROUPING = re.compile(r"[' \xa0\u202f]")
_WITH_DECIMAL = {
    ".": re.compile(r"[-+]?(\d*|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?([eE][-+]?\d+)?"),
    ",": re.compile(r"[-+]?(\d*|[1-9]\d{0,2}(\.\d{3})+)(,\d*)?([eE][-+]?\d+)?"),
}
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_MONTH = "(jan|feb|m[aä]r|mrz|apr|may|jun|jul|aug|sept?|o[ck]t|nov|de[cz])"
_DATE = re.compile(
    rf"\d\d?[-/. ] ?{_MONTH}([-/. ]\d{{2,4}})?|{_MONTH}-\d\d"
    r"|\d{4}-\d\d-\d\d([ t]00:00:00)?|\d\d?[/.]\d\d?[/.]\d{4}"
)
_INVISIBLE = re.compile(r"[\x00-\x1f\x7f\u200b\ufeff]")


def is_number(cell: str) -> bool:
    return len(cell) < 400 and _NUMBER.fullmatch(cell) is not None


def guard_formula(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run; `tidy_name` takes it off."""
    return f"'{text}" if _FORMULA.match(text) and not re.fullmatch(r"-\d+(\.\d+)?", text) else text


def tidy_name(cell: str, *, guarded: bool = True) -> str:
    """Trim a name, and give equal-looking spaces and accents one spelling."""
    name = cell.strip()
    if guarded and name.startswith("'") and _FORMULA.match(name):
        name = name[1:]
    return name if name.isascii() else unicodedata.normalize("NFC", name.replace("\xa0", " "))


def split_list(cell: str, mark: str | None) -> list[str]:
    """The names in a cell, which may be written as a list in Python's or JSON's way.

    >>> split_list("a; b;", ";"), split_list("['a', 'b']", ",")
    (['a', 'b'], ['a', 'b'])
    """
    cell = cell.strip()
    if mark is None:
        return [cell] if cell else []
    bracketed = cell[:1] + cell[-1:] in ("[]", "{}")
    pieces = (cell[1:-1] if bracketed else cell).split(None if mark == " " else mark)
    return [name for piece in pieces if (name := piece.strip().strip("'\"" if bracketed else ""))]


def name_warnings(names: Sequence[str]) -> list[str]:
    """Point out names that were probably damaged or mistyped; none of them is changed."""
    if "".join(names).isdigit():
        return []
    warnings = []
    folded = [unicodedata.normalize("NFKC", name).casefold() for name in names]
    dates = [name for name, text in zip(names, folded, strict=True) if _DATE.fullmatch(text)]
    if dates:
        warnings.append(
            f"{WARNING}some names look like dates: {listed(dates)}. Spreadsheets turn genes such "
            "as SEPT2 and MARCH1 into dates; if that happened, restore them in the file."
        )
    first: dict[str, str] = {}
    alike = [
        (other, name)
        for name, text in zip(names, folded, strict=True)
        if (other := first.setdefault(text.removesuffix(".0").rstrip("."), name)) != name
    ]
    if alike:
        more = f", as are {len(alike) - 1:,} more such pairs" if len(alike) > 1 else ""
        warnings.append(
            f"{WARNING}{alike[0][0][:40]!r} and {alike[0][1][:40]!r} look alike but are kept as "
            f"different nodes{more}."
        )
    if hidden := [name for name in names if _INVISIBLE.search(name)]:
        warnings.append(f"{WARNING}names hold line breaks or hidden characters: {listed(hidden)}.")
    return warnings


class Numbers:
    """Reads cells a block at a time, NaN where missing. One decimal mark must explain them all."""

    def __init__(self, decimal: str | None, *, flags: bool = False, noun: str = "weight") -> None:
        self._given = self._mark = decimal
        self._flags = FLAGS if flags else {}
        self._noun = noun

    def notes(self) -> list[str]:
        guessed_comma = self._mark == "," and self._given is None
        return ["Numbers are written with a decimal comma."] if guessed_comma else []

    def read(self, cells: Sequence[str], line_of: Callable[[int], int]) -> FloatArray:
        if self._mark != ",":
            with suppress(ValueError):
                numbers = np.array(list(map(float, cells)))
                if not np.isinf(numbers).any():
                    if self._mark is None and any("." in cell for cell in cells):
                        self._mark = "."
                    return numbers

        def refusal(cell: str, problem: str) -> InputError:
            line = line_of(cells.index(cell))
            return InputError(f"Line {line:,}: the {self._noun} {cell.strip()[:40]!r} {problem}")

        distinct = list(dict.fromkeys(cells))
        readings: dict[str, dict[str, float]] = {}
        failures = []
        for mark in self._mark or ".,":
            reading: dict[str, float] = {}
            for cell in distinct:
                number = self._flags.get(cell.strip().lower())
                if number is None and (number := _read_number(cell, mark)) is None:
                    failures.append((len(reading), cell))
                    break
                reading[cell] = number
            else:
                readings[mark] = reading
        if not readings:
            cell = max(failures)[1]
            if any(_read_number(cell, mark) is not None for mark in ".,"):
                raise refusal(cell, "does not use the same decimal mark as the rest. Use one mark.")
            way_out = ", or ignore the weights" if self._noun == "weight" else ""
            raise refusal(cell, f"is not a finite number. Mend it{way_out}.")
        if len(readings) == 2 and (doubtful := next((c for c in distinct if "," in c), None)):
            raise refusal(doubtful, "may hold a decimal comma or thousands. Set the decimal mark.")
        mark, reading = next(iter(readings.items()))
        if len(readings) == 1:
            self._mark = mark
        return np.array([reading[cell] for cell in cells])


def _read_number(cell: str, decimal: str) -> float | None:
    text = cell.strip().replace("−", "-")
    if text.lower() in MISSING:
        return math.nan
    if re.fullmatch(r"[-+]?\d{1,3}([' \xa0\u202f]\d{3})+([.,]\d*)?", text):
        text = _GROUPING.sub("", text)
    if not _WITH_DECIMAL[decimal].fullmatch(text):
        return None
    try:
        number = float(text.replace("," if decimal == "." else ".", "").replace(",", "."))
    except ValueError:
        return None
    return number if math.isfinite(number) else None
