"""The covers from which a ladder is made, found side by side."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.cover import Cover
from linkviz.core.network import Network
from linkviz.core.result import build_result
from linkviz.core.threads import lane_count, side_by_side
from linkviz.methods import node_sets
from linkviz.methods.linked import Graph
from linkviz.methods.local_moves import Objective, constant_price, first_level, modularity
from linkviz.methods.modularity import tuned_louvain
from linkviz.methods.scales import broad, fine
from linkviz.methods.scales.consensus import agreement, consensus
from linkviz.methods.scales.flow import map_equation
from linkviz.methods.scales.ladder import typical_size
from linkviz.methods.seeded_em.joining import rejoined

_RESOLUTIONS = (0.15, 0.25, 0.4, 0.63, 1, 1.6, 2.5, 4)
_PRICES = (0.025, 0.05, 0.1, 0.2, 0.4, 0.6)
_DENSE_PRICE, _CORE_PRICE = 0.2, 0.8


@dataclass(frozen=True, eq=False)
class Candidate:
    kind: str
    groups: IntArray  # the disjoint groups of the linked nodes that the cover grew from
    agreement: float
    link_labels: IntArray
    membership: sparse.csr_array

    @property
    def size(self) -> float:
        return typical_size(node_sets.sizes(self.membership))

    @property
    def n_covered(self) -> int:
        return int(np.count_nonzero(np.diff(self.membership.indptr)))


class Candidates(NamedTuple):
    """A cover of fewer than two communities says nothing, and is left out."""

    tuned: Candidate  # at the resolution that the groups themselves imply; always there
    flow: Candidate | None  # by the map equation
    broad: list[Candidate]  # by rising resolution
    fine: list[Candidate]  # by rising price
    dense: Candidate | None  # the one of `fine` at the price that suits complexes
    complexes: Candidate | None  # the same groups, and the cores inside them

    def all(self) -> list[Candidate]:
        ranked = self.tuned, self.complexes, self.flow, *self.fine, *self.broad
        return [candidate for candidate in ranked if candidate]


def find_candidates(network: Network, graph: Graph, rng: np.random.Generator) -> Candidates:
    sharp = fine.sharpened(graph)
    level, sharp_level = first_level(graph.adjacency), first_level(sharp.adjacency)

    def candidate(kind: str, groups: IntArray, agreed: float, cover: Cover) -> Candidate:
        # Numbered as in a result, so that pictures of the ladder and of a rung agree.
        result = build_result(network, cover, method="scales", parameters={})
        return Candidate(kind, groups, agreed, result.link_labels, result.membership)

    def tuned(rng: np.random.Generator) -> Candidate:
        with progress.part(0, 0.3):
            resolution = tuned_louvain(graph.adjacency, rng)[1][-1].resolution
            groups, searches = consensus(level, modularity(resolution), rng)
            groups, *searches = (rejoined(graph.adjacency, each) for each in (groups, *searches))
        with progress.part(0.3, 1):
            cover = broad.sampled_cover(network, graph, groups, rng)
        return candidate("broad", groups, agreement(searches), cover)

    def broad_rung(objective: Objective, rng: np.random.Generator) -> Candidate | None:
        groups, searches = consensus(level, objective, rng)
        cover = broad.cover(network, graph, groups)
        found = candidate("broad", groups, agreement(searches), cover)
        return found if found.n_covered == len(groups) and found.membership.shape[1] > 1 else None

    def fine_rung(price: float, rng: np.random.Generator) -> Candidate | None:
        groups, searches = consensus(sharp_level, constant_price(price), rng)
        found = candidate("fine", groups, agreement(searches), fine.cover(network, sharp, groups))
        return found if found.membership.shape[1] > 1 else None

    jobs: list[Callable[[np.random.Generator], Candidate | None]] = [
        tuned,
        partial(broad_rung, map_equation),
        partial(fine_rung, _CORE_PRICE),
        *(partial(broad_rung, modularity(resolution)) for resolution in _RESOLUTIONS),
        *(partial(fine_rung, price) for price in _PRICES),
    ]
    # A generator each, so that the order in which threads finish changes nothing.
    tasks = [partial(job, own) for job, own in zip(jobs, rng.spawn(len(jobs)), strict=True)]
    natural, flow, cores, *rest = side_by_side(
        lambda task: task(), tasks, workers=lane_count(network.n_links), noun="scales"
    )
    assert natural is not None
    broads, fines = rest[: len(_RESOLUTIONS)], rest[len(_RESOLUTIONS) :]

    dense = complexes = fines[_PRICES.index(_DENSE_PRICE)]
    if dense and cores:
        cover = fine.cover(network, sharp, dense.groups, cores.groups)
        complexes = candidate("fine", dense.groups, (dense.agreement + cores.agreement) / 2, cover)
    present = ([each for each in found if each] for found in (broads, [*fines, cores]))
    return Candidates(natural, flow, next(present), next(present), dense, complexes)
