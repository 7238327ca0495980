"""The formats that are tables, in text, a sheet or Parquet."""

from collections.abc import Callable

from linkviz.reading.draft import Draft
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content
from linkviz.reading.options import Findings
from linkviz.reading.tables.links.edges import read_edges
from linkviz.reading.tables.links.frame import looks_square, oblong_kind
from linkviz.reading.tables.links.lists import looks_like_lists, read_lists
from linkviz.reading.tables.links.matrix import read_matrix
from linkviz.reading.tables.links.measurements import read_measurements
from linkviz.reading.tables.table import Table

_TABULAR = ("sheet", "separator", "skip_rows", "comments", "header", "decimal")
_LISTS = (*_TABULAR, "source", "target", "missing")
_EDGES = (*_LISTS, "weight", "split")


def _likely_format(content: Content) -> str:
    options, table = content.options, content.table
    if options.correlation is not None or options.transpose is not None:
        return "measurements"
    if isinstance(options.target, list):
        return "adjlist"
    if content.columns_chosen or options.split is not None or not table.head:
        return "edges"
    if looks_square(table):
        return "matrix"
    if content.source.suffix == ".adjlist" or looks_like_lists(table):
        return "adjlist"
    return oblong_kind(table) or "edges"


def _record(
    name: str, title: str, read: Callable[[Table, Findings], Draft], options: tuple[str, ...]
) -> Format:
    def resembles(content: Content) -> bool:
        if "format" not in content.findings.detected:
            content.findings.detected["format"] = _likely_format(content)
        return bool(content.findings.detected["format"] == name)

    def read_table(content: Content) -> Draft:
        return read(content.table, content.findings)

    return Format(name, title, read_table, options, resembles=resembles)


# One of these claims any table.
FORMATS = (
    _record(
        "measurements",
        "measurements",
        read_measurements,
        (*_TABULAR, "correlation", "transpose"),
    ),
    _record("pairs", "table of all pairs", read_edges, _EDGES),
    _record("adjlist", "adjacency list", read_lists, _LISTS),
    _record("matrix", "adjacency matrix", read_matrix, _TABULAR),
    _record("edges", "edge table", read_edges, _EDGES),
)
