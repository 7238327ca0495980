"""Link communities by symmetric non-negative matrix factorisation.

Minimise ‖A − XXᵀ‖² over X ≥ 0, with one column of X per community. Link (i, j) then joins the
community z with the greatest X_iz·X_jz.

>>> from linkviz import detect
>>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
>>> sorted(detect(bow_tie, "nmf", n_communities=2).overlapping_nodes)
['c']

He, Jin, Baquero and Liu (2014). Link community detection using generative model and nonnegative
matrix factorization. PLoS ONE 9(1): e86899.
"""

from functools import partial

import numpy as np

from linkviz.core import progress
from linkviz.core.network import Network
from linkviz.core.parameters import PRUNE, SEED, WEIGHTED, Parameter
from linkviz.methods.model import descent, factors, squared_loss
from linkviz.methods.model.descent import Ends, Weights
from linkviz.methods.model.factors import N_COMMUNITIES, Factors
from linkviz.methods.spec import Cost, Method

_PENALTY = 1000.0

SOLVER = Parameter(
    "solver",
    "Solver",
    "damped reaches much the same loss in about half the steps. paper is the published update, "
    "which is proven never to raise its objective, followed by its penalty phase.",
    "choice",
    "damped",
    choices=("damped", "paper"),
)


def factorise(
    ends: Ends, weights: Weights, n_communities: int, rng: np.random.Generator, *, solver: str
) -> Factors:
    update = partial(squared_loss.descend, weights=weights, fourth_root=solver == "paper")
    runs = descent.random_starts(ends, n_communities, rng)
    with progress.part(0, 0.9 if solver == "paper" else 1):
        last = descent.Run(descent.finish(runs, update, ends).x)
    if solver == "paper":
        with progress.part(0.9, 1):
            descent.finish([last], partial(update, penalty=_PENALTY), ends)
    x = descent.normalised(last.x, len(ends))
    return Factors(x, tuple(run.losses for run in runs), last.losses)


def fit(network: Network, *, n_communities: int, solver: str, weighted: bool, seed: int) -> Factors:
    fitter = partial(factorise, solver=solver)
    return factors.fit_network(network, fitter, n_communities, weighted, seed)


def estimate(
    network: Network, *, n_communities: int, solver: str, weighted: bool, seed: int
) -> Cost:
    per_step = n_communities * (2 * network.n_links + n_communities * network.n_nodes)
    return Cost(
        per_step * (1e-5 if solver == "paper" else 5e-6),
        factors.bytes_needed(network, n_communities) + 16.0 * n_communities**2,
        "Lower n_communities, or use seeded-em, which finds the number itself.",
    )


METHOD = Method(
    name="nmf",
    title="Matrix factorisation (NMF)",
    summary="Fits a model in which each community has a size and picks the ends of its links "
    "from its own favourite nodes, by least squares. Each link joins the community most likely "
    "to have made it.",
    when="You know roughly how many communities there are, and want to see how firmly each link "
    "belongs. On large sparse networks it describes only the densest spots.",
    citation="He, Jin, Baquero and Liu (2014), PLoS ONE 9(1): e86899",
    parameters=(N_COMMUNITIES, SOLVER, WEIGHTED, SEED, PRUNE),
    fit=fit,
    choose=factors.choose,
    estimate=estimate,
    family="model",
    formula=r"$$\hat A_{ij} = \sum_z \omega_z \varphi_{iz} \varphi_{jz} = (XX^\top)_{ij}, \qquad "
    r"L = \lVert A - XX^\top \rVert^2$$"
    "\n\n"
    r"The damped solver repeats $X \leftarrow X \circ \left(\tfrac12 + \tfrac12 \frac{AX}"
    r"{XX^\top X}\right)$; the paper's takes the fourth root of that ratio instead. Link $(i, j)$ "
    r"joins the $z$ with the greatest $X_{iz} X_{jz}$.",
    departures="The default solver is a damped update, which needs about half the steps of the "
    "paper's; choose the solver “paper” for the published one. The paper's penalty phase does "
    "little but rescale the factors, so both solvers end by rescaling them exactly. The best of "
    "ten starts is kept. " + factors.WEIGHTS_DEPARTURE,
)
