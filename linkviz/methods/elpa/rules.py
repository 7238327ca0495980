"""ELPA's update rules, as compiled loops over the arrays that `Labelling` keeps.

Labels are counted in scratch arrays: `counts` is indexed by label and is zero between uses, and
`found` lists the labels met so far.
"""

import numpy as np
from numpy.typing import NDArray

from linkviz.core.arrays import BoolArray, IntArray, kernel

Cells = NDArray[np.int32]  # what is read at random is kept narrow, to stay in the cache

# The ways to work out a node's set: stage I, stage II and node propagation.
OWN, TRENDS, NEIGHBOURS = range(3)

# Columns of the table of nodes. A node's set is `pool[begin : begin + size]`; the labels on its
# links, with their counts, are the first `distinct` rows of its stretch of `tallies`.
BEGIN, SIZE, ROOM, DISTINCT = range(4)


@kernel
def tally_links(
    starts: IntArray,
    nodes: IntArray,
    links: IntArray,
    labels: IntArray,
    recount: BoolArray,
    counts: Cells,
    found: Cells,
    tallies: Cells,
    table: Cells,
    stale: BoolArray,
) -> None:
    """Count afresh the labels on each flagged node's links; it and its neighbours become stale."""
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
def relabel_links(
    starts: IntArray,
    nodes: IntArray,
    links: IntArray,
    table: Cells,
    pool: Cells,
    rewritten: BoolArray,
    contested: BoolArray,
    before: IntArray,
    popularity: IntArray,
    held: Cells,
    labels: IntArray,
    recount: BoolArray,
) -> bool:
    """Relabel all links at once, ranking labels by their number of links `before`."""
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
    rule: int,
    visits: IntArray,
    starts: IntArray,
    nodes: IntArray,
    links: IntArray,
    labels: IntArray,
    tallies: Cells,
    table: Cells,
    pool: Cells,
    used: int,
    stale: BoolArray,
    rewritten: BoolArray,
    signatures: IntArray,
    marks: IntArray,
    scratch: Cells,
) -> tuple[int, int]:
    """Update the stale nodes, stopping early if the pool may overflow: (visits made, pool used)."""
    counts, weights, found = scratch[0], scratch[1], scratch[2]
    for step in range(len(visits)):
        node = visits[step]
        if not stale[node]:
            continue
        if used + len(counts) > len(pool):
            return step, used
        stale[node] = False
        if rule == NEIGHBOURS:
            size = _prevailing(node, starts, nodes, tallies, table, pool, counts, found)
            if size != 1:
                size = _among_neighbours(node, starts, nodes, links, labels, marks, counts, found)
        else:
            size = 0
            if rule == TRENDS:
                size = _trend(node, starts, nodes, tallies, table, counts, weights, found)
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
    node: int,
    starts: IntArray,
    nodes: IntArray,
    tallies: Cells,
    table: Cells,
    counts: Cells,
    weights: Cells,
    found: Cells,
) -> int:
    """The label on over half of the neighbours' links, or else those most neighbours have."""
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
    node: int,
    starts: IntArray,
    nodes: IntArray,
    tallies: Cells,
    table: Cells,
    pool: Cells,
    counts: Cells,
    found: Cells,
) -> int:
    """The label that most neighbours hold; on a tie, the commonest on the node's own links."""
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
    node: int,
    starts: IntArray,
    nodes: IntArray,
    links: IntArray,
    labels: IntArray,
    marks: IntArray,
    counts: Cells,
    found: Cells,
) -> int:
    """The commonest labels on the links that join two of the node's neighbours."""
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
