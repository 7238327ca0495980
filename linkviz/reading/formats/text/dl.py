"""UCINET's DL: commands, then matrices or lists after DATA:."""

import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import InputError
from linkviz.core.network import counted
from linkviz.reading.draft import (
    Draft,
    check_counts,
    check_listed_links,
    choose_part,
    distinct_names,
    finite_number,
    from_square,
    from_two_sides,
    listed,
    numbered,
    pairs,
)
from linkviz.reading.formats.decoding import line_at, lines
from linkviz.reading.formats.spec import COMMENTS, Format, contains, starts_with
from linkviz.reading.formats.text.grids import nonzero_cells
from linkviz.reading.opening import Content

_SPELLINGS = {
    "fullmatrix": ("fm",),
    "upperhalf": ("uh",),
    "lowerhalf": ("lh",),
    "edgelist1": ("el1", "edgelist"),
    "edgelist2": ("el2",),
    "nodelist1": ("nl1", "nodelist"),
    "nodelist2": ("nl2",),
    "nodelist1b": ("nl1b",),
}
_LAYOUTS = {short: name for name, shorts in _SPELLINGS.items() for short in (name, *shorts)}
_COMMAND = re.compile(
    r'"[^"\n]*+"|\b(?:(?P<size>n[rcm]?)[ \t=,]++(?P<count>\d{1,18})\b'
    r"|format[\s=,]++(?P<layout>\w++)|diag(?:onal)?[\s=,]++(?P<diagonal>present|absent)"
    r"|(?:(?P<owner>row|col|column|matrix|level)\s++)?labels?[\s=]*+(?:(?P<embedded>embedded\s*+:?)|:)"
    r"|(?P<data>data\s*+:))",
    re.IGNORECASE,
)
_WORD = re.compile(r'"([^"\n]*+)"|([^\s,]++)')

_Rows = Iterator[tuple[int, str]]


class _Axis:
    """The rows or the columns: how many there are, and their labels so far."""

    def __init__(self, size: int, labels: list[str], embedded: bool) -> None:
        self.size, self.labels, self.embedded = size, labels, embedded
        # UCINET does not tell capitals from small letters.
        self._places = {label.casefold(): place for place, label in enumerate(labels)}

    def place(self, word: str, line: int) -> int:
        if not self.embedded and word.isdecimal() and len(word) < 19 and 0 < int(word) <= self.size:
            return int(word) - 1
        if (key := word.casefold()) not in self._places:
            if not self.embedded or len(self.labels) == self.size:
                raise InputError(
                    f"Line {line:,}: {word[:40]!r} is not one of the {self.size:,} nodes declared."
                )
            self._places[key] = len(self.labels)
            self.labels.append(word)
        return self._places[key]

    def names(self, notes: list[str]) -> list[str]:
        numbers = numbered(self.size)
        if self.labels and (unnamed := self.size - len(self.labels)):
            notes.append(f"Numbered the {counted(unnamed, 'declared node')} without a label.")
        return distinct_names(self.labels + numbers[len(self.labels) :], numbers, notes)


@dataclass
class _Commands:
    sizes: dict[str, int] = field(default_factory=dict)
    layout: str = "fullmatrix"
    diagonal: bool = True
    labels: dict[str, str] = field(default_factory=dict)  # as written, by "row", "col" or "matrix"
    embedded: set[str] = field(default_factory=set)
    end: int = 0

    def axis(self, owner: str) -> _Axis:
        size = self.sizes.get(f"n{owner[0]}", self.sizes.get("n"))
        if size is None:
            raise InputError("DL needs the number of nodes as N=, or NR= and NC=.")
        check_counts(nodes=size)
        return _Axis(size, self.labels_of(owner, size), owner in self.embedded)

    def labels_of(self, owner: str, size: int) -> list[str]:
        text = self.labels.get(owner, "")
        check_counts(nodes=text.count(",") + text.count(" ") // 8)
        labels = _words(text)
        if len(labels) > size:  # they may hold spaces without being quoted
            labels = [part.strip(' \t"') for part in re.split(r"[\n,]", text) if part.strip()]
        if len(labels) > size or (0 < len(labels) < size and owner not in self.embedded):
            raise InputError(f"It gives {counted(len(labels), owner + ' label')} for {size:,}.")
        return labels


def read_dl(content: Content) -> Draft:
    commands = _read_commands(content.text)
    rows, columns = commands.axis("row"), commands.axis("col")
    given = rows.labels and columns.labels
    two_sided = (
        commands.layout.endswith("2")
        or rows.size != columns.size
        or bool(
            given
            and {n.casefold() for n in rows.labels}.isdisjoint(map(str.casefold, columns.labels))
        )
        or (content.options.bipartite is True and "n" not in commands.sizes)
    )
    n_matrices = commands.sizes.get("nm", 1)
    check_counts(nodes=n_matrices)
    titles = commands.labels_of("matrix", n_matrices) or numbered(max(n_matrices, 1), "matrix ")
    chosen = choose_part(titles, content.options, content.findings, "matrix")

    data, first = content.text[commands.end :], line_at(content.text, commands.end)
    body = ((first + number - 1, row) for number, row in lines(data) if row.strip())
    if "list" in commands.layout:
        check_listed_links([data] if commands.layout.startswith("node") else [])
        if not two_sided:
            columns = rows = rows if rows.labels or not columns.labels else columns
        links, weights = _read_lists(body, commands.layout, rows, columns, chosen)
    else:
        links, weights = _read_matrices(body, commands, rows, columns, (chosen, len(titles)))
        two_sided = two_sided or _match_columns(links, rows, columns)
        # With NR= and NC= and no labels to go by, only an empty diagonal speaks for one mode.
        if "n" not in commands.sizes and not (rows.labels and columns.labels):
            two_sided = two_sided or bool((links[:, 0] == links[:, 1]).any())

    notes: list[str] = []
    if two_sided:
        left, right = rows.names(notes), columns.names(notes)
        if not set(left).isdisjoint(right):
            left, right = [f"L{name}" for name in left], [f"R{name}" for name in right]
            notes.append("Rows and columns are two sides, so names start with L and R.")
        draft = from_two_sides(left + right, rows.size, links, weights)
    else:
        draft = from_square((rows if rows.labels else columns).names(notes), links, weights)
        if commands.layout != "fullmatrix":  # only a full matrix is expected to be symmetric
            draft.notes.clear()
        if commands.layout.endswith("half"):
            draft.directed = False
        elif "list" in commands.layout and draft.directed is None:
            draft.directed = True
    draft.notes[:0] = [f"The data are laid out as {commands.layout}.", *notes]
    return draft


def _words(text: str) -> list[str]:
    return [bare or quoted for quoted, bare in _WORD.findall(text)]


def _read_commands(text: str) -> _Commands:
    commands = _Commands()
    owners: tuple[str, ...] = ()  # of the labels that run from the last command to the next
    for found in _COMMAND.finditer(text):
        # Among labels, "N 1" is two of them.
        if found[0][0] == '"' or (owners and found["size"] and "=" not in found[0]):
            continue
        if (labels := text[commands.end : found.start()]).strip():
            commands.labels.update(dict.fromkeys(owners, labels))
        owners, commands.end = (), found.end()
        if found["data"]:
            return commands
        if found["size"]:
            commands.sizes[found["size"].lower()] = int(found["count"])
        elif found["diagonal"]:
            commands.diagonal = found["diagonal"].lower() == "present"
        elif found["layout"]:
            if found["layout"].lower() not in _LAYOUTS:
                raise InputError(
                    f"Line {line_at(text, found.start()):,}: DL's format {found['layout'][:40]} "
                    "cannot be read. Export a full matrix or an edge list."
                )
            commands.layout = _LAYOUTS[found["layout"].lower()]
        else:
            owner = (found["owner"] or "").lower()
            owners = {"": ("row", "col"), "column": ("col",), "level": ("matrix",)}.get(
                owner, (owner,)
            )
            commands.embedded.update(owners if found["embedded"] else ())
    raise InputError("It has no DATA: line.")


def _read_lists(
    body: _Rows, layout: str, rows: _Axis, columns: _Axis, chosen: int
) -> tuple[IntArray, FloatArray]:
    ends, weights = array("q"), array("d")
    matrix = position = 0
    for line, row in body:
        if row.strip() in ("!", "|"):
            matrix, position = matrix + 1, 0
            continue
        first, *rest = _words(row) or [""]
        source = rows.place(str(position + 1) if layout == "nodelist1b" else first, line)
        position, weight = position + 1, 1.0
        if layout.startswith("edge") and len(rest) > 1:
            rest, weight = rest[:1], finite_number(rest[1], f"Line {line:,}")
        # Every matrix adds its labels; only the chosen one adds links.
        for target in [
            columns.place(word, line) for word in rest if word != "0" or columns.embedded
        ]:
            if weight and matrix == chosen:
                ends.extend((source, target))
                weights.append(weight)
    return pairs(ends), np.array(weights)


def _read_matrices(
    body: _Rows, commands: _Commands, rows: _Axis, columns: _Axis, which: tuple[int, int]
) -> tuple[IntArray, FloatArray]:
    chosen, n_matrices = which
    skipped, numbers = int(not commands.diagonal), np.arange(rows.size)
    starts = numbers + skipped if commands.layout == "upperhalf" else 0 * numbers
    stops = numbers + 1 - skipped if commands.layout == "lowerhalf" else columns.size
    hollow = skipped and commands.layout == "fullmatrix"
    widths = np.maximum(stops - starts - hollow, 0)
    if commands.embedded:
        body = _without_labels(body, widths.tolist(), rows, columns)
    plain = ((line, row.replace(",", " ")) for line, row in body if row.strip() not in ("!", "|"))
    places, weights, count = nonzero_cells(plain)
    size = int(widths.sum())
    if count != size * n_matrices:
        raise InputError(
            f"Its commands promise {size * n_matrices:,} values, but {count:,} follow DATA:."
        )
    inside = (places >= chosen * size) & (places < (chosen + 1) * size)
    places, ends = places[inside] - chosen * size, np.cumsum(widths)
    row = np.searchsorted(ends, places, side="right")
    column = places - (ends - widths - starts)[row]
    return np.column_stack([row, column + hollow * (column >= row)]), weights[inside]


def _without_labels(body: _Rows, widths: list[int], rows: _Axis, columns: _Axis) -> _Rows:
    """Take the labels out from above each matrix and from the start of each of its rows."""

    def expected() -> Iterator[_Axis | int]:
        while widths and (columns.embedded or rows.embedded):
            yield from [columns] * (columns.size * columns.embedded)
            for width in widths:
                yield from [rows] * rows.embedded
                yield width

    steps, values_left = expected(), 0
    for line, row in body:
        words, position = _words(row) if row.strip() not in ("!", "|") else [], 0
        while position < len(words):
            if values_left:
                taken = words[position : position + values_left]
                position, values_left = position + len(taken), values_left - len(taken)
                yield line, " ".join(taken)
            elif isinstance(step := next(steps, len(words)), int):
                values_left = step
            else:
                step.place(words[position], line)
                position += 1


def _match_columns(links: IntArray, rows: _Axis, columns: _Axis) -> bool:
    """Point links at the rows that bear their columns' labels; True if there are none such."""
    if not (rows.labels and columns.labels):
        return False
    places = {label.casefold(): place for place, label in enumerate(rows.labels)}
    folded = [label.casefold() for label in columns.labels]
    if folded == [label.casefold() for label in rows.labels]:
        return False
    if places.keys().isdisjoint(folded):
        return True
    if odd := sorted(set(folded) ^ set(places)):
        raise InputError(f"The labels of its rows and columns differ in {listed(odd)}.")
    links[:, 1] = np.array([places[label] for label in folded])[links[:, 1]]
    return False


FORMAT = Format(
    "dl",
    "UCINET DL",
    read_dl,
    marked=starts_with(COMMENTS + r"dl[\s,]++(n[rcm]?\s*+=|n[rcm]?\s++\d++\s++\D|format[\s=])"),
    resembles=contains(r"^dl\s++n[rc]?\s*+=\s*+\d"),
)
