"""Choosing the two columns that hold the ends of the links.

Each pair of columns earns points for what true ends show: they draw on one set of names, tell the
rows apart, and seldom meet in a loop. It loses points for a column that looks like something else.
"""

import math
import re
from collections import Counter
from itertools import combinations

from linkviz.core.errors import InputError, ParameterError
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import is_number
from linkviz.reading.tables.links.header import LinkHeaders
from linkviz.reading.tables.profile import Profile, kinship
from linkviz.reading.tables.shape import Shape, all_numbers, column_of, is_index

# Cytoscape names a link "A (pp) B"; others write "A -> B".
BOTH_ENDS = re.compile(r"(.+?)(?: \([^()]*\) | ?-{1,2}> ?| ?-- ?| ?→ ?| - )(.+)")

_MOST_CANDIDATES = 12
_CLEAR_LEAD = 0.9  # in points; a pair that comes nearer than this is offered as well
_OVERTURNING_LEAD = 1.2

Pair = tuple[int, int]


def find_ends(shape: Shape, options: ReadOptions, findings: Findings) -> Pair:
    """The source's and the target's position: the same one, if each cell holds both ends."""
    if isinstance(options.target, list):
        raise ParameterError("Several target columns make an adjacency list: set format='adjlist'.")
    source, target, weight = (
        None if column is None else shape.find(column)
        for column in (options.source, options.target, options.weight)
    )
    for given in (source, target):
        alone = {source, target} <= {given, None}
        if given is not None and alone and _holds_both(shape.columns[given]):
            return given, given
    if source is None or target is None:
        unasked = source is None and target is None
        first, second = _guess(shape, weight, findings if unasked else Findings())
        # Choosing one end leaves the other where it was, unless that is the one chosen.
        if source is None:
            source = second if first == target else first
        if target is None:
            target = first if second == source and not unasked else second
    if len({source, target, weight}) < 3 and not _holds_both(shape.columns[source]):
        raise ParameterError("The source, target and weight must be different columns.")
    for option, end in ((options.source, source), (options.target, target)):
        column = shape.columns[end]
        if option is None and headings.find_weight([column.heading]) == 0 and column.numeric:
            raise InputError(
                f"A link needs two columns of names, but {shape.describe(end)} looks like weights. "
                "If it holds names, set the source and target columns."
            )
    return source, target


def is_type_column(rows: list[list[str]]) -> bool:
    """Whether the second column is a kind of link between the first and the third, as in SIF."""
    full = [row for row in rows if len(row) > 2]
    kinds = {row[1] for row in full}
    firsts, lasts = {row[0] for row in rows}, {name for row in full for name in row[2:]}
    if not full or any(len(row) == 2 for row in rows) or any(map(is_number, kinds)):
        return False
    if kinds & (firsts | lasts):
        return False
    usual = r"p[pdrm]|rc|cr|gl|mp|(interacts|activates|inhibits|binds|controls|in-complex)\b.*"
    if all(re.fullmatch(usual, kind, re.IGNORECASE) for kind in kinds):
        return True
    numeric_weights = all_numbers(list(lasts)) and not all_numbers(list(firsts))
    return bool(firsts & lasts) and not numeric_weights and len(kinds) <= max(2, len(full) / 3)


def reads_as_sif(rows: list[list[str]]) -> bool:
    """A column of types, without a header above it or columns other than targets after it."""
    if not is_type_column(rows) or Profile(2, "", column_of(rows, 2)).fractional:
        return False
    first, *rest = rows
    own_word = len(first) > 2 and all(row[1:2] != first[1:2] for row in rest)
    if own_word and len(rest) > 2 and LinkHeaders(ReadOptions()).is_header(first, rest):
        return False
    names, later = {c for row in rows for c in row[:3:2]}, [c for row in rows for c in row[3:]]
    even = len({len(row) for row in rows}) == 1
    return not (even and len(rows) > 2 and sum(c in names for c in later) < len(later) / 2)


def chance_loops(one: Profile, other: Profile) -> tuple[int, float]:
    """The rows in which two columns agree, and how many would if they had nothing in common."""
    loops = sum(a == b != "" for a, b in zip(one.cells, other.cells, strict=True))
    uses = Counter(other.filled)
    return loops, sum(uses[cell] for cell in one.filled) / max(len(one.cells), 1)


def _guess(shape: Shape, weight: int | None, findings: Findings) -> Pair:
    named = headings.find_ends(shape.header or [])
    if named and weight not in named and not _is_provenance(shape, named):
        return named
    free = [c for c in shape.columns if c.position != weight and (any(c.cells) or not shape.body)]
    if len(free) > 2 and shape.header and _is_row_number(shape):
        free = [column for column in free if column.position]
    points = _Points(shape, free, named) if len(free) > 2 else None
    pairs = points.ranked() if points else list(combinations([c.position for c in free], 2))
    joined = next((column for column in free if _holds_both(column)), None)
    if joined and not (pairs and _kinship(shape, pairs[0]) > 0.1):
        return joined.position, joined.position
    if not pairs and shape.width == 2:
        return 0, 1
    if not pairs:
        raise InputError(
            "Most lines hold one value, but a link needs two names. Check the separator."
        )
    if points and len(pairs) > 1 and points.is_close(pairs[0], pairs[1]):
        one, other = pairs[1]
        findings.doubt(
            "other columns could be the two ends.",
            f"links between {shape.describe(one)} and {shape.describe(other)}",
            only_if_other=True,
            source=shape.option(one),
            target=shape.option(other),
        )
    return pairs[0]


class _Points:
    def __init__(self, shape: Shape, free: list[Profile], named: Pair | None) -> None:
        self._shape = shape
        self._most_values = max((len(c.distinct) for c in free if not c.fractional), default=0)
        self._own = {column.position: self._alone(column) for column in free[:100]}
        self._first = free[0].position, free[1].position
        self._hints: dict[Pair, float] = {}
        for one, other, stem in reversed(headings.find_twins(shape.header or [], bare=True)):
            self._hints[one, other] = 2.5 if not stem or headings.names_a_thing(stem) else 1.5
        if named:
            self._hints[named] = 1.5
        if is_type_column([row[:3] for row in shape.body]):
            self._hints[0, 2] = self._hints.get((0, 2), 0) + 1.5
        likely = sorted(self._own, key=self._is_suspect)
        pairs = [*self._hints, *combinations(sorted(likely[:_MOST_CANDIDATES]), 2)]
        self._links = {
            pair: len(set(zip(*(shape.columns[end].cells for end in pair), strict=True)))
            for pair in pairs
            if self._own.keys() >= set(pair) and (pair in self._hints or pair[::-1] not in pairs)
        }
        self._total = {pair: self._together(pair) for pair in self._links}

    def ranked(self) -> list[Pair]:
        ranked = sorted(self._total, key=lambda pair: (-self._total[pair], pair))
        if self._first in ranked and self._stands(ranked[0]):
            ranked.sort(key=lambda pair: pair != self._first)
        return ranked

    def _stands(self, best: Pair) -> bool:
        """The first two columns are nearly always the ends, and yield only to a clear case."""
        one, other = (self._shape.columns[end] for end in self._first)
        if (
            best in self._hints
            or self._is_suspect(one.position)
            or self._is_suspect(other.position)
        ):
            return False
        if len(one.distinct) == 1 and other.unique and one.numeric == other.numeric:
            return True  # one node and its neighbours
        sound = min(self._own[end] for end in self._first) > -0.5
        return sound and self._total[best] - self._total[self._first] < _OVERTURNING_LEAD

    def _is_suspect(self, position: int) -> bool:
        return self._own[position] < -1.4

    def is_close(self, best: Pair, second: Pair) -> bool:
        has_a_claim = second == self._first or _kinship(self._shape, second) > 0.3
        return has_a_claim and self._total[best] - self._total[second] < _CLEAR_LEAD

    def _alone(self, column: Profile) -> float:
        rows, values, heading = len(column.cells), len(column.distinct), column.heading
        points = 0.4 * headings.names_a_thing(heading) - 2 * (1 - len(column.filled) / max(rows, 1))
        if column.fractional or (column.numeric and headings.find_weight([heading]) == 0):
            points -= 2.5
        if (
            column.is_time
            or column.ticks
            or (
                not headings.names_a_thing(heading)
                and (headings.names_a_kind(heading) or headings.find_weight([heading]) == 0)
            )
        ):
            points -= 1.5
        if values == 1 and rows > 3:
            points -= 1.2
        elif values <= 12 and 3 * values <= min(rows, self._most_values):
            points -= 0.7
        if column.counts_rows and column.position == 0 and column.integers[0] <= 1:
            points -= 0.6
        return points

    def _together(self, pair: Pair) -> float:
        one, other = (self._shape.columns[end] for end in pair)
        rows, links = max(len(one.cells), 1), self._links[pair]
        loops, expected = chance_loops(one, other)
        # The classes of two people are also one set of names, but make few distinct links.
        variety = math.log1p(links) / math.log1p(max(*self._links.values(), 1))
        kin = _kinship(self._shape, pair)
        content = 3 * kin * variety**2 + 1.5 * links / rows
        if loops <= expected / 5:
            content += min(expected / 3, 1) * variety**2
        elif 2 <= loops <= 3 * expected + 2:
            content -= 0.7
        if loops > 0.8 * rows:
            content -= 5
        if kin == 0 and links == len(one.distinct) == len(other.distinct) > 4:
            content -= 1  # an id beside its label
        if one.numeric != other.numeric:
            content -= 0.8
        near = 0.3 * (abs(pair[1] - pair[0]) == 1) - 0.02 * sum(pair)
        place = near + (pair == self._first)
        own = self._own[pair[0]] + self._own[pair[1]]
        return content * rows / (rows + 2) + own + place + self._hints.get(pair, 0)


def _kinship(shape: Shape, pair: Pair) -> float:
    return kinship(shape.columns[pair[0]], shape.columns[pair[1]], whole_table=shape.whole)


def _is_provenance(shape: Shape, named: Pair) -> bool:
    """Whether a column headed "source" may say where a row came from, beside two true ends."""
    source, target = (shape.columns[end] for end in named)
    few = len(source.distinct) <= min(12, len(source.cells) / 3)
    return few and source.position > 1 and not source.distinct & target.distinct


def _is_row_number(shape: Shape) -> bool:
    heading = shape.heading(0)
    if headings.key(heading) in ("id", "x"):  # which may as well head an end
        return shape.columns[0].counts_rows and _kinship(shape, (1, 2)) > 0
    return headings.names_an_index(heading) and is_index(shape.body)


def _holds_both(column: Profile) -> bool:
    """Whether each cell names two nodes, and some nodes are met on both sides."""
    if not column.filled or not BOTH_ENDS.fullmatch(column.filled[0][:500]):
        return False
    matches = [match for cell in column.filled if (match := BOTH_ENDS.fullmatch(cell[:500]))]
    if len(matches) < 0.9 * len(column.cells):
        return False
    met = {match[1] for match in matches} & {match[2] for match in matches}
    return bool(met) or all(" - " not in match[0] for match in matches)
