"""Average, complete and Ward linkage on sparse similarities, by the nearest-neighbour chain.

A cluster keeps one row: its summed (for complete linkage, least) similarity to each cluster that
it touches. A missing pair counts 0, so the result is exact. Merging two clusters leaves the other
rows stale; each is brought up to date when next read.

Rows of ELS are long, so a cluster gets one only when it must: under average linkage, once it has
outgrown `_PROBED_LINKS`. Until then `probe` finds the few clusters that could be its nearest.

Ward's distance is worked out from sums of k = 1 − (1 − similarity)², which are sparse too:
d²(A, B) = (|B|·k(A, A)/|A| + |A|·k(B, B)/|B| − 2·k(A, B)) / (|A| + |B|).

Ties go as in scipy: to the previous cluster of the chain, else to the one whose last link is first.
"""

from typing import NamedTuple

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.methods.tree.probe import Probe, empty_probe, links_in_reach, load, score, set_bounds
from linkviz.methods.tree.rows import FULL_ROWS_FREE, Rows, adjacent_rows, unread_rows, with_room
from linkviz.methods.tree.tree import Joins
from linkviz.similarity.definitions import IndexArray, Measure, signed, unsigned
from linkviz.similarity.overlaps import Overlaps, overlaps

_AVERAGE, _COMPLETE, _WARD = range(3)
_RULES = {"average": _AVERAGE, "complete": _COMPLETE, "ward": _WARD}
_TIE = 1e-12  # relative; sums of the same terms in another order differ by less
_STEPS_PER_CHUNK = 2**24
_PROBED_LINKS = 64
_FALL = 0.8
_DEPTH, _MADE, _CURSOR, _TOP = range(4)  # the counters that last from chunk to chunk


class _Clusters(NamedTuple):
    """A cluster goes by one of its links, which indexes these arrays."""

    owners: IndexArray  # per link, its cluster
    ring: IndexArray  # per link, the next link of its cluster
    sizes: FloatArray
    last: IntArray  # its highest link
    inner: FloatArray  # k(A, A) / |A|, for Ward
    nearest: IntArray  # -1 for none
    nearest_size: FloatArray  # when found; if that cluster has changed since, search again
    closeness: FloatArray  # to the nearest: the similarity, or minus Ward's d²
    formed: FloatArray  # the closeness of its own last merge
    depths: IntArray  # its place in the chain, from 1; 0 when not in it


class _Scratch(NamedTuple):
    totals: FloatArray  # per cluster; 0 between uses, like `pairs`
    pairs: FloatArray
    touched: IndexArray


class _Chain(NamedTuple):
    rule: int
    probed_links: int
    clusters: IntArray
    counters: IntArray


def chain_joins(network: Network, measure: Measure, linkage: str) -> Joins:
    m, rule = network.n_links, _RULES[linkage]
    if measure.kind == "jaccard":
        rows = adjacent_rows(network, measure, squared=rule == _WARD, counted=rule == _COMPLETE)
        shared = overlaps(Network("ab", [(0, 1)]), Measure("els"))  # never read: every row is there
    else:
        rows, shared = unread_rows(m, counted=rule == _COMPLETE), overlaps(network, measure)
    clusters = _Clusters(
        owners=np.arange(m, dtype=np.uint32),
        ring=np.arange(m, dtype=np.uint32),
        sizes=np.ones(m),
        last=np.arange(m),
        inner=np.ones(m),
        nearest=np.arange(m),
        nearest_size=np.zeros(m),
        closeness=np.ones(m),
        formed=np.ones(m),
        depths=np.zeros(m, np.int64),
    )
    scratch = _Scratch(np.zeros(m), np.zeros(m), np.empty(m + 1, np.uint32))
    probe = empty_probe(len(shared.node_spans), _PROBED_LINKS)
    counters = np.array([0, 0, 0, (rows.starts + rows.lengths).max(initial=0)])
    chain = _Chain(rule, _PROBED_LINKS * (rule == _AVERAGE), np.empty(m, np.int64), counters)
    joins = Joins(np.empty(m, np.int64), np.empty(m, np.int64), np.empty(m))
    while counters[_CURSOR] < m:
        rows, counters[_TOP] = with_room(rows, counters[_TOP])
        _advance(chain, shared, probe, rows, clusters, scratch, joins)
        progress.report(counters[_MADE] / m, "Merging clusters of links")
    made = counters[_MADE]
    closeness = joins.heights[:made]
    heights = np.sqrt(np.maximum(-closeness, 0)) if rule == _WARD else 1 - closeness
    return Joins(joins.first[:made], joins.second[:made], heights)


@kernel
def _advance(
    state: _Chain,
    shared: Overlaps,
    probe: Probe,
    rows: Rows,
    clusters: _Clusters,
    scratch: _Scratch,
    joins: Joins,
) -> None:
    """Follow nearest neighbours until two are each other's, and merge those; stop after a chunk."""
    rule, probed_links, chain, counters = state
    owners, ring, sizes, last, _, nearest, nearest_size, closeness, formed, depths = clusters
    depth, made, cursor, top = counters[_DEPTH], counters[_MADE], counters[_CURSOR], counters[_TOP]
    m, steps = len(owners), 0
    while cursor < m and steps < _STEPS_PER_CHUNK and top + FULL_ROWS_FREE * m < len(rows.others):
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
            if sizes[tip] + sizes[absorbed] > probed_links:
                for part in (tip, absorbed):
                    if rows.lengths[part] < 0:
                        top = _read(rule, shared, probe, rows, ring, part, top)
            link = absorbed
            while owners[link] != tip:
                owners[link], link = tip, ring[link]
            ring[tip], ring[absorbed] = ring[absorbed], ring[tip]
            sizes[tip] += sizes[absorbed]
            last[tip], formed[tip] = max(last[tip], last[absorbed]), level
            closeness[tip] = level
        if rows.lengths[tip] < 0 and probed_links:
            steps += _search(shared, probe, rows, clusters, scratch, tip, top)
            continue
        if rows.lengths[tip] < 0:
            top = _read(rule, shared, probe, rows, ring, tip, top)
        steps += rows.lengths[tip] + (m if rule == _WARD else 16)
        top = _refresh(rule, rows, clusters, scratch, tip, absorbed, top)
    counters[_DEPTH], counters[_MADE], counters[_CURSOR], counters[_TOP] = depth, made, cursor, top


@kernel
def _read(
    rule: int, shared: Overlaps, probe: Probe, rows: Rows, ring: IndexArray, cluster: int, top: int
) -> int:
    """Write a cluster's row of ELS at `top`, an entry per link, and return the new top."""
    load(shared, probe, ring, cluster)
    end = top + links_in_reach(shared, probe, rows.others[top:])
    score(shared, probe, rows.others[top:end], rows.values[top:end])
    if rule != _AVERAGE:
        for p in range(top, end):
            if rule == _COMPLETE:
                rows.pairs[p] = 1.0
            else:
                rows.values[p] *= (2 - rows.values[p]) * (rows.others[p] != cluster)
    rows.starts[cluster], rows.lengths[cluster] = top, end - top
    return end


@kernel
def _search(
    overlaps: Overlaps,
    probe: Probe,
    rows: Rows,
    clusters: _Clusters,
    scratch: _Scratch,
    cluster: int,
    top: int,
) -> int:
    owners, ring, sizes = clusters.owners, clusters.ring, clusters.sizes
    totals, scored, touched = scratch
    slots, reached, shared, rest = probe.slots, probe.reached, probe.shared, probe.rest
    _, _, _, ends, around, neighbours, neighbour_links, node_spans, link_spans, _ = overlaps
    links, sums = rows.others[top:], rows.values[top:]
    load(overlaps, probe, ring, cluster)
    set_bounds(probe)
    n_slots = probe.counts[2]
    best, closeness, bar, steps = -1, 0.0, clusters.closeness[cluster], 0
    listed = 0
    while True:
        bar = max(closeness, bar * _FALL if bar > 0.01 else 0.0)
        low = bar * (1 - 1e-9)
        n_touched = 0
        for slot in range(1, n_slots):
            a = reached[slot]
            here, own = shared[slot], rest[slot] + 2 * node_spans[a]
            if here < low * own:
                continue
            steps += around[a + 1] - around[a]
            for p in range(around[a], around[a + 1]):
                b = neighbours[p]
                there, other_own = shared[slots[b]], rest[slots[b]] + 2 * node_spans[b]
                if here + there < low * (own + other_own):
                    continue
                if b < a and there >= low * other_own and slots[b] > 0:
                    continue
                other = owners[neighbour_links[p]]
                if other != cluster and scored[other] == 0:
                    if totals[other] == 0:
                        touched[n_touched] = other
                        n_touched += 1
                    totals[other] += max((here + there) / (own + other_own) - low, 1e-300)
        begin = count = listed
        for position in range(n_touched):
            other = link = touched[position]
            excess, start = totals[other], count
            totals[other] = 0.0
            while excess >= 0 and (count == start or link != other):
                x, y = slots[ends[link, 0]], slots[ends[link, 1]]
                bound = (shared[x] + shared[y]) / (rest[x] + rest[y] + 2 * link_spans[link])
                excess -= max(low - bound, 0.0)
                links[count], count, link = link, count + 1, ring[link]
            steps += count - start
            if excess < 0:
                count = start
        score(overlaps, probe, links[begin:count], sums[begin:count])
        steps += n_slots + (count - begin)
        listed = count
        while begin < count:
            other, total = owners[links[begin]], 0.0
            for _ in range(int(sizes[other])):
                total, begin = total + sums[begin], begin + 1
            value, scored[other] = total / (sizes[cluster] * sizes[other]), 1.0
            margin = _TIE * value
            if value > closeness + margin or (
                value >= closeness - margin and clusters.last[other] < clusters.last[best]
            ):
                best, closeness = signed(other), value
        if closeness >= bar:
            break
    for position in range(listed):
        scored[owners[links[position]]] = 0.0
    clusters.nearest[cluster], clusters.closeness[cluster] = best, closeness
    clusters.nearest_size[cluster] = sizes[best]
    return steps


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
