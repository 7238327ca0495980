"""Splitting a line into cells, and telling which separator a text uses."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator

from linkviz.core.errors import InputError
from linkviz.reading.options import SEPARATORS
from linkviz.reading.tables.cells import is_number
from linkviz.reading.tables.headings import find_ends

_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_TOP = 10_000
_PRINTED = re.compile(r"(?m)^(?:frozenset\()?[\[{(]([^\n\t()\[\]]*)[\]})]\)?,?$")
_QUOTED = re.compile(r"""(?<![^ ,])'([^'"]*)'(?![^,])""")
_KEY = re.compile(r'(?m)^([^,;\t:"\n]+):(?: |$)')
_NETWORKX_WEIGHT = re.compile(r"""['"]weight['"]: (?:np\.\w+\()?([^,})]+)""")


def trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def separator_name(separator: str) -> str:
    return next((name for name, mark in SEPARATORS.items() if mark == separator), repr(separator))


def split(row: str, separator: str) -> list[str]:
    """The cells of one line."""
    if separator == "  ":
        return [cell.strip('"') for cell in re.split(r"\s{2,}|\t", row.strip())]
    if separator == " ":
        return _split_words(row)
    if (cells := with_networkx_dict(row, separator)) is not None:
        return cells
    try:
        return next(csv.reader([row], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return row.split(separator)


def with_networkx_dict(row: str, separator: str) -> list[str] | None:
    """The ends and any weight of a row in which networkx wrote a link's attributes as a dict."""
    if not row.endswith("}"):
        return None
    *ends, rest = row.split(separator, 2)
    if len(ends) < 2 or not rest.lstrip().startswith(("{'", "{}")):
        return None
    return ends + _NETWORKX_WEIGHT.findall(rest)[:1]


def _split_words(row: str) -> list[str]:
    cells: list[str] = []
    for word in _WORD.finditer(row):
        quoted, bare = word.groups()
        if bare and len(cells) >= 2 and bare.startswith("#"):
            break
        # networkx writes a link's attributes as a dict after its ends.
        if bare and len(cells) == 2 and bare.startswith("{") and row.rstrip().endswith("}"):
            return cells + _NETWORKX_WEIGHT.findall(row, word.start())[:1]
        cells.append(bare or quoted.replace('""', '"'))
    return cells


def quoted_splitter(
    separator: str, following: Iterator[tuple[int, str]]
) -> Callable[[int, str], list[str]]:
    """A function that splits a row with quotes, taking further lines while a quote is open."""
    taken: list[str] = []
    fresh = False

    def feed() -> Iterator[str]:
        nonlocal fresh
        while True:
            if not fresh:
                if (more := next(following, None)) is None:
                    raise csv.Error
                taken.append(more[1] + "\n")
            fresh = False
            yield taken[-1]

    def read(source: Iterable[str], *, strict: bool) -> Iterator[list[str]]:
        return csv.reader(source, delimiter=separator[0], skipinitialspace=True, strict=strict)

    reader = read(feed(), strict=False)

    def split_quoted(line: int, row: str) -> list[str]:
        nonlocal fresh
        taken[:], fresh = [row + "\n"], True
        try:
            cells = next(reader)
            if len(taken) > 1:
                # Two stray quotes would otherwise swallow every row between them.
                next(read(taken, strict=True))
        except csv.Error:
            raise InputError(f"Line {line:,} opens a quote that is not properly closed.") from None
        return cells

    return split_quoted


def without_brackets(text: str) -> str:
    """Rows that Python printed as tuples, lists or sets, as plain rows of the same lines."""
    top = text[:_TOP].split("\n")[:5]
    if not all(_PRINTED.fullmatch(row) for row in top[:-1] or top) or "," not in top[0]:
        return text
    return _PRINTED.sub(lambda row: _QUOTED.sub(r'"\1"', row[1]), text)


def keys_apart(text: str, rows: list[str], separator: str) -> str:
    """In uneven rows such as "a: b, c", make the key a cell of its own; it keeps its colon."""
    keyed = separator in ",;" and all(_KEY.match(row) for row in rows)
    if keyed and len({row.count(separator) for row in rows}) > 1:
        return _KEY.sub(rf"\1:{separator}", text)
    return text


def guess_separator(rows: list[str]) -> str:
    marks = "\t;,|"
    for row in rows[:12]:
        for mark in marks:
            if mark in row and find_ends(trimmed(split(row, mark))):
                return mark
    words = [_split_words(row) for row in rows]
    shares = {
        mark: sum(mark in row and len(trimmed(split(row, mark))) > 1 for row in rows)
        for mark in marks
    }
    enough = max(len(rows) / 2, 0.8 * max(shares.values()))
    # A mark that parts all rows evenly goes before one that lists names within a cell.
    even = {mark for mark in marks if len({len(split(row, mark)) for row in rows}) == 1}
    for mark in sorted(marks, key=lambda mark: mark != "\t" and mark not in even):
        if shares[mark] >= enough and not _only_looks_separated(mark, rows, words):
            return mark
    aligned = [split(row, "  ") for row in rows]
    if (
        len({len(cells) for cells in aligned}) == 1
        and len(aligned[0]) > 1
        and any(re.search(r"[^\W\d] [^\W\d]", cell) for cells in aligned for cell in cells)
        and not any('"' in row or "#" in row for row in rows)
    ):
        return "  "
    # Titles can outnumber the rows of a tiny table, but they do not come last.
    return next((mark for mark in marks if rows and mark in rows[-1] and len(words[-1]) < 2), " ")


def _only_looks_separated(mark: str, rows: list[str], words: list[list[str]]) -> bool:
    """Whether rows that hold `mark` are really separated by spaces."""
    marked = [(row, cells) for row, cells in zip(rows, words, strict=True) if mark in row]
    if mark == "\t":
        # Tabs on some lines and spaces on others, in a table whose names hold no spaces.
        first = rows.index(marked[0][0]) if marked else 0
        others = [
            cells
            for position, (row, cells) in enumerate(zip(rows, words, strict=True))
            if mark not in row and (position > first or all(map(is_number, cells)))
        ]
        widths = {len(cells) for _, cells in marked}
        mixed = any(" " in row.strip() for row, _ in marked) and all(
            is_number(word) for _, cells in marked for word in cells
        )
        return mixed or (
            len(widths) == 1
            and any(len(cells) in widths for cells in others)
            and all(trimmed(row.split(mark)) == cells for row, cells in marked)
        )
    # Lists in the last column of rows that spaces part evenly.
    even = len({len(cells) for cells in words}) == 1 and len(rows) > 2
    if even and len({row.count(mark) for row in rows}) > 1 and len(words[0]) > 1:
        return all(mark not in cell for cells in words for cell in cells[:-1])
    # Decimal commas, or marks inside a networkx dict or a closing comment.
    return all(
        len(cells) >= 2
        and not any(mark in cell for cell in cells[:2])
        and all(is_number(cell) for cell in cells[2:])
        for _, cells in marked
    )
