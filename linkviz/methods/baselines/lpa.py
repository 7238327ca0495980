"""LPA: label propagation.

Every node starts with its own label. In random order, each takes the label that most of its
neighbours have, until every node has such a label.

>>> import linkviz
>>> triangles = linkviz.Network.from_pairs(["ab", "bc", "ac", "de", "ef", "df"])
>>> [sorted(nodes) for nodes in linkviz.detect(triangles, "lpa").communities]
[['a', 'b', 'c'], ['d', 'e', 'f']]

Raghavan, Albert and Kumara 2007, Physical Review E 76, 036106.
"""

from itertools import count

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.core.parameters import SEED, WEIGHTED
from linkviz.methods.baselines.partitions import Partition, as_membership, choose
from linkviz.methods.linked import linked_part
from linkviz.methods.local_moves import Level, Search, first_level, new_search, without_gaps
from linkviz.methods.spec import Cost, Method

# Sums of weights this close are a tie, so that rounding cannot keep a run from ending.
_TIED = 1 - 1e-12


def fit(network: Network, *, weighted: bool, seed: int) -> Partition:
    graph, rng = linked_part(network, weighted), np.random.default_rng(seed)
    level, n = first_level(graph.adjacency), len(graph.nodes)
    search = new_search(np.arange(n), np.arange(n))
    for sweeps in count(1):
        progress.report(sweeps / (sweeps + 5), f"Sweep {sweeps}")
        rng.shuffle(search.order)
        if not _sweep(level, search, rng.random(n)):
            break
    groups = without_gaps(search.groups)
    steps = {"Sweeps": 0, "Labels": n}, {"Sweeps": sweeps, "Labels": int(groups.max()) + 1}
    return Partition(as_membership(network, graph, groups), steps)


@kernel
def _sweep(level: Level, search: Search, draws: FloatArray) -> int:
    """Count the nodes that change label. One whose neighbours kept theirs has no cause to."""
    starts, neighbours, weights, _ = level
    labels, order, stale, pull, nearby = search
    changed = 0
    for node in order:
        if not stale[node]:
            continue
        stale[node] = False
        n_nearby, most = 0, 0.0
        for entry in range(starts[node], starts[node + 1]):
            label = nearby[n_nearby] = labels[neighbours[entry]]
            n_nearby += pull[label] == 0
            pull[label] += weights[entry]
            most = max(most, pull[label])
        content, n_tied = pull[labels[node]] >= _TIED * most, 0
        for position in range(n_nearby):
            label = nearby[n_tied] = nearby[position]
            n_tied += pull[label] >= _TIED * most
            pull[label] = 0.0
        if not content:
            labels[node] = nearby[int(draws[node] * n_tied)]
            changed += 1
            for entry in range(starts[node], starts[node + 1]):
                stale[neighbours[entry]] = True
    return changed


def estimate(network: Network, *, weighted: bool, seed: int) -> Cost:
    return Cost(1e-6 * network.n_links, 200 * network.n_links, "Use a part of the network.")


METHOD = Method(
    name="lpa",
    title="Label propagation (LPA)",
    summary="Lets each node take the label that most of its neighbours have, until none wants to "
    "change. Communities do not overlap.",
    when="Choose it to see what ELPA and COPRA build on. Its result changes with the seed.",
    citation="Raghavan, Albert and Kumara 2007, Physical Review E 76, 036106",
    parameters=(WEIGHTED, SEED),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="baseline",
    formula=r"""$$
L_v = \arg\max_z \, |\{u \in N(v) : L_u = z\}|
$$

with ties broken at random.""",
    departures="A node keeps its label while that is tied for commonest, so that every run ends.",
)
