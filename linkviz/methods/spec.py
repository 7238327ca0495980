"""What a method declares about itself."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from linkviz.core.cover import Cover
from linkviz.core.errors import ParameterError
from linkviz.core.parameters import Parameter


class Cost(NamedTuple):
    """A rough forecast of a fit."""

    seconds: float
    bytes: float
    advice: str  # a sentence that names a method or setting that costs less


@dataclass(frozen=True)
class Method:
    """A method in two stages: a slow `fit` and an instant `choose`.

    `fit(network, **parameters that refit)` returns the evidence, which must not hold the network.
    `choose(network, evidence, **the other parameters)` returns a Cover; `prune` is applied after
    it and is not passed. `estimate` takes the arguments of `fit` and must be quick.
    """

    name: str
    title: str
    summary: str  # what it does
    when: str  # when to choose it
    citation: str
    parameters: tuple[Parameter, ...]
    fit: Callable[..., Any]
    choose: Callable[..., Cover]
    estimate: Callable[..., Cost]
    family: Literal["tree", "peaks", "model", "labels", "baseline"]
    formula: str = ""  # Markdown with $LaTeX$
    departures: str = ""  # how and why this differs from the paper
    missing: Callable[[], str] = str  # how to install what it lacks; empty when it can run

    def parameter(self, name: str) -> Parameter:
        for parameter in self.parameters:
            if parameter.name == name:
                return parameter
        known = ", ".join(parameter.name for parameter in self.parameters) or "none"
        raise ParameterError(f"{self.name} has no parameter {name!r}. It takes: {known}.")

    def takes(self, name: str) -> bool:
        return any(parameter.name == name for parameter in self.parameters)

    def resolve(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's checked value, with defaults filled in."""
        for name in given:
            # Any method accepts a seed, so that callers can loop over methods.
            if name != "seed":
                self.parameter(name)
        return {p.name: p.check(given.get(p.name)) for p in self.parameters}

    def for_fit(self, values: Mapping[str, Any]) -> dict[str, Any]:
        return {p.name: values[p.name] for p in self.parameters if p.refits}

    def changed(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The values that differ from the defaults."""
        return {p.name: values[p.name] for p in self.parameters if values[p.name] != p.default}

    def hand_picked(self, values: Mapping[str, Any]) -> list[str]:
        """The parameters that were set by eye, and so fit one network and one fit only."""
        return [
            p.name
            for p in self.parameters
            if p.by_eye and values[p.name] != p.default and values[p.name] not in p.choices
        ]
