"""Telling a node's real groups from its stray links, by Gibbs sampling.

Ball's model must explain every link by some community, so a stray link looks like a membership.
Here a share ε of the links falls at random, and a node spreads the rest evenly over its set S of
groups. With K_z = Σ k_v/|S_v| over the members of z, nodes i and j expect

    k_i·k_j·(ε/2m + Σ_{z in both} (1 − ε) / (|S_i|·|S_j|·K_z))

links. Both ε and how common each size of set is are learnt along the way.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray, kernel

# A node weighs every subset of the groups that it has most links to, up to this many.
CANDIDATES = 5
_WARM_UP = 10
_COUNTED = 20
# Imaginary nodes in 1, 2, ... groups, so that a small network is not all overlap by chance.
_PRIOR_NODES = np.array([100, 5, 1, 0.3, 0.1])
# Divided by the links, the log-odds in favour of a node's first group. A few dozen links are too
# little evidence to hold the chain, which would drift until one group swallowed the rest.
_ANCHOR = 200
_MOST_STRAY = 0.95
# A subset this far below the best in log-probability is not worth an exponential.
_NEGLIGIBLE = 12
# A subset of the candidates is a number whose bits mark them.
_SUBSET_SIZES = np.array([subset.bit_count() for subset in range(2**CANDIDATES)])


class Sampled(NamedTuple):
    chances: sparse.csr_array  # nodes by groups: the probability that the node is a member
    stray: float  # ε


class Chain(NamedTuple):
    """The sampler's state, and the scratch space of a sweep."""

    first: IntArray  # each node's group at the start
    held: NDArray[np.int32]  # node v is in the groups held[v, :n_held[v]]
    n_held: NDArray[np.int8]
    candidates: IntArray  # the groups that each node last weighed
    odds: FloatArray  # and the probability of each, given the other nodes
    totals: FloatArray  # K_z
    pull: FloatArray  # per group, the current node's links to it
    nearby: IntArray
    places: IntArray  # per group, its place among the current node's candidates, or -1
    singly: FloatArray  # by candidate and size of set, evidence from neighbours in that one only
    rates: FloatArray
    scores: FloatArray  # per subset


def sample_memberships(
    adjacency: sparse.csr_array, groups: IntArray, rng: np.random.Generator
) -> Sampled:
    """Start from disjoint groups. Weights should average 1, as they count as so many links."""
    n, n_groups = len(groups), int(groups.max()) + 1
    # With each group's nodes side by side, most neighbours are already in the processor's cache.
    order = np.argsort(groups, kind="stable")
    adjacency, groups = adjacency[order][:, order], groups[order]
    starts, neighbours = adjacency.indptr.astype(np.int64), adjacency.indices.astype(np.int64)
    chain = new_chain(adjacency, groups)
    unshared = adjacency.data[np.repeat(groups, np.diff(starts)) != groups[neighbours]].sum()
    entries = chain.odds.ravel(), chain.candidates.ravel(), np.arange(n + 1) * CANDIDATES
    chances = sparse.csr_array((n, n_groups))
    for sweep in range(_WARM_UP + _COUNTED):
        progress.report(sweep / (_WARM_UP + _COUNTED), "Telling members from stray links")
        stray = _stray_share(unshared, chain.totals)
        # How many times likelier a link is inside each group than astray.
        boosts = (1 - stray) / stray * chain.totals.sum() / np.maximum(chain.totals, 1)
        log_boosts = np.log1p(boosts[:, None] / np.arange(1, CANDIDATES**2 + 1))
        model = boosts, log_boosts, _log_prior(chain)
        draws, tie_breaks = rng.random(n), 1e-9 * rng.random(n_groups)
        chain.totals.fill(0)
        unshared = _sweep(starts, neighbours, adjacency.data, *model, draws, tie_breaks, chain)
        if sweep >= _WARM_UP:
            chances += sparse.csr_array(entries, chances.shape)
    chances.sort_indices()
    return Sampled(chances[np.argsort(order)] / _COUNTED, stray)


def new_chain(adjacency: sparse.csr_array, groups: IntArray) -> Chain:
    n, n_groups = len(groups), int(groups.max()) + 1
    return Chain(
        first=groups,
        held=np.repeat(groups[:, None], CANDIDATES, axis=1).astype(np.int32),
        n_held=np.ones(n, np.int8),
        candidates=np.zeros((n, CANDIDATES), np.int64),
        odds=np.zeros((n, CANDIDATES)),
        totals=np.bincount(groups, adjacency.sum(axis=1)).astype(np.float64),
        pull=np.zeros(n_groups),
        nearby=np.zeros(n_groups, np.int64),
        places=np.full(n_groups, -1),
        singly=np.zeros((CANDIDATES, CANDIDATES)),
        rates=np.zeros(2**CANDIDATES),
        scores=np.zeros(2**CANDIDATES),
    )


def _stray_share(unshared: float, totals: FloatArray) -> float:
    """ε from the weight of links whose ends share no group: some strays land inside by chance."""
    could_be = totals.sum() - np.square(totals).sum() / totals.sum()
    return float(min((unshared + 1) / (could_be + 2), _MOST_STRAY))


def _log_prior(chain: Chain) -> FloatArray:
    """For each size from 1, the log-probability of one given set of that size, up to a constant."""
    sizes = np.arange(1, CANDIDATES + 1)
    n_sets = np.cumprod(np.maximum(np.count_nonzero(chain.totals) - sizes + 1, 1) / sizes)
    return np.log((np.bincount(chain.n_held - 1, minlength=CANDIDATES) + _PRIOR_NODES) / n_sets)


@kernel
def _sweep(
    starts: IntArray,
    neighbours: IntArray,
    weights: FloatArray,
    boosts: FloatArray,
    log_boosts: FloatArray,
    log_prior: FloatArray,
    draws: FloatArray,
    tie_breaks: FloatArray,
    chain: Chain,
) -> float:
    """Draw each node's set afresh. Returns the weight of link ends that then share no group.

    One function, because passing this many arrays to helpers costs more than a node's own work.
    """
    first, held, n_held, candidates, odds, totals = chain[:6]
    pull, nearby, places, singly, rates, scores = chain[6:]
    anchor, unshared = _ANCHOR / (len(neighbours) / 2), 0.0
    for node in range(len(held)):
        # The candidates are the groups with the most pull.
        n_nearby, strength = 0, 0.0
        for entry in range(starts[node], starts[node + 1]):
            strength += weights[entry]
            for slot in range(n_held[neighbours[entry]]):
                group = held[neighbours[entry], slot]
                if pull[group] == 0:
                    nearby[n_nearby], pull[group] = group, tie_breaks[group]
                    n_nearby += 1
                pull[group] += weights[entry]
        count = min(n_nearby, CANDIDATES)
        for place in range(count):
            best = place
            for other in range(place + 1, n_nearby):
                if pull[nearby[other]] > pull[nearby[best]]:
                    best = other
            nearby[place], nearby[best] = nearby[best], nearby[place]
            candidates[node, place], places[nearby[place]] = nearby[place], place
        for place in range(n_nearby):
            pull[nearby[place]] = 0.0

        # Each subset's log-likelihood. Most neighbours are in one candidate, and need no logarithm.
        for subset in range(1 << count):
            scores[subset] = 0.0
        for place in range(count):
            for size in range(count):
                singly[place, size] = anchor if nearby[place] == first[node] else 0.0
        for entry in range(starts[node], starts[node + 1]):
            neighbour, hits, hit = neighbours[entry], 0, 0
            for slot in range(n_held[neighbour]):
                if places[held[neighbour, slot]] >= 0:
                    hits, hit = hits | 1 << places[held[neighbour, slot]], held[neighbour, slot]
            if _SUBSET_SIZES[hits] == 1:
                for size in range(1, count + 1):
                    evidence = log_boosts[hit, size * n_held[neighbour] - 1]
                    singly[places[hit], size - 1] += weights[entry] * evidence
            elif hits:
                for place in range(count):
                    rate = (hits >> place & 1) * boosts[nearby[place]] / n_held[neighbour]
                    for rest in range(1 << place):
                        subset = rest | 1 << place
                        rates[subset] = rates[rest] + rate
                        if subset & hits:
                            evidence = np.log(1 + rates[subset] / _SUBSET_SIZES[subset])
                            scores[subset] += weights[entry] * evidence
        top, total = -np.inf, 0.0
        for subset in range(1, 1 << count):
            size = _SUBSET_SIZES[subset]
            score = scores[subset] + log_prior[size - 1]
            for place in range(CANDIDATES):
                score += (subset >> place & 1) * singly[place, size - 1]
            scores[subset], top = score, max(top, score)
        for subset in range(1, 1 << count):
            gap = top - scores[subset]
            scores[subset] = np.exp(-gap) if gap < _NEGLIGIBLE else 0.0
            total += scores[subset]

        # Draw one subset, and note each candidate's probability.
        left, drawn = draws[node] * total, 1
        for place in range(CANDIDATES):
            odds[node, place] = 0.0
        for subset in range(1, 1 << count):
            if scores[subset] > 0:
                drawn = subset if left >= 0 else drawn
                left -= scores[subset]
                for place in range(count):
                    odds[node, place] += (subset >> place & 1) * scores[subset]
        n_held[node] = 0
        for place in range(count):
            odds[node, place] /= total
            if drawn >> place & 1:
                held[node, n_held[node]] = nearby[place]
                n_held[node] += 1
                totals[nearby[place]] += strength / _SUBSET_SIZES[drawn]
            else:
                places[nearby[place]] = -1

        for entry in range(starts[node], starts[node + 1]):
            shares = False
            for slot in range(n_held[neighbours[entry]]):
                shares |= places[held[neighbours[entry], slot]] >= 0
            if not shares:
                unshared += weights[entry]
        for place in range(count):
            places[nearby[place]] = -1
    return unshared
