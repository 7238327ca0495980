"""CES's score against its factor GF."""

from typing import NamedTuple

from linkviz.core import progress
from linkviz.core.result import Result
from linkviz.methods.centres import ces
from linkviz.methods.detection import Fit
from linkviz.scores.quality import eq

# Three points to each doubling, from a sixteenth of the automatic GF to eight times it.
MULTIPLES = tuple(2 ** (step / 3) for step in range(-12, 10))


class GfPoint(NamedTuple):
    gf: float
    eq: float
    n_communities: int


def gf_curve(result: Result) -> list[GfPoint]:
    """What CES gives at each GF, with the other parameters as they are in `result`."""
    network, automatic = result.network, ces.default_gf(result.network)
    factors = [
        automatic if times == 1 else float(f"{automatic * times:.3g}") for times in MULTIPLES
    ]
    selections = ces.fit_each(network, factors)
    points = []
    for done, gf in enumerate(factors):
        with progress.part(done / len(factors), (done + 1) / len(factors)):
            found = Fit(network, "ces", {**result.parameters, "gf": gf}, next(selections)).result()
        points.append(GfPoint(gf, eq(network, found.membership), found.n_communities))
    return points
