"""Text or a worksheet as numbered rows of cells, without comments and blank rows."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from linkviz.core import progress
from linkviz.core.errors import LimitError
from linkviz.core.network import counted
from linkviz.reading.formats.decoding import lines
from linkviz.reading.options import WARNING, ReadOptions
from linkviz.reading.tables.separators import (
    guess_separator,
    keys_apart,
    quoted_splitter,
    split,
    trimmed,
    with_networkx_dict,
    without_brackets,
)

Row = tuple[int, list[str]]  # the line that it starts on, and its cells, not yet trimmed

MAX_LINE_CHARACTERS = 2_000_000

# Guesses look at this many rows; every later row is then held to them.
_HEAD_ROWS = 200
# The roles of columns are judged on this many rows from all over the table, if it is not too wide.
_SAMPLE_ROWS, _SAMPLE_CELLS = 4000, 60_000
_PIECE_CHARACTERS = 2**17
_GUESS_CHARACTERS = 5000
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)


class NotPlain(Exception):  # noqa: N818
    """The table has quotes, comments, gaps or uneven rows."""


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

    @cached_property
    def sample(self) -> tuple[list[list[str]], bool]:
        """The head, then rows spread over the rest; and whether that is the whole table."""
        rows = [cells for _, cells in self.head]
        room = min(_SAMPLE_ROWS, _SAMPLE_CELLS // max(map(len, rows), default=1))
        if len(rows) < _HEAD_ROWS or room <= _HEAD_ROWS:
            return rows, len(rows) < _HEAD_ROWS
        if self.height > room:
            return rows + [trimmed(cells) for cells in self._spread(room)], False
        return [trimmed(cells) for _, cells in self.rows()], True

    @property
    def height(self) -> int:
        """The number of lines, which no count of rows exceeds."""
        raise NotImplementedError

    def _spread(self, count: int) -> Iterator[list[str]]:
        """About so many rows from below the head."""
        return (cells for _, cells in islice(self.rows(), _HEAD_ROWS, None, self.height // count))

    def quotes_names(self) -> bool:
        """Whether text is in quotes, as R writes it, so that a bare NA is no name."""
        return False

    def plain_pieces(self, start: int, width: int) -> Iterator[tuple[int, list[str]]]:
        """A short way through the rows from `start` on, for long tables with nothing odd in them.

        Each piece is its first line and its cells, with one more cell closing each row. Raises
        NotPlain, at any point, if `rows` must be used instead.
        """
        raise NotPlain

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
        text = without_brackets(text)
        hint = _EXCEL_HINT.match(text)
        self._first_line = max(options.skip_rows or 0, 1 if hint else 0) + 1
        filled = (
            (line, row.strip(" "))
            for line, row in lines(text)
            if line >= self._first_line and row.strip()
        )
        sample = []
        for line, row in islice(filled, 10 * _HEAD_ROWS):
            if len(row) > MAX_LINE_CHARACTERS:
                raise LimitError(
                    f"Line {line:,} is longer than the limit of {MAX_LINE_CHARACTERS:,} "
                    "characters. Put one link on each line."
                )
            sample.append((line, row[:_GUESS_CHARACTERS]))
        plain = [row for _, row in sample if not row.startswith(("#", "%", "```"))]
        tagged = [row for _, row in sample if re.match(r"[#%]\w", row)]
        self.separator = options.separator or (
            hint[1] if hint else guess_separator((plain or tagged)[:_HEAD_ROWS])
        )
        self.text = keys_apart(text, plain[:_HEAD_ROWS], self.separator)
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
        cells: list[str] = []
        numbered = islice(lines(self.text), min(self._first_line - 1, len(self.text)), None)
        split_quoted = quoted_splitter(separator, numbered)
        for line, row in numbered:
            bare = row.lstrip(padding)
            if not bare or bare.isspace():
                self._skipped["blank line"] += 1
            elif bare[0] in "#%`" and self._is_comment(row.lstrip(" ") if not spaced else bare):
                self._skipped["comment line"] += 1
                tagged = not self._inner_comment and re.match(r"[#%]\w", bare)
                if tagged and len(self.split(bare)) == len(cells):  # as wide as the row above
                    self._inner_comment = line, bare
            else:
                if spaced or aligned:
                    simple = spaced and '"' not in row and "#" not in row and "{" not in row
                    cells = row.split() if simple else split(row, separator)
                elif row[-1] == "}" and (ends := with_networkx_dict(row, separator)):
                    cells = ends
                elif '"' in row:
                    cells = split_quoted(line, row)
                else:
                    cells = row.split(separator)
                if '"' not in row or cells[0].strip() or any(map(str.strip, cells)):
                    yield line, cells

    @cached_property
    def height(self) -> int:
        return self.text.count("\n") + 1

    def _spread(self, count: int) -> Iterator[list[str]]:
        text, done = self.text, self._offset(self.head[-1][0] + 1)
        for position in range(done, len(text), max((len(text) - done) // count, 1)):
            if position >= done:
                start = text.find("\n", position) + 1
                done = max(text.find("\n", start), start) if start else len(text)
                row = text[start:done][:_GUESS_CHARACTERS] if start else ""
                if row.strip() and not self._is_comment(row):
                    yield self.split(row)

    def quotes_names(self) -> bool:
        top = self.text[:_GUESS_CHARACTERS].split("\n")[:20]
        quoted = sum('"' in row for row in top)
        return quoted > max(1, 0.7 * len(top)) and '"NA"' not in self.text

    def plain_pieces(self, start: int, width: int) -> Iterator[tuple[int, list[str]]]:
        text, separator = self.text, self.separator or " "
        if len(self.head) < _HEAD_ROWS or separator == "  ":
            raise NotPlain
        line, _ = next(islice(self.rows(), start, None))  # this also counts what lies above
        begin, stop = self._offset(line), len(text) - text.endswith("\n")
        if any(text.find(mark, begin) >= 0 for mark in ('"', "#", "%", "`", "{")):
            raise NotPlain
        while begin < stop:
            progress.report(begin / len(text), "Reading")
            end = text.find("\n", begin + _PIECE_CHARACTERS, stop)
            piece = text[begin : stop if end < 0 else end] + "\n"
            # No text holds a NUL, so it can stand for the end of a row.
            closed = piece.replace("\n", f"{separator}\0{separator}")
            cells = closed.split() if separator == " " else closed.split(separator)[:-1]
            count = piece.count("\n")
            if len(cells) != count * (width + 1) or cells[width :: width + 1].count("\0") != count:
                raise NotPlain
            yield line, cells
            line, begin = line + count, begin + len(piece)

    def _offset(self, line: int) -> int:
        position = 0
        for _ in range(line - 1):
            position = self.text.find("\n", position) + 1 or len(self.text)
        return position

    def _is_comment(self, row: str) -> bool:
        if self.options.comments is False or not row.startswith(("#", "%", "```")):
            return False
        return not (self._tags_are_names and re.match(r"[#%]\w", row))
