"""NMF with iterative bipartition, which finds the number of communities itself.

Split the links in two with NMF, and each half again, for as long as the halves' scores
S = m(m − n + 1) / ((n − 1)(n − 2)) add up to more than that of the whole.

>>> from linkviz import detect
>>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
>>> detect(bow_tie, "nmfib").n_communities
2

He, Jin, Baquero and Liu (2014). Link community detection using generative model and nonnegative
matrix factorization. PLoS ONE 9(1): e86899.
"""

from functools import partial

from linkviz.core.network import Network
from linkviz.core.parameters import PRUNE, SEED, WEIGHTED
from linkviz.methods.model import bipartition, nmf
from linkviz.methods.model.bipartition import Splits
from linkviz.methods.spec import Cost, Method


def fit(network: Network, *, solver: str, weighted: bool, seed: int) -> Splits:
    return bipartition.split_network(network, partial(nmf.factorise, solver=solver), weighted, seed)


def estimate(network: Network, *, solver: str, weighted: bool, seed: int) -> Cost:
    first = nmf.estimate(network, n_communities=2, solver=solver, weighted=weighted, seed=seed)
    return bipartition.cost(network, first)


METHOD = Method(
    name="nmfib",
    title="NMF with iterative bipartition (NMFIB)",
    summary="Splits the links in two with NMF, then each half again, for as long as a split "
    "raises partition density.",
    when="You want NMF without choosing the number of communities, or a tree of ever denser "
    "pieces. It varies with the seed, and can leave a noisy network whole.",
    citation=nmf.METHOD.citation,
    parameters=(nmf.SOLVER, WEIGHTED, SEED, PRUNE),
    fit=fit,
    choose=bipartition.choose,
    estimate=estimate,
    family="model",
    formula=bipartition.FORMULA,
    departures=bipartition.DEPARTURES + " Each split uses NMF as described for that method.",
)
