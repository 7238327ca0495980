"""Streams of the pairs of links whose similarity is not zero, a bounded chunk at a time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkviz.core.arrays import FloatArray, IntArray, kernel
from linkviz.core.network import Network
from linkviz.similarity.definitions import (
    Graph,
    IndexArray,
    Kind,
    Overlaps,
    node_vectors,
    unsigned,
    unsigned_graph,
)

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


def adjacent_pairs(network: Network, kind: Kind) -> Iterator[tuple[Pairs, int, float]]:
    """Jaccard or Tanimoto of each pair of links (a, v) and (b, v) with b < a, by a, then v, then b.

    With each chunk come the first node a that it leaves out, and the share of the pairs done.
    """
    entries, own, squares = node_vectors(network, kind)
    graph = unsigned_graph(network)
    seen, dots = graph.starts.copy(), np.zeros(network.n_nodes)
    out = Pairs.buffer(network.n_links)
    node, done, total = 0, 0, max(count_adjacent_pairs(network), 1)
    while node < network.n_nodes:
        node, count = _fill_adjacent(graph, entries, own, squares, seen, dots, node, CHUNK, out)
        done += count
        yield out.head(count), node, done / total


def count_adjacent_pairs(network: Network) -> int:
    return int(network.degrees @ (network.degrees - 1)) // 2


def extended_pairs(shared: Overlaps, links: IntArray) -> Iterator[tuple[Pairs, float]]:
    """ELS or cosine of each of `links`, which ascend, with every later link.

    With each chunk comes the share of the work done.
    """
    n_nodes, later = len(shared.node_spans), shared.neighbour_starts.copy()
    sums, reached = np.zeros(n_nodes, np.int32), np.empty(n_nodes + 1, np.uint32)
    out = Pairs.buffer(len(shared.ends))
    links, done = np.ascontiguousarray(links), 0
    while done < len(links):
        done, count = _fill_extended(shared, links, done, later, sums, reached, CHUNK, out)
        yield out.head(count), 1 - (1 - done / len(links)) ** 2  # early links have more later ones


@kernel
def _fill_adjacent(
    graph: Graph,
    entries: FloatArray,
    own: FloatArray,
    squares: FloatArray,
    seen: IndexArray,
    dots: FloatArray,
    a: int,
    chunk: int,
    out: Pairs,
) -> tuple[int, int]:
    """`seen[v]` is where node v's neighbours from `a` upwards begin."""
    starts, nodes, links = graph
    first, second, values = out
    count = 0
    while a < len(own) and count < chunk:
        begin = count
        for p in range(starts[a], starts[a + 1]):
            v, weight = nodes[p], entries[p]
            dots[v] += weight * (own[a] + own[v])
            for q in range(starts[v], seen[v]):
                dots[nodes[q]] += weight * entries[q]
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
    shared: Overlaps,
    links: IntArray,
    done: int,
    later: IndexArray,
    sums: NDArray[np.int32],
    reached: IndexArray,
    chunk: int,
    out: Pairs,
) -> tuple[int, int]:
    """A node's links ascend, and `later[v]` is where those after the current link begin."""
    starts, nodes, counts, ends, around, neighbours, neighbour_links, _, spans, cosine = shared
    first, second, values = out
    count = 0
    while done < len(links) and count < chunk:
        link, begin, n_reached = links[done], count, 0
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
        for position in range(n_reached):
            a = reached[position]
            here = sums[a]
            for p in range(later[a], around[a + 1]):
                there = sums[neighbours[p]]
                second[unsigned(count)], first[unsigned(count)] = neighbour_links[p], here + there
                count += (there == 0) | (a < neighbours[p])
        for position in range(n_reached):
            sums[reached[position]] = 0
        span = spans[link]
        for pair in range(unsigned(begin), unsigned(count)):
            values[pair] = spans[second[pair]]
        for pair in range(unsigned(begin), unsigned(count)):
            overlap, across = first[pair], values[pair]  # `first` held the overlap until now
            whole = span * across if cosine else 2 * (span + across) - overlap
            first[pair], values[pair] = link, np.divide(overlap, whole)
        done += 1
    return done, count
