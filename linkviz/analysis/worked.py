"""The similarity of two links, with the sets and sums that lead to it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from linkviz.core.network import Network
from linkviz.similarity.definitions import Measure, node_vectors


class Around(NamedTuple):
    """A node's neighbourhood: an entry for each of its nodes, which is 1 without weights."""

    node: int
    entries: dict[int, float]
    ways: dict[int, int]  # per neighbour, the directions of the link; empty if they are ignored

    @property
    def size(self) -> float:
        return sum(self.entries.values())

    @property
    def square(self) -> float:
        return sum(entry**2 for entry in self.entries.values())


class EndPair(NamedTuple):
    """An end of each link."""

    x: Around
    y: Around
    measure: Measure

    @property
    def common(self) -> list[int]:
        return sorted(self.x.entries.keys() & self.y.entries.keys())

    @property
    def opposed(self) -> list[int]:
        """The common neighbours that the two reach in opposite directions."""
        both = self.x.ways.keys() & self.y.ways.keys()
        return sorted(v for v in both if not self.x.ways[v] & self.y.ways[v])

    @property
    def dot(self) -> float:
        shares = dict.fromkeys(self.opposed, self.measure.opposite or 0.0)
        return sum(self.x.entries[v] * self.y.entries[v] * shares.get(v, 1) for v in self.common)

    @property
    def shared(self) -> float:
        shared = sum(min(self.x.entries[v], self.y.entries[v]) for v in self.common)
        least = self.measure.min_overlap * (self.x.size + self.y.size - shared)
        return shared if shared >= least * (1 - 1e-12) else 0.0

    @property
    def either(self) -> float:
        return self.x.size + self.y.size - self.shared

    @property
    def root(self) -> float:
        return math.sqrt(self.x.size * self.y.size)


@dataclass(frozen=True)
class WorkedPair:
    pairs: list[EndPair]  # all four
    outer: EndPair | None  # the far ends, if the links meet at a node

    @property
    def jaccard(self) -> float:
        if (outer := self.outer) is None:
            return 0.0
        return outer.dot / (outer.x.square + outer.y.square - outer.dot)

    @property
    def els(self) -> float:
        return sum(pair.shared for pair in self.pairs) / sum(pair.either for pair in self.pairs)

    @property
    def cosine(self) -> float:
        return sum(pair.shared for pair in self.pairs) / sum(pair.root for pair in self.pairs)


def work_out(network: Network, measure: Measure, first: int, second: int) -> WorkedPair:
    """Compare two different links. Read the value that goes by the measure's `kind`."""
    (starts, nodes, _), vectors = network.neighbours, node_vectors(network, measure)
    unit = network.weights.max() if measure.weighted and network.weights is not None else 1.0
    ends, other_ends = network.links[first].tolist(), network.links[second].tolist()

    def around(node: int) -> Around:
        row = slice(starts[node], starts[node + 1])
        names = nodes[row].tolist()
        values = (vectors.entries[row] * unit).tolist() if measure.weighted else [1.0] * len(names)
        own = {node: float(vectors.own[node] * unit)} if vectors.own[node] else {}
        ways = dict(zip(names, vectors.ways[row].tolist(), strict=False))
        return Around(node, own | dict(zip(names, values, strict=True)), ways)

    pairs = [EndPair(around(x), around(y), measure) for x in ends for y in other_ends]
    far = [pair for pair in pairs if pair.x.node not in other_ends and pair.y.node not in ends]
    return WorkedPair(pairs, far[0] if len(far) == 1 else None)
