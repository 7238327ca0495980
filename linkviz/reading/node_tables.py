"""Finding a network's node table: a second file, another sheet, or another member of its zip."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

from linkviz.core.errors import InputError, LinkvizError, ParameterError
from linkviz.reading.draft import Draft, listed
from linkviz.reading.opening import open_content
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.source import Source, blaming, load, named
from linkviz.reading.tables.headings import find_ends, find_twins
from linkviz.reading.tables.links.header import LinkHeaders
from linkviz.reading.tables.links.judge import describes_nodes
from linkviz.reading.tables.nodes import fits, with_nodes
from linkviz.reading.tables.shape import find_shape
from linkviz.reading.tables.table import Table, TextTable
from linkviz.reading.tables.workbook import NODE_SHEET, SheetTable, promise_of_nodes

NamedBytes = tuple[str, bytes]

_MOST_TRIED = 5


def add_node_table(
    draft: Draft, source: Source | None, options: ReadOptions, findings: Findings
) -> Draft:
    """Join the node table that was asked for, or else one that came with the links and fits."""
    if options.nodes is None and source is not None:
        for name, table, notes in _companions(source, findings):
            if fits(table, draft.nodes):
                findings.notes += notes
                return with_nodes(draft, table, name, options, findings)
    if options.nodes is None or options.nodes is False:
        if options.node_id is not None or (options.label is not None and source is not None):
            unused = "label" if options.node_id is None else "node_id"
            raise ParameterError(f"There is no node table, so {unused!r} cannot apply.")
        return draft
    name, table, notes = _asked_for(options.nodes, source, findings)
    findings.notes += notes
    return with_nodes(draft, table, name, options, findings)


def split_pair(files: Sequence[NamedBytes]) -> tuple[NamedBytes, NamedBytes | None]:
    """Of one or two files given together, the network and its node table."""
    if not 1 <= len(files) <= 2:
        raise InputError(
            f"Give one network and at most one node table, not {len(files):,} files: "
            f"{listed([name for name, _ in files])}."
        )
    network, *rest = sorted(files, key=_likeness_to_nodes)
    return network, rest[0] if rest else None


def _likeness_to_nodes(file: NamedBytes) -> tuple[int, ...]:
    name, data = file
    by_name = bool(NODE_SHEET.search(name)) - any(w in name.lower() for w in ("edge", "link"))
    with suppress(LinkvizError):
        source = load(named(data, name))
        if PurePosixPath(source.name).suffix.lower() in (
            ".csv",
            ".tsv",
            ".txt",
            ".xlsx",
            ".xls",
            ".ods",
            "",
        ):
            table = _open(source)[1]
            shape = find_shape(table, LinkHeaders(table.options))
            header = shape.header or []
            by_headings = describes_nodes(shape) - bool(find_ends(header) or find_twins(header))
            return by_headings, by_name, shape.columns[0].unique, -len(data)
    return -1, by_name, False, -len(data)


def _companions(source: Source, findings: Findings) -> Iterator[tuple[str, Table, list[str]]]:
    sheets = [name for name in findings.sheets if name != findings.detected.get("sheet")]
    others = sorted(source.others, key=lambda other: not NODE_SHEET.search(other.name))
    places = [*((source, sheet) for sheet in sheets), *((other, None) for other in others)]
    for place in places[:_MOST_TRIED]:
        with suppress(LinkvizError):
            found = _open(*place)
            name, table, _ = found
            if NODE_SHEET.search(name) or describes_nodes(
                find_shape(table, LinkHeaders(table.options))
            ):
                yield found


def _asked_for(
    wanted: Any, source: Source | None, findings: Findings
) -> tuple[str, Table, list[str]]:
    if isinstance(wanted, str) and source is not None:
        if wanted.casefold() in (sheet.casefold() for sheet in findings.sheets):
            return _open(source, wanted)
        member = PurePosixPath(wanted).name if wanted in findings.parts else wanted
        for other in source.others:
            if other.name == member:
                return _open(other)
    if hasattr(wanted, "columns"):  # a DataFrame
        frame = (
            wanted
            if wanted.index.name is None and wanted.index.dtype.kind in "iu"
            else wanted.reset_index()
        )
        cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
        options = ReadOptions(header=True, comments=False)
        return "'nodes'", SheetTable([list(map(str, frame.columns)), *cells], options), []
    with suppress(AttributeError, OSError, ValueError):
        wanted.seek(0)  # the same open file serves every reading
    with blaming(wanted):
        return _open(load(wanted))


def _open(source: Source, sheet: str | None = None) -> tuple[str, Table, list[str]]:
    """A table's name for messages, the table, and any doubts about its encoding."""
    options, findings = ReadOptions(sheet=sheet), Findings()
    content = open_content(source._replace(notes=[]), options, findings, promise_of_nodes)
    table = TextTable(content, options) if isinstance(content, str) else content
    return repr(sheet or source.name), table, [] if source.is_workbook else findings.notes
