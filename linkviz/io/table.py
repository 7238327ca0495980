"""Text or a worksheet as numbered rows of cells, with the separator and comments worked out."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from linkviz.errors import InputError
from linkviz.io.cells import is_number
from linkviz.io.headings import find_ends
from linkviz.io.options import SEPARATORS, WARNING, ReadOptions
from linkviz.io.source import lines
from linkviz.network import counted

Row = tuple[int, list[str]]  # the line that it starts on, and its cells, not yet trimmed

# Guesses look at this many rows; every later row is then held to them.
_HEAD_ROWS = 200
_WORD = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_NETWORKX_WEIGHT = re.compile(r"""['"]weight['"]: (?:np\.\w+\()?([^,})]+)""")


class Table:
    """Rows that can be walked more than once. Blank rows and comments are left out, and counted."""

    separator: str | None = None

    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.opening_comments: list[tuple[int, str]] = []
        self.header_is_comment = False
        self._skipped: Counter[str] = Counter()
        self._inner_comment: tuple[int, str] | None = None

    def rows(self) -> Iterator[Row]:
        raise NotImplementedError

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, trimmed, and without empty cells at their ends."""
        return [(line, trimmed(cells)) for line, cells in islice(self.rows(), _HEAD_ROWS)]

    def notes(self) -> list[str]:
        """What the last walk through the rows left out."""
        counts = self._skipped - Counter({"comment line": int(self.header_is_comment)})
        skipped = [counted(count, kind) for kind, count in counts.items()]
        if first_lines := self.options.skip_rows:
            skipped.insert(0, f"the first {counted(first_lines, 'line')}")
        notes = [f"Skipped {' and '.join(skipped)}."] if skipped else []
        if self._inner_comment:
            line, text = self._inner_comment
            notes.append(
                f"{WARNING}line {line:,} ({text[:40]!r}) was skipped as a comment. "
                "If names start with # or %, turn comments off."
            )
        return notes


class TextTable(Table):
    def __init__(self, text: str, options: ReadOptions) -> None:
        super().__init__(options)
        self.text = text
        hint = _EXCEL_HINT.match(text)
        self._first_line = max(options.skip_rows or 0, 1 if hint else 0) + 1
        filled = (
            (line, row.strip(" "))
            for line, row in lines(text)
            if line >= self._first_line and row.strip()
        )
        sample = list(islice(filled, 10 * _HEAD_ROWS))
        plain = [row for _, row in sample if not row.startswith(("#", "%", "```"))]
        tagged = [row for _, row in sample if re.match(r"[#%]\w", row)]
        self.separator = options.separator or (
            hint[1] if hint else _guess_separator((plain or tagged)[:_HEAD_ROWS])
        )
        # Where second names start with # as well, as hashtags do, the first ones are no comments.
        seconds = (self.split(row)[1:2] for _, row in sample if not row.startswith(("# ", "% ")))
        self._tags_are_names = options.comments is None and any(
            re.match(r"\s*[#%]\w", second[0]) for second in seconds if second
        )
        for line, row in sample:
            if not self._is_comment(row):
                break
            self.opening_comments.append((line, row))

    def split(self, row: str) -> list[str]:
        assert self.separator
        return split(row, self.separator)

    def rows(self) -> Iterator[Row]:
        self._skipped, self._inner_comment = Counter(), None
        separator = self.separator or " "
        spaced, aligned = separator == " ", separator == "  "
        padding = " \t\xa0" + separator
        started = False
        numbered = islice(lines(self.text), min(self._first_line - 1, len(self.text)), None)
        for line, row in numbered:
            bare = row.lstrip(padding)
            if not bare or bare.isspace():
                self._skipped["blank line"] += 1
            elif bare[0] in "#%`" and self._is_comment(row.lstrip(" ") if not spaced else bare):
                self._skipped["comment line"] += 1
                if started and not self._inner_comment and re.match(r"[#%]\w", bare):
                    self._inner_comment = line, bare
            else:
                started = True
                if spaced or aligned:
                    simple = spaced and '"' not in row and "#" not in row and "{" not in row
                    cells = row.split() if simple else split(row, separator)
                elif '"' in row:
                    cells = _split_quoted(row, separator, line, numbered)
                else:
                    cells = row.split(separator)
                if '"' not in row or any(map(str.strip, cells)):
                    yield line, cells

    def _is_comment(self, row: str) -> bool:
        if self.options.comments is False or not row.startswith(("#", "%", "```")):
            return False
        return not (self._tags_are_names and re.match(r"[#%]\w", row))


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
    try:
        return next(csv.reader([row], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return row.split(separator)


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


def _split_quoted(
    row: str, separator: str, line: int, following: Iterator[tuple[int, str]]
) -> list[str]:
    """The cells of a row with quotes, taking further lines while a quote is open."""
    taken = [row + "\n"]

    def feed() -> Iterator[str]:
        yield taken[0]
        for _, more in following:
            taken.append(more + "\n")
            yield taken[-1]
        raise csv.Error

    try:
        cells = next(csv.reader(feed(), delimiter=separator, skipinitialspace=True))
        if len(taken) > 1:
            # Two stray quotes would otherwise swallow every row between them.
            next(csv.reader(taken, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise InputError(f"Line {line:,} opens a quote that is not properly closed.") from None
    return cells


def _guess_separator(rows: list[str]) -> str:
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
    for mark in marks:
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
    # Decimal commas, or marks inside a networkx dict or a closing comment.
    return all(
        len(cells) >= 2
        and not any(mark in cell for cell in cells[:2])
        and all(is_number(cell) for cell in cells[2:])
        for _, cells in marked
    )
