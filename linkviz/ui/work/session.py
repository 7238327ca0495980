"""One network, and all that a visitor has chosen for it."""

from __future__ import annotations

import threading
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.registry import RECOMMENDED, get_method
from linkviz.methods.spec import Method
from linkviz.reading.samples import SAMPLES, load_sample
from linkviz.ui.work.marks import Marks
from linkviz.ui.work.origin import Groups, Origin

OPENING_SAMPLE, OPENING_METHOD = "karate", "elc"
# The parameters that say whether to use what a network has. They hold for every method at once.
SWITCHES = ("weighted", "directed", "two_mode")

_samples: dict[str, Network] = {}
_samples_lock = threading.Lock()


def shared_sample(name: str) -> Network:
    """One copy of each sample lets visitors share its fits and its layout."""
    with _samples_lock:
        if name not in _samples:
            _samples[name] = load_sample(name)
        return _samples[name]


@dataclass(eq=False)
class Session:
    """Its dicts are replaced and never changed, so that a step to undo is a shallow copy."""

    network: Network
    sample: str | None = None  # set only while the network is that sample, unfiltered
    method: str = OPENING_METHOD
    choices: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # by method, latest last
    switches: Mapping[str, bool] = field(default_factory=dict)
    reference: Groups | None = None
    reference_label: str = ""
    origin: Origin | None = None  # None until the network is read from a file or filtered
    marks: Marks = field(default_factory=Marks)
    is_own: bool = False  # the visitor brought the network
    has_chosen_method: bool = False
    lesson: tuple[int, int] | None = None  # and its step
    saved: Result | None = None  # as read from a saved analysis
    fitted: set[object] = field(default_factory=set)  # the keys of fits made on this network
    # The rest is of the moment, and is neither undone nor restored.
    result: Result | None = None  # the latest one, which may lag behind the choices
    selected: int | None = None  # a community of `result`
    preview: Session | None = None  # another method, on show without having been chosen
    stopped: object = None  # the fit that the visitor abandoned
    from_url: bool = False  # the choices came from a link and have not given a result yet
    notices: list[str] = field(default_factory=list)
    last_event: float = 0  # the latest event from the browser that these choices include

    @classmethod
    def opening(cls) -> Session:
        session = cls(shared_sample(OPENING_SAMPLE))
        session.open_sample(OPENING_SAMPLE)
        return session

    def snapshot(self) -> Session:
        moment: dict[str, Any] = dict.fromkeys(("result", "selected", "preview", "stopped"))
        return replace(self, **moment, notices=[])

    @property
    def parameters(self) -> dict[str, Any]:
        return self.parameters_of(self.method)

    def parameters_of(self, name: str) -> dict[str, Any]:
        """What choosing a method would run: its remembered choices, under the switches."""
        return self._switched(get_method(name), self.choices.get(name, {}))

    def defaults_of(self, name: str) -> dict[str, Any]:
        """A method's defaults, under the switches."""
        return self._switched(get_method(name), {})

    def can_use(self, switch: str) -> bool:
        network = self.network
        if switch == "weighted":
            return network.weights is not None and bool(network.weights.min(initial=1) > 0)
        return network.directed if switch == "directed" else network.sides is not None

    def gives(self, result: Result | None) -> bool:
        """Whether `result` belongs to the present network, method and parameters."""
        return (
            result is not None
            and result.network is self.network
            and result.method == self.method
            and get_method(self.method).resolve(result.parameters) == self.parameters
        )

    def choose_method(self, name: str) -> None:
        self.method, self.preview, self.has_chosen_method = get_method(name).name, None, True
        self.remember(self.parameters)

    def open_sample(self, name: str) -> None:
        self.open(shared_sample(name), is_own=False)
        self.sample = name
        if attribute := SAMPLES[name].reference:
            self.reference, self.reference_label = self.network.groups(attribute), attribute

    def open(self, network: Network, *, is_own: bool) -> None:
        """Start on another network. The visitor's own gets the best method, and uses all it has."""
        self.revise_network(network)
        self.origin, self.marks, self.is_own = None, Marks(), is_own
        self.reference, self.reference_label = None, ""
        self.switches = dict.fromkeys(SWITCHES, is_own)
        if is_own:
            self.lesson = None
        if not self.has_chosen_method:
            self.method = RECOMMENDED if is_own else OPENING_METHOD

    def revise_network(self, network: Network) -> None:
        """Go on with another reading or part of the same network; the names stay."""
        self.network, self.sample, self.fitted = network, None, set()
        self.result = self.saved = self.selected = self.stopped = self.preview = None
        self.choices = {
            name: get_method(name).carry_over(values, network)
            for name, values in self.choices.items()
        }

    def open_result(self, result: Result) -> None:
        from linkviz.export.saved import saved_positions

        if result.network is not self.network:
            self.open(result.network, is_own=True)
        self.method = result.method
        self.remember(get_method(result.method).resolve(result.parameters))
        self.result, self.saved, self.preview = None, result, None
        self.marks.name(result, result.names)
        if (positions := saved_positions(result.network)) is not None:
            self.marks.positions[result.network] = positions

    def set_parameters(self, changes: Mapping[str, Any]) -> None:
        self.remember(get_method(self.method).revise(self.parameters, changes))

    def reset_parameters(self, method: str) -> None:
        self.choices = {name: kept for name, kept in self.choices.items() if name != method}

    def remember(self, values: Mapping[str, Any]) -> None:
        """Make these all the parameters of the current method."""
        now = self.parameters
        flipped = {name: values[name] for name in SWITCHES if values.get(name) != now.get(name)}
        self.switches = {**self.switches, **flipped}
        self.reset_parameters(self.method)
        self.choices = {**self.choices, self.method: values}

    def _switched(self, method: Method, values: Mapping[str, Any]) -> dict[str, Any]:
        wanted = {
            name: is_on and self.can_use(name)
            for name, is_on in self.switches.items()
            if method.takes(name)
        }
        # Two switches may rule each other out, which `resolve` settles.
        settled = method.resolve({**values, **wanted})
        return method.revise(values, {name: settled[name] for name in wanted})
