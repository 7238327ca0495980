"""Pajek .net: *Vertices, then any number of *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix."""

import math
import re
from array import array
from dataclasses import dataclass, field

import numpy as np

from linkviz.core.errors import InputError, ParameterError
from linkviz.reading.draft import (
    DIRECTIONS_NOTE,
    Draft,
    check_counts,
    distinct_names,
    finite_number,
    numbered,
    pairs,
    whole_number,
)
from linkviz.reading.formats.spec import COMMENTS, Format, contains, starts_with
from linkviz.reading.opening import Content
from linkviz.reading.source import lines
from linkviz.reading.tables.cells import is_number

_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\S+)')
_LINK_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")


@dataclass
class _Parts:
    size: int = -1
    first_side: int = 0  # of a two-mode network
    labels: dict[int, str] = field(default_factory=dict)
    numbers: dict[str, int] = field(default_factory=dict)  # by label
    ends: "array[int]" = field(default_factory=lambda: array("q"))
    weights: "array[float]" = field(default_factory=lambda: array("d"))
    matrix_cells: int = 0

    def node(self, word: str, line: int) -> int:
        if word.isdecimal() and len(word) < 19 and 1 <= (number := int(word)) <= self.size:
            return number - 1
        if word in self.numbers:
            return self.numbers[word]
        raise InputError(f"Line {line:,}: {word[:40]!r} is not a vertex from 1 to {self.size:,}.")

    def link(self, source: int, target: int, weight: float = math.nan) -> None:
        self.ends.extend((source, target))
        self.weights.append(weight)

    def matrix_shape(self) -> tuple[int, int]:
        return self.first_side or self.size, self.size - self.first_side


def read_pajek(content: Content) -> Draft:
    text, options, findings = content.text, content.options, content.findings
    if options.label not in (None, "id", "label"):
        raise ParameterError(f"Pajek names nodes by 'label' or 'id', not by {options.label!r}.")
    parts, notes, section, directed = _Parts(), [], "", False
    for line, row in lines(text):
        words = row.split() if '"' not in row else _quoted_words(row)
        if not words or row.lstrip().startswith(("%", "#")):
            continue
        if row.lstrip().startswith("*"):
            _check_matrix_ended(parts, line)
            section = words[0][1:].lower()
            if section == "vertices" and parts.size < 0:
                sizes = [whole_number(word, line, "the number of vertices") for word in words[1:3]]
                parts.size, parts.first_side = (*sizes, 0, 0)[:2]
                parts.first_side *= parts.first_side < parts.size
                check_counts(nodes=parts.size)
            elif section in _LINK_SECTIONS and parts.size < 0:
                raise InputError(f"Line {line:,}: {words[0]} comes before any *Vertices line.")
            elif section not in _LINK_SECTIONS and parts.size >= 0:
                if section not in ("network", "partition", "vector", "permutation", "cluster"):
                    raise InputError(f"Line {line:,}: did not expect {words[0][:40]!r}.")
                notes.append(f"Ignored the rest of the project, from {words[0]} on line {line:,}.")
                break
        elif section == "vertices":
            vertex = parts.node(words[0], line)
            if vertex in parts.labels:
                raise InputError(f"Line {line:,}: vertex {vertex + 1} is declared twice.")
            parts.labels[vertex] = _label(words, quoted='"' in row)
            parts.numbers[parts.labels[vertex]] = vertex
        elif section in _LINK_SECTIONS:
            directed |= section.startswith("arcs")
            _add_links(parts, section, words, line)
        elif parts.size >= 0 or not section:
            raise InputError(f"Line {line:,} comes before any *Vertices line.")
    _check_matrix_ended(parts, text.count("\n") + 1)
    if parts.size < 0:
        raise InputError("It has no *Vertices line.")

    ids = numbered(parts.size)
    labelled = parts.labels if options.label != "id" else {}
    findings.node_attributes = ["label"] if parts.labels else []
    findings.detected["label"] = "label" if labelled else "id"
    notes.insert(0, f"Nodes are named by their {'labels' if labelled else 'numbers'}.")
    names = [labelled.get(vertex) or number for vertex, number in enumerate(ids)]
    names = distinct_names(names, ids, notes)
    if directed:
        notes.append(DIRECTIONS_NOTE)
    weights = np.array(parts.weights)
    return Draft(names, pairs(parts.ends), None if np.isnan(weights).all() else weights, {}, notes)


def _quoted_words(row: str) -> list[str]:
    return [bare or quoted.replace('\\"', '"') for quoted, bare in _WORD.findall(row)]


def _label(words: list[str], *, quoted: bool) -> str:
    """An unquoted label runs up to the coordinates or the shape."""
    label = words[1:2]
    for word in [] if quoted else words[2:]:
        if is_number(word) or word in ("ellipse", "box", "diamond", "triangle", "cross", "ic"):
            break
        label.append(word)
    return " ".join(label)


def _add_links(parts: _Parts, section: str, words: list[str], line: int) -> None:
    if section == "matrix":
        height, width = parts.matrix_shape()
        for word in words:
            if parts.matrix_cells >= height * width:
                raise InputError(f"Line {line:,}: the matrix has too many values.")
            row, column = divmod(parts.matrix_cells, width)
            parts.matrix_cells += 1
            if word != "0" and (weight := finite_number(word, f"Line {line}")):
                parts.link(row, parts.first_side + column, weight)
        return
    if words[0].endswith(":") and len(words) > 1:  # the number of a relation
        words = words[1:]
    source = parts.node(words[0], line)
    if section.endswith("list"):
        for word in words[1:]:
            parts.link(source, parts.node(word, line))
    elif len(words) < 2:
        raise InputError(f"Line {line:,} names one vertex, but a link needs two.")
    elif len(words) > 2 and not words[2][:1].isalpha():  # a letter starts a drawing option
        weight = finite_number(words[2], f"Line {line}")
        parts.link(source, parts.node(words[1], line), weight)
    else:
        parts.link(source, parts.node(words[1], line))


def _check_matrix_ended(parts: _Parts, line: int) -> None:
    if parts.matrix_cells not in (0, math.prod(parts.matrix_shape())):
        raise InputError(f"The matrix that ends before line {line:,} has too few values.")
    parts.matrix_cells = 0


FORMAT = Format(
    "pajek",
    "Pajek",
    read_pajek,
    ("label",),
    marked=starts_with(COMMENTS + r"\*(vertices|network)\b"),
    resembles=contains(r"^\*(vertices +\d+|edges|arcs) *+$"),
)
