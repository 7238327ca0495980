"""Average, complete and Ward linkage on sparse similarities, by the nearest-neighbour chain.

LC's rows of similarities are short, and are all made first. Rows of ELS are long, so a cluster gets
one only when it must: when the chain reaches it, and under average linkage on a network of some
size, not until it has a few dozen links. So only a small part of the matrix ever exists.

Ties go as in scipy: to the previous cluster of the chain, else to the one whose last link is first.
"""

from typing import NamedTuple

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.kernels import SMALL_LINKS, kernel
from linkviz.core.network import Network
from linkviz.methods.tree.clusters import (
    AVERAGE,
    COMPLETE,
    TIE,
    WARD,
    Clusters,
    refresh,
    single_links,
)
from linkviz.methods.tree.probe import Probe, empty_probe, find_nearest, write_row
from linkviz.methods.tree.rows import FULL_ROWS_FREE, Rows, adjacent_rows, unread_rows, with_room
from linkviz.methods.tree.tree import Joins
from linkviz.similarity.definitions import Measure
from linkviz.similarity.overlaps import Overlaps, overlaps

_RULES = {"average": AVERAGE, "complete": COMPLETE, "ward": WARD}
_MOST_PROBED_LINKS = 64  # chosen on eu_core, where 128 was slower
_STEPS_PER_CHUNK = 2**24
_DEPTH, _MADE, _CURSOR, _TOP = range(4)


class _Chain(NamedTuple):
    rule: int
    probed_links: int
    chunk: int  # steps; numba would freeze a global, and keep a test's value in its cache
    path: IntArray  # the clusters of the chain
    counters: IntArray  # what lasts from chunk to chunk


def chain_joins(network: Network, measure: Measure, linkage: str) -> Joins:
    m, rule = network.n_links, _RULES[linkage]
    if measure.kind == "jaccard":
        rows = adjacent_rows(network, measure, squared=rule == WARD, counted=rule == COMPLETE)
        shared = overlaps(Network("ab", [(0, 1)]), Measure("els"))  # never read: every row is there
    else:
        rows, shared = unread_rows(m, counted=rule == COMPLETE), overlaps(network, measure)
    # A probe reads nodes where a row holds links, so it saves about the degree at a link's end.
    degree = int(network.degrees @ network.degrees) // (2 * m)
    probed_links = min(degree, _MOST_PROBED_LINKS) if rule == AVERAGE and m > SMALL_LINKS else 0
    clusters, probe = single_links(m), empty_probe(len(shared.node_spans), max(probed_links, 1))
    counters = np.array([0, 0, 0, (rows.starts + rows.lengths).max(initial=0)])
    chain = _Chain(rule, probed_links, _STEPS_PER_CHUNK, np.empty(m, np.int64), counters)
    joins = Joins(np.empty(m, np.int64), np.empty(m, np.int64), np.empty(m))
    while counters[_CURSOR] < m:
        rows, counters[_TOP] = with_room(rows, counters[_TOP])
        _advance(chain, shared, probe, rows, clusters, joins)
        progress.report(counters[_MADE] / m, "Merging clusters of links")
    made = counters[_MADE]
    closeness = joins.heights[:made]
    heights = np.sqrt(np.maximum(-closeness, 0)) if rule == WARD else 1 - closeness
    return Joins(joins.first[:made], joins.second[:made], heights)


@kernel
def _advance(
    state: _Chain, shared: Overlaps, probe: Probe, rows: Rows, clusters: Clusters, joins: Joins
) -> None:
    """Follow nearest neighbours until two are each other's, and merge those; stop after a chunk."""
    rule, probed_links, chunk, chain, counters = state
    owners, ring, sizes, last, _, nearest, nearest_size, closeness, formed, depths = clusters[:10]
    depth, made, cursor, top = counters[_DEPTH], counters[_MADE], counters[_CURSOR], counters[_TOP]
    m, steps = len(owners), 0
    while cursor < m and steps < chunk and top + FULL_ROWS_FREE * m < len(rows.others):
        if depth == 0:
            if last[owners[cursor]] != cursor or nearest[owners[cursor]] < 0:
                cursor += 1
                continue
            chain[0], depths[owners[cursor]], depth = owners[cursor], 1, 1
        tip, absorbed = chain[depth - 1], -1
        best = nearest[tip]
        if best < 0 or (owners[best] == best and sizes[best] == nearest_size[tip]):
            previous = chain[max(depth - 2, 0)]
            bar = closeness[previous] + TIE * abs(closeness[previous])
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
            for part in (tip, absorbed):
                if rows.lengths[part] < 0 and sizes[tip] + sizes[absorbed] > probed_links:
                    top = write_row(rule, shared, probe, rows, clusters, part, top)
            link = absorbed
            while owners[link] != tip:
                owners[link], link = tip, ring[link]
            ring[tip], ring[absorbed] = ring[absorbed], ring[tip]
            sizes[tip] += sizes[absorbed]
            last[tip], formed[tip], closeness[tip] = max(last[tip], last[absorbed]), level, level
        if rows.lengths[tip] < 0 and probed_links:
            steps += find_nearest(shared, probe, rows, clusters, tip, top)
            continue
        if rows.lengths[tip] < 0:
            top = write_row(rule, shared, probe, rows, clusters, tip, top)
        steps += rows.lengths[tip] + (m if rule == WARD else 16)
        top = refresh(rule, rows, clusters, tip, absorbed, top)
    counters[_DEPTH], counters[_MADE], counters[_CURSOR], counters[_TOP] = depth, made, cursor, top
