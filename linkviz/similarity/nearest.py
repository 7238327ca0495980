"""Each group of links' most similar link in another group, by ELS or cosine, skipping most pairs.

A link's similarity to (a, b) is a mediant of what it would be to (a, a) and to (b, b), so it is at
most the larger of the two. Only the links of nodes that could match the best so far are read.
"""

from typing import NamedTuple

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.threads import lane_count, side_by_side
from linkviz.similarity.definitions import DECIMALS, IndexArray, unsigned
from linkviz.similarity.overlaps import Overlaps

_SCALE = 10.0**DECIMALS
_STEPS_PER_CHUNK = 2**23


class Matches(NamedTuple):
    """Per group: its best similarity (0 for none), its own link and the other group's link."""

    values: FloatArray
    sources: IntArray
    targets: IntArray


def best_matches(
    shared: Overlaps, groups: IntArray, links: IntArray, *, earlier_only: bool, stage: str
) -> Matches:
    """Search from `links`, which ascend, in all other groups or in those with a lower number.

    With `earlier_only` a tie goes to the lowest group. Otherwise it goes to the first found from
    the lowest source, which saves reading the rest. Neither depends on how many cores search.
    """
    lanes, n_groups, n_nodes = lane_count(len(links)), groups.max() + 1, len(shared.node_spans)
    values = np.zeros((lanes, n_groups))
    sources, targets = np.full((2, lanes, n_groups), -1)

    def work(lane: int) -> None:
        found = Matches(values[lane], sources[lane], targets[lane])
        scratch = np.zeros(n_nodes), np.empty(n_nodes + 3, np.uint32)
        mine, done = links[lane::lanes].copy(), 0
        while done < len(mine):
            done = _match(shared, groups, earlier_only, mine, done, scratch, found)
            progress.report(done / len(mine), stage)

    side_by_side(work, range(lanes))
    best_lanes = np.lexsort((sources, groups[targets] * earlier_only, -values), axis=0)[0]
    winners = best_lanes, np.arange(n_groups)
    return Matches(values[winners], sources[winners], targets[winners])


@kernel
def _match(
    shared: Overlaps,
    groups: IntArray,
    earlier_only: bool,
    links: IntArray,
    done: int,
    scratch: tuple[FloatArray, IndexArray],
    found: Matches,
) -> int:
    starts, nodes, counts, ends, around, neighbours, neighbour_links, spans, _, cosine = shared
    (values, sources, targets), (sums, reached) = found, scratch
    steps, margin = 0, (-1.0 if earlier_only else 0.5) / _SCALE
    while done < len(links) and steps < _STEPS_PER_CHUNK:
        link = links[done]
        group, span = groups[link], shared.link_spans[link]
        # The link's own ends come first, as their links soon set a high bar.
        reached[0], reached[1], n_reached = ends[link, 0], ends[link, 1], 2
        for end in range(2):
            for p in range(starts[ends[link, end]], starts[ends[link, end] + 1]):
                a = nodes[p]
                here, reached[unsigned(n_reached)] = sums[a], a
                n_reached += here == 0
                sums[a] = here + counts[p]
        bar = values[group] + margin
        for position in range(n_reached):
            a = reached[position]
            if sums[a] < bar * (span * spans[a] if cosine else span + 2 * spans[a] - sums[a]):
                continue
            steps += around[a + 1] - around[a]
            for p in range(around[a], around[a + 1]):
                overlap, across = sums[a] + sums[neighbours[p]], spans[a] + spans[neighbours[p]]
                whole = span * across if cosine else 2 * (span + across) - overlap
                if overlap < bar * whole:
                    continue
                other = neighbour_links[p]
                if groups[other] == group or (earlier_only and groups[other] > group):
                    continue
                value = np.rint(overlap / whole * _SCALE) / _SCALE
                tied = value == values[group] and groups[other] < groups[targets[group]]
                if (tied and earlier_only) or value > values[group]:
                    values[group], sources[group], targets[group] = value, link, other
                    bar = value + margin
        for position in range(n_reached):
            sums[reached[position]] = 0
        steps += n_reached
        done += 1
    return done
