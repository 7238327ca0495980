"""Single linkage, in memory proportional to the links: no pair of links is stored."""

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods.tree.tree import Joins
from linkviz.similarity.definitions import (
    Graph,
    IndexArray,
    Measure,
    signed,
    unsigned,
    unsigned_graph,
)
from linkviz.similarity.nearest import best_matches
from linkviz.similarity.overlaps import overlaps
from linkviz.similarity.pairs import adjacent_pairs

_STAGE = "Joining the most similar links"


def adjacent_joins(network: Network, measure: Measure) -> Joins:
    """Cluster the links around each node on their own; together these trees give the whole one.

    Each node runs SLINK (Sibson 1973), which takes one link's similarities to the earlier ones at
    a time. That is the order in which `adjacent_pairs` yields them.
    """
    graph, seen = unsigned_graph(network), np.zeros(network.n_nodes, np.uint32)
    # Per place in `graph`: a later link around the same node, and the similarity at which it joins.
    pointers, levels = np.zeros(len(graph.links), np.uint32), np.zeros(len(graph.links))
    node = 0
    for pairs, stop, done in adjacent_pairs(network, measure, graph):
        _insert(graph, node, stop, pairs.values, seen, pointers, levels)
        progress.report(done, _STAGE)
        node = stop
    # Tied joins go around the nodes of low degree first. No level changes by this, but small dense
    # clusters form before hubs chain them together, which gives the multi-level cut more to keep.
    joined = np.flatnonzero(levels)
    degrees = np.repeat(network.degrees, network.degrees)[joined]
    joined = joined[np.argsort(degrees.astype(np.min_scalar_type(len(seen))), kind="stable")]
    links = network.neighbours.links
    return Joins(links[joined], links[pointers[joined]], 1 - levels[joined])


def extended_joins(network: Network, measure: Measure) -> Joins:
    """Borůvka's spanning tree: in rounds, every cluster joins its most similar link outside."""
    from scipy.sparse.csgraph import connected_components

    shared = overlaps(network, measure)
    clusters = np.arange(network.n_links)
    piece = network.components[network.links[:, 0]]  # per cluster
    is_open = np.ones(network.n_links, bool)  # per cluster: no search from it has come back empty
    rounds = [Joins(clusters[:0], clusters[:0], np.empty(0))]
    while True:
        # A cluster that fills its component has no similar link outside it.
        searching = is_open & (np.bincount(piece, is_open)[piece] > 1)
        if not searching.any():
            return Joins(*(np.concatenate(column) for column in zip(*rounds, strict=True)))
        # The others will find the largest cluster, and it costs the most to search from.
        searching[np.argmax(np.bincount(clusters) * searching)] = False
        links = np.flatnonzero(searching[clusters])
        with progress.part(1 - 0.6 ** (len(rounds) - 1), 1 - 0.6 ** len(rounds)):
            found = best_matches(shared, clusters, links, earlier_only=False, stage=_STAGE)
        is_open[searching] = found.values[searching] > 0
        searching &= is_open
        values = found.values[searching]
        sources, targets = found.sources[searching], found.targets[searching]
        rounds.append(Joins(sources, targets, 1 - values))
        entries = (values, (clusters[sources], clusters[targets]))
        joined = sparse.csr_array(entries, shape=(len(piece), len(piece)))
        _, merged = connected_components(joined, directed=False)
        clusters = merged.astype(np.int64)[clusters]
        firsts = np.unique(merged, return_index=True)[1]
        piece, is_open = piece[firsts], is_open[firsts]


@kernel
def _insert(
    graph: Graph,
    node: int,
    stop: int,
    values: FloatArray,
    seen: IndexArray,
    pointers: IndexArray,
    levels: FloatArray,
) -> None:
    row = 0
    for p in range(graph.starts[node], graph.starts[stop]):
        hinge = graph.nodes[p]
        base = graph.starts[hinge]
        new, shift = base + seen[hinge], row - base
        for old in range(base, new):
            value = values[unsigned(shift + signed(old))]
            level, pointer = levels[old], pointers[old]
            onward = unsigned(shift + pointer)
            values[onward] = max(values[onward], min(value, level))
            levels[old], pointers[old] = max(value, level), new if value >= level else pointer
        for old in range(base, new):
            pointers[old] = new if levels[old] <= levels[pointers[old]] else pointers[old]
        pointers[new] = new
        row += seen[hinge]
        seen[hinge] += 1
