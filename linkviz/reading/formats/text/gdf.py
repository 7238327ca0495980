"""GDF, from GUESS and Gephi: a table of nodes under nodedef>, and one of links under edgedef>."""

import re
from typing import Any, NamedTuple

from linkviz.core.errors import InputError
from linkviz.reading.draft import Draft
from linkviz.reading.formats.builder import BUILDER_OPTIONS, Builder, typed
from linkviz.reading.formats.decoding import lines
from linkviz.reading.formats.spec import COMMENTS, Format, contains, starts_with
from linkviz.reading.opening import Content
from linkviz.reading.options import WARNING

_HEADING = re.compile(r"\s*+(node|edge)def\s*+>(.*)", re.IGNORECASE)
_DOUBLE = r'"((?:\\"|""|[^"])*+)"'
_SINGLE = r"'((?:[^']|'(?![ \t]*+,)){0,9999}+)'"  # it ends only before a comma: 'O'Neil'
_CELL = re.compile(rf"[ \t]*+(?:{_DOUBLE}|{_SINGLE})[ \t]*+,|([^,]*+),")
_COLUMN = re.compile(
    r"(.*?)(?:\s+(varchar|string|bool|boolean|double|float|(?:tiny|big)?int|integer|long)(?:\(\d+\))?)?"
    r"(?:\s+default\s+(.*))?",
    re.IGNORECASE,
)


class _Column(NamedTuple):
    name: str
    kind: str
    default: str | None


def read_gdf(content: Content) -> Draft:
    builder = Builder(content.options, content.findings)
    seen: set[str] = set()
    table, columns = "", []
    for line, row in lines(content.text):
        if heading := _HEADING.match(row):
            table, columns = heading[1].lower(), [_column(cell) for cell in _cells(heading[2])]
            defaults = builder.node_defaults if table == "node" else builder.link_defaults
            defaults.update({c.name: typed(c.default, c.kind) for c in columns if c.default})
            builder.directed = _is_true(builder.link_defaults.pop("directed", None))
            continue
        if not row.strip() or row.startswith("# ") or (not table and row.lstrip()[0] in "#%"):
            continue
        if not table:
            raise InputError(f"Line {line:,} comes before any nodedef> line.")
        cells, n_ends = _cells(row), 1 if table == "node" else 2
        if any(cells[len(columns) :]):
            builder.note(
                f"{WARNING}some {table}s have more values than there are columns, and the rest "
                "were ignored. Put quotes round any value that holds a comma."
            )
        values = {
            column.name: typed(cell, column.kind)
            for column, cell in zip(columns[n_ends:], cells[n_ends:], strict=False)
            if cell
        }
        if table == "edge":
            source, target = (cell or None for cell in [*cells, ""][:2])
            builder.link(source, target, values, line, _is_true(values.pop("directed", None)))
        elif cells[0] in seen:
            builder.note("Kept the first row of each node that is listed more than once.")
        else:
            seen.add(cells[0])
            builder.node(cells[0] or None, values, line)
    return builder.finish()


def _cells(row: str) -> list[str]:
    if '"' not in row and "'" not in row:
        return [cell.strip() for cell in row.split(",")]
    return [
        re.sub(r'\\"|""', '"', double) or single or bare.strip()
        for double, single, bare in _CELL.findall(row + ",")
    ]


def _column(cell: str) -> _Column:
    found = _COLUMN.fullmatch(" ".join(cell[:1000].split()))
    assert found, "the pattern takes any text"
    name, kind, default = found.groups()
    name = name.strip("'\"")
    name = "directed" if name.lower() == "directed" else name
    return _Column(name, (kind or "").lower(), default and default.strip("'\""))


def _is_true(value: Any) -> bool | None:
    return None if value is None else str(value).lower() in ("true", "1")


FORMAT = Format(
    "gdf",
    "GDF",
    read_gdf,
    BUILDER_OPTIONS,
    marked=starts_with(COMMENTS + r"(node|edge)def\s*+>"),
    resembles=contains(r"^(node|edge)def>"),
)
