"""Telling the header of a table of links from its first link."""

import re
from collections import Counter

from linkviz.reading.options import ReadOptions
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import MISSING, is_number
from linkviz.reading.tables.profile import Profile
from linkviz.reading.tables.shape import MOST_TITLE_ROWS, all_numbers, column_of, is_index
from linkviz.reading.tables.table import Row

# Fewer rows than this say too little about what a column's values look like.
_ENOUGH_ROWS = 8


class LinkHeaders:
    def __init__(self, options: ReadOptions) -> None:
        targets = options.target if isinstance(options.target, list) else [options.target]
        given = [options.source, *targets, options.weight]
        self._by_name = any(isinstance(c, str) and re.search(r"[^\d,]", c) for c in given)

    def under_titles(self, head: list[Row]) -> int | None:
        top = head[:MOST_TITLE_ROWS]
        for position, (line, cells) in enumerate(top):
            if headings.find_ends(cells):
                # "from to" can be a link in a network of words; "Source,Target" hardly.
                plain = "source" in map(headings.key, cells)
                if position == 0 or plain or line > top[position - 1][0] + 1:
                    return position
            elif position and any(headings.names_a_thing(t[2]) for t in headings.find_twins(cells)):
                below = [row for _, row in head[position + 1 :]]
                above = {cell for _, row in top[:position] for cell in row}
                apart = above.isdisjoint(cell for row in below for cell in row[:2])
                if below and apart and self.is_header(cells, below):
                    return position
        return None

    def in_comment(self, cells: list[str]) -> bool:
        return bool(headings.find_ends(cells) or headings.find_twins(cells, bare=True))

    def is_header(self, first: list[str], rest: list[list[str]]) -> bool:
        if self._by_name:
            return True
        if rest[:1] == [first] and not headings.find_ends(first):
            return False
        rest = [row for row in rest if row != first]
        later = {cell for row in rest for cell in row}
        if ends := headings.find_ends(first):
            return not all(first[end] in later for end in ends)
        if len(first) > 2 and not first[0] and is_index(rest):
            return True
        columns = [column_of(rest, position) for position in range(min(len(first), 50))]
        if first == list(map(str, range(len(first)))) and len(rest) > 1:
            return not all_numbers(columns[0])  # pandas numbers columns that have no names
        if any(cell in later for cell in first[:2]):
            return False
        words = [bool(c) and not is_number(c) and c.lower() not in MISSING for c in first]
        over_numbers = [
            w
            for w, cells in zip(words, columns, strict=False)
            if all_numbers(cells) or Profile(0, "", cells).is_date
        ]
        weighted = any(headings.key(cell) == "weight" for cell in first[2:])
        if all(words[:2]) and (any(over_numbers) or weighted):
            return True
        if any(map(is_number, first)):
            return False
        if twins := headings.find_twins(first, bare=bool(rest)):
            if not rest or _twins_are_headings(first, twins[0], columns, later):
                return True
            if twins[0][2]:
                return False
        things = sum(map(headings.names_a_thing, first[:2]))
        if things == 2 or (things and len(rest) > 4 and all(words)):
            return True
        return all(words) and _unlike_the_values(first, columns)


def _twins_are_headings(
    first: list[str], twins: tuple[int, int, str], columns: list[list[str]], later: set[str]
) -> bool:
    """gene1 and gene2 are headings, but BRCA1 and BRCA2 above other genes are a link."""
    position, _, stem = twins
    values = [cell for cells in columns[:2] for cell in cells]
    if not stem:  # u and v, or head and tail
        return len(values) > 5 and min(map(len, values)) > 1
    if any(re.fullmatch(rf"{re.escape(stem)}\d+", headings.key(cell)) for cell in later):
        return False
    if headings.names_a_thing(stem) or headings.is_placeholder(stem):
        return True
    in_capitals = sum(map(str.isupper, values)) > len(values) / 2
    return not (first[position].isupper() and in_capitals)


def _unlike_the_values(first: list[str], columns: list[list[str]]) -> bool:
    codes = [cell for cells in columns[:2] for cell in cells]
    if len(columns[0]) > 4 and all(re.search(r"\d", cell) or cell.isupper() for cell in codes):
        # Plain words above columns of codes, such as TP53 or YAL001C.
        return all(re.fullmatch(r"[A-Za-z][a-z_ ]+", cell) for cell in first[:2])
    if len(columns[0]) < _ENOUGH_ROWS or len(columns) < 2:
        return False
    # A word of its own above a column of a few kinds, such as "relation" above "binds".
    for cell, cells in zip(first[2:], columns[2:], strict=False):
        uses = Counter(cells)
        if cells and cell not in uses and len(uses) <= 12 and min(uses.values()) > 2:
            return True
    styles = set(map(_style, codes))
    return len(styles) <= 4 and styles.isdisjoint(map(_style, first[:2]))


def _style(cell: str) -> str:
    """How a cell is written: "Aa Aa" for Ann Lee, "A9" for TP53."""
    kinds = (
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in cell
    )
    return re.sub(r"(.)\1+", r"\1", "".join(kinds))
