"""Parameters of methods: how each is described, checked and read from text."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any, Literal, cast

import numpy as np

from linkviz.core.errors import ParameterError

_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass(frozen=True)
class Parameter:
    """One option of a method. A default of None means "worked out from the network".

    Kinds: `choice` is one of `choices`; `float` and `int` lie from `low` to `high`, and may also
    be one of `choices`; `indices` is a list of whole numbers; `links` is a list of links, each an
    index or a pair of names.
    """

    name: str
    label: str
    help: str
    kind: Literal["bool", "choice", "int", "float", "indices", "links"]
    default: Any
    choices: tuple[str, ...] = ()
    low: float = 0
    high: float = math.inf
    refits: bool = True  # False: goes to the method's `choose`, so a change is instant
    by_eye: bool = False  # picked on a picture; a value other than the default is "hand-picked"
    replaces: tuple[str, ...] = ()  # parameters that are not read once this one is set
    follows: tuple[str, ...] = ()  # it touches up what these give, and goes when they are set anew
    needs: str = ""  # a switch without which this one is not read

    def check(self, value: Any) -> Any:
        """`value` in its plain, hashable form, or a ParameterError that says what is allowed."""
        if value is None:
            return self.default
        if isinstance(value, str) and value in self.choices:
            return value
        if self.kind == "bool" and isinstance(value, bool | np.bool_):
            return bool(value)
        if self.kind == "int" and _is_whole(value) and self.low <= value <= self.high:
            return int(value)
        if self.kind == "float" and _is_number(value) and self.low <= value <= self.high:
            return float(value)
        if self.kind in ("indices", "links") and _is_list(value):
            return tuple(self._check_item(item) for item in value)
        raise self._refusal(value)

    def parse(self, text: str) -> Any:
        """Read a value as the command line and URLs give it."""
        text = text.strip()
        try:
            if text.lower() in self.choices:
                return text.lower()
            if self.kind == "bool":
                return _TRUTH[text.lower()]
            if self.kind in ("indices", "links"):
                return self.check([int(item) for item in text.split(",") if item])
            return self.check(int(text) if self.kind == "int" else float(text))
        except (KeyError, ValueError):
            raise self._refusal(text) from None

    def format(self, value: Any) -> str:
        """The text that `parse` reads back."""
        return ",".join(map(str, value)) if isinstance(value, tuple) else str(value).lower()

    def _check_item(self, item: Any) -> int | tuple[str, ...]:
        if _is_whole(item) and item >= 0:
            return int(item)
        if self.kind == "links" and _is_list(item) and len(pair := tuple(map(str, item))) == 2:
            return pair
        raise self._refusal(item)

    def _refusal(self, value: Any) -> ParameterError:
        span = f"from {self.low:g} " + ("up" if self.high == math.inf else f"to {self.high:.10g}")
        wanted = {
            "bool": ["true", "false"],
            "choice": [],
            "int": [f"a whole number {span}"],
            "float": [f"a number {span}"],
            "indices": ["a list of whole numbers"],
            "links": ["a list of links, each an index or a pair of names"],
        }[self.kind]
        allowed = " or ".join([*wanted, *self.choices])
        return ParameterError(f"{self.name} must be {allowed}, not {repr(value)[:60]}.")


def _is_whole(value: Any) -> bool:
    return isinstance(value, Integral) and _is_number(value)


def _is_number(value: Any) -> bool:
    return (
        isinstance(value, Real)
        and not isinstance(value, bool)
        and -(2**63) < cast(float, value) < 2**63
    )


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


SEED = Parameter("seed", "Seed", "The same seed gives the same result.", "int", 0, high=2**32 - 1)
WEIGHTED = Parameter("weighted", "Use weights", "Use the weights of the links.", "bool", False)
DIRECTED = Parameter("directed", "Use direction", "Use the direction of the links.", "bool", False)
TWO_MODE = Parameter(
    "two_mode",
    "Use the two sides",
    "Treat the network as two kinds of node, with links only between the kinds.",
    "bool",
    False,
)
MIN_OVERLAP = Parameter(
    "min_overlap",
    "Approximate: least overlap",
    "An approximation for networks with hubs: two nodes whose neighbourhoods overlap by less than "
    "this share count as sharing nothing. 0 is exact; try 0.05.",
    "float",
    0.0,
    high=0.5,
)
PRUNE = Parameter(
    "prune",
    "Prune overlaps",
    "A node stays in a community only if it has at least this share of the links that it has in "
    "its strongest one. 0 keeps every membership.",
    "float",
    0.0,
    high=1,
    refits=False,
)
