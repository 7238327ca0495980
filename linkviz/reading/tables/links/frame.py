"""Finding the labels round a grid of numbers, and telling what kind of grid it is."""

import re
from itertools import islice
from typing import NamedTuple

from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import FLAGS, MISSING, is_number, tidy_name
from linkviz.reading.tables.profile import Profile
from linkviz.reading.tables.shape import is_index
from linkviz.reading.tables.table import Table

_CORNER = 20  # a grid is judged on this many rows and columns
_SPARSE = 0.3  # the share of zeros from which a grid holds links, and not measurements


class Frame(NamedTuple):
    start: int  # rows of the table before the first row of numbers
    above: list[str] | None  # the columns' labels
    beside: int  # cells before a row's numbers, the last of which is its label
    size: int  # columns

    def rows(self, table: Table) -> list[list[str]]:
        return [cells for _, cells in table.head[self.start :]]

    def corner(self, table: Table) -> list[list[str]]:
        """The top left square of the grid."""
        rows = self.rows(table)
        known = min(len(rows), self.size, _CORNER)
        return [[*row[self.beside :][:known], *[""] * known][:known] for row in rows[:known]]


def is_value(cell: str) -> bool:
    return is_number(cell) or cell.lower() in MISSING or cell.lower() in ("true", "false")


def is_mirrored(grid: list[list[str]]) -> bool:
    return grid == [list(column) for column in zip(*grid, strict=True)]


def looks_square(table: Table) -> bool:
    frame = find_frame(table)
    rows = frame.rows(table)
    if frame.above and _labels_return(table.head[frame.start - 1][1], rows):
        return True
    values = [row[frame.beside :] for row in rows[:_CORNER]]
    cells = [cell for row in values for cell in row[:200] if cell.lower() not in MISSING]
    binary = all(cell.lower() in FLAGS for cell in cells)
    if not cells or frame.size < 2:
        return False
    labels = {row[max(frame.beside, 1) - 1] for row in rows if len(row) >= frame.beside}
    if sum(map(is_value, cells)) < 0.9 * len(cells) and not (binary and frame.above):
        return False
    if frame.above and frame.beside and labels <= set(frame.above) and len(labels) == len(rows):
        # A pandas index beside columns headed 0 and 1 looks the same, but has more rows.
        return True
    above = frame.above or []
    named = headings.find_twins(above) or headings.find_weight(above)
    if headings.find_ends(above) or (frame.size < 4 and named):
        return False
    height = sum(1 for _ in islice(table.rows(), frame.start, frame.start + frame.size + 1))
    widths = {len(row) - frame.beside for row in rows}
    if height != frame.size or max(widths) > frame.size:
        return frame.size > 3 and binary and len(rows) > 1
    if not frame.above and len(widths) > 1 and table.separator == " ":
        return False
    grid = frame.corner(table)
    hollow = all(not row[p].strip("0.,e+-") for p, row in enumerate(grid))
    if frame.size > 3:
        return frame.size > 4 or hollow or is_mirrored(grid) or binary
    return hollow and (is_mirrored(grid) or binary or bool(frame.above))


def oblong_kind(table: Table) -> str | None:
    """For a row of values to each label: "matrix" if they link two sides, or "measurements"."""
    frame = find_frame(table)
    rows, above = frame.rows(table), frame.above or []
    if len(rows) < 2 or frame.size < 2 or headings.find_ends(above):
        return None
    twins = [stem for *_, stem in headings.find_twins(above) if headings.names_a_thing(stem)]
    if any(sum(headings.key(cell).startswith(stem) for cell in above) <= 2 for stem in twins):
        return None
    first = max(frame.beside, 1)
    labels = Profile(0, "", [row[first - 1] if len(row) >= first else "" for row in rows])
    totals = any(map(headings.names_a_total, above[-1:]))
    width = min(frame.size + frame.beside - first - totals, _CORNER)
    columns = [
        Profile(p, "", [row[p] if p < len(row) else "" for row in rows])
        for p in range(first, first + width)
    ]
    if width < 2 or len(labels.distinct) < 0.9 * len(rows):
        return None
    values = [column for column in columns if column.numeric or column.flags or not column.filled]
    # A column of remarks may stand beside many of 0 and 1; elsewhere text is likelier an end.
    remarks = len(values) > 2 * (width - len(values)) and all(column.flags for column in values)
    if len(values) < width and not (remarks and columns[0] in values):
        return None
    columns = values
    if above and all(column.flags or not column.filled for column in columns):
        return "matrix" if labels.unique and (width > 2 or not labels.integers) else None
    empty = [sum(not cell.strip("0.,") for cell in c.cells) / len(rows) for c in columns]
    sparse = bool(above) and width > 2 and sum(empty) >= _SPARSE * width
    if labels.numeric:
        # Ids beside whole numbers are more likely links with a few figures each, unless no two
        # columns are full enough to be their ends.
        if sparse and labels.unique and sorted(empty)[1] > 0.1 < empty[0]:
            return "matrix"
        return "measurements" if width > 4 and all(c.fractional for c in columns) else None
    if sparse:
        return "matrix"
    if width > (3 if above else 4):
        return "measurements"
    return "matrix" if above and not table.head[frame.start - 1][1][0] else None


def _labels_return(header: list[str], rows: list[list[str]]) -> bool:
    """Whether most headings come back as labels of rows, even if the rest is not quite a matrix."""
    if len(header) < 5:  # too few numbers to be told from the ids of links
        header = [cell for cell in header if not is_number(cell)]
    above = {re.sub(r"^x(?=\d)", "", headings.key(cell)) for cell in header} - {""}
    inner = [cell for row in rows[-_CORNER:] for cell in row[1:-1][:_CORNER]]
    if sum(is_value(cell) or cell.lower() in FLAGS for cell in inner) <= 0.7 * len(inner):
        return False
    for side in (0, -1):
        labels = [headings.key(row[side]) for row in rows]
        returning = len(above.intersection(labels))
        enough = max(3, min(len(above), len(rows)) / 2)
        if returning >= enough and len(set(labels)) > 0.8 * len(labels):
            return True
    return False


def _echoed(first: list[str], starts: list[str], widest: int) -> bool:
    """Numbers head the columns if the rows start with the same ones, none twice."""
    if len(set(starts)) < max(len(starts), 2):
        return False
    if widest > len(first) and starts == first[: len(starts)]:
        return True
    if is_number(first[0]):
        # The first row and column of any symmetric matrix are alike, but do not count upward.
        counting = starts in ([str(n + k) for n in range(len(starts))] for k in (0, 1))
        return counting and starts == first[1 : len(starts) + 1]
    above = {cell.removeprefix("X") for cell in first[1:]}  # R puts X before a number
    met = sum(start in above for start in starts)
    return met >= len(starts) - (len(starts) > 4) and len(above) == len(first) - 1


def find_frame(table: Table) -> Frame:
    head = [cells for _, cells in table.head]
    start = 0
    if table.options.skip_rows is None:
        # Titles have no numbers, and fewer cells than any row of a matrix.
        least = max(2, min(len(row) for row in head[-3:]) - 1) if head else 0
        while start < len(head) - 2 and len(head[start]) < least:
            if is_number(head[start][-1]) and len(head[start + 1]) < least:
                break  # the top of a triangle
            if is_number(head[start][-1]) and not table.opening_comments:
                break
            start += 1
    rows = head[start:]
    if len(rows) < 2:
        return Frame(start, None, 0, len(rows[0]) if rows else 0)
    first, body = rows[0], rows[1:]
    widest = max(len(row) for row in body)
    starts = [row[0] for row in body]
    echoed = _echoed(first, starts, widest)
    edge_like = widest == len(first) <= 3 and is_number(first[0])
    beside = not all(map(is_value, starts))
    headed = table.options.header
    if headed is None:
        # Times or doses can head the columns, but they leave the corner empty.
        cornered = beside and not first[0]
        headed = not all(map(is_value, first[1:])) or (echoed and not edge_like) or cornered
    if not headed:
        return Frame(start, None, int(beside), max(widest, len(first)) - beside)
    ids = len(set(starts)) == len(starts) > 2 and headings.names_a_thing(first[0])
    beside = beside or not first[0] or widest > len(first) or echoed or ids
    above = [tidy_name(cell) for cell in (first[1:] if beside and widest <= len(first) else first)]
    if beside and len(above) < len(body) == len(first) and first[0] in starts:
        above = [tidy_name(cell) for cell in first]
    seconds = {row[1] for row in body if len(row) > 1 and not is_value(row[1])}
    if beside and is_index(body) and len(seconds) == len(body) > 2:
        return Frame(start + 1, above[1:], 2, len(above) - 1)  # row numbers, then labels
    return Frame(start + 1, above, int(beside), len(above))
