"""Streams of the pairs of links whose similarity is not zero, a bounded chunk at a time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.core.network import Network
from linkviz.similarity.definitions import (
    Graph,
    IndexArray,
    Measure,
    Vectors,
    node_vectors,
    unsigned,
    unsigned_graph,
)
from linkviz.similarity.overlaps import Overlaps

CHUNK = 2**18  # pairs: small enough to stay in the processor's cache


class Pairs(NamedTuple):
    """A chunk of pairs. The next chunk overwrites it."""

    first: IndexArray
    second: IndexArray
    values: FloatArray

    @classmethod
    def buffer(cls, n_links: int) -> "Pairs":
        """Room for a chunk, and for the one node or link that takes it past its size."""
        size = CHUNK + 2 * n_links + 1
        return cls(np.empty(size, np.uint32), np.empty(size, np.uint32), np.empty(size))

    def head(self, count: int) -> "Pairs":
        return Pairs(self.first[:count], self.second[:count], self.values[:count])


class _Walk(NamedTuple):
    """What a stream keeps per node from one chunk to the next."""

    marks: IndexArray  # where those of its neighbours begin that the stream has not passed
    sums: FloatArray  # 0 between uses
    reached: IndexArray

    @classmethod
    def start(cls, starts: IndexArray) -> "_Walk":
        return cls(starts.copy(), np.zeros(len(starts)), np.empty_like(starts))


def adjacent_pairs(
    network: Network, measure: Measure, graph: Graph | None = None
) -> Iterator[tuple[Pairs, int, float]]:
    """Jaccard of each pair of links (a, v) and (b, v) with b < a, by a, then v, then b.

    With each chunk come the first node a that it leaves out, and the share of the pairs done.
    """
    vectors, graph = node_vectors(network, measure), graph or unsigned_graph(network)
    walk, out = _Walk.start(graph.starts), Pairs.buffer(network.n_links)
    node, done, total = 0, 0, max(count_adjacent_pairs(network), 1)
    while node < network.n_nodes:
        node, count = _fill_adjacent(
            graph, vectors, measure.opposite or 0.0, walk, node, CHUNK, out
        )
        done += count
        yield out.head(count), node, done / total


def count_adjacent_pairs(network: Network) -> int:
    return int(network.degrees @ (network.degrees - 1)) // 2


def extended_pairs(
    shared: Overlaps, links: IntArray, least: float = 0.0
) -> Iterator[tuple[Pairs, float]]:
    """ELS or cosine of each of `links`, which ascend, with every later link.

    Most pairs under `least` are left out. With each chunk comes the share of the work done.
    """
    walk, out = _Walk.start(shared.neighbour_starts), Pairs.buffer(len(shared.ends))
    links, done = np.ascontiguousarray(links), 0
    while done < len(links):
        done, count = _fill_extended(shared, links, least * (1 - 1e-9), walk, done, CHUNK, out)
        yield out.head(count), 1 - (1 - done / len(links)) ** 2  # early links have more later ones


@kernel
def _fill_adjacent(
    graph: Graph, vectors: Vectors, opposite: float, walk: _Walk, a: int, chunk: int, out: Pairs
) -> tuple[int, int]:
    starts, nodes, links = graph
    entries, ways, own, squares = vectors
    seen, dots, _ = walk
    first, second, values = out
    count, weighted, directed = 0, len(entries) > 0, len(ways) > 0
    while a < len(own) and count < chunk:
        begin = count
        for p in range(starts[a], starts[a + 1]):
            v, weight = nodes[p], entries[p] if weighted else 1.0
            dots[v] += weight * (own[a] + own[v])
            # Node a is the next of v's neighbours that the stream has not passed.
            for q in range(starts[v], seen[v]):
                product = weight * entries[q] if weighted else 1.0
                if directed and not ways[q] & ways[seen[v]]:
                    product *= opposite
                dots[nodes[q]] += product
                first[unsigned(count)], second[unsigned(count)] = links[p], q
                count += 1
            seen[v] += 1
        for pair in range(unsigned(begin), unsigned(count)):
            b = nodes[second[pair]]
            values[pair] = dots[b] / (squares[a] + squares[b] - dots[b])
        for pair in range(unsigned(begin), unsigned(count)):
            dots[nodes[second[pair]]] = 0.0
            second[pair] = links[second[pair]]
        for p in range(starts[a], starts[a + 1]):
            dots[nodes[p]] = 0.0
        a += 1
    return a, count


@kernel
def _fill_extended(
    shared: Overlaps, links: IntArray, least: float, walk: _Walk, done: int, chunk: int, out: Pairs
) -> tuple[int, int]:
    """A link reaches `least` only if one of its ends would; see `nearest`."""
    starts, nodes, counts, ends, around, neighbours, neighbour_links, sizes, spans, cosine = shared
    later, sums, reached = walk
    first, second, values = out
    count = steps = 0
    while done < len(links) and count < chunk and steps < 16 * chunk:
        link, begin, n_reached = links[done], count, 0
        span = spans[link]
        for passed in range(links[done - 1] + 1 if done else 0, link + 1):
            later[ends[passed, 0]] += 1
            later[ends[passed, 1]] += 1
        for end in range(2):
            for p in range(starts[ends[link, end]], starts[ends[link, end] + 1]):
                a = nodes[p]
                # Write, then keep or not: a branch here would be mispredicted half the time.
                here, reached[unsigned(n_reached)] = sums[a], a
                n_reached += here == 0
                sums[a] = here + counts[p]
        # A link is listed from the first of its ends to be walked, which then turns negative.
        for position in range(n_reached):
            a = reached[position]
            here = sums[a]
            if here < least * (span * sizes[a] if cosine else span + 2 * sizes[a] - here):
                continue
            sums[a] = -here
            for p in range(later[a], around[a + 1]):
                there = sums[neighbours[p]]
                second[unsigned(count)], values[unsigned(count)] = neighbour_links[p], here + there
                count += there >= 0
        for position in range(n_reached):
            sums[reached[position]] = 0.0
        for pair in range(unsigned(begin), unsigned(count)):
            overlap, across = values[pair], spans[second[pair]]
            whole = span * across if cosine else 2 * (span + across) - overlap
            first[pair], values[pair] = link, np.divide(overlap, whole)
        steps += n_reached
        done += 1
    return done, count
