"""What a column holds, judged from a sample of its cells."""

import math
import re
from collections import Counter
from collections.abc import Container, Iterable
from functools import cached_property
from itertools import pairwise

from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import FLAGS, MISSING, is_number, split_list

_WHOLE = re.compile(r"-?\d{1,18}(\.0+)?|\d(\.\d+)?[eE]\+\d\d")
_FRACTION = re.compile(r"[-+−]?(\d*[.,]\d+([eE][-+]?\d+)?|\d+[eE]-\d+)")
_CODE = re.compile(r"[A-Za-z][\w:.-]*\d")
_DATE = re.compile(r"\d{4}-\d\d(-\d\d)?([ T].*)?|\d\d?[/.]\d\d?[/.]\d{2,4}( .*)?|\d\d?:\d\d(:.*)?")
_UNIX_SECONDS = (6e8, 2.2e9)  # 1989 to 2039
_YEARS = (1800, 2100)


class Profile:
    """One column of the sample. `cells` has an entry for each row, empty where the row has none."""

    def __init__(self, position: int, heading: str, cells: list[str]) -> None:
        self.position, self.heading, self.cells = position, heading, cells

    @cached_property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell.lower() not in MISSING]

    @cached_property
    def distinct(self) -> frozenset[str]:
        """The values; 7.0 counts as 7, as pandas writes so in a column with gaps."""
        return frozenset(map(str, self.integers) if self.integers else self.filled)

    @cached_property
    def numeric(self) -> bool:
        """Whether most cells are numbers; one that is not is then a fault, and no name."""
        return sum(map(is_number, self.filled)) > len(self.filled) / 2

    @cached_property
    def integers(self) -> list[int]:
        """The cells as whole numbers, or nothing unless all are."""
        if not all(map(_WHOLE.fullmatch, self.filled)):
            return []
        return [int(cell) if cell.isdigit() else int(float(cell)) for cell in self.filled]

    @cached_property
    def fractional(self) -> bool:
        return self.numeric and not self.integers and any(map(_FRACTION.fullmatch, self.filled))

    @cached_property
    def flags(self) -> bool:
        """Whether it says only yes or no."""
        return bool(self.filled) and all(value.lower() in FLAGS for value in self.distinct)

    @cached_property
    def has_zero(self) -> bool:
        return any(
            FLAGS.get(value.lower()) == 0 or re.fullmatch(r"0([.,]0+)?", value)
            for value in self.distinct
        )

    @property
    def unique(self) -> bool:
        return len(set(self.cells) - {""}) == len(self.cells)

    @property
    def counts_rows(self) -> bool:
        """Whether it only rises, as a row number does even after rows were taken out."""
        rising = all(one < other for one, other in pairwise(self.integers))
        return self.unique and len(self.integers) > 1 and rising

    @cached_property
    def is_date(self) -> bool:
        return bool(self.filled) and all(map(_DATE.fullmatch, self.filled))

    @cached_property
    def is_time(self) -> bool:
        """Dates, years or Unix times, by heading or by value."""
        if self.is_date or (self.numeric and headings.names_a_time(self.heading)):
            return True
        try:
            numbers = [float(cell) for cell in self.filled]
        except ValueError:
            return False
        spans = [tuple(end * unit for end in _UNIX_SECONDS) for unit in (1, 1000)]
        spans += [_YEARS] if self.integers else []
        return len(numbers) > 2 and any(
            low <= min(numbers) and max(numbers) <= high for low, high in spans
        )

    @cached_property
    def ticks(self) -> bool:
        """Whether it rises in even steps, like the clock of a sensor."""
        steps = [other - one for one, other in pairwise(self.integers)]
        return len(self.distinct) > 4 and min(steps, default=-1) >= 0 and math.gcd(*steps) > 1

    def follows_from(self, other: "Profile") -> bool:
        """Whether each value of the other column, where these repeat, goes with one value here."""
        pairs = set(zip(other.cells, self.cells, strict=True))
        return len(pairs) == len(set(other.cells)) < 0.8 * len(self.cells)


def kinship(one: Profile, other: Profile, *, whole_table: bool = True) -> float:
    """From 0 to 1, how far two columns draw on one set of names."""
    if not one.distinct or not other.distinct:
        return 0.0
    shared = len(one.distinct & other.distinct)
    jaccard = shared / len(one.distinct | other.distinct)
    fewer = min(len(one.distinct), len(other.distinct))
    if not (one.integers and other.integers):
        # Small numbers meet by chance, but words do not, so a few shared ones say much.
        return max(jaccard, 0.8 * math.sqrt(shared / max(fewer, 3)))
    if whole_table or fewer < 100:
        return jaccard
    # A sample of a large network meets few nodes twice, but shows the range of their ids.
    lows, highs = zip(*((min(p.integers), max(p.integers)) for p in (one, other)), strict=True)
    return max(jaccard, 0.8 * (min(highs) - max(lows)) / (max(highs) - min(lows)))


def list_mark(cells: Iterable[str], names: Container[str] = ()) -> str | None:
    """The mark that separates several names in one cell, if these cells hold lists.

    The pieces must be names met elsewhere, or recur in lists of different lengths.

    >>> list_mark(["a;b", "b", "c;a"]), list_mark(["Smith, J", "Smith, A", "Li, A"])
    (';', None)
    """
    distinct = {cell for cell in cells if cell}
    if distinct and all(cell[0] + cell[-1] in ("[]", "{}") for cell in distinct):
        return "," if any("," in cell for cell in distinct) else " "
    for mark in ";|,/ ":
        lists = [split_list(c, mark) for c in distinct if mark in c and c not in names]
        lists = [pieces for pieces in lists if len(pieces) > 1]
        uses = Counter(piece for pieces in lists for piece in pieces)
        if not uses:
            continue
        met = sum(piece in names or piece in distinct for piece in uses) / len(uses)
        recurring = sum(n > 1 or piece in distinct for piece, n in uses.items()) / len(uses)
        lengths = {len(pieces) for pieces in lists} | ({1} if len(lists) < len(distinct) else set())
        if mark in ";|":
            convincing = met >= 0.5 or (recurring >= 0.2 and len(lengths) > 1)
        elif mark == ",":
            common = len(lengths) > 2 and len(lists) >= len(distinct) / 2
            common = common or (len(lengths) > 1 and all(map(_CODE.fullmatch, uses)))
            convincing = met > 0.6 or (recurring >= 0.2 and common)
        else:
            convincing = met > 0.9 or (mark == " " and all(map(str.isdigit, uses)))
        if convincing:
            return mark
    return None
