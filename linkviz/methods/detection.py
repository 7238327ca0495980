"""Running a method: a slow fit, then an instant choice of cut or thresholds."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from linkviz.core import progress
from linkviz.core.errors import InputError, LinkvizError, ParameterError
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.result import Result, build_result
from linkviz.methods.limits import check_cost
from linkviz.methods.registry import get_method
from linkviz.methods.spec import Cost

_recent_fits: Memo[Any] = Memo(keep=4)


@dataclass(frozen=True, eq=False)
class Fit:
    """A method's evidence on one network, from which any number of results can be cut."""

    network: Network
    method: str
    parameters: Mapping[str, Any]
    evidence: Any

    def result(self, **choices: Any) -> Result:
        """Cut the fit, changing any parameters that need no refit."""
        spec = get_method(self.method)
        values = spec.resolve({**self.parameters, **choices})
        for name, value in spec.for_fit(values).items():
            if value != self.parameters[name]:
                raise ParameterError(f"Changing {name} needs a new fit.")
        instant = {
            p.name: values[p.name] for p in spec.parameters if not p.refits and p.name != "prune"
        }
        found = spec.choose(self.network, self.evidence, **instant)
        return build_result(
            self.network, found, method=spec.name, parameters=values, evidence=self.evidence
        )


def estimate(network: Network, method: str = "elc", **parameters: Any) -> Cost:
    """Forecast the seconds and bytes that a fit will take."""
    _check_network(network)
    spec = get_method(method)
    return spec.estimate(network, **spec.for_fit(spec.resolve(parameters)))


def fit(network: Network, method: str = "elc", **parameters: Any) -> Fit:
    """Do a method's slow work, always afresh."""
    spec = get_method(method)
    values = spec.resolve(parameters)
    if advice := spec.missing():
        raise LinkvizError(advice)
    check_cost(spec.title, estimate(network, method, **values))
    progress.report(0, "Starting")
    evidence = spec.fit(network, **spec.for_fit(values))
    progress.report(1, "Done")
    return Fit(network, spec.name, values, evidence)


def detect(network: Network, method: str = "elc", **parameters: Any) -> Result:
    """Find communities. A network remembers its last few fits, so a new cut never refits.

    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> [sorted(community) for community in detect(bow_tie, "lc").communities]
    [['a', 'b', 'c'], ['c', 'd', 'e']]
    """
    _check_network(network)
    spec = get_method(method)
    values = spec.resolve(parameters)
    evidence = _recent_fits.get(
        network, fit_key(method, values), lambda: fit(network, method, **values).evidence
    )
    return Fit(network, spec.name, values, evidence).result()


def fit_key(method: str, parameters: Mapping[str, Any]) -> tuple[Any, ...]:
    """What, besides the network, decides a fit."""
    spec = get_method(method)
    return (spec.name, *spec.for_fit(parameters).items())


def _check_network(network: Network) -> None:
    if not isinstance(network, Network):
        raise InputError(
            f"Expected a Network, not {type(network).__name__}. "
            "Use read_network(path) or Network.from_networkx(graph)."
        )
    if network.n_links == 0:
        raise InputError("This network has no links, so there is nothing to cluster.")
