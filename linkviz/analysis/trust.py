"""Can a result be trusted? The same method again, on rewired networks or with links dropped."""

from collections.abc import Callable
from typing import Any

import numpy as np

from linkviz.analysis.rewiring import rewired
from linkviz.core import progress
from linkviz.core.arrays import BoolArray, FloatArray
from linkviz.core.network import Network, part_of
from linkviz.core.parameters import SEED
from linkviz.core.result import Result
from linkviz.methods.detection import detect, estimate, fit
from linkviz.methods.registry import get_method
from linkviz.methods.scales.ladder import Ladder, typical_size
from linkviz.scores.matching import best_jaccard
from linkviz.scores.quality import eq
from linkviz.scores.summary import checked_result

LEAST_Z = 3.0
# On large networks chance hardly varies, so a trifling excess would have a large z.
LEAST_EXCESS = 0.02
DROPPED = 0.05
SAME_COMMUNITY = 0.6  # as a Jaccard index


def against_chance(result: Result, seed: int = 0) -> dict[str, Any]:
    """Whether the communities are stronger than those that the method finds in noise.

    The method runs again, with the same settings, on 5 to 20 copies of the network whose links are
    rewired at random. Each node keeps its degree and its side, and the weights are dealt anew.

    Parameters
    ----------
    result : Result
    seed : int
        Decides the rewirings.

    Returns
    -------
    dict
        `eq`, the result's EQ, weighted if the result is, and for `scales` that of the best rung;
        `chance_eq`, its mean over the copies; `z`, their difference in standard deviations; and
        `better`, which is true if z is at least 3 and the difference at least 0.02.

    Examples
    --------
    >>> import linkviz
    >>> football = linkviz.load_sample("football")
    >>> linkviz.against_chance(linkviz.detect(football, "louvain"))["better"]
    True
    """
    found = _eq(checked_result(result))
    by_chance = _repeated(result, seed, rewired, _eq, "Rewiring")
    excess = found - float(np.mean(by_chance))
    z = excess / max(float(np.std(by_chance, ddof=1)), 1e-4)
    better = z >= LEAST_Z and excess >= LEAST_EXCESS
    return {"eq": found, "chance_eq": found - excess, "z": z, "better": better}


def stability(result: Result, seed: int = 0) -> FloatArray:
    """Per community, the share of runs, with other seeds and fewer links, that find it again."""

    def returned(again: Result) -> BoolArray:
        return best_jaccard(result.membership, again.membership) >= SAME_COMMUNITY

    return np.mean(_repeated(result, seed, _thinned, returned, "Run"), axis=0)


def trust_seconds(result: Result) -> float:
    """A forecast for either check."""
    cost = estimate(result.network, result.method, **result.parameters)
    return _runs(result.network) * (cost.seconds + 4e-6 * result.network.n_links)


def _runs(network: Network) -> int:
    return 20 if network.n_links <= 1000 else 10 if network.n_links <= 20_000 else 5


def _repeated(
    result: Result,
    seed: int,
    vary: Callable[[Network, np.random.Generator], Network],
    measure: Callable[[Result], Any],
    stage: str,
) -> list[Any]:
    generator, runs = np.random.default_rng(SEED.check(seed)), _runs(result.network)
    values = []
    for run in range(runs):
        with progress.part(run / runs, (run + 1) / runs, f"{stage} {run + 1} of {runs}: "):
            network = vary(result.network, generator)
            values.append(measure(_like(result, network, int(generator.integers(2**32)))))
    return values


def _thinned(network: Network, generator: np.random.Generator) -> Network:
    return part_of(
        network, links=generator.permutation(network.n_links) >= int(DROPPED * network.n_links)
    )


def _like(result: Result, network: Network, seed: int) -> Result:
    """The result's method on another network, with choices that mean the same there."""
    method = get_method(result.method)
    values = method.resolve(result.parameters)
    # A height or a count carries over; a branch, a centre or a rung belongs to one network.
    bound = [name for name in method.hand_picked(values) if name not in ("cut", "n_communities")]
    again = fit(network, method.name, **{**values, **dict.fromkeys(bound), "seed": seed})
    if method.family == "scales":
        return again.result(scale=_nearest_rung(again.evidence, result))
    if method.family == "peaks" and bound:
        standing = again.evidence.rho * again.evidence.delta
        return again.result(centres=np.argsort(-standing)[: len(result.details["centres"])])
    return again.result()


def _nearest_rung(ladder: Ladder, result: Result) -> int:
    """By typical size, among the rungs of the same kind."""
    wanted = typical_size(result.membership.sum(axis=0))
    sizes = np.array([typical_size(rung.sizes) for rung in ladder.rungs])
    kind = result.evidence.rungs[result.details["scale"]].kind if result.evidence else None
    unlike = [rung.kind != kind for rung in ladder.rungs]
    return int(np.lexsort((np.abs(np.log(sizes / wanted)), unlike))[0])


def _eq(result: Result) -> float:
    """A fine rung gives up EQ for density, so a ladder is judged by its best rung."""
    covers = [result.membership]
    if get_method(result.method).family == "scales":
        ladder = (
            result.evidence or detect(result.network, result.method, **result.parameters).evidence
        )
        covers = [rung.membership for rung in ladder.rungs]
    return max(
        eq(result.network, cover, bool(result.parameters.get("weighted"))) for cover in covers
    )
