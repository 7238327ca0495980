"""Several searches from different seeds: how well they agree, and better groups than any found.

After Ovelgönne and Geyer-Schulz's core groups: what no search parts stays together.
"""

from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import IntArray
from linkviz.methods.local_moves import Level, Objective, find_groups, merged

# Agreement is noisy on few searches, and a small network can afford many.
_FEWEST_SEARCHES, _MOST_SEARCHES = 3, 8
_LINKS_SEARCHED = 160_000


class Consensus(NamedTuple):
    groups: IntArray
    searches: list[IntArray]


def consensus(level: Level, objective: Objective, rng: np.random.Generator) -> Consensus:
    count = np.clip(2 * _LINKS_SEARCHED // len(level.weights), _FEWEST_SEARCHES, _MOST_SEARCHES)
    searches = [find_groups(level, objective, rng) for _ in range(count)]
    cores = searches[0]
    for groups in searches[1:]:
        cores = np.unique(cores * len(cores) + groups, return_inverse=True)[1]
    start = find_groups(merged(level, cores), objective, rng)[cores]
    return Consensus(find_groups(level, objective, rng, start), searches)


def agreement(searches: list[IntArray]) -> float:
    """The mean adjusted Rand index of each search with the next; 0 is chance, 1 the same groups.

    >>> agreement([np.array([0, 0, 1, 1]), np.array([1, 1, 0, 0])])
    1.0
    """
    pairs = zip(searches, [*searches[1:], searches[0]], strict=True)
    return max(float(np.mean([_adjusted_rand(*pair) for pair in pairs])), 0.0)


def _adjusted_rand(first: IntArray, second: IntArray) -> float:
    shared = np.unique(first * len(first) + second, return_counts=True)[1]
    both, one, other, every = (
        float(sizes @ (sizes - 1))
        for sizes in (shared, np.bincount(first), np.bincount(second), np.array([len(first)]))
    )
    if both == one == other:
        return 1.0
    chance = one * other / every
    return (both - chance) / ((one + other) / 2 - chance)
