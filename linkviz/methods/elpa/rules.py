"""ELPA's update rules, as compiled loops over the arrays that `Labelling` keeps.

Labels are counted in scratch arrays: `counts` is indexed by label and is zero between uses, and
`found` lists the labels met so far.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkviz.core.arrays import BoolArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Neighbours

Cells = NDArray[np.int32]  # what is read at random is kept narrow, to stay in the cache

# The ways to work out a node's set: stage I, stage II and node propagation.
OWN, TRENDS, NEIGHBOURS = range(3)

# Columns of the table of nodes. A node's set is `pool[begin : begin + size]`; the labels on its
# links, with their counts, are the first `distinct` rows of its stretch of `tallies`.
BEGIN, SIZE, ROOM, DISTINCT = range(4)


class Sets(NamedTuple):
    table: Cells
    tallies: Cells
    signatures: IntArray  # per node, a hash of its set


class Flags(NamedTuple):
    """What has to be looked at again."""

    recount: BoolArray  # per node: one of its links changed label
    stale: BoolArray  # per node: its set may be out of date
    rewritten: BoolArray  # per node: its set changed since the last relabelling
    contested: BoolArray  # per link: its ends share several labels


class Scratch(NamedTuple):
    counts: Cells
    weights: Cells
    found: Cells
    marks: IntArray  # per node


class State(NamedTuple):
    graph: Neighbours
    labels: IntArray  # per link
    sets: Sets
    flags: Flags
    scratch: Scratch


@kernel
def tally_links(state: State) -> None:
    """Count afresh the labels on each flagged node's links; it and its neighbours become stale."""
    (starts, nodes, links), labels, (table, tallies, _), flags, scratch = state
    recount, stale, counts, found = flags.recount, flags.stale, scratch.counts, scratch.found
    for node in range(len(recount)):
        if not recount[node]:
            continue
        recount[node], stale[node] = False, True
        n_found = 0
        for slot in range(starts[node], starts[node + 1]):
            stale[nodes[slot]] = True
            label = labels[links[slot]]
            if label >= 0:
                if counts[label] == 0:
                    found[n_found] = label
                    n_found += 1
                counts[label] += 1
        table[node, DISTINCT] = n_found
        for place in range(n_found):
            tallies[starts[node] + place, 0] = found[place]
            tallies[starts[node] + place, 1] = counts[found[place]]
            counts[found[place]] = 0


@kernel
def relabel_links(state: State, pool: Cells, before: IntArray, popularity: IntArray) -> bool:
    """Relabel all links at once, ranking labels by their number of links `before`."""
    (starts, nodes, links), labels, sets, (recount, _, rewritten, contested), scratch = state
    table, held = sets.table, scratch.counts
    changed = False
    for node in range(len(table)):
        marked = False
        begin, size = table[node, BEGIN], table[node, SIZE]
        for slot in range(starts[node], starts[node + 1]):
            other, link = nodes[slot], links[slot]
            if other < node or not (contested[link] or rewritten[node] or rewritten[other]):
                continue
            if not marked:
                marked = True
                for place in range(begin, begin + size):
                    held[pool[place]] = 1
            best, shared = -1, 0
            for place in range(table[other, BEGIN], table[other, BEGIN] + table[other, SIZE]):
                label = pool[place]
                if held[label]:
                    shared += 1
                    lead = 1 if best < 0 else before[label] - before[best]
                    if lead > 0 or (lead == 0 and label < best):
                        best = label
            contested[link] = shared > 1
            if best != labels[link]:
                if labels[link] >= 0:
                    popularity[labels[link]] -= 1
                if best >= 0:
                    popularity[best] += 1
                labels[link] = best
                changed = recount[node] = recount[other] = True
        if marked:
            for place in range(begin, begin + size):
                held[pool[place]] = 0
    return changed


@kernel
def update_sets(
    rule: int, visits: IntArray, state: State, pool: Cells, used: int
) -> tuple[int, int]:
    """Update the stale nodes, stopping early if the pool may overflow: (visits made, pool used)."""
    graph, labels, sets, (_, stale, rewritten, _), (counts, weights, found, marks) = state
    (starts, nodes, _), (table, tallies, signatures) = graph, sets
    for step in range(len(visits)):
        node = visits[step]
        if not stale[node]:
            continue
        if used + len(counts) > len(pool):
            return step, used
        stale[node] = False
        if rule == NEIGHBOURS:
            size = _prevailing(node, graph, sets, pool, counts, found)
            if size != 1:
                size = _among_neighbours(node, graph, labels, marks, counts, found)
        else:
            size = 0
            if rule == TRENDS:
                size = _trend(node, graph, sets, counts, weights, found)
            # Add the node's own labels, without repeats.
            for place in range(size):
                counts[found[place]] = 1
            for row in range(starts[node], starts[node] + table[node, DISTINCT]):
                if counts[tallies[row, 0]] == 0:
                    found[size] = tallies[row, 0]
                    size += 1

        signature = 0
        for place in range(size):
            counts[found[place]] = 0
            # Scrambled labels, summed, identify a set whatever its order.
            mixed = (found[place] + 1) * 0x2545F4914F6CDD1D
            mixed = (mixed ^ (mixed >> 31)) * 0x5851F42D4C957F2D
            signature += mixed ^ (mixed >> 29)
        if size == 0 or signature == signatures[node]:
            continue
        if size > table[node, ROOM]:
            table[node, BEGIN], table[node, ROOM] = used, size
            used += size
        for place in range(size):
            pool[table[node, BEGIN] + place] = found[place]
        table[node, SIZE], signatures[node] = size, signature
        rewritten[node] = True
        if rule == NEIGHBOURS:
            for slot in range(starts[node], starts[node + 1]):
                stale[nodes[slot]] = True
    return len(visits), used


@kernel
def _trend(
    node: int, graph: Neighbours, sets: Sets, counts: Cells, weights: Cells, found: Cells
) -> int:
    """The label on over half of the neighbours' links, or else those most neighbours have."""
    (starts, nodes, _), (table, tallies, _) = graph, sets
    n_found = total = 0
    for slot in range(starts[node], starts[node + 1]):
        other = nodes[slot]
        for row in range(starts[other], starts[other] + table[other, DISTINCT]):
            label = tallies[row, 0]
            if counts[label] == 0:
                found[n_found] = label
                weights[label] = 0
                n_found += 1
            counts[label] += 1
            weights[label] += tallies[row, 1]
            total += tallies[row, 1]
    for place in range(n_found):
        if 2 * weights[found[place]] > total:
            counts[found[place]] = len(table)  # more than any number of neighbours
    return _keep_commonest(counts, found[:n_found])


@kernel
def _prevailing(
    node: int, graph: Neighbours, sets: Sets, pool: Cells, counts: Cells, found: Cells
) -> int:
    """The label that most neighbours hold; on a tie, the commonest on the node's own links."""
    (starts, nodes, _), (table, tallies, _) = graph, sets
    n_found = 0
    for slot in range(starts[node], starts[node + 1]):
        begin = table[nodes[slot], BEGIN]
        for place in range(begin, begin + table[nodes[slot], SIZE]):
            if counts[pool[place]] == 0:
                found[n_found] = pool[place]
                n_found += 1
            counts[pool[place]] += 1
    if _keep_commonest(counts, found[:n_found]) == 1:
        return 1
    n_found = table[node, DISTINCT]
    for place in range(n_found):
        found[place] = tallies[starts[node] + place, 0]
        counts[found[place]] = tallies[starts[node] + place, 1]
    return _keep_commonest(counts, found[:n_found])


@kernel
def _among_neighbours(
    node: int, graph: Neighbours, labels: IntArray, marks: IntArray, counts: Cells, found: Cells
) -> int:
    """The commonest labels on the links that join two of the node's neighbours."""
    starts, nodes, links = graph
    n_found = 0
    for slot in range(starts[node], starts[node + 1]):
        marks[nodes[slot]] = node
    for slot in range(starts[node], starts[node + 1]):
        other = nodes[slot]
        for far in range(starts[other], starts[other + 1]):
            if nodes[far] > other and marks[nodes[far]] == node and labels[links[far]] >= 0:
                label = labels[links[far]]
                if counts[label] == 0:
                    found[n_found] = label
                    n_found += 1
                counts[label] += 1
    return _keep_commonest(counts, found[:n_found])


@kernel
def _keep_commonest(counts: Cells, found: Cells) -> int:
    """Move the labels tied for commonest to the front of `found`, and say how many they are."""
    most = kept = 0
    for place in range(len(found)):
        label = found[place]
        if counts[label] > most:
            most, kept = counts[label], 0
        if counts[label] == most:
            found[kept] = label
            kept += 1
        counts[label] = 0
    return kept
