"""Streams of the pairs of links whose similarity is not zero, a bounded chunk at a time."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkviz.arrays import FloatArray, IntArray, kernel
from linkviz.network import Neighbours, Network
from linkviz.similarity.definitions import IndexArray, Kind, Overlaps, node_vectors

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
    starts, nodes, links = network.neighbours
    graph = Neighbours(starts, nodes.astype(np.uint32), links.astype(np.uint32))  # type: ignore[arg-type]
    seen, dots = starts[:-1].copy(), np.zeros(network.n_nodes)
    out = Pairs.buffer(network.n_links)
    node, done, total = 0, 0, max(count_adjacent_pairs(network), 1)
    while node < network.n_nodes:
        node, count = _fill_adjacent(graph, entries, own, squares, seen, dots, node, CHUNK, out)
        done += count
        yield out.head(count), node, done / total


def count_adjacent_pairs(network: Network) -> int:
    return int(network.degrees @ (network.degrees - 1)) // 2


def extended_pairs(
    shared: Overlaps, links: IntArray, *, later_only: bool = True
) -> Iterator[tuple[Pairs, float]]:
    """ELS or cosine of each of `links` with every later link, or with every other link.

    With each chunk comes the share of `links` done.
    """
    n_nodes = len(shared.node_spans)
    sums, reached = np.zeros(n_nodes, np.int32), np.empty(n_nodes + 1, np.uint32)
    out = Pairs.buffer(len(shared.ends))
    links, done = np.ascontiguousarray(links), 0
    while done < len(links):
        done, count = _fill_extended(shared, links, done, later_only, sums, reached, CHUNK, out)
        yield out.head(count), done / len(links)


@kernel
def _fill_adjacent(
    graph: Neighbours,
    entries: FloatArray,
    own: FloatArray,
    squares: FloatArray,
    seen: IntArray,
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
                first[count], second[count] = links[p], q
                count += 1
            seen[v] += 1
        for pair in range(begin, count):
            b = nodes[second[pair]]
            values[pair] = dots[b] / (squares[a] + squares[b] - dots[b])
        for pair in range(begin, count):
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
    later_only: bool,
    sums: NDArray[np.int32],
    reached: IndexArray,
    chunk: int,
    out: Pairs,
) -> tuple[int, int]:
    starts, nodes, counts, ends, around, neighbours, neighbour_links, _, spans, cosine = shared
    first, second, values = out
    count = 0
    while done < len(links) and count < chunk:
        link, begin, n_reached = links[done], count, 0
        for end in range(2):
            for p in range(starts[ends[link, end]], starts[ends[link, end] + 1]):
                reached[n_reached] = nodes[p]
                n_reached += sums[nodes[p]] == 0
                sums[nodes[p]] += counts[p]
        lowest = link + 1 if later_only else 0
        for position in range(n_reached):
            a = reached[position]
            here, p, stop = sums[a], around[a + 1] - 1, around[a]
            # A node's links ascend, so the later ones come last.
            while p >= stop and neighbour_links[p] >= lowest:
                b, other = neighbours[p], neighbour_links[p]
                second[count], values[count] = other, here + sums[b]
                # Write, then keep or not: a branch here would be mispredicted half the time.
                count += ((sums[b] == 0) | (a < b)) & (other != link)
                p -= 1
        for position in range(n_reached):
            sums[reached[position]] = 0
        span = spans[link]
        for pair in range(begin, count):
            overlap, across = values[pair], spans[second[pair]]
            first[pair] = link
            values[pair] = overlap / (span * across if cosine else 2 * (span + across) - overlap)
        done += 1
    return done, count
