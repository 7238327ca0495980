"""Average, complete and Ward linkage on sparse similarities, by the nearest-neighbour chain.

A cluster keeps one row: its summed (for complete linkage, least) similarity to each cluster that
it touches. A missing pair counts 0, so the result is exact. Merging two clusters leaves the other
rows stale; each is brought up to date when next read. A link's row of ELS is computed only when the
chain first reaches it, so only a small part of the matrix ever exists.

Ward's distance is worked out from sums of k = 1 − (1 − similarity)², which are sparse too:
d²(A, B) = (|B|·k(A, A)/|A| + |A|·k(B, B)/|B| − 2·k(A, B)) / (|A| + |B|).

Ties go as in scipy: to the previous cluster of the chain, else to the one whose last link is first.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray, kernel
from linkviz.core.network import Network
from linkviz.methods.tree.rows import Rows, adjacent_rows, unread_rows, with_room
from linkviz.methods.tree.tree import Joins
from linkviz.similarity.definitions import (
    ADJACENT_ONLY,
    IndexArray,
    Kind,
    Overlaps,
    overlaps,
    signed,
    unsigned,
)

_AVERAGE, _COMPLETE, _WARD = range(3)
_RULES = {"average": _AVERAGE, "complete": _COMPLETE, "ward": _WARD}
_TIE = 1e-12  # relative; sums of the same terms in another order differ by less
_STEPS_PER_CHUNK = 2**24
_DEPTH, _MADE, _CURSOR, _TOP = range(4)  # the counters that last from chunk to chunk


class _Clusters(NamedTuple):
    """A cluster goes by one of its links, which indexes these arrays."""

    owners: IndexArray  # per link, its cluster
    ring: IntArray  # per link, the next link of its cluster
    sizes: FloatArray
    last: IntArray  # its highest link
    inner: FloatArray  # k(A, A) / |A|, for Ward
    nearest: IntArray  # -1 for none
    nearest_size: FloatArray  # when found; if that cluster has changed since, search again
    closeness: FloatArray  # to the nearest: the similarity, or minus Ward's d²
    formed: FloatArray  # the closeness of its own last merge
    depths: IntArray  # its place in the chain, from 1; 0 when not in it


class _Scratch(NamedTuple):
    totals: FloatArray  # per cluster; 0 between uses, like `pairs` and `sums`
    pairs: FloatArray
    touched: IndexArray
    sums: NDArray[np.int32]  # per node
    reached: IndexArray


def chain_joins(network: Network, kind: Kind, linkage: str) -> Joins:
    m, n, rule = network.n_links, network.n_nodes, _RULES[linkage]
    if kind in ADJACENT_ONLY:
        rows = adjacent_rows(network, kind, squared=rule == _WARD, counted=rule == _COMPLETE)
        shared = overlaps(Network("ab", [(0, 1)]), "els")  # never read: every row is there
    else:
        rows, shared = unread_rows(m, counted=rule == _COMPLETE), overlaps(network, kind)
    clusters = _Clusters(
        owners=np.arange(m, dtype=np.uint32),
        ring=np.arange(m),
        sizes=np.ones(m),
        last=np.arange(m),
        inner=np.ones(m),
        nearest=np.arange(m),
        nearest_size=np.zeros(m),
        closeness=np.zeros(m),
        formed=np.ones(m),
        depths=np.zeros(m, np.int64),
    )
    scratch = _Scratch(
        np.zeros(m),
        np.zeros(m),
        np.empty(m + 1, np.uint32),
        np.zeros(n, np.int32),
        np.empty(n + 1, np.uint32),
    )
    chain = np.empty(m, np.int64)
    joins = Joins(np.empty_like(chain), np.empty_like(chain), np.empty(m))
    counters = np.array([0, 0, 0, np.maximum(rows.lengths, 0).sum()])
    while counters[_CURSOR] < m:
        rows, counters[_TOP] = with_room(rows, counters[_TOP])
        _advance(rule, shared, rows, clusters, scratch, chain, joins, counters)
        progress.report(counters[_MADE] / m, "Merging clusters of links")
    made = counters[_MADE]
    closeness = joins.heights[:made]
    heights = np.sqrt(np.maximum(-closeness, 0)) if rule == _WARD else 1 - closeness
    return Joins(joins.first[:made], joins.second[:made], heights)


@kernel
def _advance(
    rule: int,
    shared: Overlaps,
    rows: Rows,
    clusters: _Clusters,
    scratch: _Scratch,
    chain: IntArray,
    joins: Joins,
    counters: IntArray,
) -> None:
    """Follow nearest neighbours until two are each other's, and merge those; stop after a chunk."""
    owners, ring, sizes, last, _, nearest, nearest_size, closeness, formed, depths = clusters
    depth, made, cursor, top = counters[_DEPTH], counters[_MADE], counters[_CURSOR], counters[_TOP]
    m, steps = len(owners), 0
    while cursor < m and steps < _STEPS_PER_CHUNK and top + 2 * m < len(rows.others):
        if depth == 0:
            if last[owners[cursor]] != cursor or nearest[owners[cursor]] < 0:
                cursor += 1
                continue
            chain[0], depths[owners[cursor]], depth = owners[cursor], 1, 1
        tip, absorbed = chain[depth - 1], -1
        best = nearest[tip]
        if best < 0 or (owners[best] == best and sizes[best] == nearest_size[tip]):
            previous = chain[max(depth - 2, 0)]
            bar = closeness[previous] + _TIE * abs(closeness[previous])
            if best >= 0 and depths[best] == 0 and (depth == 1 or closeness[tip] > bar):
                chain[depth], depths[best] = best, depth + 1
                depth += 1
                continue
            depths[tip] = depths[previous] = 0
            if depth == 1:
                depth = 0
                continue
            depth -= 2
            # Rounding must not put a merge below one of its parts.
            level = min(closeness[previous], min(formed[tip], formed[previous]))
            joins.first[made], joins.second[made], joins.heights[made] = previous, tip, level
            made += 1
            tip, absorbed = (tip, previous) if sizes[tip] > sizes[previous] else (previous, tip)
            link = absorbed
            while owners[link] != tip:
                owners[link], link = tip, ring[link]
            ring[tip], ring[absorbed] = ring[absorbed], ring[tip]
            sizes[tip] += sizes[absorbed]
            last[tip], formed[tip] = max(last[tip], last[absorbed]), level
        elif rows.lengths[tip] < 0:
            top = _read_link(rule, shared, rows, scratch, tip, top)
        steps += rows.lengths[tip] + (m if rule == _WARD else 16)
        top = _refresh(rule, rows, clusters, scratch, tip, absorbed, top)
    counters[_DEPTH], counters[_MADE], counters[_CURSOR], counters[_TOP] = depth, made, cursor, top


@kernel
def _read_link(
    rule: int, shared: Overlaps, rows: Rows, scratch: _Scratch, link: int, top: int
) -> int:
    """Write the link's row of ELS at `top`, and return the new top."""
    sums, reached, others, values = scratch.sums, scratch.reached, rows.others, rows.values
    n_reached = 0
    for end in range(2):
        node = shared.ends[link, end]
        for p in range(shared.starts[node], shared.starts[node + 1]):
            a = shared.nodes[p]
            here, reached[unsigned(n_reached)] = sums[a], a
            n_reached += here == 0
            sums[a] = here + shared.counts[p]
    rows.starts[link] = top
    for position in range(n_reached):
        a = reached[position]
        here = sums[a]
        for p in range(shared.neighbour_starts[a], shared.neighbour_starts[a + 1]):
            b, other = shared.neighbours[p], shared.neighbour_links[p]
            there = sums[b]
            others[unsigned(top)], values[unsigned(top)] = other, here + there
            top += ((there == 0) | (a < b)) & (other != link)
    for position in range(n_reached):
        sums[reached[position]] = 0
    span = shared.link_spans[link]
    for p in range(unsigned(rows.starts[link]), unsigned(top)):
        value = values[p] / (2 * (span + shared.link_spans[others[p]]) - values[p])
        values[p] = value * (2 - value) if rule == _WARD else value
        if rule == _COMPLETE:
            rows.pairs[p] = 1.0
    rows.lengths[link] = top - rows.starts[link]
    return top


@kernel
def _refresh(
    rule: int,
    rows: Rows,
    clusters: _Clusters,
    scratch: _Scratch,
    cluster: int,
    absorbed: int,
    top: int,
) -> int:
    """Bring a row up to date, adding that of `absorbed` (-1 for none), and find the nearest."""
    owners, sizes, inner = clusters.owners, clusters.sizes, clusters.inner
    totals, pairs, touched = scratch.totals, scratch.pairs, scratch.touched
    starts, lengths, others, values, _ = rows
    n_touched, part = 0, cluster
    while part >= 0:
        for p in range(unsigned(starts[part]), unsigned(starts[part] + lengths[part])):
            other = owners[others[p]]
            total, touched[unsigned(n_touched)] = totals[other], other
            n_touched += total == 0
            if rule == _COMPLETE:
                totals[other] = values[p] if total == 0 else min(total, values[p])
                pairs[other] += rows.pairs[p]
            else:
                totals[other] = total + values[p]
        part = absorbed if part == cluster else -1
    # The chain works like a stack, so the old rows are often the last and their room can be reused.
    if absorbed >= 0 and starts[absorbed] + lengths[absorbed] == top:
        top = starts[absorbed]
    if starts[cluster] + lengths[cluster] == top:
        top = starts[cluster]
    if absorbed >= 0:
        if starts[absorbed] + lengths[absorbed] == top:
            top = starts[absorbed]
        gained = sizes[absorbed] * (inner[absorbed] - inner[cluster]) + totals[cluster]
        inner[cluster] += gained / sizes[cluster]
        starts[cluster], lengths[absorbed] = top, 0

    size, end = sizes[cluster], starts[cluster]
    best, closeness, bar = -1, 0.0, -np.inf
    # Under Ward's rule a cluster that this one does not touch can be the nearest.
    for position in range(len(owners) if rule == _WARD else n_touched):
        other = unsigned(position) if rule == _WARD else touched[position]
        value = total = totals[other]
        totals[other] = 0.0
        if rule == _COMPLETE:
            whole = rows.pairs[end] = size * sizes[other]
            total *= pairs[other] == whole
            pairs[other] = 0.0
        if other == cluster:
            continue
        if total > 0:
            others[unsigned(end)], values[unsigned(end)] = other, total
            end += 1
        if rule == _AVERAGE:
            value = total / (size * sizes[other])
        elif rule == _WARD and owners[other] == other:
            spread = sizes[other] * inner[cluster] + size * inner[other]
            value = (2 * total - spread) / (size + sizes[other])
        elif total == 0:
            continue
        if value >= bar:
            margin = _TIE * abs(value)
            if best < 0 or value > closeness + margin or clusters.last[other] < clusters.last[best]:
                best, closeness, bar = signed(other), value, value - margin
    lengths[cluster] = end - starts[cluster]
    clusters.nearest[cluster], clusters.closeness[cluster] = best, closeness
    clusters.nearest_size[cluster] = sizes[best]
    return max(top, end)
