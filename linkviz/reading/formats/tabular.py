"""The formats that are tables, in text, a sheet or Parquet."""

from linkviz.reading.formats.edges import read_edges
from linkviz.reading.formats.matrix import looks_like_matrix, read_matrix
from linkviz.reading.formats.spec import Format
from linkviz.reading.opening import Content

_TABULAR = ("sheet", "separator", "skip_rows", "comments", "header", "decimal")


def _is_matrix(content: Content) -> bool:
    return (
        not content.columns_chosen and bool(content.table.head) and looks_like_matrix(content.table)
    )


# In the order in which each may claim a table; the last takes any.
FORMATS = (
    Format(
        "matrix",
        "adjacency matrix",
        lambda content: read_matrix(content.table, content.findings),
        _TABULAR,
        resembles=_is_matrix,
    ),
    Format(
        "edges",
        "edge table",
        lambda content: read_edges(content.table, content.findings),
        (*_TABULAR, "source", "target", "weight"),
        resembles=lambda content: True,
    ),
)
