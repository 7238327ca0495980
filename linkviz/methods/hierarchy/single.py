"""Single linkage, in memory proportional to the links: no pair of links is stored."""

import numpy as np
from scipy import sparse

from linkviz import progress
from linkviz.arrays import FloatArray, IntArray, kernel
from linkviz.methods.hierarchy.tree import Joins
from linkviz.network import Neighbours, Network
from linkviz.similarity.definitions import Kind, overlaps
from linkviz.similarity.nearest import best_matches
from linkviz.similarity.pairs import adjacent_pairs

_STAGE = "Joining the most similar links"


def adjacent_joins(network: Network, kind: Kind) -> Joins:
    """Cluster the links around each node on their own; together these trees give the whole one.

    Each node runs SLINK (Sibson 1973), which takes one link's similarities to the earlier ones at
    a time. That is the order in which `adjacent_pairs` yields them.
    """
    graph = network.neighbours
    seen = graph.starts[:-1].copy()
    # Per place in `graph`: a later link around the same node, and the similarity at which it joins.
    pointers, levels = np.zeros(len(graph.links), np.uint32), np.zeros(len(graph.links))
    node = 0
    for pairs, stop, done in adjacent_pairs(network, kind):
        _insert(graph, node, stop, pairs.values, seen, pointers, levels)
        progress.report(done, _STAGE)
        node = stop
    joined = np.flatnonzero(levels)
    partners = np.repeat(graph.starts[:-1], network.degrees)[joined] + pointers[joined]
    return Joins(graph.links[joined], graph.links[partners], 1 - levels[joined])


def extended_joins(network: Network, kind: Kind) -> Joins:
    """Borůvka's spanning tree: in rounds, every cluster joins its most similar link outside."""
    from scipy.sparse.csgraph import connected_components

    shared = overlaps(network, kind)
    clusters = np.arange(network.n_links)
    piece = network.components[network.links[:, 0]]  # per cluster
    rounds = [Joins(clusters[:0], clusters[:0], np.empty(0))]
    while True:
        # A cluster that fills its component has no similar link outside it.
        searching = np.bincount(piece)[piece] > 1
        if not searching.any():
            return Joins(*(np.concatenate(column) for column in zip(*rounds, strict=True)))
        # The others will find the largest cluster, and it costs the most to search from.
        searching[np.argmax(np.bincount(clusters) * searching)] = False
        links = np.flatnonzero(searching[clusters])
        with progress.part(1 - 0.6 ** (len(rounds) - 1), 1 - 0.6 ** len(rounds)):
            found = best_matches(shared, clusters, links, earlier_only=False, stage=_STAGE)
        values, sources, targets = (column[searching] for column in found)
        rounds.append(Joins(sources, targets, 1 - values))
        entries = (values, (clusters[sources], clusters[targets]))
        joined = sparse.csr_array(entries, shape=(len(piece), len(piece)))
        _, merged = connected_components(joined, directed=False)
        clusters = merged.astype(np.int64)[clusters]
        piece = piece[np.unique(merged, return_index=True)[1]]


@kernel
def _insert(
    graph: Neighbours,
    node: int,
    stop: int,
    values: FloatArray,
    seen: IntArray,
    pointers: IntArray,
    levels: FloatArray,
) -> None:
    row = 0
    for p in range(graph.starts[node], graph.starts[stop]):
        hinge = graph.nodes[p]
        base = graph.starts[hinge]
        new = seen[hinge] - base
        for old in range(new):
            value, level, pointer = values[row + old], levels[base + old], pointers[base + old]
            values[row + pointer] = max(values[row + pointer], min(value, level))
            levels[base + old] = max(value, level)
            pointers[base + old] = new if value >= level else pointer
        for old in range(new):
            pointer = pointers[base + old]
            pointers[base + old] = new if levels[base + old] <= levels[base + pointer] else pointer
        seen[hinge] += 1
        row += new
