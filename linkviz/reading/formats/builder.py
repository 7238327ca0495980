"""A Draft from a format that declares nodes by id and gives attributes to nodes and links."""

import re
from array import array
from collections.abc import Mapping, Sequence
from itertools import chain
from typing import Any

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.errors import InputError, LimitError, ParameterError
from linkviz.core.network import counted
from linkviz.reading.draft import (
    Draft,
    check_counts,
    distinct_names,
    finite_number,
    listed,
    numbering,
    pairs,
)
from linkviz.reading.options import WARNING, Findings, ReadOptions

# Node attributes are held as a full table, however few of its cells are filled.
MAX_ATTRIBUTE_CELLS = 100_000_000
MAX_LINK_ATTRIBUTES = 100_000
# The options that a format takes if it is read with a Builder.
BUILDER_OPTIONS = ("weight", "label")

_LABELS = ("label", "name", "shared name")
_WEIGHTS = ("weight", "value", "combined_score", "score")
CYTOSCAPE_WEIGHTS = (*_WEIGHTS, "stringdb::score")
_CHECK_EVERY = 4096
_UNSTATED = 2
_ABSENT = object()


class Builder:
    """Collects nodes by id and links between ids, in any order.

    `unit` is what the positions passed to it count, for messages: lines, or entries of a list.
    """

    def __init__(self, options: ReadOptions, findings: Findings, unit: str = "Line") -> None:
        self.directed: bool | None = None  # of the links that do not say; see `Draft.directed`
        self.notes: list[str] = []
        # Values for the nodes and links that lack them; they are filled in only at the end.
        self.node_defaults: dict[str, Any] = {}
        self.link_defaults: dict[str, Any] = {}
        self.weight_names: tuple[str, ...] = _WEIGHTS
        self.unit_weights = False  # whether the format says that a missing weight is 1
        self._options = options
        self._findings = findings
        self._unit = unit
        self._nodes: dict[str, int] = {}
        self._columns: dict[str, list[Any]] = {}
        self._mentioned = numbering()
        self._ends = array("q")
        self._positions = array("q")
        self._directions = bytearray()
        # Only the values that may turn out to be the weights are kept.
        self._link_values: dict[str, dict[int, Any] | None] = {}

    def node(self, key: Any, values: Mapping[str, Any], position: int) -> None:
        if key is None:
            raise InputError(f"{self._unit} {position:,}: a node has no id.")
        key, row = id_text(key), len(self._nodes)
        if key in self._nodes:
            raise InputError(f"{self._unit} {position:,}: two nodes have the id {key!r:.40}.")
        self._nodes[key] = row
        for name, value in values.items():
            if (column := self._columns.get(name)) is None:
                column = self._columns[name] = []
                self._check_size()
            if len(column) < row:
                column += [_ABSENT] * (row - len(column))
            column.append(value)
        if not row % _CHECK_EVERY:
            self._check_size()

    def link(
        self,
        source: Any,
        target: Any,
        values: Mapping[str, Any],
        position: int,
        directed: bool | None = None,
    ) -> None:
        if source is None or target is None:
            raise InputError(f"{self._unit} {position:,}: a link lacks its source or target.")
        row = len(self._positions)
        for name, value in values.items():
            if name not in self._link_values:
                self._add_link_attribute(name)
            if (column := self._link_values[name]) is not None:
                column[row] = value
        self._ends.append(self._mentioned[id_text(source)])
        self._ends.append(self._mentioned[id_text(target)])
        self._positions.append(position)
        self._directions.append(_UNSTATED if directed is None else directed)
        if not row % _CHECK_EVERY:
            self._check_size()

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def finish(self) -> Draft:
        n_declared = len(self._nodes)
        if undeclared := [key for key in self._mentioned if key not in self._nodes]:
            self.notes.append(
                f"{WARNING}added {counted(len(undeclared), 'node')} that links name but the file "
                f"does not declare: {listed(undeclared)}."
            )
            self._nodes.update((key, row) for row, key in enumerate(undeclared, n_declared))
        self._check_size()
        ids = list(self._nodes)
        attributes = {}
        for key in list({**self._columns, **self.node_defaults} if n_declared else ()):
            column, default = self._columns.pop(key, []), self.node_defaults.get(key)
            attributes[key] = [default if value is _ABSENT else value for value in column]
            attributes[key] += [default] * (n_declared - len(column)) + [None] * len(undeclared)
        for name in self.link_defaults:
            if name not in self._link_values:
                self._add_link_attribute(name)
        self._findings.node_attributes = [key for key in attributes if key != "id"]
        self._findings.link_attributes = list(self._link_values)
        names = self._names(ids, attributes)
        rows = np.array([self._nodes[key] for key in self._mentioned], dtype=np.int64)
        draft = Draft(names, rows[pairs(self._ends)], self._weights(), attributes, self.notes)
        stated = np.frombuffer(self._directions, dtype=np.uint8)
        two_way = (stated == 0) | ((stated == _UNSTATED) & (self.directed is False))
        if (stated == 1).any() or (self.directed and not two_way.all()):
            draft.directed, draft.two_way = True, two_way
        elif two_way.any():
            draft.directed = False
        return draft

    def _add_link_attribute(self, name: str) -> None:
        if len(self._link_values) >= MAX_LINK_ATTRIBUTES:
            raise LimitError(f"Its links have over {MAX_LINK_ATTRIBUTES:,} kinds of attribute.")
        chosen = self._options.weight
        wanted = name.lower() in self.weight_names if chosen is None else name == chosen
        self._link_values[name] = {} if wanted else None

    def _check_size(self) -> None:
        n_nodes = max(len(self._nodes), len(self._mentioned))
        check_counts(nodes=n_nodes, links=len(self._positions), so_far=True)
        n_keys = len(self._columns) + sum(key not in self._columns for key in self.node_defaults)
        if n_keys * n_nodes > MAX_ATTRIBUTE_CELLS:
            raise LimitError(
                f"Its nodes have {n_keys:,} kinds of attribute, and nodes times attributes pass "
                f"the limit of {MAX_ATTRIBUTE_CELLS:,}. Export fewer."
            )

    def _names(self, ids: list[str], attributes: dict[str, list[Any]]) -> list[str]:
        key = self._options.label
        if key is None:
            filled = [
                name
                for name, values in attributes.items()
                if name.lower() in _LABELS and any(map(_given, values))
            ]
            key = _first_of(_LABELS, filled)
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

    def _has_number(self, name: str) -> bool:
        values = chain((self._link_values[name] or {}).values(), [self.link_defaults.get(name)])
        return any(isinstance(typed(str(value), "float"), float) for value in values)

    def _weights(self) -> FloatArray | None:
        known, options = list(self._link_values), self._options
        key = options.weight
        if key is None:
            # A "value" or "score" that holds only words is something else.
            numeric = [name for name in known if name.lower() == "weight" or self._has_number(name)]
            key = _first_of(self.weight_names, numeric)
        elif key not in known:
            raise ParameterError(
                f"Links have no attribute {key!r}. They have: {listed(known, 12) or 'none'}."
            )
        if options.ignore_weights and options.min_weight is options.min_abs_weight is None:
            key = None
        self._findings.detected["weight"] = key
        if others := [name for name in known if name != key]:
            self.notes.append(f"Ignored these attributes of links: {listed(others)}.")
        if key is None:
            return None
        given = self._link_values[str(key)] or {}
        weights = np.full(len(self._positions), np.nan)
        if len(given) < len(weights):
            weights[:] = _weight(self.link_defaults.get(str(key)), "The default")
        for link, value in given.items():
            weights[link] = _weight(value, f"{self._unit} {self._positions[link]}")
        self.notes.append(f"Weights come from {key!r}.")
        if self.unit_weights and key == "weight" and (missing := int(np.isnan(weights).sum())):
            weights[np.isnan(weights)] = 1
            self.notes.append(f"Gave weight 1 to {counted(missing, 'link')}, as the format says.")
        return weights


def typed(text: str, kind: str) -> Any:
    """A value as the type that the file declares for it; one that does not fit stays text."""
    try:
        if kind in ("int", "integer", "long", "tinyint", "bigint"):
            return int(text)
        if kind in ("float", "double", "real"):
            return None if text.strip().lower() == "nan" else float(text)
    except ValueError:
        return text
    if kind in ("boolean", "bool"):
        return text.strip().lower() in ("true", "1")
    if kind.startswith("list"):
        return [item.strip() for item in re.split(r"[|,;]", text.strip("[]")) if item.strip()]
    return text


def id_text(key: Any) -> str:
    """In JSON, the numbers 7 and 7.0 are one id."""
    return str(int(key) if type(key) is float and key.is_integer() else key)


def _weight(value: Any, place: str) -> float:
    return finite_number(value, place) if _given(value) and str(value).lower() != "nan" else np.nan


def _given(value: Any) -> bool:
    return value is not None and not (isinstance(value, str) and not value)


def _first_of(wanted: Sequence[str], keys: Sequence[str]) -> str | None:
    return next((key for name in wanted for key in keys if key.lower() == name), None)
