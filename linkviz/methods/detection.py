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
from linkviz.reading.objects import as_network

_recent_fits: Memo[Any] = Memo(keep=4)


@dataclass(frozen=True, eq=False)
class Fit:
    """A method's slow work on one network, from which any number of results can be cut.

    Attributes
    ----------
    network, method, parameters
        What `fit` was given, with the defaults filled in.
    evidence
        What the method worked out: a tree, a decision graph, factors.

    Examples
    --------
    >>> import linkviz
    >>> tree = linkviz.fit(linkviz.load_sample("karate"), "elc")
    >>> [tree.result(cut=height).n_communities for height in (0.6, 0.7, 0.8)]
    [17, 7, 4]
    """

    network: Network
    method: str
    parameters: Mapping[str, Any]
    evidence: Any

    def result(self, **choices: Any) -> Result:
        """Cut the fit, at once.

        Parameters
        ----------
        **choices
            Any of the method's parameters that need no new fit, such as `cut`, `n_communities`,
            `rho_min` or `prune`. Each replaces the way in which `fit` was told to make that choice.

        Returns
        -------
        Result

        Examples
        --------
        >>> import linkviz
        >>> tree = linkviz.fit(linkviz.load_sample("karate"), "elc", n_communities=2)
        >>> tree.result().n_communities, tree.result(cut="eq").n_communities
        (2, 4)
        """
        spec = get_method(self.method)
        values = spec.revise(self.parameters, choices)
        fitted = spec.resolve(self.parameters)
        if changed := [name for name in spec.for_fit(values) if values[name] != fitted[name]]:
            raise ParameterError(f"Changing {' and '.join(changed)} needs a new fit.")
        instant = {
            p.name: values[p.name] for p in spec.parameters if not p.refits and p.name != "prune"
        }
        found = spec.choose(self.network, self.evidence, **instant)
        return build_result(
            self.network, found, method=spec.name, parameters=values, evidence=self.evidence
        )


def estimate(network: Any, method: str = "elc", **parameters: Any) -> Cost:
    """Forecast what a fit will take, without doing it.

    Parameters
    ----------
    network, method, **parameters
        As for `detect`.

    Returns
    -------
    Cost
        Rough `seconds` and `bytes`, and `advice` that names a method or setting that costs less.

    Examples
    --------
    >>> import linkviz
    >>> linkviz.estimate(linkviz.load_sample("karate"), "elc").seconds < 1
    True
    """
    network = _clusterable(network, parameters)
    spec = get_method(method)
    return spec.estimate(network, **spec.for_fit(spec.request(parameters)))


def fit(network: Any, method: str = "elc", **parameters: Any) -> Fit:
    """Do a method's slow work, always afresh, and leave the choice of a cut for later.

    Parameters
    ----------
    network, method, **parameters
        As for `detect`.

    Returns
    -------
    Fit
        Its `result` gives the communities.

    Examples
    --------
    >>> import linkviz
    >>> tree = linkviz.fit(linkviz.load_sample("karate"), "elc")
    >>> tree.result().n_communities, len(tree.result(n_communities=2).overlapping_nodes)
    (4, 9)
    """
    network = _clusterable(network, parameters)
    spec = get_method(method)
    values = spec.request(parameters)
    if advice := spec.missing():
        raise LinkvizError(advice)
    check_cost(spec.title, estimate(network, method, **values))
    progress.report(0, "Starting")
    evidence = spec.fit(network, **spec.for_fit(values))
    progress.report(1, "Done")
    return Fit(network, spec.name, values, evidence)


def detect(network: Any, method: str = "elc", **parameters: Any) -> Result:
    """Find communities, which may overlap.

    A `Network` remembers its last four fits, so a new cut, threshold or `prune` never refits.

    Parameters
    ----------
    network : Network, or anything that `read_network` takes
        Such as a networkx or igraph graph, a table of links, a matrix or a path.
    method : str, default "elc"
        A name from `list_methods`, such as "lc", "elc", "ldc" or "seeded-em".
    **parameters
        The method's own, which `list_methods` describes. The commonest are:

        - `cut`, a height, "eq", "density" or "multilevel", or else `n_communities` (lc, elc);
        - `rho_min` and `delta_min`, or else `centres` (ldc);
        - `prune`, from 0 to 1, which drops a node's weak memberships;
        - `weighted`, and for lc `directed` and `two_mode`, all off unless given;
        - `seed`, which a method without randomness ignores.

    Returns
    -------
    Result
        The same for the same input and seed.

    Raises
    ------
    ParameterError
        If a method, parameter or value is unknown, or two parameters make the same choice.
    LimitError
        If the fit is forecast to pass the limit on memory or time.

    Examples
    --------
    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> [sorted(community) for community in detect(bow_tie, "lc").communities]
    [['a', 'b', 'c'], ['c', 'd', 'e']]
    """
    network = _clusterable(network, parameters)
    spec = get_method(method)
    values = spec.request(parameters)
    evidence = _recent_fits.get(
        network, fit_key(method, values), lambda: fit(network, method, **values).evidence
    )
    return Fit(network, spec.name, values, evidence).result()


def fit_key(method: str, parameters: Mapping[str, Any]) -> tuple[Any, ...]:
    """What, besides the network, decides a fit."""
    spec = get_method(method)
    return (spec.name, *spec.for_fit(parameters).items())


def _clusterable(thing: Any, parameters: Mapping[str, Any]) -> Network:
    network = as_network(thing, directed=bool(parameters.get("directed")))
    if network.n_links == 0:
        raise InputError("This network has no links, so there is nothing to cluster.")
    return network
