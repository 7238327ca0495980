"""COPRA: label propagation in which a node may hold several labels.

Every node starts with its own label. All nodes at once then average their neighbours' coefficients,

    b(c, x) = (sum of b(c, y) over the neighbours y of x) / k(x),

drop the labels under 1/v and rescale the rest. The run with the best EQ is kept.

>>> import linkviz
>>> result = linkviz.detect(linkviz.load_sample("karate"), "copra", v=3)
>>> len(result.evidence.runs), bool(result.memberships_per_node.max() <= 3)
(100, True)

Gregory 2010, New Journal of Physics 12, 103018.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.cover import Cover
from linkviz.core.kernels import kernel
from linkviz.core.network import Neighbours, Network
from linkviz.core.parameters import SEED, Parameter
from linkviz.methods import node_sets
from linkviz.methods.spec import Cost, Method
from linkviz.scores.quality import eq

MAX_ROUNDS = 1_000
_SLACK = 1e-12


class Run(NamedTuple):
    eq: float
    n_communities: int
    rounds: int


@dataclass(frozen=True, eq=False)
class Runs:
    runs: tuple[Run, ...]
    best: int
    membership: sparse.csr_array  # of the best run


class _Holdings(NamedTuple):
    """A row per node, which ends at its first label of -1."""

    labels: IntArray
    shares: FloatArray


def fit(network: Network, *, v: int, runs: int | None, seed: int) -> Runs:
    runs = runs or _default_runs(network)
    history: list[Run] = []
    best, kept = 0, None
    for run in range(runs):
        with progress.part(run / runs, (run + 1) / runs, f"Run {run + 1} of {runs}: "):
            held, rounds = propagate(network, v, np.random.default_rng([seed, run]))
        # Splitting first also catches a piece that lies within another community.
        membership = node_sets.outermost(node_sets.connected_pieces(network, held))
        history.append(Run(eq(network, membership), membership.shape[1], rounds))
        if kept is None or history[run].eq > history[best].eq + _SLACK:
            best, kept = run, membership
    return Runs(tuple(history), best, kept)


def _default_runs(network: Network) -> int:
    return min(max(100_000 // network.n_links, 10), 100)


def propagate(
    network: Network, v: int, random: np.random.Generator
) -> tuple[sparse.csr_array, int]:
    """One run: the labels that each node ends with, and the rounds taken."""
    n_nodes = network.n_nodes
    # Two copies: each round reads one and writes the other.
    labels, shares = np.full((2, n_nodes, v), -1), np.ones((2, n_nodes, v))
    labels[0, :, 0] = np.where(network.degrees > 0, np.arange(n_nodes), -1)
    sums, found = np.zeros(n_nodes), np.zeros(n_nodes, np.int64)
    fewest = np.minimum(network.degrees, 1)
    for done in range(MAX_ROUNDS):
        progress.report(done / (done + 10), f"round {done + 1}")
        old, new = done % 2, 1 - done % 2
        counts = np.zeros(n_nodes, np.int64)
        before, after = (_Holdings(labels[copy], shares[copy]) for copy in (old, new))
        _average(network.neighbours, before, random.random(n_nodes), sums, found, after, counts)
        if np.count_nonzero(counts) < np.count_nonzero(fewest):
            fewest = counts
        elif (counts < fewest).any():
            fewest = np.minimum(fewest, counts)
        else:
            break
    holders, places = np.nonzero(labels[new] >= 0)
    return node_sets.from_entries(n_nodes, holders, labels[new, holders, places]), done + 1


@kernel
def _average(
    graph: Neighbours,
    before: _Holdings,
    luck: FloatArray,
    sums: FloatArray,
    found: IntArray,
    after: _Holdings,
    counts: IntArray,
) -> None:
    """One round. `luck` breaks each node's tie, and `counts` gets each label's holders."""
    (starts, nodes, _), (labels, shares), (new_labels, new_shares) = graph, before, after
    v = labels.shape[1]
    for node in range(len(labels)):
        n_found, largest = 0, 0.0
        for slot in range(starts[node], starts[node + 1]):
            for place in range(v):
                label = labels[nodes[slot], place]
                if label < 0:
                    break
                if sums[label] == 0:
                    found[n_found] = label
                    n_found += 1
                sums[label] += shares[nodes[slot], place]
                largest = max(largest, sums[label])

        needed = (starts[node + 1] - starts[node]) / v * (1 - _SLACK)
        any_passes = largest >= needed
        kept, total = 0, 0.0
        for place in range(n_found):
            label = found[place]
            if any_passes and sums[label] >= needed:
                new_labels[node, kept], new_shares[node, kept] = label, sums[label]
                total += sums[label]
                kept += 1
            elif not any_passes and sums[label] >= largest * (1 - _SLACK):
                found[kept] = label
                kept += 1
            sums[label] = 0
        if not any_passes:
            new_labels[node, 0], new_shares[node, 0] = found[int(luck[node] * kept)], 1.0
            kept, total = 1, 1.0
        for place in range(v):
            if place < kept:
                new_shares[node, place] /= total
                counts[new_labels[node, place]] += 1
            else:
                new_labels[node, place] = -1


def choose(_: Network, evidence: Runs) -> Cover:
    return Cover(membership=evidence.membership)


def estimate(network: Network, *, v: int, runs: int | None, seed: int) -> Cost:
    runs = runs or _default_runs(network)
    return Cost(
        seconds=runs * (2e-3 + 2e-6 * network.n_links + 1e-6 * v * network.n_nodes),
        bytes=300 * network.n_links + 40 * v * network.n_nodes,
        advice="Lower `runs` or `v`.",
    )


METHOD = Method(
    name="copra",
    title="Overlapping label propagation (COPRA)",
    summary="Lets every node average its neighbours' labels, round after round, and keep those "
    "that are strong enough, up to v of them.",
    when="Choose it as the usual node-based baseline for overlaps. It varies from run to run, and "
    "breaks up networks with few triangles, where labels swap back and forth.",
    citation="Gregory 2010, New Journal of Physics 12, 103018",
    parameters=(
        Parameter(
            "v",
            "Most labels, v",
            "A node drops the labels whose share is under 1/v, so it is in v communities at most.",
            "int",
            2,
            low=1,
            high=50,
        ),
        Parameter(
            "runs",
            "Runs",
            "The run with the best EQ is kept. Automatic: 100 up to 1,000 links, falling to 10 at "
            "10,000.",
            "int",
            None,
            low=1,
            high=10_000,
        ),
        SEED,
    ),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="baseline",
    formula=r"""$$
b_t(c, x) = \frac{1}{k_x} \sum_{y \in N(x)} b_{t-1}(c, y)
$$

Coefficients under $1/v$ are dropped, keeping the largest if none is left, and the rest are
rescaled to sum to 1. A run stops when no label has vanished and none has fewer holders than
before.""",
    departures="The best of several seeded runs by EQ is kept, because single runs vary widely. "
    f"A run stops after {MAX_ROUNDS:,} rounds at most, since labels die out slowly along chains.",
)
