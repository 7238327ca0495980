"""What each format's reader hands over, and the builder for formats that declare their nodes."""

import itertools
import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.errors import InputError, LimitError, ParameterError
from linkviz.core.network import counted
from linkviz.reading.options import WARNING, Findings, ReadOptions

MAX_NODES = 5_000_000
MAX_LINKS = 20_000_000
# Node attributes are held as a full table, however few of its cells are filled.
_MAX_ATTRIBUTE_CELLS = 100_000_000

DIRECTIONS_NOTE = "Ignored the direction of links."


@dataclass
class Draft:
    """Links as the file lists them, loops and repeats included. A missing weight is NaN."""

    nodes: list[str]
    links: IntArray
    weights: FloatArray | None = None
    attributes: dict[str, list[Any]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def check_counts(*, nodes: int = 0, links: int = 0) -> None:
    for number, limit, noun in ((nodes, MAX_NODES, "nodes"), (links, MAX_LINKS, "links or lines")):
        if number > limit:
            raise LimitError(
                f"It has {number:,} {noun}, and the limit is {limit:,}. Load a part of the network."
            )


def numbered(count: int, prefix: str = "") -> list[str]:
    check_counts(nodes=count)
    return [f"{prefix}{number}" for number in range(1, count + 1)]


def numbering() -> defaultdict[str, int]:
    """A dict that gives each new key the next number."""
    return defaultdict(itertools.count().__next__)


def pairs(ends: Sequence[int]) -> IntArray:
    return np.array(ends, dtype=np.int64).reshape(-1, 2)


def whole_number(text: str, line: int, what: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise InputError(f"Line {line:,}: {what} must be a whole number, not {text[:40]!r}.")
    return int(text)


def finite_number(value: Any, place: str) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{place}: the weight {str(value)[:40]!r} is not a finite number.")
    return number


def listed(names: Sequence[str], most: int = 4) -> str:
    shown = ", ".join(repr(name[:40]) for name in names[:most])
    return shown + (f" and {len(names) - most:,} more" if len(names) > most else "")


def distinct_names(labels: Sequence[str], ids: Sequence[str], notes: list[str]) -> list[str]:
    """Keep nodes that share a label apart, by adding their ids."""
    uses = Counter(labels)
    repeated = [label for label, count in uses.items() if count > 1]
    names = list(labels)
    if repeated:
        notes.append(f"Added the id to labels that several nodes share: {listed(repeated)}.")
        taken = set(uses)
        for position, label in enumerate(labels):
            if uses[label] > 1:
                while names[position] in taken:
                    names[position] += f" ({ids[position]})"
                taken.add(names[position])
    return names


class Builder:
    """Collects nodes by id and links between ids, in any order.

    `unit` is what the positions passed to it count, for messages: lines, or entries of a list.
    """

    def __init__(self, options: ReadOptions, findings: Findings, unit: str = "Line") -> None:
        self.directed = False
        self.notes: list[str] = []
        self._options = options
        self._findings = findings
        self._unit = unit
        self._nodes: dict[str, Mapping[str, Any]] = {}
        self._mentioned = numbering()
        self._ends = array("q")
        self._positions = array("q")
        self._link_values: dict[str, dict[int, Any]] = {}

    def node(self, key: Any, values: Mapping[str, Any], position: int) -> None:
        if key is None:
            raise InputError(f"{self._unit} {position:,}: a node has no id.")
        key = _id_text(key)
        if key in self._nodes:
            raise InputError(f"{self._unit} {position:,}: two nodes have the id {key!r:.40}.")
        self._nodes[key] = values

    def link(self, source: Any, target: Any, values: Mapping[str, Any], position: int) -> None:
        if source is None or target is None:
            raise InputError(f"{self._unit} {position:,}: a link lacks its source or target.")
        for name, value in values.items():
            self._link_values.setdefault(name, {})[len(self._positions)] = value
        self._ends.append(self._mentioned[_id_text(source)])
        self._ends.append(self._mentioned[_id_text(target)])
        self._positions.append(position)

    def finish(self) -> Draft:
        if undeclared := [key for key in self._mentioned if key not in self._nodes]:
            self.notes.append(
                f"{WARNING}added {counted(len(undeclared), 'node')} that links name but the file "
                f"does not declare: {listed(undeclared)}."
            )
            self._nodes.update({key: {} for key in undeclared})
        ids = list(self._nodes)
        check_counts(nodes=len(ids), links=len(self._positions))
        keys = dict.fromkeys(key for values in self._nodes.values() for key in values)
        if len(keys) * len(ids) > _MAX_ATTRIBUTE_CELLS:
            raise LimitError(f"Its nodes have {len(keys):,} kinds of attribute. Export fewer.")
        attributes = {key: [values.get(key) for values in self._nodes.values()] for key in keys}
        self._findings.node_attributes = [key for key in keys if key != "id"]
        self._findings.link_attributes = list(self._link_values)
        names = self._names(ids, attributes)
        index = {key: position for position, key in enumerate(ids)}
        weights = self._weights()
        if self.directed:
            self.notes.append(DIRECTIONS_NOTE)
        links = np.array([index[key] for key in self._mentioned], dtype=np.int64)[pairs(self._ends)]
        return Draft(names, links, weights, attributes, self.notes)

    def _names(self, ids: list[str], attributes: dict[str, list[Any]]) -> list[str]:
        key = self._options.label
        if key is None:
            filled = [name for name, values in attributes.items() if any(map(_given, values))]
            key = _first_of(("label", "name", "shared name"), filled)
        elif key == "id":
            key = None
        elif key not in attributes:
            raise ParameterError(
                f"Nodes have no attribute {key!r}. Choose from: {listed(['id', *attributes], 12)}."
            )
        self._findings.detected["label"] = key or "id"
        if key is None:
            self.notes.append("Nodes are named by their ids.")
            return ids
        labels = attributes.pop(key)
        self.notes.append(f"Nodes are named by their {key!r}.")
        if missing := sum(not _given(label) for label in labels):
            self.notes.append(f"Used the id for {counted(missing, 'node')} without one.")
        names = [str(name) if _given(name) else at for name, at in zip(labels, ids, strict=True)]
        return distinct_names(names, ids, self.notes)

    def _weights(self) -> FloatArray | None:
        known = list(self._link_values)
        key = self._options.weight
        if key is None:
            key = _first_of(("weight", "value", "combined_score", "score"), known)
        elif key not in known:
            raise ParameterError(
                f"Links have no attribute {key!r}. They have: {listed(known, 12) or 'none'}."
            )
        if self._options.ignore_weights and self._options.min_weight is None:
            key = None
        self._findings.detected["weight"] = key
        if others := [name for name in known if name != key]:
            self.notes.append(f"Ignored these attributes of links: {listed(others)}.")
        if key is None:
            return None
        weights = np.full(len(self._positions), np.nan)
        for link, value in self._link_values[str(key)].items():
            if _given(value) and str(value).lower() != "nan":
                weights[link] = finite_number(value, f"{self._unit} {self._positions[link]}")
        self.notes.append(f"Weights come from {key!r}.")
        return weights


def _id_text(key: Any) -> str:
    """In JSON, the numbers 7 and 7.0 are one id."""
    return str(int(key) if type(key) is float and key.is_integer() else key)


def _given(value: Any) -> bool:
    return value is not None and value != ""


def _first_of(wanted: Sequence[str], keys: Sequence[str]) -> str | None:
    return next((key for name in wanted for key in keys if key.lower() == name), None)
