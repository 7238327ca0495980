"""What a caller can tell the readers, and what the readers tell back."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from numbers import Integral, Real
from typing import IO, Any, NamedTuple

from linkviz.core.errors import ParameterError

# "space" is any run of spaces or tabs; "aligned" is two spaces or more, so names may hold one.
SEPARATORS = {
    "tab": "\t",
    "semicolon": ";",
    "comma": ",",
    "pipe": "|",
    "space": " ",
    "aligned": "  ",
}
# Notes that start so ask the user to look at something; the others only say what was done.
WARNING = "Check: "

# The options whose value is one of a few words.
CHOICES = {
    "repeats": ("max", "sum", "mean", "count"),
    "project": ("left", "right"),
    "negative": ("drop", "absolute", "keep"),
    "correlation": ("pearson", "spearman"),
}

_BY_NAME_OR_NUMBER = (
    *("part", "sheet", "source", "target", "weight", "node_id"),
    *("node", "group", "gene", "term"),
)

Column = str | int


@dataclass(frozen=True)
class ReadOptions:
    """The keyword options of `read_network`. None means "work it out"."""

    format: str | None = None
    encoding: str | None = None
    part: str | int | None = None
    sheet: str | int | None = None
    separator: str | None = None
    skip_rows: int | None = None
    comments: bool | None = None
    header: bool | None = None
    source: Column | None = None
    target: Column | list[Column] | None = None
    weight: Column | None = None
    split: str | bool | None = None
    missing: str | bool | None = None
    decimal: str | None = None
    correlation: str | None = None
    transpose: bool | None = None
    bipartite: bool | None = None
    label: str | None = None
    # A node table: a file, the name of a sheet or of a zip's member, or False for none.
    nodes: str | os.PathLike[str] | IO[bytes] | bool | None = None
    node_id: Column | None = None
    directed: bool | str | None = None  # "auto" keeps direction if the file declares it
    repeats: str | None = None
    negative: str | None = None
    min_weight: float | None = None
    min_abs_weight: float | None = None
    strongest: int | None = None
    ignore_weights: bool = False
    project: str | None = None
    largest_component: bool = False

    @classmethod
    def checked(cls, given: Mapping[str, Any]) -> "ReadOptions":
        known = [option.name for option in fields(cls)]
        for name in given:
            if name not in known:
                raise ParameterError(f"There is no option {name!r}. Use: {', '.join(known)}.")
        return cls(**{name: _check(name, v) for name, v in given.items() if v is not None})

    @property
    def chooses_by_weight(self) -> bool:
        thresholds = (self.min_weight, self.min_abs_weight, self.strongest)
        return any(threshold is not None for threshold in thresholds)

    @property
    def needs_weights(self) -> bool:
        return self.chooses_by_weight or self.negative is not None or not self.ignore_weights

    def changed(self) -> dict[str, Any]:
        return {
            option.name: getattr(self, option.name)
            for option in fields(self)
            if getattr(self, option.name) is not option.default
        }

    def as_call(self, function: str, name: str) -> str:
        """The Python that passes these options to one of linkviz's functions."""
        given = self.changed()
        if isinstance(self.nodes, os.PathLike):
            given["nodes"] = os.fspath(self.nodes)
        elif hasattr(self.nodes, "read"):
            given["nodes"] = str(getattr(self.nodes, "name", "nodes"))
        keywords = "".join(f", {option}={value!r}" for option, value in given.items())
        return f"linkviz.{function}({name!r}{keywords})"


class MemberOptions(NamedTuple):
    """The options for a table of groups or annotations."""

    table: ReadOptions
    layout: str | None
    columns: tuple[Column | None, Column | None]  # of the members, and of their groups

    @classmethod
    def checked(cls, given: Mapping[str, Any], roles: tuple[str, str]) -> "MemberOptions":
        of_table = ("encoding", "sheet", "separator", "skip_rows", "comments", "header", "split")
        for name in given:
            if name not in (known := ("layout", *roles, *of_table)):
                raise ParameterError(f"There is no option {name!r}. Use: {', '.join(known)}.")
        member, group = (None if given.get(r) is None else _check(r, given[r]) for r in roles)
        table = ReadOptions.checked({name: given.get(name) for name in of_table})
        return cls(table, given.get("layout"), (member, group))


class Reading(NamedTuple):
    """Another way to read a file, which a `Check:` names."""

    summary: str  # such as "links between 'exporter' and 'importer'"
    options: dict[str, Any]  # to lay over those given; None takes one away
    counts: str  # what it gives, such as "9 nodes and 15 links"


class Doubt(NamedTuple):
    text: str  # follows "Check: "
    summary: str  # of the other reading, if there is one
    changes: dict[str, Any]
    only_if_other: bool  # no doubt is left if the other reading fails or gives the same


@dataclass
class Findings:
    """Filled in as a file is read, so that the Load page can offer corrections after a failure."""

    notes: list[str] = field(default_factory=list)
    detected: dict[str, Any] = field(default_factory=dict)  # by option name
    parts: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    preview: list[tuple[int, list[str]]] = field(default_factory=list)  # line number, cells
    node_columns: list[str] = field(default_factory=list)  # of the node table, and its first rows
    node_preview: list[tuple[int, list[str]]] = field(default_factory=list)
    node_attributes: list[str] = field(default_factory=list)
    link_attributes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    others: list[Reading] = field(default_factory=list)
    # Bin edges and counts, where a threshold was applied to more pairs than could be kept.
    weight_histogram: tuple[list[float], list[int]] | None = None
    saved: bool = False  # a saved analysis, about which nothing is guessed

    def forget(self, *options: str) -> None:
        """Withdraw the doubts whose other reading sets one of these options."""
        self.doubts[:] = [
            doubt for doubt in self.doubts if doubt.changes.keys().isdisjoint(options)
        ]

    def doubt(
        self, text: str, summary: str = "", *, only_if_other: bool = False, **changes: Any
    ) -> None:
        """Record a sign of a misreading, with the options that give another reading."""
        self.doubts.append(Doubt(text, summary, changes, only_if_other))


def _check(name: str, value: Any) -> Any:
    text = isinstance(value, str)
    whole = isinstance(value, Integral) and not isinstance(value, bool)
    if name == "format":
        if text:
            return value.lower()
        wanted = "the name of a format"
    elif name == "directed":
        if isinstance(value, bool) or (text and value == "auto"):
            return value
        wanted = "True, False or 'auto'"
    elif name in ("split", "missing"):
        if value is False or (text and not value):
            return False
        if text:
            return SEPARATORS.get(value.lower(), value) if name == "split" else value
        wanted = "text or False"
    elif name == "strongest":
        if whole and value >= 1:
            return int(value)
        wanted = "a whole number from 1 up"
    elif name == "target" and isinstance(value, list | tuple) and value:
        return [_check("source", column) for column in value]
    elif name == "separator":
        if text:
            value = SEPARATORS.get(value.lower(), "\t" if value == r"\t" else value)
            if value == "  " or (len(value) == 1 and value not in '"\r\n\x00'):
                return value
        wanted = "one character or one of " + ", ".join(SEPARATORS)
    elif name == "decimal":
        if text and value in (".", ","):
            return value
        wanted = "'.' or ','"
    elif name in CHOICES:
        if text and value.lower() in CHOICES[name]:
            return value.lower()
        wanted = "one of " + ", ".join(CHOICES[name])
    elif name == "nodes":
        if text or value is False or isinstance(value, os.PathLike):
            return value
        if hasattr(value, "read") or hasattr(value, "columns"):
            return value
        wanted = "a file, the name of a sheet, or False"
    elif name in ("min_weight", "min_abs_weight"):
        if isinstance(value, Real) and math.isfinite(value):
            return float(value)
        wanted = "a number"
    elif name == "skip_rows":
        if whole and value >= 0:
            return int(value)
        wanted = "a whole number from 0 up"
    elif name in _BY_NAME_OR_NUMBER:
        if text or (whole and value >= 1):
            return value if text else int(value)
        wanted = "a name or a number from 1 up"
    elif name in ("encoding", "label"):
        if text:
            return value
        wanted = "a name"
    else:
        if isinstance(value, bool):
            return value
        wanted = "True or False"
    raise ParameterError(f"{name} must be {wanted}, not {repr(value)[:60]}.")
