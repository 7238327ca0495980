"""Ball's EM with iterative bipartition, which finds the number of communities itself.

Split the links in two with Ball's EM, and each half again, for as long as the halves' scores
S = m(m − n + 1) / ((n − 1)(n − 2)) add up to more than that of the whole.

>>> from linkviz import detect
>>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
>>> [sorted(community) for community in detect(bow_tie, "ball-ib").communities]
[['a', 'b', 'c'], ['c', 'd', 'e']]

The model is that of Ball, Karrer and Newman (2011), Physical Review E 84: 036103; the bipartition
is that of He, Jin, Baquero and Liu (2014), PLoS ONE 9(1): e86899.
"""

from linkviz.core.network import Network
from linkviz.core.parameters import PRUNE, SEED, WEIGHTED
from linkviz.methods.model import ball, bipartition, nmf
from linkviz.methods.model.bipartition import Splits
from linkviz.methods.spec import Cost, Method


def fit(network: Network, *, weighted: bool, seed: int) -> Splits:
    return bipartition.split_network(network, ball.factorise, weighted, seed)


def estimate(network: Network, *, weighted: bool, seed: int) -> Cost:
    first = ball.estimate(network, n_communities=2, weighted=weighted, seed=seed)
    return bipartition.cost(network, first)


METHOD = Method(
    name="ball-ib",
    title="Ball's EM with iterative bipartition",
    summary="Splits the links in two with Ball's EM, then each half again, for as long as a "
    "split raises partition density.",
    when="You want Ball's model without choosing the number of communities, or a yardstick for "
    "NMFIB. It tends to find more and smaller communities, and varies with the seed.",
    citation=f"{ball.METHOD.citation}; {nmf.METHOD.citation}",
    parameters=(WEIGHTED, SEED, PRUNE),
    fit=fit,
    choose=bipartition.choose,
    estimate=estimate,
    family="model",
    formula=bipartition.FORMULA,
    departures=bipartition.DEPARTURES,
)
