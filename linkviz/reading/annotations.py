"""Annotations of genes or other nodes: gene,term rows, GMT, GAF and SGD's slim mapping."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import counted
from linkviz.reading.formats.decoding import lines
from linkviz.reading.opening import open_content
from linkviz.reading.options import Findings, MemberOptions
from linkviz.reading.source import File, Source, blaming, load
from linkviz.reading.tables import doubts, members
from linkviz.reading.tables.cells import MISSING, tidy_name
from linkviz.reading.tables.layouts import from_layout, is_indicator_matrix
from linkviz.reading.tables.members import TERM_ID, IsNode, MemberHeaders, Words, term_ids
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.shape import find_shape
from linkviz.reading.tables.table import Row, Table, TextTable
from linkviz.reading.tables.workbook import promise_of_members

WORDS = Words("gene", "term")
FORMATS = {"rows": "gene,term rows", "gmt": "GMT", "gaf": "GAF", "sgd": "SGD slim mapping"}

_ASPECTS = {"P": "biological_process", "F": "molecular_function", "C": "cellular_component"}
_GAF_COLUMNS, _SGD_COLUMNS = 13, 6  # the last columns of both are often cut off when empty


@dataclass(eq=False)
class Annotations:
    terms: dict[str, set[str]] = field(default_factory=dict)  # the ids of each term's genes
    names: dict[str, str] = field(default_factory=dict)  # by term, where the file gives one
    namespaces: dict[str, str] = field(default_factory=dict)  # likewise
    symbols: dict[str, set[str]] = field(default_factory=dict)  # the ids that each stands for
    synonyms: dict[str, set[str]] = field(default_factory=dict)  # likewise, but trusted less
    notes: list[str] = field(default_factory=list)

    def add(self, gene: str, term: str) -> None:
        self.terms.setdefault(term, set()).add(gene)


def read_annotations(
    file: File,
    *,
    file_format: str | None = None,
    nodes: Collection[str] = (),
    options: Mapping[str, Any] | None = None,
    findings: Findings | None = None,
) -> Annotations:
    """Read a path or binary file. The names of `nodes` tell which column holds the genes."""
    if file_format not in (None, *FORMATS):
        raise ParameterError(
            f"There is no annotation format {file_format!r}. Choose from: {', '.join(FORMATS)}."
        )
    findings, given = findings or Findings(), {**(options or {}), "layout": file_format}
    folded = {node.casefold() for node in nodes}
    is_node = (lambda cell: tidy_name(cell).casefold() in folded) if folded else None
    with blaming(file):
        source = load(file)

        def attempt(changes: dict[str, Any]) -> str:
            return _counts(_read(source, is_node, given | changes, Findings()))

        found = _read(source, is_node, given, findings)
    retry = attempt if len(source.data) <= doubts.MOST_BYTES_TO_RETRY else None
    found.notes = [
        f"Read {source.name} as {FORMATS[findings.detected['format']]}: {_counts(found)}.",
        *findings.notes,
        *doubts.settle(findings, retry),
    ]
    return found


def _counts(found: Annotations) -> str:
    genes = set().union(*found.terms.values())
    return f"{counted(len(genes), 'gene')} and {counted(len(found.terms), 'term')}"


def _read(
    source: Source, is_node: IsNode | None, given: Mapping[str, Any], findings: Findings
) -> Annotations:
    options = MemberOptions.checked(given, WORDS)
    content = open_content(source, options.table, findings, promise_of_members)
    if isinstance(content, str) and re.search(r"(?m)^\[Term\]\s*$", content[:100_000]):
        raise InputError("This is an OBO ontology; give it as that, beside the annotations.")
    name = options.layout or ("rows" if options.columns != (None, None) else None)
    if name is None:
        head = [cells for _, cells in islice(_tabbed(content, sets=True), 200)]
        name = _guess_format(head, source.suffix, is_node)
    elif name != "rows" and options.columns != (None, None):
        raise ParameterError(f"{FORMATS[name]} has fixed columns, so none can be chosen.")
    findings.detected["format"] = name
    found, left_out = Annotations(), Counter[str]()
    if name == "rows":
        table = TextTable(content, options.table) if isinstance(content, str) else content
        _read_rows(table, is_node, options, found, findings, left_out)
    else:
        read = {"gmt": _read_gmt, "gaf": _read_gaf, "sgd": _read_sgd}[name]
        read(_tabbed(content, sets=name == "gmt"), found, left_out)
    if not found.terms:
        raise InputError(f"Read as {FORMATS[name]}, it holds no gene with a term.")
    findings.notes += [
        f"Left out {counted(count, 'row')} {why}." for why, count in left_out.items()
    ]
    return found


def _tabbed(content: Table | str, *, sets: bool) -> Iterator[Row]:
    """Rows of the formats that know only tabs: a quote in them is part of the text."""
    if not isinstance(content, str):
        return ((line, trimmed(cells)) for line, cells in content.rows())

    def is_comment(row: str) -> bool:
        # The name of a set may start with anything, and only its members tell it from a comment.
        return row[0] in "!#" and not (sets and row.count("\t") > 1)

    filled = ((line, row) for line, row in lines(content) if row.strip() and not is_comment(row))
    return ((line, [cell.strip() for cell in row.split("\t")]) for line, row in filled)


def _guess_format(head: list[list[str]], suffix: str, is_node: IsNode | None) -> str:
    def mostly(column: int, width: int) -> bool:
        fitting = sum(len(cells) >= width and cells[column] in _ASPECTS for cells in head)
        return 2 * fitting > len(head)

    if mostly(8, _GAF_COLUMNS):
        return "gaf"
    if mostly(3, _SGD_COLUMNS):
        return "sgd"
    widths = {len(trimmed(cells)) for cells in head}
    each_once = len({cells[0] for cells in head}) == len(head)
    ragged = len(widths - {1}) > 1 and max(widths) > 3
    lists_terms = any(term_ids(cell) for cells in head for cell in cells[2:50] if ":" in cell)
    headed = any(
        members.set_column(cells) is not None and any(map(members.heads_members, cells))
        for cells in head[:10]
    )
    if is_node and each_once and len(head) > 1:
        # Sets of one size are told by their genes, which fill the columns from the third on.
        def has_nodes(column: int) -> bool:
            return any(is_node(cells[column]) for cells in head if len(cells) > column)

        if has_nodes(0) or has_nodes(1):
            ragged = ragged and sum(is_node(cells[0]) for cells in head) < len(head) / 2
        else:
            ragged = ragged or (has_nodes(2) and has_nodes(3))
    is_gmt = each_once and ragged and not lists_terms and not headed
    return "gmt" if is_gmt or (suffix == ".gmt" and max(widths, default=0) > 2) else "rows"


def _check_width(row: Row, width: int, file_format: str) -> None:
    line, cells = row
    if len(cells) < width:
        raise InputError(
            f"Line {line:,} has {counted(len(cells), 'tab-separated column')}, but "
            f"{FORMATS[file_format]} needs at least {width}."
        )


def _read_gmt(rows: Iterator[Row], found: Annotations, left_out: Counter[str]) -> None:
    for row in rows:
        _check_width(row, 2, "gmt")
        term, description, *genes = row[1]
        if not any(genes):
            left_out["without genes"] += 1
        for gene in filter(None, genes):
            found.add(tidy_name(gene), term)
        if description.lower() not in MISSING and "://" not in description:
            found.names[term] = description


def _read_gaf(rows: Iterator[Row], found: Annotations, left_out: Counter[str]) -> None:
    for row in rows:
        _check_width(row, _GAF_COLUMNS, "gaf")
        _, gene, symbol, qualifiers, term, _, _, _, aspect, _, synonyms, *_ = row[1]
        if "NOT" in qualifiers.upper().split("|"):
            left_out["with the qualifier NOT"] += 1
        elif not (gene and term):
            raise InputError(f"Line {row[0]:,} lacks its gene id (column 2) or term (column 5).")
        else:
            found.add(gene, term)
            found.namespaces[term] = _ASPECTS.get(aspect, aspect)
            found.symbols.setdefault(symbol, set()).add(gene)
            for synonym in synonyms.split("|"):
                found.synonyms.setdefault(synonym, set()).add(gene)


def _read_sgd(rows: Iterator[Row], found: Annotations, left_out: Counter[str]) -> None:
    for row in rows:
        _check_width(row, _SGD_COLUMNS - 1, "sgd")
        gene, symbol, sgd_id, aspect, name, term, *_ = [*row[1], ""]
        if TERM_ID.fullmatch(term):
            found.add(gene, term)
            found.names[term], found.namespaces[term] = name, _ASPECTS.get(aspect, aspect)
            for alias in (symbol, sgd_id):
                found.symbols.setdefault(alias, set()).add(gene)
        else:
            left_out["without a GO id, such as 'other'"] += 1


def _read_rows(
    table: Table,
    is_node: IsNode | None,
    options: MemberOptions,
    found: Annotations,
    findings: Findings,
    left_out: Counter[str],
) -> None:
    findings.detected["separator"], findings.preview = table.separator, table.head
    shape = find_shape(table, MemberHeaders(is_node, strangers=True))
    shape.show(table, findings)
    findings.notes += shape.notes
    listing = [" ".join(row[1:]) for row in shape.body if len(row) > 1]
    along_the_row = bool(listing) and all(map(term_ids, listing))
    if along_the_row and options.columns == (None, None):
        # Ontology ids can be told apart in rows of any length.
        findings.detected.update(gene=0, term=1)
        findings.notes.append("Genes are in column 1, and their terms in the rest of the row.")
        for line, cells in islice(table.rows(), shape.start, None):
            gene, *rest = trimmed(cells)
            if not (terms := term_ids(" ".join(rest))) and set(map(str.lower, rest)) - MISSING:
                raise InputError(f"Line {line:,} has {rest[0][:40]!r} in place of a term's id.")
            for term in terms if gene else ():
                found.add(tidy_name(gene), term)
    elif is_indicator_matrix(shape) and options.columns == (None, None):
        findings.notes.append("Each term has a column of 0 and 1.")
        rows = [trimmed(cells) for _, cells in islice(table.rows(), shape.start, None)]
        for gene, term in from_layout("matrix", shape.header, rows, None, None, findings):
            found.add(tidy_name(gene), term)
    else:
        roles = members.find_roles(shape, is_node, options, WORDS, findings)
        named_in = members.name_column(shape, roles)
        qualifiers = [c.position for c in shape.columns if c.heading.lower() == "qualifier"]
        for gene, term, row in members.memberships(table, shape, roles, WORDS, findings):
            if any(re.match(r"NOT\b", row[position]) for position in qualifiers):
                left_out["with the qualifier NOT"] += 1
            elif term.lower() not in MISSING:
                found.add(tidy_name(gene), term)
                if named_in is not None and row[roles.group] == term and row[named_in]:
                    found.names[term] = row[named_in]
        findings.notes += shape.ignoring((*roles.members, roles.group, named_in))
    findings.notes += table.notes()
