"""Opening a file as a table, whether it is text or a workbook."""

from linkviz.core.errors import ParameterError
from linkviz.reading.draft import check_counts
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.source import File, Source, decode, load
from linkviz.reading.tables.table import Table, TextTable
from linkviz.reading.tables.workbook import open_sheet


def open_table(
    file: File, options: ReadOptions | None = None, findings: Findings | None = None
) -> Table:
    options, findings = options or ReadOptions(), findings or Findings()
    content = open_content(load(file), options, findings)
    return TextTable(content, options) if isinstance(content, str) else content


def open_content(source: Source, options: ReadOptions, findings: Findings) -> Table | str:
    """A workbook's sheet, or any other file's text."""
    findings.notes += source.notes
    if source.is_workbook:
        return open_sheet(source.data, options, findings)
    if options.sheet is not None:
        raise ParameterError(f"{source.name} is not a workbook, so it has no sheet to choose.")
    findings.detected["encoding"] = None  # shows that it can be set, should decoding fail
    text, findings.detected["encoding"], notes = decode(source.data, options.encoding)
    findings.notes += notes
    check_counts(links=text.count("\n"))
    return text
