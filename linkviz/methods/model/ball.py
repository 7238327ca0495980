"""Link communities by maximum likelihood, with the EM algorithm of Ball, Karrer and Newman.

The links between i and j are Poisson with mean Σ_z θ_iz·θ_jz. Each step shares every link among
the communities, q_ijz ∝ θ_iz·θ_jz, adds the shares up into k_iz, and sets
θ_iz = k_iz / √(Σ_i k_iz). A link joins the community with its largest share.

>>> from linkviz import detect
>>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
>>> sorted(detect(bow_tie, "ball", n_communities=2).overlapping_nodes)
['c']

Ball, Karrer and Newman (2011). Efficient and principled method for detecting communities in
networks. Physical Review E 84: 036103.
"""

from functools import partial

import numpy as np

from linkviz.core.network import Network
from linkviz.core.parameters import PRUNE, SEED, WEIGHTED
from linkviz.methods.model import descent, factors, poisson_loss
from linkviz.methods.model.descent import Ends, Weights
from linkviz.methods.model.factors import N_COMMUNITIES, Factors
from linkviz.methods.spec import Cost, Method


def factorise(
    ends: Ends, weights: Weights, n_communities: int, rng: np.random.Generator
) -> Factors:
    runs = descent.random_starts(ends, n_communities, rng)
    best = descent.finish(runs, partial(poisson_loss.descend, weights=weights), ends)
    return Factors(best.x, tuple(run.losses for run in runs))


def fit(network: Network, *, n_communities: int, weighted: bool, seed: int) -> Factors:
    return factors.fit_network(network, factorise, n_communities, weighted, seed)


def estimate(network: Network, *, n_communities: int, weighted: bool, seed: int) -> Cost:
    return Cost(
        2e-5 * n_communities * (network.n_links + network.n_nodes),
        factors.bytes_needed(network, n_communities),
        "Lower n_communities, or use seeded-em, which fits the same model sparsely.",
    )


METHOD = Method(
    name="ball",
    title="Ball's EM",
    summary="Fits a model in which each node has a propensity for links of each community, by "
    "maximum likelihood. Each link joins the community most likely to have made it.",
    when="You know roughly how many communities there are, and want a model that accounts for "
    "every link. From random starts it can stall on very sparse networks; seeded EM avoids that.",
    citation="Ball, Karrer and Newman (2011), Physical Review E 84: 036103",
    parameters=(N_COMMUNITIES, WEIGHTED, SEED, PRUNE),
    fit=fit,
    choose=factors.choose,
    estimate=estimate,
    family="model",
    formula=r"$$\ln P = 2 \sum_{\text{links}} \ln \sum_z \theta_{iz} \theta_{jz} - \sum_z "
    r"\Big(\sum_i \theta_{iz}\Big)^2$$"
    "\n\n"
    r"Each step sets $q_{ijz} \propto \theta_{iz} \theta_{jz}$, then $k_{iz} = \sum_j A_{ij} "
    r"q_{ijz}$ and $\theta_{iz} = k_{iz} / \sqrt{\sum_i k_{iz}}$. A link joins the $z$ with the "
    r"greatest $q_{ijz}$.",
    departures="Each link is given wholly to its likeliest community and nodes take the "
    "communities of their links, so that the result can be set beside NMF's. The best of ten "
    "starts is kept. " + factors.WEIGHTS_DEPARTURE,
)
