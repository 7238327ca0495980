"""Louvain: greedy modularity, from networkx.

Nodes move to the neighbouring community that most raises

    Q = (1/2m) Σ_c Σ_{v,w∈c} (A_vw − γ·k_v·k_w/2m);

the communities then become nodes, and it starts again.

>>> import linkviz
>>> barbell = linkviz.Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ef", "df"])
>>> [sorted(nodes) for nodes in linkviz.detect(barbell, "louvain").communities]
[['a', 'b', 'c'], ['d', 'e', 'f']]

Blondel, Guillaume, Lambiotte and Lefebvre 2008, Journal of Statistical Mechanics, P10008.
"""

import networkx as nx

from linkviz.core import progress
from linkviz.core.cover import membership_matrix
from linkviz.core.network import Network
from linkviz.core.parameters import SEED, WEIGHTED, Parameter
from linkviz.methods.baselines.partitions import Partition, as_graph, choose
from linkviz.methods.spec import Cost, Method
from linkviz.scores.quality import eq


def fit(network: Network, *, resolution: float, weighted: bool, seed: int) -> Partition:
    graph = as_graph(network, weighted)
    progress.report(0.1, "Level 1")
    levels = nx.community.louvain_partitions(graph, resolution=resolution, seed=seed)
    steps = []
    for level, groups in enumerate(levels, start=1):
        membership = membership_matrix(network.n_nodes, groups)
        steps.append({"Level": level, "Communities": len(groups), "EQ": eq(network, membership)})
        progress.report(1 - 0.5**level, f"Level {level + 1}")
    return Partition(membership, tuple(steps))


def estimate(network: Network, *, resolution: float, weighted: bool, seed: int) -> Cost:
    return Cost(
        seconds=3e-6 * network.n_links**1.25,
        bytes=1_300 * network.n_links,
        advice="seeded-em starts from a compiled Louvain, and is quicker and smaller.",
    )


METHOD = Method(
    name="louvain",
    title="Louvain",
    summary="Moves nodes between communities to raise modularity, then merges each community into "
    "one node and repeats. Communities do not overlap.",
    when="Choose it as the standard to beat on EQ, which it optimises directly, or when you want "
    "no overlap.",
    citation="Blondel, Guillaume, Lambiotte and Lefebvre 2008, Journal of Statistical Mechanics, "
    "P10008; run by networkx",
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
)
