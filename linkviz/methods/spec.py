"""What a method declares about itself."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from linkviz.core.cover import Cover
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network
from linkviz.core.parameters import Parameter

# What a network may have besides its links, by the parameter with which a method uses it.
_EXTRAS = {
    "weighted": "the weights",
    "directed": "the direction of links",
    "two_mode": "the two sides",
}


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
    family: Literal["tree", "peaks", "scales", "model", "labels", "baseline"]
    formula: str = ""  # Markdown with $LaTeX$
    departures: str = ""  # how and why this differs from the paper
    missing: Callable[[], str] = str  # how to install what it lacks; empty when it can run

    def parameter(self, name: str) -> Parameter:
        for parameter in self.parameters:
            if parameter.name == name:
                return parameter
        known = ", ".join(parameter.name for parameter in self.parameters) or "none"
        reason = f": it ignores {_EXTRAS[name]}" if name in _EXTRAS else ""
        raise ParameterError(f"{self.name} has no parameter {name!r}{reason}. It takes: {known}.")

    def takes(self, name: str) -> bool:
        return any(parameter.name == name for parameter in self.parameters)

    def request(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's checked value for one call, which may not conflict with itself."""
        values = self._checked(given)
        for _, conflict in self._unread(values):
            raise ParameterError(conflict)
        return values

    def resolve(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """The same for stored values, as in a saved analysis or an address.

        These may hold a value that another replaces. It had no effect, and becomes the default.
        """
        values = self._checked(given)
        return values | {unread.name: unread.default for unread, _ in self._unread(values)}

    def revise(self, before: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's value after some changes; None returns one to its default.

        What a change outdates is dropped: another way to make the same choice, edits of the old
        choice, and with a new fit all that was picked by eye.
        """
        before, checked = self.resolve(before), self._checked(changes)
        after = before | {name: checked[name] for name in checked if name in changes}
        chosen = [self.parameter(name) for name in checked if changes.get(name) is not None]
        outdated = {name for parameter in chosen for name in parameter.replaces}
        for p in self.parameters:
            rivalled = any(other.name in p.replaces + p.follows for other in chosen)
            if rivalled or (p.needs and not after[p.needs]):
                outdated.add(p.name)
        if self.for_fit(after) != self.for_fit(before):
            outdated.update(self.hand_picked(before))
        return self.request(after | dict.fromkeys(outdated - changes.keys()))

    def carry_over(self, values: Mapping[str, Any], network: Network) -> dict[str, Any]:
        """The values that still make sense on another network."""
        values = self.resolve(values)
        lacking = [name for name in _EXTRAS if name in values and name not in _extras(network)]
        return self.resolve(values | dict.fromkeys([*self.hand_picked(values), *lacking]))

    def ignores(self, network: Network, values: Mapping[str, Any]) -> dict[str, str]:
        """What the network has and these values leave unused, such as "the weights".

        The keys are the parameters that would use each; `takes` says if this method has them.
        """
        return {name: _EXTRAS[name] for name in _extras(network) if not values.get(name)}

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

    def _checked(self, given: Mapping[str, Any]) -> dict[str, Any]:
        for name in given:
            # Any method accepts a seed, so that callers can loop over methods.
            if name != "seed":
                self.parameter(name)
        return {p.name: p.check(given.get(p.name)) for p in self.parameters}

    def _unread(self, values: Mapping[str, Any]) -> Iterator[tuple[Parameter, str]]:
        """Each parameter that is set but would have no effect, and why."""
        changed = self.changed(values)
        for p in map(self.parameter, changed):
            for name in p.replaces:
                if name in changed:
                    yield self.parameter(name), f"Give {name} or {p.name}, not both."
            if p.needs and not values[p.needs]:
                yield p, f"{p.name} has no effect unless {p.needs} is on."


def _extras(network: Network) -> list[str]:
    held = network.weights, network.directions, network.sides
    return [name for name, array in zip(_EXTRAS, held, strict=True) if array is not None]
