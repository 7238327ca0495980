"""Finding an edge table's header, and the columns that hold the two ends and the weight."""

import re
from collections import Counter
from dataclasses import dataclass, field

from linkviz.core.errors import InputError, LimitError, ParameterError
from linkviz.core.network import counted
from linkviz.reading.draft import listed
from linkviz.reading.options import WARNING, Column
from linkviz.reading.tables import headings
from linkviz.reading.tables.cells import MISSING, is_number
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.table import Row, Table, TextTable

MAX_COLUMNS = 1000

_MOST_TITLE_ROWS = 12
_INDEX_HEADINGS = ("", "unnamed0", "index", "id", "row", "no", "x")


@dataclass
class Shape:
    """Where the data starts and what its columns are called."""

    start: int  # rows of the table before the first row of data
    header: list[str] | None
    body: list[list[str]]  # the first rows of data
    width: int
    notes: list[str] = field(default_factory=list)

    def column(self, position: int) -> list[str]:
        return _column(self.body, position)

    def heading(self, position: int) -> str:
        return self.header[position] if self.header and position < len(self.header) else ""

    def describe(self, position: int) -> str:
        heading = self.heading(position)
        return repr(heading[:40]) if heading else f"column {position + 1}"

    def find(self, column: Column) -> int:
        """The position of a column given by heading, in any case, or by number from 1."""
        header = self.header or []
        for spell in (str, str.casefold):
            spelled = [spell(heading) for heading in header]
            if isinstance(column, str) and spell(column.strip()) in spelled:
                return spelled.index(spell(column.strip()))
        if re.fullmatch(r"[0-9]{1,9}", str(column)) and 1 <= int(column) <= self.width:
            return int(column) - 1
        known = f" or one of {listed(header, 15)}" if header else ""
        raise ParameterError(
            f"There is no column {column!r}. Give a number from 1 to {self.width}{known}."
        )


def find_shape(table: Table) -> Shape:
    """Tell titles and the header from the data."""
    head, wanted = table.head, table.options.header
    if not head:
        raise InputError("It holds no rows other than comments and blank ones.")
    titles = 0 if table.options.skip_rows is not None else _count_titles(table)
    notes = []
    if titles:
        line, cells = head[0]
        notes.append(
            f"Skipped {counted(titles, 'title row')} from line {line} ({' '.join(cells)[:40]!r})."
        )
    rows = [cells for _, cells in head[titles:]]
    line, header, start = head[titles][0], None, titles
    commented = _commented_header(table, rows) if wanted is not False and not titles else None
    if commented and not headings.find_ends(rows[0]):
        line, header = commented
        table.header_is_comment = True
    elif wanted or (wanted is None and _is_header(rows[0], rows[1:], table)):
        header, rows, start = rows[0], rows[1:], titles + 1
    width = _usual_width(rows)
    if header is None:
        notes.append(f"No header: line {line} is a link.")
        if width == 2 and _all_numbers(_column(rows, 2)):
            width = 3  # only some links have a weight
    else:
        notes.append(f"Line {line} is the header.")
        if _heads_row_names(header, rows):
            header = ["", *header]
        width = len(header)
    if width > MAX_COLUMNS:
        raise LimitError(
            f"It has {width:,} columns, and the limit for an edge table is {MAX_COLUMNS:,}. "
            "If it is an adjacency matrix, set the format to matrix."
        )
    return Shape(start, header, rows, width, notes)


def find_columns(shape: Shape, table: Table) -> tuple[int, int, int | None]:
    """The positions of the source, the target and the weight."""
    options = table.options
    source, target, weight = (
        None if column is None else shape.find(column)
        for column in (options.source, options.target, options.weight)
    )
    if source is None or target is None:
        free = [p for p in (*_guess_ends(shape), *range(shape.width)) if p != weight]
        if source is None:
            source = next((p for p in free if p != target), None)
        if target is None:
            target = next((p for p in [*free[1:], *free[:1]] if p != source), None)
    if source is None or target is None:
        raise InputError(
            f"Line {table.head[0][0]} and most others hold one value, but a link needs two names. "
            "Check the separator."
        )
    for guessed, end in ((options.source is None, source), (options.target is None, target)):
        if guessed and shape.heading(end) and _holds_weights(shape, end):
            raise InputError(
                f"A link needs two columns of names, but {shape.describe(end)} looks like weights. "
                "If it holds names, set the source and target columns."
            )
    if len({source, target, weight}) < 3:
        raise ParameterError("The source, target and weight must be different columns.")
    if weight is None:
        weight = _guess_weight(shape, source, target)
    return source, target, weight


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
    numeric_weights = _all_numbers(list(lasts)) and not _all_numbers(list(firsts))
    return bool(firsts & lasts) and not numeric_weights and len(kinds) <= max(2, len(full) / 3)


def _count_titles(table: Table) -> int:
    head = table.head
    top = head[:_MOST_TITLE_ROWS]
    width = _usual_width([cells for _, cells in head[len(head) // 2 :]])
    for position, (line, cells) in enumerate(top):
        if headings.find_ends(cells) and table.options.header is not False:
            # "from to" can be a link in a network of words; "Source,Target" hardly.
            plain = "source" in map(headings.key, cells)
            if position == 0 or plain or line > top[position - 1][0] + 1:
                return position
        elif position and table.options.header is not False:
            twins = headings.find_twins(cells)
            below = [row for _, row in head[position + 1 :]]
            if twins and headings.names_a_thing(twins[2]) and _is_header(cells, below, table):
                above = {cell for _, row in top[:position] for cell in row}
                if below and above.isdisjoint(cell for row in below for cell in row[:2]):
                    return position
    count = 0
    while count < len(top) - 1 and sum(map(bool, top[count][1])) < min(width, 2):
        count += 1
    # A few unlike rows, set off from the table by a blank line.
    for position in range(count + 1, len(top)):
        if top[position][0] > top[position - 1][0] + 1:
            if _unlike(head[count:position], head[position:], width):
                return position
            break
    if table.separator == " ":
        while count < len(top) - 2 and len(top[count][1]) != width:
            if not _unlike([top[count]], head[count + 1 :], width):
                break
            count += 1
    return count


def _unlike(above: list[Row], below: list[Row], width: int) -> bool:
    """Whether rows have none of the table's names, and another shape than its rows."""
    rows = [cells for _, cells in below]
    names = {cell for row in rows for cell in row[:2]}
    numeric = _all_numbers([cell for row in rows[1:] for cell in row[:2]])
    if any(cell in names for _, cells in above for cell in cells[:2]):
        return False
    if rows[0][0] == "1" and _heads_row_names(above[-1][1], rows):
        return False
    if numeric:
        headed = len(above) == 1 and len(above[0][1]) == width and is_number(rows[0][0])
        return not headed and not any(_all_numbers(cells[:2]) for _, cells in above)
    return len(above) < len(below) and all(len(cells) != width for _, cells in above)


def _commented_header(table: Table, rows: list[list[str]]) -> Row | None:
    if not isinstance(table, TextTable) or not table.opening_comments:
        return None
    for line, comment in table.opening_comments[::-1][:3]:
        cells = trimmed(table.split(comment.lstrip("#% ")))
        # A sentence in a comment is no header, even if it holds "from" and "to".
        spare = len(cells) - _usual_width(rows)
        fits = spare == 0 or (spare > 0 and table.separator != " ")
        if fits and (headings.find_ends(cells) or headings.find_twins(cells)):
            return line, cells
    return None


def _is_header(first: list[str], rest: list[list[str]], table: Table) -> bool:
    options = table.options
    given = [c for c in (options.source, options.target, options.weight) if isinstance(c, str)]
    if any(not column.isdigit() for column in given):
        return True
    rest = [row for row in rest if row != first]
    later = {cell for row in rest for cell in row}
    if ends := headings.find_ends(first):
        return not all(first[end] in later for end in ends)
    if len(first) > 2 and not first[0] and _is_index(rest):
        return True
    if any(cell in later for cell in first[:2]):
        return False
    words = [bool(cell) and not is_number(cell) and cell.lower() not in MISSING for cell in first]
    over_numbers = [word and _all_numbers(_column(rest, p)) for p, word in enumerate(words)]
    weighted = any(headings.key(cell) == "weight" for cell in first[2:])
    if all(words[:2]) and (any(over_numbers) or weighted):
        return True
    if twins := headings.find_twins(first):
        stem = twins[2]
        return not any(headings.key(cell).startswith(stem) for cell in later) or not rest
    # Plain words above columns of codes, such as TP53 or YAL001C.
    codes = [cell for row in rest for cell in row[:2]]
    coded = len(rest) > 4 and all(re.search(r"\d", cell) or cell.isupper() for cell in codes)
    if coded and all(re.fullmatch(r"[A-Za-z][a-z_ ]+", cell) for cell in first[:2]):
        return True
    return len(first) > 1 and all(map(headings.names_a_thing, first[:2]))


def _guess_ends(shape: Shape) -> tuple[int, ...]:
    header = shape.header or []
    if ends := headings.find_ends(header):
        return ends
    weight = headings.find_weight(header)
    twins = headings.find_twins(header)
    if twins and (twins[0] < 2 or headings.names_a_thing(twins[2])):
        return twins[:2]
    free = [p for p in range(shape.width) if p != weight and shape.column(p)]
    if len(free) > 2 and free[0] == 0 and _is_index(shape.body):
        counting = [int(cell) - row for row, cell in enumerate(shape.column(0))]
        if header:
            indexed = headings.key(header[0]) in _INDEX_HEADINGS
        else:
            in_step = len(set(counting)) == 1 and len(counting) > 2
            indexed = in_step and not any(map(is_number, shape.column(1) + shape.column(2)))
            if in_step and not indexed and len(counting) >= 20:
                shape.notes.append(
                    f"{WARNING}column 1 counts up like a row number. If it is one, set the "
                    "source and target columns."
                )
        free = free[1:] if indexed else free
    if len(free) == 3 and (
        re.fullmatch(r"interaction(type)?|type|relation(ship)?", headings.key(shape.heading(1)))
        or is_type_column(shape.body)
    ):
        return free[0], free[2]
    return tuple(free[:2])


def _holds_weights(shape: Shape, position: int) -> bool:
    headed = headings.find_weight([shape.heading(position)]) is not None
    return headed and _all_numbers(shape.column(position))


def _guess_weight(shape: Shape, source: int, target: int) -> int | None:
    if shape.header:
        others = ["" if p in (source, target) else text for p, text in enumerate(shape.header)]
        return headings.find_weight(others)
    after = max(source, target) + 1
    cells = [cell for cell in shape.column(after) if cell.lower() not in MISSING]
    return after if after < shape.width and sum(map(is_number, cells)) > len(cells) / 2 else None


def _heads_row_names(header: list[str], rows: list[list[str]]) -> bool:
    """R writes no heading over its row numbers, so its header is one cell short."""
    return len(header) > 1 and all(len(row) == len(header) + 1 for row in rows) and _is_index(rows)


def _is_index(rows: list[list[str]]) -> bool:
    numbers = [row[0] for row in rows]
    whole = all(re.fullmatch(r"[0-9]{1,18}", number) for number in numbers)
    return whole and 0 < len(numbers) == len(set(numbers))


def _usual_width(rows: list[list[str]]) -> int:
    """The commonest number of cells; rows with one, such as lone nodes, count only if all are."""
    widths = Counter(len(row) for row in rows if len(row) > 1)
    if sum(widths.values()) < len(rows) / 4:
        return 1
    return max(widths, key=widths.__getitem__, default=1)


def _column(rows: list[list[str]], position: int) -> list[str]:
    return [row[position] for row in rows if len(row) > position and row[position]]


def _all_numbers(cells: list[str]) -> bool:
    present = [cell for cell in cells if cell.lower() not in MISSING]
    return bool(present) and all(map(is_number, present))
