"""Link density clustering (LDC).

The distance between two links, summed over the four pairs of their ends, is

    d = 1 − Σ|N⁺(x) ∩ N⁺(y)| / Σ√(|N⁺(x)|·|N⁺(y)|).

A link's density is ρ = Σ exp(−(d/d_c)²) over the other links, and δ is its distance to the nearest
denser link. Links that stand out in both are centres; every other link follows its nearest denser
link.

>>> import linkviz
>>> linkviz.detect(linkviz.load_sample("karate"), "ldc").n_communities
2

L. Huang, G. Wang, Y. Wang, W. Pang and Q. Ma, "A link density clustering algorithm based on
automatically selecting density peaks for overlapping community detection", International Journal
of Modern Physics B 30, 1650167 (2016).
"""

from dataclasses import dataclass

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.cover import Cover
from linkviz.core.errors import ParameterError
from linkviz.core.network import Network
from linkviz.core.parameters import MIN_OVERLAP, PRUNE, WEIGHTED, Parameter
from linkviz.methods.peaks.density import cutoff_distance, densities
from linkviz.methods.similarity_costs import ldc_cost
from linkviz.methods.spec import Cost, Method
from linkviz.similarity.definitions import DECIMALS, Measure
from linkviz.similarity.nearest import best_matches
from linkviz.similarity.overlaps import overlaps


@dataclass(frozen=True, eq=False, repr=False)
class Peaks:
    """The decision graph: `rho`, `delta` and `nearest` have one entry per link."""

    rho: FloatArray
    delta: FloatArray
    order: IntArray  # the links by falling rho; ties in link order
    nearest: IntArray  # the nearest earlier link; -1 for the first link and where delta is 1
    d_c: float

    def thresholds(self) -> tuple[float, float]:
        """The automatic rho_min and delta_min, from the box plots of rho and delta."""
        rho_min = float(np.quantile(self.rho, 0.75, method="hazen"))
        # Among equal cliques the densest links all tie with the quartile, and must pass it.
        if np.count_nonzero(self.rho == rho_min) > np.count_nonzero(self.rho > rho_min):
            rho_min = float(rho_min + self.rho[self.rho < rho_min].max(initial=0)) / 2
        lower, upper = np.quantile(self.delta, [0.25, 0.75], method="hazen")
        whisker = upper + 1.5 * (upper - lower)
        outliers = np.count_nonzero((self.rho > rho_min) & (self.delta > whisker))
        return rho_min, float(whisker if outliers >= 2 else upper)


def fit(
    network: Network,
    *,
    kernel: str,
    d_c_percent: float,
    d_c: float | None,
    weighted: bool,
    min_overlap: float,
) -> Peaks:
    shared = overlaps(network, Measure("cosine", weighted, min_overlap=min_overlap))
    if d_c is None:
        with progress.part(0, 0.5):
            d_c = cutoff_distance(shared, d_c_percent)
    with progress.part(0.5, 0.9):
        rho = densities(shared, kernel, d_c)
    links, order = np.arange(network.n_links), np.argsort(-rho, kind="stable")
    ranks = np.empty_like(order)
    ranks[order] = links
    with progress.part(0.9, 1):
        found = best_matches(shared, ranks, links, earlier_only=True, stage="Finding denser links")
    delta = (1 - found.values[ranks]).round(DECIMALS)
    if network.n_links > 1:
        delta[order[0]] = delta[order[1:]].max()
    return Peaks(rho, delta, order, found.targets[ranks], d_c)


def choose(
    network: Network,
    peaks: Peaks,
    *,
    rho_min: float | None,
    delta_min: float | None,
    centres: tuple[int | tuple[str, ...], ...] | None,
    orphans: bool,
) -> Cover:
    automatic = peaks.thresholds()
    rho_min = automatic[0] if rho_min is None else rho_min
    delta_min = automatic[1] if delta_min is None else delta_min
    if centres is None:
        is_centre = (peaks.rho > rho_min) & (peaks.delta > delta_min)
    else:
        is_centre = np.zeros(network.n_links, bool)
        is_centre[[_link_index(network, link) for link in centres]] = True
    is_centre[peaks.order[0]] = True
    if orphans:
        is_centre[peaks.nearest < 0] = True

    # Each pass doubles how far a link has followed its nearest denser links.
    leaders = np.where(is_centre | (peaks.nearest < 0), np.arange(network.n_links), peaks.nearest)
    while not np.array_equal(further := leaders[leaders], leaders):
        leaders = further
    details = {"rho_min": rho_min, "delta_min": delta_min, "centres": np.flatnonzero(is_centre)}
    return Cover(np.where(is_centre[leaders], leaders, -1), details=details)


def estimate(network: Network, *, weighted: bool, min_overlap: float, **_: object) -> Cost:
    return ldc_cost(network, Measure("cosine", weighted, min_overlap=min_overlap))


def _link_index(network: Network, link: int | tuple[str, ...]) -> int:
    if isinstance(link, int):
        if link >= network.n_links:
            raise ParameterError(
                f"centres names link {link}, but the links are 0 to {network.n_links - 1}."
            )
        return link
    ends = sorted(network.index.get(name, -1) for name in link)
    matches = np.flatnonzero((network.links == ends).all(axis=1))
    if len(matches) == 0:
        raise ParameterError(f"centres names {link[0]!r} and {link[1]!r}, which are not linked.")
    return int(matches[0])


_PARAMETERS = (
    Parameter(
        "kernel",
        "Kernel",
        "How near links add to a link's density: fading with distance (gaussian), or 1 each when "
        "nearer than d_c (cutoff).",
        "choice",
        "gaussian",
        choices=("gaussian", "cutoff"),
    ),
    Parameter(
        "d_c_percent",
        "d_c, as a percentage of pairs",
        "Set d_c so that this percentage of all pairs of links lie within it.",
        "float",
        2.0,
        high=100,
    ),
    Parameter(
        "d_c",
        "d_c",
        "The distance within which links count as near, in place of the percentage.",
        "float",
        None,
        high=1,
        replaces=("d_c_percent",),
    ),
    Parameter(
        "rho_min",
        "Least ρ",
        "A centre's density is above this. Automatic: the upper quartile, or just under it if "
        "more links tie with it than pass it.",
        "float",
        None,
        refits=False,
        by_eye=True,
    ),
    Parameter(
        "delta_min",
        "Least δ",
        "A centre's distance to the nearest denser link is above this. Automatic: the upper "
        "quartile plus 1.5 times the interquartile range, or the upper quartile if that would "
        "leave fewer than two centres.",
        "float",
        None,
        refits=False,
        by_eye=True,
    ),
    Parameter(
        "centres",
        "Centres",
        "The links to use as centres, in place of the thresholds. The densest link is always one.",
        "links",
        None,
        refits=False,
        by_eye=True,
        replaces=("rho_min", "delta_min"),
    ),
    Parameter(
        "orphans",
        "Cover every link",
        "Make a centre of each link that has no similar denser link. Otherwise such links, and "
        "those that follow them, stay unassigned, and whole components can be left out.",
        "bool",
        False,
        refits=False,
    ),
    PRUNE,
    WEIGHTED,
    MIN_OVERLAP,
)

METHOD = Method(
    name="ldc",
    title="Link density clustering (LDC)",
    summary="Finds links that sit in a dense spot and far from any denser link, makes them "
    "centres, and lets every other link follow its nearest denser link.",
    when="Choose it to pick the communities yourself, as the points that stand out on a decision "
    "graph. It suits networks with a few clear cores. Hubs make it slow.",
    citation="Huang, Wang, Wang, Pang and Ma, Int. J. Mod. Phys. B 30, 1650167 (2016)",
    parameters=_PARAMETERS,
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="peaks",
    formula=r"""Links $e$ and $f$ are at the distance

$$
d_{ef} = 1 - \frac{\sum_{x \in e,\, y \in f} |N^+(x) \cap N^+(y)|}
{\sum_{x \in e,\, y \in f} \sqrt{|N^+(x)|\,|N^+(y)|}}
$$

where $N^+(v)$ is $v$ with its neighbours. A link's density, and its distance to a denser link, are

$$
\rho_e = \sum_{f \ne e} \exp\left(-(d_{ef} / d_c)^2\right) \qquad
\delta_e = \min_{f \text{ denser than } e} d_{ef}
$$

The cutoff kernel counts the links with $d_{ef} < d_c$ instead. With weights, $N^+(v)$ becomes the
weights of $v$'s links, and their largest for $v$ itself: its size is their sum, and $\cap$ sums the
smaller weight of each node.""",
    departures="The default kernel is Gaussian: the paper prints a counting kernel, but its tables "
    "follow from the Gaussian one. Weights and the least overlap are linkviz's own extensions.",
)
