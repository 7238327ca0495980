"""Louvain: greedy modularity.

Nodes move to the neighbouring community that most raises

    Q = (1/2m) Σ_c Σ_{v,w∈c} (A_vw − γ·k_v·k_w/2m);

the communities then become nodes, and it starts again.

>>> import linkviz
>>> barbell = linkviz.Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ef", "df"])
>>> [sorted(nodes) for nodes in linkviz.detect(barbell, "louvain").communities]
[['a', 'b', 'c'], ['d', 'e', 'f']]

Blondel, Guillaume, Lambiotte and Lefebvre 2008, Journal of Statistical Mechanics, P10008.
"""

import numpy as np

from linkviz.core.network import Network
from linkviz.core.parameters import SEED, WEIGHTED, Parameter
from linkviz.methods.baselines.partitions import Partition, as_membership, choose
from linkviz.methods.linked import linked_part
from linkviz.methods.local_moves import first_level, groups_by_level, modularity
from linkviz.methods.spec import Cost, Method


def fit(network: Network, *, resolution: float, weighted: bool, seed: int) -> Partition:
    graph, rng = linked_part(network, weighted), np.random.default_rng(seed)
    shares = network.degrees[graph.nodes] / (2 * network.n_links)
    levels = groups_by_level(first_level(graph.adjacency), modularity(resolution), rng)
    steps = []
    for level, groups in enumerate(levels, start=1):
        # Without overlaps EQ is plain modularity, which is far quicker to work out.
        inside = np.equal(*groups.astype(np.int32)[graph.links].T).mean()
        eq = float(inside - np.square(np.bincount(groups, shares)).sum())
        steps.append({"Level": level, "Communities": int(groups.max()) + 1, "EQ": eq})
    return Partition(as_membership(network, graph, groups), tuple(steps))


def estimate(network: Network, *, resolution: float, weighted: bool, seed: int) -> Cost:
    return Cost(1e-6 * network.n_links, 200 * network.n_links, "Use a part of the network.")


METHOD = Method(
    name="louvain",
    title="Louvain",
    summary="Moves nodes between communities to raise modularity, then merges each community into "
    "one node and repeats. Communities do not overlap.",
    when="Choose it as the standard to beat on EQ, which it optimises directly, or when you want "
    "no overlap.",
    citation="Blondel, Guillaume, Lambiotte and Lefebvre 2008, Journal of Statistical Mechanics, "
    "P10008",
    parameters=(
        Parameter(
            "resolution",
            "Resolution",
            "Above 1 favours smaller communities, below 1 larger ones.",
            "float",
            1.0,
            low=0.01,
            high=100,
        ),
        WEIGHTED,
        SEED,
    ),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="baseline",
    formula=r"""$$
Q = \frac{1}{2m} \sum_c \sum_{v,w \in c} \Bigl(A_{vw} - \gamma \frac{k_v k_w}{2m}\Bigr)
$$

where $\gamma$ is the resolution.""",
    departures="After the first sweep of a level, only nodes next to one that moved choose again.",
)
