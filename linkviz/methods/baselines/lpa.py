"""LPA: label propagation, from networkx.

Every node starts with its own label. In random order, each takes the label that most of its
neighbours have, until every node has such a label.

>>> import linkviz
>>> triangles = linkviz.Network.from_pairs(["ab", "bc", "ac", "de", "ef", "df"])
>>> [sorted(nodes) for nodes in linkviz.detect(triangles, "lpa").communities]
[['a', 'b', 'c'], ['d', 'e', 'f']]

Raghavan, Albert and Kumara 2007, Physical Review E 76, 036106.
"""

from collections.abc import MutableSequence
from random import Random
from typing import Any

import networkx as nx

from linkviz.core import progress
from linkviz.core.cover import membership_matrix
from linkviz.core.network import Network
from linkviz.core.parameters import SEED, WEIGHTED
from linkviz.methods.baselines.partitions import Partition, as_graph, choose
from linkviz.methods.spec import Cost, Method


class _SweepCounter(Random):
    """networkx has no callback, but it shuffles the nodes before each sweep."""

    sweeps = 0

    def shuffle(self, x: MutableSequence[Any]) -> None:
        progress.report(self.sweeps / (self.sweeps + 5), f"Sweep {self.sweeps + 1}")
        self.sweeps += 1
        super().shuffle(x)


def fit(network: Network, *, weighted: bool, seed: int) -> Partition:
    graph, random = as_graph(network, weighted), _SweepCounter(seed)
    weight = "weight" if weighted else None
    groups = list(nx.community.asyn_lpa_communities(graph, weight, seed=random))
    steps = (
        {"Sweeps": 0, "Labels": len(graph)},
        {"Sweeps": random.sweeps, "Labels": len(groups)},
    )
    return Partition(membership_matrix(network.n_nodes, groups), steps)


def estimate(network: Network, *, weighted: bool, seed: int) -> Cost:
    return Cost(1e-6 * network.n_links**1.3, 700 * network.n_links, "ELPA is quicker and smaller.")


METHOD = Method(
    name="lpa",
    title="Label propagation (LPA)",
    summary="Lets each node take the label that most of its neighbours have, until none wants to "
    "change. Communities do not overlap.",
    when="Choose it to see what ELPA and COPRA build on. Its result changes with the seed.",
    citation="Raghavan, Albert and Kumara 2007, Physical Review E 76, 036106; run by networkx",
    parameters=(WEIGHTED, SEED),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="baseline",
    formula=r"""$$
L_v = \arg\max_z \, |\{u \in N(v) : L_u = z\}|
$$

with ties broken at random.""",
    departures="A node keeps its label while that is tied for commonest, as networkx has it, so "
    "that every run ends.",
)
