"""The similarity of two links, with the sets and sums that lead to it."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from linkviz.core.network import Network


class EndPair(NamedTuple):
    """An end of each link, and their neighbourhoods N⁺ (a node with its neighbours)."""

    x: int
    y: int
    around_x: frozenset[int]
    around_y: frozenset[int]

    @property
    def shared(self) -> int:
        return len(self.around_x & self.around_y)

    @property
    def either(self) -> int:
        return len(self.around_x | self.around_y)

    @property
    def root(self) -> float:
        return math.sqrt(len(self.around_x) * len(self.around_y))


@dataclass(frozen=True)
class WorkedPair:
    pairs: list[EndPair]  # all four
    outer: EndPair | None  # the far ends, if the links meet at a node

    @property
    def jaccard(self) -> float:
        return self.outer.shared / self.outer.either if self.outer else 0.0

    @property
    def els(self) -> float:
        return sum(pair.shared for pair in self.pairs) / sum(pair.either for pair in self.pairs)

    @property
    def cosine(self) -> float:
        return sum(pair.shared for pair in self.pairs) / sum(pair.root for pair in self.pairs)


def work_out(network: Network, first: int, second: int) -> WorkedPair:
    """Compare two different links."""
    starts, nodes, _ = network.neighbours
    ends, other_ends = network.links[first].tolist(), network.links[second].tolist()

    def around(node: int) -> frozenset[int]:
        return frozenset([node, *nodes[starts[node] : starts[node + 1]].tolist()])

    pairs = [EndPair(x, y, around(x), around(y)) for x in ends for y in other_ends]
    far = [pair for pair in pairs if pair.x not in other_ends and pair.y not in ends]
    return WorkedPair(pairs, far[0] if len(far) == 1 else None)
