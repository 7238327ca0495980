"""Seeded EM: Ball's model, started from Louvain's groups instead of at random.

1. Louvain finds disjoint groups, at the resolution that those groups imply, and groups that it
   cut apart by chance are joined again.
2. Gibbs sampling gives each node's chance of being in each group, allowing for stray links.
3. Ball's EM shares the links among the likely memberships, giving k_iz, node i's links in z.
4. A node keeps the communities where k_iz is at least half its largest.

>>> from linkviz import detect
>>> from itertools import combinations
>>> cliques = Network.from_pairs([*combinations("abcde", 2), *combinations("efghi", 2)])
>>> sorted(detect(cliques, "seeded-em").overlapping_nodes)
['e']

The combination is linkviz's own. Its parts: Blondel et al. (2008), J. Stat. Mech. P10008; Newman
(2016), Physical Review E 94: 052315; Ball, Karrer and Newman (2011), Physical Review E 84: 036103.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries
from linkviz.core.cover import Cover, link_counts, pattern
from linkviz.core.network import Network
from linkviz.core.parameters import PRUNE, SEED, WEIGHTED
from linkviz.methods import modularity
from linkviz.methods.linked import Graph, linked_part, on_all_nodes
from linkviz.methods.seeded_em import joining, sampling, sparse_em
from linkviz.methods.seeded_em.sparse_em import SharedGroups, row_maxima
from linkviz.methods.spec import Cost, Method

LEAST_CHANCE = 1 / 8
LEAST_SHARE = 1 / 2
# EM only approaches an exact half, as of one link against two.
_SLACK = 1e-9


@dataclass(frozen=True, eq=False)
class SeededFit:
    """Matrices are nodes by groups, and a community's own label is its group."""

    rounds: list[modularity.Round]
    groups: IntArray  # the disjoint groups of step 1; -1 for a node without links
    stray: float  # the share of links that the sampler puts down to chance
    stray_rates: FloatArray  # per link, how much of it chance alone would expect
    chances: sparse.csr_array
    counts: sparse.csr_array  # k_iz
    losses: FloatArray  # minus the log-likelihood at each step of EM, up to a constant
    link_labels: IntArray


def fit(network: Network, *, weighted: bool, seed: int) -> SeededFit:
    rng, graph = np.random.default_rng(seed), linked_part(network, weighted)
    with progress.part(0, 0.3):
        groups, rounds = modularity.tuned_louvain(graph.adjacency, rng)
    with progress.part(0.3, 1):
        groups = joining.rejoined(graph.adjacency, groups)
        return replace(from_groups(network, graph, groups, rng), rounds=rounds)


def from_groups(
    network: Network, graph: Graph, groups: IntArray, rng: np.random.Generator
) -> SeededFit:
    """Steps 2 to 4, from any disjoint groups of the linked nodes."""
    nodes, links, weights, adjacency = graph
    with progress.part(0, 0.7):
        chances, stray = sampling.sample_memberships(adjacency, groups, rng)
    with progress.part(0.7, 1):
        start = _start(adjacency, chances)
        shared = sparse_em.shared_groups(links, start)
        strengths = adjacency.sum(axis=1)
        stray_rates = stray * strengths[links].prod(axis=1) / strengths.sum()
        counts, losses = sparse_em.expected_counts(start, shared, weights, stray_rates)
    labels = adopted(network, weights, _label_links(counts, shared, network.n_links))

    all_groups = np.full(network.n_nodes, -1)
    all_groups[nodes] = groups
    chances, counts = (on_all_nodes(part, nodes, network.n_nodes) for part in (chances, counts))
    return SeededFit([], all_groups, stray, stray_rates, chances, counts, losses, labels)


def choose(network: Network, evidence: SeededFit) -> Cover:
    return Cover(evidence.link_labels)


def estimate(network: Network, *, weighted: bool, seed: int) -> Cost:
    return Cost(2e-5 * network.n_links, 300.0 * network.n_links, "Use a part of the network.")


def _start(adjacency: sparse.csr_array, chances: sparse.csr_array) -> sparse.csr_array:
    """EM's first k_iz: each node's links, spread over its likely groups."""
    likely = chances.copy()
    likely.data *= likely.data >= np.minimum(LEAST_CHANCE, row_maxima(chances))
    likely.eliminate_zeros()
    start = sparse.diags_array(adjacency.sum(axis=1) / likely.sum(axis=1)) @ likely
    # A hub that filled its set may have more groups than the sampler weighs: offer it them all.
    filled = chances.sum(axis=1) > sampling.CANDIDATES - 0.5
    start += sparse.diags_array(filled.astype(np.float64)) @ adjacency @ likely
    start.sort_indices()
    return start


def _label_links(counts: sparse.csr_array, shared: SharedGroups, n_links: int) -> IntArray:
    """Of the communities that both ends keep, the one that expects the link most; or -1."""
    kept = counts.data >= (LEAST_SHARE - _SLACK) * row_maxima(counts)
    theta = sparse_em.propensities(counts).data
    links, one, other = (column[kept[shared.one] & kept[shared.other]] for column in shared)
    return _best_labels(links, counts.indices[one], theta[one] * theta[other], n_links)


def adopted(network: Network, weights: FloatArray, labels: IntArray) -> IntArray:
    """A node left with only bridges joins the community that most of them lead to."""
    while True:
        membership = pattern(link_counts(network, labels, int(labels.max()) + 1))
        covered = (np.diff(membership.indptr) > 0)[network.links]
        links = np.flatnonzero(covered[:, 0] != covered[:, 1])
        if not len(links):
            return labels
        ends = network.links[links].T
        hosts, loners = np.where(covered[links, 0], ends, ends[::-1])
        offers = membership[hosts]
        owners = rows_of_entries(offers.indptr)
        entries = weights[links[owners]], (loners[owners], offers.indices)
        pull = sparse.csr_array(entries, shape=membership.shape)
        joined = _best_labels(
            rows_of_entries(pull.indptr), pull.indices, pull.data, network.n_nodes
        )
        taken = joined[loners[owners]] == offers.indices
        labels[links[owners[taken]]] = offers.indices[taken]


def _best_labels(items: IntArray, labels: IntArray, values: FloatArray, n_items: int) -> IntArray:
    """Per item, the first of its labels with the greatest value; -1 if it has none."""
    order = np.lexsort((-values, items))
    firsts = order[np.diff(items[order], prepend=-1) > 0]
    best = np.full(n_items, -1)
    best[items[firsts]] = labels[firsts]
    return best


METHOD = Method(
    name="seeded-em",
    title="Seeded EM",
    summary="Made of three parts: Louvain finds disjoint groups at a resolution that it tunes "
    "itself, Gibbs sampling tells real second memberships from stray links, and Ball's EM shares "
    "the links among the memberships that remain.",
    when="You just want good overlapping communities. It has nothing to tune, copes with noisy "
    "networks and scales to a million links.",
    citation="linkviz's own combination of Blondel et al. (2008), Newman (2016) and Ball, Karrer "
    "and Newman (2011)",
    parameters=(WEIGHTED, SEED, PRUNE),
    fit=fit,
    choose=choose,
    estimate=estimate,
    family="model",
    formula=r"Louvain's resolution is $\gamma = (w_{in} - w_{out}) / \ln(w_{in} / w_{out})$, from "
    r"the ratios of observed to expected links inside and between its groups. With a share "
    r"$\varepsilon$ of stray links, EM then fits"
    "\n\n"
    r"$$\hat A_{ij} = \varepsilon \frac{k_i k_j}{2m} + \sum_z \theta_{iz} \theta_{jz}, \qquad "
    r"\theta_{iz} = k_{iz} \Big/ \sqrt{\textstyle\sum_i k_{iz}}$$"
    "\n\n"
    r"over the memberships sampled at least one time in eight. A node keeps the communities "
    r"where $k_{iz}$ is at least half its largest.",
    departures="No paper describes this combination. Unlike Ball's EM it starts from Louvain's "
    "groups, and lets a link be stray, so a link between two communities becomes a bridge "
    "instead of an overlap.",
)
