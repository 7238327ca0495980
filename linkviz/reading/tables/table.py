"""Text or a worksheet as numbered rows of cells, without comments and blank rows."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import islice

from linkviz.core.errors import LimitError
from linkviz.core.network import counted
from linkviz.reading.options import WARNING, ReadOptions
from linkviz.reading.source import lines
from linkviz.reading.tables.separators import guess_separator, quoted_splitter, split, trimmed

Row = tuple[int, list[str]]  # the line that it starts on, and its cells, not yet trimmed

MAX_LINE_CHARACTERS = 2_000_000

# Guesses look at this many rows; every later row is then held to them.
_HEAD_ROWS = 200
_GUESS_CHARACTERS = 5000
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)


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
        if too_long := [line for line, row in sample if len(row) > MAX_LINE_CHARACTERS]:
            raise LimitError(
                f"Line {too_long[0]:,} is longer than the limit of {MAX_LINE_CHARACTERS:,} "
                "characters. Put one link on each line."
            )
        sample = [(line, row[:_GUESS_CHARACTERS]) for line, row in sample]
        plain = [row for _, row in sample if not row.startswith(("#", "%", "```"))]
        tagged = [row for _, row in sample if re.match(r"[#%]\w", row)]
        self.separator = options.separator or (
            hint[1] if hint else guess_separator((plain or tagged)[:_HEAD_ROWS])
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
        split_quoted = quoted_splitter(separator, numbered)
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
                    cells = split_quoted(line, row)
                else:
                    cells = row.split(separator)
                if '"' not in row or cells[0].strip() or any(map(str.strip, cells)):
                    yield line, cells

    def _is_comment(self, row: str) -> bool:
        if self.options.comments is False or not row.startswith(("#", "%", "```")):
            return False
        return not (self._tags_are_names and re.match(r"[#%]\w", row))
