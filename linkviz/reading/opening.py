"""Opening a file as text, a table or a JSON document."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from linkviz.core.errors import ParameterError
from linkviz.reading.draft import check_counts
from linkviz.reading.formats.binary.parquet import parquet_rows
from linkviz.reading.formats.decoding import decode
from linkviz.reading.formats.json.parsing import parse_json
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.source import Source
from linkviz.reading.tables.table import Table, TextTable
from linkviz.reading.tables.workbook import Promise, SheetTable, open_sheet, promise_of_links

_START = 100_000
_XML_ROOT = re.compile(
    r"\s*+(?:<\?.*?\?>\s*|<!--.*?-->\s*)*+<(?:!DOCTYPE\s+)?([\w:]+)", re.I | re.S
)


@dataclass
class Content:
    """A file as formats see it. Each view of it is made once, when a format first asks."""

    source: Source
    options: ReadOptions
    findings: Findings

    @cached_property
    def _opened(self) -> Table | str:
        opened = open_content(self.source, self.options, self.findings)
        # A Markdown code fence round pasted text; its lines stay, so that numbers do too.
        fence = r"\s*+```\w*+(\n.*\n)```\s*+"
        if isinstance(opened, str) and (fenced := re.fullmatch(fence, opened, re.DOTALL)):
            self.findings.notes.append("Left out the code fence round the text.")
            return fenced[1]
        return opened

    @property
    def text(self) -> str:
        if not isinstance(self._opened, str):
            raise ParameterError(f"A {self.source.kind} holds tables, not {self.options.format}.")
        return self._opened

    @cached_property
    def start(self) -> str:
        """As much of the text as shows its format; empty if the file is not text."""
        return self.text[:_START] if self.source.kind == "text" else ""

    @cached_property
    def xml_root(self) -> str:
        root = _XML_ROOT.match(self.start)
        return root[1].rpartition(":")[2].lower() if root else ""

    @cached_property
    def document(self) -> Any:
        return parse_json(self.text)

    @cached_property
    def table(self) -> Table:
        opened = self._opened
        table = TextTable(opened, self.options) if isinstance(opened, str) else opened
        self.findings.preview = table.head
        self.findings.detected["separator"] = table.separator
        return table

    @property
    def columns_chosen(self) -> bool:
        return bool({"source", "target", "weight"} & set(self.options.changed()))


def open_content(
    source: Source, options: ReadOptions, findings: Findings, promise: Promise = promise_of_links
) -> Table | str:
    """A workbook's sheet, a Parquet file's table, or any other file's text."""
    findings.notes += source.notes
    if source.is_workbook:
        return open_sheet(source.data, options, findings, promise)
    if options.sheet is not None:
        raise ParameterError(f"{source.name} is not a workbook, so it has no sheet to choose.")
    if source.kind == "Parquet file":
        return SheetTable(parquet_rows(source.data), options)
    findings.detected["encoding"] = None  # shows that it can be set, should decoding fail
    text, findings.detected["encoding"], notes = decode(source.data, options.encoding)
    findings.notes += notes
    check_counts(links=text.count("\n"))
    return text
