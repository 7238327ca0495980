"""Pajek: a network (.net), or a project (.paj) of networks, partitions and vectors."""

import math
import re
from array import array
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from linkviz.core.errors import InputError, LimitError, ParameterError
from linkviz.reading.draft import (
    Draft,
    check_counts,
    check_listed_links,
    choose_part,
    distinct_names,
    finite_number,
    from_square,
    listed,
    numbered,
    pairs,
    whole_number,
)
from linkviz.reading.formats.decoding import lines
from linkviz.reading.formats.spec import COMMENTS, Format, contains, starts_with
from linkviz.reading.formats.text.grids import nonzero_cells
from linkviz.reading.formats.text.words import unescape
from linkviz.reading.opening import Content
from linkviz.reading.tables.cells import is_number

MAX_SECTIONS = 100_000

_HEADING = re.compile(r"\n[^\S\n]*+\*(\S*)(.*)")
_WORD = re.compile(r'"((?:[^"\\]|\\.)*+)"|(\S+)')
_LINK_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_OBJECTS = ("network", "partition", "vector", "permutation", "cluster", "hierarchy")
# What may follow an unquoted label: a shape, a colour, times, or an option with a number.
_DRAWING = re.compile(
    r"(ellipse|box|diamond|triangle|cross|empty|ic)( |$)|(bc|lc|sh|font|url) \S|\[[\d*]"
    r"|(s_size|[xy]_fact|phi|r|q|bw|la|lr|lphi|fos|size) [-+.]?\d"
)


class _Section(NamedTuple):
    kind: str
    title: str  # the rest of the heading's line
    line: int
    body: str  # starts with the end of that line


@dataclass
class _Network:
    size: int
    first_side: int  # of a two-mode network, or 0
    labels: dict[int, str] = field(default_factory=dict)
    numbers: dict[str, int] = field(default_factory=dict)  # by label
    ends: "array[int]" = field(default_factory=lambda: array("q"))
    weights: "array[float]" = field(default_factory=lambda: array("d"))
    two_way: bytearray = field(default_factory=bytearray)

    def node(self, word: str, line: int) -> int:
        if word.isdecimal() and len(word) < 19 and 1 <= (number := int(word)) <= self.size:
            return number - 1
        if word in self.numbers:
            return self.numbers[word]
        raise InputError(f"Line {line:,}: {word[:40]!r} is not a vertex from 1 to {self.size:,}.")


def read_pajek(content: Content) -> Draft:
    options, findings = content.options, content.findings
    if options.label not in (None, "id", "label"):
        raise ParameterError(f"Pajek names nodes by 'label' or 'id', not by {options.label!r}.")
    objects = _objects(_sections(content.text))
    networks = [each for each in objects if each[0].kind in ("network", "vertices")]
    if not networks:
        raise InputError("This Pajek file holds no network. Load a partition as known groups.")
    names = [_title(each, f"network {number}") for number, each in enumerate(networks, 1)]
    names = distinct_names(names, numbered(len(names)), [])
    chosen = choose_part(names, options, findings, "network")
    network = _read_network(networks[chosen])

    ids = numbered(network.size)
    labelled = network.labels if options.label != "id" else {}
    findings.node_attributes = ["label"] if network.labels else []
    findings.detected["label"] = "label" if labelled else "id"
    notes = [f"Nodes are named by their {'labels' if labelled else 'numbers'}."]
    relations = [
        *{
            each.title: 0
            for each in networks[chosen]
            if ":" in each.title and each.kind in _LINK_SECTIONS
        }
    ]
    if len(relations) > 1:
        notes.append(f"The links of all relations count: {listed(relations)}.")
    labels = [labelled.get(vertex) or number for vertex, number in enumerate(ids)]
    weights, two_way = np.array(network.weights), np.array(network.two_way, dtype=bool)
    return Draft(
        distinct_names(labels, ids, notes),
        pairs(network.ends),
        None if np.isnan(weights).all() else weights,
        _attributes(objects, network.size, notes),
        notes,
        directed=not two_way.all(),
        two_way=two_way,
        sides=1 * (np.arange(network.size) >= network.first_side) if network.first_side else None,
    )


def _sections(text: str) -> Iterator[_Section]:
    text = "\n" + text
    section, start = _Section("", "", 0, ""), 0
    for count, heading in enumerate(_HEADING.finditer(text)):
        if count > MAX_SECTIONS:
            raise LimitError(f"It has more than the limit of {MAX_SECTIONS:,} sections.")
        body = text[start : heading.start()]
        yield section._replace(body=body)
        line = section.line + body.count("\n") + 1
        section, start = _Section(heading[1].lower(), heading[2].strip(), line, ""), heading.end()
    yield section._replace(body=text[start:])


def _objects(sections: Iterator[_Section]) -> list[list[_Section]]:
    """The sections of each network, partition and so on; a network may lack its *Network line."""
    for line, _ in _rows(next(sections)):
        raise InputError(f"Line {line:,} comes before any *Vertices line.")
    objects: list[list[_Section]] = []
    for section in sections:
        sized = bool(objects) and any(each.kind == "vertices" for each in objects[-1][:2])
        if section.kind in _OBJECTS or (section.kind == "vertices" and (sized or not objects)):
            objects.append([section])
        elif section.kind == "vertices" or (sized and section.kind in _LINK_SECTIONS):
            objects[-1].append(section)
        elif section.kind in _LINK_SECTIONS:
            raise InputError(f"Line {section.line:,}: *{section.kind} comes before any *Vertices.")
        elif sized and objects[-1][0].kind in ("network", "vertices"):
            raise InputError(f"Line {section.line:,}: did not expect '*{section.kind[:40]}'.")
    return objects


def _title(sections: list[_Section], otherwise: str) -> str:
    return (sections[0].kind in _OBJECTS and sections[0].title.strip('"')) or otherwise


def _rows(section: _Section) -> Iterator[tuple[int, str]]:
    for number, row in lines(section.body):
        if row.strip() and not row.lstrip().startswith(("%", "#")):
            yield section.line + number - 1, row


def _words(row: str) -> list[str]:
    if '"' not in row:
        return row.split()
    return [bare or quoted.replace('\\"', '"') for quoted, bare in _WORD.findall(row)]


def _read_network(sections: list[_Section]) -> _Network:
    sections = [section for section in sections if section.kind != "network"]
    if not sections:
        raise InputError("It has no *Vertices line.")
    vertices, *linking = sections
    what = "the number of vertices"
    sizes = [whole_number(word, vertices.line, what) for word in vertices.title.split()[:2]]
    size, first_side = (*sizes, 0, 0)[:2]
    check_counts(nodes=size)
    check_listed_links(section.body for section in linking if section.kind.endswith("list"))
    network = _Network(size, first_side * (first_side < size))
    for line, row in _rows(vertices):
        words = _words(row)
        vertex = network.node(words[0], line)
        if vertex in network.labels:
            raise InputError(f"Line {line:,}: vertex {vertex + 1} is declared twice.")
        label = _label(words, quoted='"' in row)
        network.labels[vertex], network.numbers[label] = unescape(label), vertex
    for section in linking:
        if section.kind == "matrix":
            two_way = _add_matrix(network, section)
        else:
            two_way = section.kind.startswith("edges")
            for line, row in _rows(section):
                _add_links(network, section.kind.endswith("list"), _words(row), line)
        check_counts(links=len(network.weights), so_far=True)
        network.two_way += bytes([two_way]) * (len(network.weights) - len(network.two_way))
    return network


def _label(words: list[str], *, quoted: bool) -> str:
    """An unquoted label runs up to the coordinates or the first option for drawing."""
    end = 2
    while not quoted and end < len(words):
        if is_number(words[end]) or _DRAWING.match(" ".join(words[end : end + 2])):
            break
        end += 1
    return " ".join(words[1:end])


def _add_links(network: _Network, is_list: bool, words: list[str], line: int) -> None:
    if words[0].endswith(":") and len(words) > 1:  # the number of a relation
        words = words[1:]
    if is_list:
        # A minus sign marks a vertex, and is no part of its number.
        source, *targets = (
            network.node(word[1:] if word[:1] == "-" and word[1:].isdecimal() else word, line)
            for word in words
        )
        for target in targets:
            network.ends.extend((source, target))
            network.weights.append(math.nan)
        return
    source = network.node(words[0], line)
    if len(words) < 2:
        raise InputError(f"Line {line:,} names one vertex, but a link needs two.")
    network.ends.extend((source, network.node(words[1], line)))
    # A letter starts an option for drawing, and a bracket the times.
    weighted = len(words) > 2 and not words[2][:1].isalpha() and words[2][:1] != "["
    network.weights.append(finite_number(words[2], f"Line {line}") if weighted else math.nan)


def _add_matrix(network: _Network, section: _Section) -> bool:
    """Whether its links have no direction."""
    height, width = network.first_side or network.size, network.size - network.first_side
    places, weights, count = nonzero_cells(_rows(section))
    if count not in (0, height * width):
        amount = "few" if count < height * width else "many"
        raise InputError(
            f"The matrix on line {section.line:,} has too {amount} "
            f"values: {count:,} for {height:,} rows and {width:,} columns."
        )
    links, two_way = np.column_stack(np.divmod(places, max(width, 1))), True
    if not network.first_side:
        square = from_square(numbered(height), links, weights)
        links, two_way = square.links, square.directed is False
        weights = np.ones(len(links)) if square.weights is None else square.weights
    network.ends.frombytes((links + np.array([0, network.first_side])).tobytes())
    network.weights.frombytes(weights.tobytes())
    return two_way


def _attributes(objects: list[list[_Section]], size: int, notes: list[str]) -> dict[str, list[Any]]:
    """The project's partitions and vectors that have a number for each vertex."""
    attributes: dict[str, list[Any]] = {}
    ignored = []
    for sections in objects:
        if (kind := sections[0].kind) in ("network", "vertices"):
            continue
        name, body = _title(sections, kind), sections[-1].body
        rows = [row for _, row in _rows(sections[-1])] if body.count("\n") <= 2 * size + 99 else []
        try:
            values = list(map(int if kind == "partition" else float, rows))
        except ValueError:
            values = []
        if kind in ("partition", "vector") and len(values) == size and name not in attributes:
            attributes[name] = values
        else:
            ignored.append(name)
    if attributes:
        notes.append(f"Partitions and vectors are node attributes: {listed(list(attributes))}.")
    if ignored:
        notes.append(f"Ignored the rest of the project: {listed(ignored)}.")
    return attributes


FORMAT = Format(
    "pajek",
    "Pajek",
    read_pajek,
    ("label",),
    marked=starts_with(COMMENTS + r"\*(vertices|network|partition|vector|permutation|cluster)\s"),
    resembles=contains(r"^\*(vertices +\d+|edges|arcs) *+$"),
)
