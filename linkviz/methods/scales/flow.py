"""The map equation as an objective for Louvain's search.

Modularity has one resolution for the whole network. The map equation lets a small, well-separated
group stand beside a large one. With q_c the share of link ends that leave group c, p_c the share
that it holds and f(x) = x·ln x, it minimises f(Σ q_c) + Σ (f(q_c + p_c) − 2·f(q_c)).

Rosvall and Bergstrom (2008), PNAS 105: 1118.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.kernels import kernel
from linkviz.methods.local_moves import Level, Search, sums_by_group

_LEAST_GAIN = 1e-7  # in nats over all links; rounding in the sums stays below it


class _Flows(NamedTuple):
    """In units of weight, which changes the objective only by a factor and a constant."""

    strengths: FloatArray  # per node
    totals: FloatArray  # p_c
    exits: FloatArray  # q_c
    terms: FloatArray  # f(q_c + p_c) − 2·f(q_c)


def map_equation(level: Level, search: Search) -> Callable[[], int]:
    n, strengths = len(level.sizes), level.strengths
    apart = np.repeat(search.groups, np.diff(level.starts)) != search.groups[level.neighbours]
    leaving = np.add.reduceat(level.weights * apart, level.starts[:-1])
    totals, exits = (sums_by_group(search.groups, each, n) for each in (strengths, leaving))
    flows = _Flows(strengths, totals, exits, np.empty(n))
    return lambda: _sweep(level, search, flows)


@kernel
def _f(x: float) -> float:
    return x * np.log(x) if x > 0 else 0.0


@kernel
def _sweep(level: Level, search: Search, flows: _Flows) -> int:
    starts, neighbours, weights, _ = level
    groups, order, stale, pull, nearby = search
    strengths, totals, exits, terms = flows
    moved, all_exits = 0, 0.0
    for group in range(len(terms)):
        terms[group] = _f(exits[group] + totals[group]) - 2 * _f(exits[group])
        all_exits += exits[group]
    for node in order:
        if not stale[node]:
            continue
        stale[node] = False
        n_nearby, leaving, strength = 0, 0.0, strengths[node]
        for entry in range(starts[node], starts[node + 1]):
            if neighbours[entry] != node:
                group = nearby[n_nearby] = groups[neighbours[entry]]
                n_nearby += pull[group] == 0
                pull[group] += weights[entry]
                leaving += weights[entry]

        own = best = groups[node]
        own_pull = best_pull = pull[own]
        left = exits[own] - leaving + 2 * own_pull
        left_term = _f(left + totals[own] - strength) - 2 * _f(left)
        least, best_term = _f(all_exits) + terms[own] - left_term - _LEAST_GAIN, 0.0
        for position in range(n_nearby):
            group = nearby[position]
            if group != own:
                joined = exits[group] + leaving - 2 * pull[group]
                term = _f(joined + totals[group] + strength) - 2 * _f(joined)
                cost = _f(all_exits + 2 * (own_pull - pull[group])) + term - terms[group]
                if cost < least:
                    best, least, best_pull, best_term = group, cost, pull[group], term
            pull[group] = 0.0

        if best != own:
            exits[own], terms[own], terms[best] = left, left_term, best_term
            exits[best] += leaving - 2 * best_pull
            totals[own] -= strength
            totals[best] += strength
            all_exits += 2 * (own_pull - best_pull)
            groups[node] = best
            moved += 1
            for entry in range(starts[node], starts[node + 1]):
                stale[neighbours[entry]] |= groups[neighbours[entry]] != best
    return moved
