"""Telling a file's format from its content; the extension only settles doubts."""

import re

from linkviz.core.errors import InputError
from linkviz.reading.formats.matrix import looks_like_matrix
from linkviz.reading.formats.metis import looks_like_metis
from linkviz.reading.tables.columns import is_type_column
from linkviz.reading.tables.headings import find_ends, find_twins
from linkviz.reading.tables.table import Table

_START = 100_000
_COMMENTS = r"(?:\s|[#%].*)*+"
_SIGNS = {
    "mtx": r"\s*%+\s*MatrixMarket",
    "pajek": _COMMENTS + r"\*(vertices|network)\b",
    "gml": _COMMENTS + r'(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[\d.]++)\s*+){0,20}graph\s*\[',
    "json": r'\s*(\{\s*["}]|\[\s*(\{|\[|\]\s*$))',
}
_XML_ROOT = re.compile(
    r"\s*+(?:<\?.*?\?>\s*|<!--.*?-->\s*)*+<(?:!DOCTYPE\s+)?([\w:]+)", re.I | re.S
)


def marked_format(text: str, suffix: str) -> str | None:
    """The format of a file that is not a table, or None."""
    start = text[:_START]
    if root := _XML_ROOT.match(start):
        tag = root[1].rpartition(":")[2].lower()
        if tag in ("graphml", "gexf"):
            return tag
        if tag == "html":
            raise InputError("This is a web page. Download the raw file, not the page about it.")
        if start.lstrip().startswith(("<?", "<!")):
            raise InputError(f"This is XML that starts with <{tag[:40]}>, not GraphML or GEXF.")
    for name, sign in _SIGNS.items():
        if re.match(sign, start, re.IGNORECASE):
            return name
    if re.match(
        r"\s*(strict\s+)?(di)?graph\b[^\n,;\t]{0,80}\s*\{|dl\s+n\s*=|nodedef>", start, re.I
    ):
        raise InputError("Graphviz, UCINET and GDF files cannot be read. Export GraphML or CSV.")
    if start.startswith("version https://git-lfs"):
        raise InputError("This is a Git LFS pointer, not the file itself.")
    # A damaged file should get its own format's complaint, and not be read as a table of words.
    for name, sign in (
        ("gml", r"^[ \t]*+(node|edge)\s*+\[\s*+(id|source)\s"),
        ("pajek", r"^\*(vertices +\d+|edges|arcs) *+$"),
        ("graphml", r"<(node|edge) +(id|source)="),
        ("json", r'"(nodes|links|edges)"\s*+:\s*+\['),
    ):
        if re.search(sign, start, re.IGNORECASE | re.MULTILINE):
            return name
    if suffix == ".mtx" and _has_size_line(text):
        return "mtx"
    return "metis" if looks_like_metis(text, suffix in (".graph", ".metis")) else None


def table_format(table: Table, suffix: str) -> str:
    options = table.options
    if any(column is not None for column in (options.source, options.target, options.weight)):
        return "edges"
    rows = [cells for _, cells in table.head]
    if table.separator in (" ", "\t") and rows and not options.header:
        headed = find_ends(rows[0]) or (find_twins(rows[0]) and not is_type_column(rows))
        pairs = sum(len(row) == 2 for row in rows) > len(rows) / 2
        if not headed and not pairs and (suffix == ".sif" or is_type_column(rows)):
            return "sif"
    return "matrix" if rows and looks_like_matrix(table) else "edges"


def _has_size_line(text: str) -> bool:
    """Whether a file without a banner starts with rows, columns and the right count of entries."""
    size = re.match(_COMMENTS + r"(\d+)[ \t]+\1[ \t]+(\d{1,18})\b", text)
    return size is not None and int(size[2]) == text.rstrip().count("\n", size.end())
