"""Annotations of genes or other nodes: gene,term rows, GMT, GAF and SGD's slim mapping."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

from linkviz.core.errors import InputError, ParameterError
from linkviz.core.network import counted
from linkviz.reading.opening import open_content
from linkviz.reading.options import Findings, ReadOptions
from linkviz.reading.source import File, blaming, lines, load
from linkviz.reading.tables.cells import MISSING, tidy_name
from linkviz.reading.tables.separators import trimmed
from linkviz.reading.tables.table import Row, Table, TextTable

FORMATS = {"rows": "gene,term rows", "gmt": "GMT", "gaf": "GAF", "sgd": "SGD slim mapping"}

_ASPECTS = {"P": "biological_process", "F": "molecular_function", "C": "cellular_component"}
_GAF_COLUMNS, _SGD_COLUMNS = 13, 6  # the last columns of both are often cut off when empty
_TERM_ID = re.compile(r"[A-Z]{2,10}:\d{4,}")
_GENE_HEADING = re.compile(
    r"(gene|node|protein|orf|member|locus)s?( ?(id|name|symbol))?|id|name|symbol|label"
)
_TERM_HEADING = re.compile(
    r"(term|go|go ?term|annotation|pathway|(gene ?)?set|group|category|function|class|complex)s?"
    r"( ?(id|name|accession))?"
)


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


def read_annotations(file: File, *, file_format: str | None = None) -> Annotations:
    """Read a path or binary file. The content decides the format, unless one is given."""
    if file_format not in (None, *FORMATS):
        raise ParameterError(
            f"There is no annotation format {file_format!r}. Choose from: {', '.join(FORMATS)}."
        )
    with blaming(file):
        source, findings = load(file), Findings()
        content = open_content(source, ReadOptions(), findings)
        if isinstance(content, str) and re.search(r"(?m)^\[Term\]\s*$", content[:100_000]):
            raise InputError("This is an OBO ontology; give it as that, beside the annotations.")
        head = [cells for _, cells in islice(_tabbed(content), 200)]
        file_format = file_format or _guess_format(head, source.suffix)
        found, left_out = Annotations(), Counter[str]()
        if file_format == "rows":
            table = TextTable(content, ReadOptions()) if isinstance(content, str) else content
            _read_rows(table, found, left_out)
        else:
            read = {"gmt": _read_gmt, "gaf": _read_gaf, "sgd": _read_sgd}[file_format]
            read(_tabbed(content), found, left_out)
        if not found.terms:
            raise InputError(f"Read as {FORMATS[file_format]}, it holds no gene with a term.")
    genes = set().union(*found.terms.values())
    found.notes = [
        f"Read {source.name} as {FORMATS[file_format]}: {counted(len(genes), 'gene')} and "
        f"{counted(len(found.terms), 'term')}.",
        *findings.notes,
        *found.notes,
        *(f"Left out {counted(count, 'row')} {why}." for why, count in left_out.items()),
    ]
    return found


def _tabbed(content: Table | str) -> Iterator[Row]:
    """Rows of the formats that know only tabs: a quote in them is part of the text."""
    if not isinstance(content, str):
        return ((line, trimmed(cells)) for line, cells in content.rows())
    filled = ((line, row) for line, row in lines(content) if row.strip() and row[0] not in "!#")
    return ((line, [cell.strip() for cell in row.split("\t")]) for line, row in filled)


def _guess_format(head: list[list[str]], suffix: str) -> str:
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
    lists_terms = any(_TERM_ID.fullmatch(cell) for cells in head for cell in cells[2:])
    headed = any(_headed_columns(cells) for cells in head[:10])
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
        if _TERM_ID.fullmatch(term):
            found.add(gene, term)
            found.names[term], found.namespaces[term] = name, _ASPECTS.get(aspect, aspect)
            for alias in (symbol, sgd_id):
                found.symbols.setdefault(alias, set()).add(gene)
        else:
            left_out["without a GO id, such as 'other'"] += 1


def _headed_columns(cells: list[str]) -> tuple[int, int] | None:
    """The gene and term columns, if this row names them."""
    words = [re.sub(r"[\W_]+", " ", cell).strip().lower() for cell in cells]
    genes = [column for column, word in enumerate(words) if _GENE_HEADING.fullmatch(word)]
    terms = [column for column, word in enumerate(words) if _TERM_HEADING.fullmatch(word)]
    return (genes[0], terms[0]) if genes and terms else None


def _read_rows(table: Table, found: Annotations, left_out: Counter[str]) -> None:
    header = next((row for row in table.head[:10] if _headed_columns(row[1])), None)
    pairs = [cells for _, cells in table.head if len(cells) > 1]
    term_first = all(_TERM_ID.fullmatch(cells[0]) for cells in pairs)
    gene_at, term_at = (header and _headed_columns(header[1])) or ((1, 0) if term_first else (0, 1))
    found.notes.append(
        f"Genes are in column {gene_at + 1} and terms in column {term_at + 1}; "
        + (f"line {header[0]:,} is the header." if header else "no header was recognised.")
    )
    width = 0
    for line, cells in table.rows():
        cells = trimmed(cells)
        if header and line <= header[0]:
            left_out.update(["above the header"] * (line < header[0]))
        elif len(cells) <= max(gene_at, term_at) or not cells[gene_at] or not cells[term_at]:
            left_out["without both a gene and a term"] += 1
        else:
            # Ontology ids can be told apart in one cell, or along a row that has no header.
            listing = cells[term_at] if header or term_first else " ".join(cells[1:])
            terms = re.findall(r"[^\s,;|]+", listing)
            if not terms or not all(map(_TERM_ID.fullmatch, terms)):
                terms, width = [tidy_name(cells[term_at])], width or len(cells)
                if not header and len(cells) != width:
                    raise InputError(
                        f"Line {line:,} has {len(cells)} columns, but earlier rows have {width}. "
                        "Give one gene and one term a row, separated by a tab or comma."
                    )
            for term in terms:
                found.add(tidy_name(cells[gene_at]), term)
    if width > 2:
        found.notes.append("Ignored the other columns.")
    found.notes += table.notes()
