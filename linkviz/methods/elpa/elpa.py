"""ELPA: edge label propagation.

Hubs give their links one label each. Links then take the commonest label that both ends hold
(stage I); the same again, with each node also holding the trend around it (stage II); then nodes
take their neighbours' label. A link whose ends share no label is a bridge.

>>> import linkviz
>>> result = linkviz.detect(linkviz.load_sample("karate"), "elpa")
>>> [len(set(labels)) for labels in result.evidence.stages], result.n_communities
([15, 9, 5], 2)

Liu, Jiang, Pellegrini and Wang 2016, Scientific Reports 6, 22470.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.cover import Cover
from linkviz.core.locality import renumbered
from linkviz.core.network import Network
from linkviz.core.parameters import PRUNE
from linkviz.methods import node_sets
from linkviz.methods.elpa.state import Labelling
from linkviz.methods.spec import Cost, Method

# Links cannot cycle, but a label moves one link a round along a chain.
MAX_LINK_ROUNDS = 1_000
MAX_SWEEPS = 100
MAX_ROUNDS = 20


@dataclass(frozen=True, eq=False)
class Propagation:
    """Every step's labels. Label z started on the links of node `founders[z]`."""

    founders: IntArray
    stages: tuple[IntArray, IntArray, IntArray]  # link labels: initial, after stage I, after II
    link_labels: IntArray  # after node propagation; -1 on bridges
    membership: sparse.csr_array  # nodes by labels, after node propagation
    rounds: tuple[int, int, int]  # of stage I, stage II and node propagation
    settled: bool  # False when the nodes cycled, or any step reached its limit


def fit(network: Network) -> Propagation:
    order = np.argsort(-network.degrees, kind="stable")
    ranks, initial = np.unique(np.argsort(order)[network.links].min(axis=1), return_inverse=True)
    local = renumbered(network)
    state = Labelling(local.network, initial[np.argsort(local.links)], local.nodes[order])

    with progress.part(0, 0.2):
        first_rounds, first_ended = _propagate_links(state, trends=False)
    first = state.labels[local.links]
    with progress.part(0.2, 0.7):
        second_rounds, second_ended = _propagate_links(state, trends=True)
    second = state.labels[local.links]
    with progress.part(0.7, 1):
        node_rounds, nodes_ended = _propagate_nodes(state)

    labels, membership = node_sets.merge_equal(
        state.labels[local.links], state.membership()[local.nodes]
    )
    settled = first_ended and second_ended and nodes_ended
    rounds = (first_rounds, second_rounds, node_rounds)
    return Propagation(order[ranks], (initial, first, second), labels, membership, rounds, settled)


def _propagate_links(state: Labelling, *, trends: bool) -> tuple[int, bool]:
    """Relabel until no link changes: the rounds taken, and whether it settled."""
    state.restart()
    for rounds in range(1, MAX_LINK_ROUNDS + 1):
        fraction, stage = rounds / (rounds + 10), "Stage II" if trends else "Stage I"
        with progress.part(fraction, fraction, f"{stage}, round {rounds}"):
            state.rebuild_sets(trends=trends)
        if not state.relabel():
            return rounds, True
    return MAX_LINK_ROUNDS, False


def _propagate_nodes(state: Labelling) -> tuple[int, bool]:
    """Sweep the nodes and relabel the links in turn: the rounds taken, and whether it settled."""
    state.restart()
    with progress.part(0, 0, "Node propagation"):
        state.rebuild_sets(trends=False)
    state.restart()
    for done in range(MAX_ROUNDS):
        seen = [state.digest()]
        while len(seen) <= MAX_SWEEPS and seen[-1] not in seen[:-1]:
            fraction = done / (done + 3)
            with progress.part(fraction, fraction, f"Node propagation, round {done + 1}"):
                state.sweep()
            seen.append(state.digest())
        if not state.relabel():
            return done + 1, seen[-1] == seen[-2]
    return MAX_ROUNDS, False


def choose(_: Network, evidence: Propagation) -> Cover:
    return Cover(evidence.link_labels, evidence.membership)


def estimate(network: Network) -> Cost:
    # A node reads its neighbours' labels, and a node starts with one label per stronger neighbour.
    first, second = network.degrees[network.links].T
    reads = float(np.minimum(first, second).sum())
    return Cost(
        seconds=4e-6 * network.n_links + 5e-8 * reads,
        bytes=400 * network.n_links + 2 * reads,
        advice="Try the largest component alone, or drop the weakest links.",
    )


METHOD = Method(
    name="elpa",
    title="Edge label propagation (ELPA)",
    summary="Gives the links of each hub one label, lets labels spread among links and then among "
    "nodes, and marks the links left between communities as bridges.",
    when="Choose it for a quick answer with no parameter and little overlap, on networks of any "
    "size. Where groups are weak, one label can take over everything.",
    citation="Liu, Jiang, Pellegrini and Wang 2016, Scientific Reports 6, 22470",
    parameters=(PRUNE,),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="labels",
    formula=r"""With $S_v$ the labels that node $v$ holds and $m_z$ the number of links labelled
$z$, all links at once take

$$
L_{uv} = \arg\max_{z \in S_u \cap S_v} m_z
$$

the lowest label on a tie. In stage I, $S_v$ is the labels of $v$'s links. Stage II adds the
label on over half of its neighbours' links, or else those that most neighbours hold. Node
propagation replaces $S_v$ by the label that most neighbours hold. If $S_u \cap S_v$ is empty,
the link is a bridge.""",
    departures="Links change label without needing a triangle, since only that gives the paper's "
    "15, 9, 5, 2 on karate. Nodes update one at a time, by falling degree, because updating all at "
    f"once oscillates; they stop at a repeated state, or after {MAX_ROUNDS} rounds of at most "
    f"{MAX_SWEEPS} sweeps. Stages I and II stop after {MAX_LINK_ROUNDS:,} rounds, for the sake of "
    "very long chains. Ties go by node order, which can change the result, though the paper says "
    "it cannot.",
)
