"""ELS between a small cluster of links and the rest, worked out from the overlaps of its nodes.

The nodes within two steps of a cluster are far fewer than the links that they carry. So the cluster
is loaded as a table over those nodes. With r_e as in `Overlaps`, and s for |N⁺| summed over a
link's ends, its mean similarity to a link f = (a, b) is

    mean over its links e of  (r_e[a] + r_e[b]) / (2·s_e + 2·s_f − r_e[a] − r_e[b])
        ≤  (shared[a] + shared[b]) / (either[a] + either[b]),

where shared[a] is the mean of r_e[a], and either[a] the least s_e + 2·|N⁺(a)| − r_e[a]. That bound
is a mediant of one ratio for a and one for b, so f can reach a bar only if one of its ends does.
"""

from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.methods.tree.clusters import COMPLETE, LONG_ROW, TIE, WARD, Clusters
from linkviz.methods.tree.rows import Rows
from linkviz.similarity.definitions import IndexArray, signed, unsigned
from linkviz.similarity.overlaps import Overlaps

_BATCH = 256  # links that are scored at once, so that their numbers stay in the nearest cache
_FALL = 0.8  # of the bar, when no cluster reaches it
_LINKS, _OWN_NODES, _SLOTS, _CLUSTER = range(4)


class Probe(NamedTuple):
    """A loaded cluster. Each node that it reaches has a slot; slot 0 stands for all the others."""

    counts: IntArray  # of its links, their distinct ends and the slots in use; and which it is
    members: IntArray  # per link of the cluster, its ends as rows of `table`
    spans: FloatArray  # per link of the cluster, s
    own_nodes: IntArray  # per row of `table`
    table: FloatArray  # the overlap of each of the cluster's nodes with each slot's node
    slots: IndexArray  # per node
    reached: IndexArray  # per slot, its node
    shared: FloatArray  # per slot
    either: FloatArray  # per slot; slot 0 lacks the term 2·|N⁺(a)|
    batch: FloatArray  # scratch: `table`, summed over the two ends of each link being scored
    batch_slots: IndexArray


def empty_probe(n_nodes: int, most_links: int) -> Probe:
    return Probe(
        counts=np.zeros(4, np.int64),
        members=np.zeros((most_links, 2), np.int64),
        spans=np.zeros(most_links),
        own_nodes=np.zeros(2 * most_links, np.int64),
        table=np.zeros((2 * most_links, n_nodes + 1)),  # only the first slots are ever touched
        slots=np.zeros(n_nodes, np.uint32),
        reached=np.zeros(n_nodes + 2, np.uint32),
        shared=np.zeros(n_nodes + 1),
        either=np.zeros(n_nodes + 1),
        batch=np.zeros((2 * most_links + 1, _BATCH)),
        batch_slots=np.zeros((2, _BATCH), np.uint32),
    )


@kernel
def write_row(
    rule: int,
    overlaps: Overlaps,
    probe: Probe,
    rows: Rows,
    clusters: Clusters,
    cluster: int,
    top: int,
) -> int:
    """Write a cluster's row at `top`, with an entry per link, and return the new top."""
    _load(overlaps, probe, clusters, cluster)
    slots, reached, n_slots = probe.slots, probe.reached, probe.counts[_SLOTS]
    _, _, _, ends, around, neighbours, neighbour_links, _, _, _ = overlaps
    others, values, end, walk = rows.others, rows.values, top, 0
    for slot in range(1, n_slots):
        walk += signed(around[reached[slot] + 1] - around[reached[slot]])
    if walk * LONG_ROW > len(ends):
        for link in range(unsigned(len(ends))):
            others[unsigned(end)] = link
            end += (slots[ends[link, 0]] | slots[ends[link, 1]]) > 0
    else:
        for slot in range(1, n_slots):
            for p in range(around[reached[slot]], around[reached[slot] + 1]):
                there, others[unsigned(end)] = slots[neighbours[p]], neighbour_links[p]
                end += (there == 0) | (there > slot)
    _score(overlaps, probe, others[top:end], values[top:end])
    if rule == COMPLETE:
        for p in range(top, end):
            rows.pairs[p] = 1.0
    elif rule == WARD:
        for p in range(top, end):
            values[p] *= (2 - values[p]) * (others[p] != cluster)
    rows.starts[cluster], rows.lengths[cluster] = top, end - top
    return end


@kernel
def find_nearest(
    overlaps: Overlaps, probe: Probe, rows: Rows, clusters: Clusters, cluster: int, top: int
) -> int:
    """Find a cluster's nearest under average linkage, without its row, and count the steps.

    Only the clusters whose bound reaches a bar are scored. The bar falls until one does reach it.
    """
    owners, sizes, last, is_scored = clusters.owners, clusters.sizes, clusters.last, clusters.pairs
    links, sums = rows.others[top:], rows.values[top:]  # borrowed from the room for new rows
    _load(overlaps, probe, clusters, cluster)
    _set_bounds(overlaps, probe)
    # Merging never brings clusters nearer, so the last closeness is a ceiling.
    best, closeness, bar, done = -1, 0.0, clusters.closeness[cluster], 0
    while True:
        bar = max(closeness, bar * _FALL if bar > 0.01 else 0.0)
        count = done + _candidates(
            overlaps, probe, clusters, cluster, bar * (1 - 1e-9), links[done:]
        )
        _score(overlaps, probe, links[done:count], sums[done:count])
        while done < count:
            other, total = owners[links[done]], 0.0
            for _ in range(int(sizes[other])):
                total, done = total + sums[done], done + 1
            value, is_scored[other] = total / (sizes[cluster] * sizes[other]), 1.0
            margin = TIE * value
            if value > closeness + margin or (
                value >= closeness - margin and last[other] < last[best]
            ):
                best, closeness = signed(other), value
        if closeness >= bar:
            break
    for position in range(done):
        is_scored[owners[links[position]]] = 0.0
    clusters.nearest[cluster], clusters.closeness[cluster] = best, closeness
    clusters.nearest_size[cluster] = sizes[best]
    return (probe.counts[_SLOTS] + done) * (2 + probe.counts[_LINKS])


@kernel
def _load(overlaps: Overlaps, probe: Probe, clusters: Clusters, cluster: int) -> None:
    counts, members, spans, own_nodes, table, slots, reached = probe[:7]
    starts, nodes, values, ends = overlaps.starts, overlaps.nodes, overlaps.counts, overlaps.ends
    n_own, n_slots = counts[_OWN_NODES], max(counts[_SLOTS], 1)
    # What is loaded can stay if it has become a part of this cluster.
    if clusters.owners[counts[_CLUSTER]] != cluster:
        for slot in range(1, n_slots):
            slots[reached[slot]] = 0
        for used in range(unsigned(n_own)):
            for emptied in range(unsigned(n_slots)):
                table[used, emptied] = 0.0
        n_own, n_slots = 0, 1
    n_links, link = 0, cluster
    while n_links == 0 or link != cluster:
        for end in range(2):
            node, row = ends[link, end], 0
            while row < n_own and own_nodes[row] != node:
                row += 1
            members[n_links, end] = row
            if row < n_own:
                continue
            own_nodes[row], n_own = node, n_own + 1
            for p in range(starts[node], starts[node + 1]):
                a = nodes[p]
                is_new, reached[unsigned(n_slots)] = slots[a] == 0, a
                slot = slots[a] + is_new * n_slots
                slots[a], table[unsigned(row), unsigned(slot)] = slot, values[p]
                n_slots += is_new
        spans[n_links] = overlaps.link_spans[link]
        n_links, link = n_links + 1, clusters.ring[link]
    counts[_LINKS], counts[_OWN_NODES], counts[_SLOTS] = n_links, n_own, n_slots
    counts[_CLUSTER] = cluster


@kernel
def _set_bounds(overlaps: Overlaps, probe: Probe) -> None:
    counts, members, spans, _, table, _, reached, shared, either, _, _ = probe
    n_links, n_slots, node_spans = counts[_LINKS], unsigned(counts[_SLOTS]), overlaps.node_spans
    for slot in range(n_slots):
        shared[slot], either[slot] = 0.0, np.inf
    for member in range(n_links):
        i, j, span = unsigned(members[member, 0]), unsigned(members[member, 1]), spans[member]
        for slot in range(n_slots):
            r = table[i, slot] + table[j, slot]
            shared[slot] += r * (1 / n_links)
            either[slot] = span - r if span - r < either[slot] else either[slot]
    for slot in range(unsigned(1), n_slots):
        either[slot] += 2 * node_spans[reached[slot]]


@kernel
def _candidates(
    overlaps: Overlaps,
    probe: Probe,
    clusters: Clusters,
    cluster: int,
    bar: float,
    links: IndexArray,
) -> int:
    """List the links of each cluster that is not yet scored and whose mean bound reaches `bar`."""
    _, _, _, ends, around, neighbours, neighbour_links, node_spans, _, _ = overlaps
    slots, reached, shared, either = probe.slots, probe.reached, probe.shared, probe.either
    owners, ring, touched = clusters.owners, clusters.ring, clusters.touched
    excesses, is_scored, n_touched = clusters.totals, clusters.pairs, 0
    # Add up by how much each cluster's links pass the bar ...
    for slot in range(unsigned(1), unsigned(probe.counts[_SLOTS])):
        if shared[slot] < bar * either[slot]:
            continue
        a = reached[slot]
        for p in range(around[a], around[a + 1]):
            b = neighbours[p]
            there = slots[b]
            overlap, whole = shared[slot] + shared[there], either[slot] + either[there]
            if overlap < bar * whole:
                continue
            if there == 0:
                whole += 2 * node_spans[b]
            elif b < a and shared[there] >= bar * either[there]:
                continue  # it is counted from b
            other = owners[neighbour_links[p]]
            if overlap >= bar * whole and other != cluster and not is_scored[other]:
                touched[n_touched] = other
                n_touched += excesses[other] == 0
                excesses[other] += max(overlap / whole - bar, 1e-300)
    # ... and give a cluster up as soon as its other links fall short by more.
    count = 0
    for position in range(n_touched):
        other = link = touched[position]
        excess, start = excesses[other], count
        excesses[other] = 0.0
        while excess >= 0 and (count == start or link != other):
            overlap = whole = 0.0
            for end in range(2):
                there = slots[ends[link, end]]
                overlap += shared[there]
                whole += either[there] if there else either[0] + 2 * node_spans[ends[link, end]]
            excess -= max(bar - overlap / whole, 0.0)
            links[count], count, link = link, count + 1, ring[link]
        if excess < 0:
            count = start
    return count


@kernel
def _score(overlaps: Overlaps, probe: Probe, links: IndexArray, sums: FloatArray) -> None:
    """For each of `links`, the sum of its ELS with the cluster's links."""
    counts, members, spans, _, table, slots, _, _, _, batch, batch_slots = probe
    ends, link_spans, spare = overlaps.ends, overlaps.link_spans, unsigned(len(batch) - 1)
    for first in range(0, len(links), _BATCH):
        size, start = unsigned(min(_BATCH, len(links) - first)), unsigned(first)
        for place in range(size):
            link = links[start + place]
            batch_slots[0, place] = slots[ends[link, 0]]
            batch_slots[1, place] = slots[ends[link, 1]]
            batch[spare, place], sums[start + place] = link_spans[link], 0.0
        for row in range(unsigned(counts[_OWN_NODES])):
            for place in range(size):
                a, b = batch_slots[0, place], batch_slots[1, place]
                batch[row, place] = table[row, a] + table[row, b]
        for member in range(counts[_LINKS]):
            i, j, span = unsigned(members[member, 0]), unsigned(members[member, 1]), spans[member]
            for place in range(size):
                overlap = batch[i, place] + batch[j, place]
                whole = 2 * (span + batch[spare, place]) - overlap
                sums[start + place] += np.divide(overlap, whole)
