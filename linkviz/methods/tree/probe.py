"""ELS between a small cluster of links and the rest, worked out from the overlaps of its nodes.

The nodes within two steps of a cluster are far fewer than the links that they carry. So the cluster
is loaded as a table over those nodes, which bounds its similarity to any link (a, b):

    mean over members e of  (r_e[a] + r_e[b]) / (2·|N⁺|(e) + 2·|N⁺|(a, b) − r_e[a] − r_e[b])
        ≤  (shared[a] + shared[b]) / (rest[a] + rest[b] + 2·|N⁺|(a, b)),

with shared the mean of r_e, and rest the least |N⁺|(e) − r_e. The bound is a mediant of one ratio
for a and one for b, so a link can reach a bar only if one of its ends does.
"""

from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.similarity.definitions import IndexArray, unsigned
from linkviz.similarity.overlaps import Overlaps

_BATCH = 256  # links that are scored at once, so that their numbers stay in the nearest cache
_LINKS, _OWN_NODES, _SLOTS = range(3)


class Probe(NamedTuple):
    """A loaded cluster. Each node that it reaches has a slot; slot 0 stands for all the others."""

    counts: IntArray  # of its links, of their distinct ends, and of the slots in use
    members: IntArray  # per link of the cluster, its ends as rows of `table`
    spans: FloatArray  # per link of the cluster, |N⁺| summed over its ends
    own_nodes: IntArray  # per row of `table`
    table: FloatArray  # the overlap of each of the cluster's nodes with each slot's node
    slots: IndexArray  # per node
    reached: IndexArray  # per slot, its node
    shared: FloatArray  # per slot
    rest: FloatArray  # per slot
    batch: FloatArray  # scratch: `table`, summed over the two ends of each link being scored
    batch_slots: IndexArray


def empty_probe(n_nodes: int, most_links: int) -> Probe:
    rows = most_links + 1  # a cluster need not be connected, but grows only while its nodes fit
    return Probe(
        counts=np.zeros(3, np.int64),
        members=np.zeros((most_links, 2), np.int64),
        spans=np.zeros(most_links),
        own_nodes=np.zeros(2 * rows, np.int64),
        table=np.zeros((2 * rows, n_nodes + 2)),
        slots=np.zeros(n_nodes, np.uint32),
        reached=np.zeros(n_nodes + 2, np.uint32),
        shared=np.zeros(n_nodes + 1),
        rest=np.zeros(n_nodes + 1),
        batch=np.zeros((2 * rows + 1, _BATCH)),
        batch_slots=np.zeros((2, _BATCH), np.uint32),
    )


@kernel
def load(overlaps: Overlaps, probe: Probe, ring: IndexArray, cluster: int) -> None:
    """Replace what is loaded by the links on the ring of `cluster`."""
    counts, members, spans, own_nodes, table, slots, reached, _, _, _, _ = probe
    starts, nodes, values, ends = overlaps.starts, overlaps.nodes, overlaps.counts, overlaps.ends
    for slot in range(1, counts[_SLOTS]):
        slots[reached[slot]] = 0
    for row in range(counts[_OWN_NODES]):
        for slot in range(counts[_SLOTS]):
            table[row, slot] = 0.0
    n_links, n_own, n_slots, link = 0, 0, 1, cluster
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
                slots[a], table[row, unsigned(slot)] = slot, values[p]
                n_slots += is_new
        spans[n_links] = overlaps.link_spans[link]
        n_links, link = n_links + 1, ring[link]
    counts[_LINKS], counts[_OWN_NODES], counts[_SLOTS] = n_links, n_own, n_slots


@kernel
def set_bounds(probe: Probe) -> None:
    """Work out `shared` and `rest`."""
    counts, members, spans, _, table, _, _, shared, rest, _, _ = probe
    n_links, n_slots = counts[_LINKS], counts[_SLOTS]
    for slot in range(n_slots):
        shared[slot], rest[slot] = 0.0, np.inf
    for member in range(n_links):
        i, j, span = unsigned(members[member, 0]), unsigned(members[member, 1]), spans[member]
        for slot in range(unsigned(n_slots)):
            r = table[i, slot] + table[j, slot]
            shared[slot] += r * (1 / n_links)
            rest[slot] = min(rest[slot], span - r)


@kernel
def links_in_reach(overlaps: Overlaps, probe: Probe, links: IndexArray) -> int:
    """List each link that has an end within reach, and count them."""
    slots, reached, count = probe.slots, probe.reached, 0
    around, neighbours = overlaps.neighbour_starts, overlaps.neighbours
    for slot in range(1, probe.counts[_SLOTS]):
        a = reached[slot]
        for p in range(around[a], around[a + 1]):
            there, links[unsigned(count)] = slots[neighbours[p]], overlaps.neighbour_links[p]
            count += (there == 0) | (there > slot)
    return count


@kernel
def score(overlaps: Overlaps, probe: Probe, links: IndexArray, sums: FloatArray) -> None:
    """For each of `links`, the sum of its ELS with the cluster's links."""
    counts, members, spans, _, table, slots, _, _, _, batch, batch_slots = probe
    ends, link_spans, spare = overlaps.ends, overlaps.link_spans, unsigned(len(batch) - 1)
    for first in range(0, len(links), _BATCH):
        size, start = unsigned(min(_BATCH, len(links) - first)), unsigned(first)
        for place in range(size):
            link = links[start + place]
            batch_slots[0, place], batch_slots[1, place] = (
                slots[ends[link, 0]],
                slots[ends[link, 1]],
            )
            batch[spare, place], sums[start + place] = link_spans[link], 0.0
        for row in range(unsigned(counts[_OWN_NODES])):
            for place in range(size):
                a, b = batch_slots[0, place], batch_slots[1, place]
                batch[row, place] = table[row, a] + table[row, b]
        for member in range(counts[_LINKS]):
            i, j, span = unsigned(members[member, 0]), unsigned(members[member, 1]), spans[member]
            for place in range(size):
                overlap = batch[i, place] + batch[j, place]
                either = 2 * (span + batch[spare, place]) - overlap
                sums[start + place] += np.divide(overlap, either)
