"""Telling a node's real groups from its stray links, by Gibbs sampling.

Ball's model must explain every link by some community, so a stray link looks like a membership.
Here a share ε of the links falls at random, and a node spreads the rest evenly over its set S of
groups. With K_z = Σ k_v/|S_v| over the members of z, nodes i and j expect

    k_i·k_j·(ε/2m + Σ_{z in both} (1 − ε) / (|S_i|·|S_j|·K_z))

links. Both ε and how common each size of set is are learnt along the way.
"""

from math import comb
from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.methods.local_moves import Indices, Level, first_level, sums_by_group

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
_SUBSETS = 2**CANDIDATES
_BITS = np.arange(_SUBSETS)[:, None] >> np.arange(CANDIDATES) & 1
_SUBSET_SIZES = _BITS.sum(axis=1)
_PLACES = np.argsort(-_BITS, axis=1, kind="stable")  # each subset's candidates come first
_BY_SIZE = np.argsort(np.arange(CANDIDATES + 1)[:, None] != _SUBSET_SIZES, axis=1, kind="stable")
_N_OF_SIZE = np.array([[comb(n, k) for k in range(CANDIDATES + 1)] for n in range(CANDIDATES + 1)])
_SURE, _AT_MOST = 0, 1


class Sampled(NamedTuple):
    chances: sparse.csr_array  # nodes by groups: the probability that the node is a member
    stray: float  # ε


class Model(NamedTuple):
    """What stays fixed during a sweep."""

    boosts: FloatArray  # how many times likelier a link is inside each group than astray
    log_boosts: FloatArray  # by group and n − 1: ln(1 + boost / n)
    log_prior: FloatArray  # by size of set, from 1
    draws: FloatArray  # a random number per node
    tie_breaks: FloatArray  # and a tiny one per group


class Chain(NamedTuple):
    """The sampler's state."""

    first: IntArray  # each node's group at the start
    held: Indices  # node v is in the groups held[v, 1 : 1 + held[v, 0]]
    candidates: IntArray  # the groups that each node last weighed
    odds: FloatArray  # and the probability of each, given the other nodes
    totals: FloatArray  # K_z


class Scratch(NamedTuple):
    """About the current node. A neighbour's *kind* is the subset of the candidates that it holds,
    and how many groups it has; neighbours of one kind give the same evidence."""

    pull: FloatArray  # per group, the node's links to it
    nearby: Indices  # the groups that pull, candidates first
    bits: Indices  # per group, its bit in a subset, or 0
    by_kind: FloatArray  # the node's links to each kind
    kinds: Indices  # those met
    evidence: FloatArray  # by _SURE or _AT_MOST, candidate and size of set
    scores: FloatArray  # per subset
    live: Indices  # the subsets worth an exponential


def sample_memberships(
    adjacency: sparse.csr_array, groups: IntArray, rng: np.random.Generator
) -> Sampled:
    """Start from disjoint groups. Weights should average 1, as they count as so many links."""
    n, n_groups = len(groups), int(groups.max()) + 1
    # With each group's nodes side by side, most neighbours are already in the processor's cache.
    order = np.argsort(groups, kind="stable")
    level, groups = first_level(adjacency[order][:, order]), groups[order]
    chain, scratch = new_chain(level, groups), new_scratch(n_groups)
    labels = groups.astype(np.int32)
    apart = np.repeat(labels, np.diff(level.starts)) != labels[level.neighbours]
    unshared = level.weights[apart].sum()
    entries = chain.odds.ravel(), chain.candidates.ravel(), np.arange(n + 1) * CANDIDATES
    chances = sparse.csr_array((n, n_groups))
    for sweep in range(_WARM_UP + _COUNTED):
        progress.report(sweep / (_WARM_UP + _COUNTED), "Telling members from stray links")
        stray = _stray_share(unshared, chain.totals)
        boosts = (1 - stray) / stray * chain.totals.sum() / np.maximum(chain.totals, 1)
        log_boosts = np.log1p(boosts[:, None] / np.arange(1, CANDIDATES**2 + 1))
        draws, tie_breaks = rng.random(n), 1e-9 * rng.random(n_groups)
        model = Model(boosts, log_boosts, _log_prior(chain), draws, tie_breaks)
        chain.totals.fill(0)
        unshared = _sweep(level, model, chain, scratch)
        if sweep >= _WARM_UP:
            chances += sparse.csr_array(entries, chances.shape)
    chances.sort_indices()
    return Sampled(chances[np.argsort(order)] / _COUNTED, stray)


def new_chain(level: Level, groups: IntArray) -> Chain:
    held = np.ones((len(groups), 1 + CANDIDATES), np.uint32)
    held[:, 1] = groups
    shape = len(groups), CANDIDATES
    totals = sums_by_group(groups, level.strengths)
    return Chain(groups, held, np.zeros(shape, np.int64), np.zeros(shape), totals)


def new_scratch(n_groups: int) -> Scratch:
    n_kinds = (1 + CANDIDATES) * _SUBSETS
    return Scratch(
        pull=np.zeros(n_groups),
        nearby=np.zeros(n_groups + 1, np.uint32),
        bits=np.zeros(n_groups, np.uint32),
        by_kind=np.zeros(n_kinds),
        kinds=np.zeros(n_kinds, np.uint32),
        evidence=np.zeros((2, CANDIDATES, CANDIDATES)),
        scores=np.zeros(_SUBSETS),
        live=np.zeros(_SUBSETS, np.uint32),
    )


def _stray_share(unshared: float, totals: FloatArray) -> float:
    """ε from the weight of links whose ends share no group: some strays land inside by chance."""
    could_be = totals.sum() - np.square(totals).sum() / totals.sum()
    return float(min((unshared + 1) / (could_be + 2), _MOST_STRAY))


def _log_prior(chain: Chain) -> FloatArray:
    """For each size from 1, the log-probability of one given set of that size, up to a constant."""
    sizes = np.arange(1, CANDIDATES + 1)
    n_sets = np.cumprod(np.maximum(np.count_nonzero(chain.totals) - sizes + 1, 1) / sizes)
    return np.log((np.bincount(chain.held[:, 0] - 1, minlength=CANDIDATES) + _PRIOR_NODES) / n_sets)


@kernel
def _sweep(level: Level, model: Model, chain: Chain, scratch: Scratch) -> float:
    """Draw each node's set afresh. Returns the weight of link ends that then share no group.

    One function, because passing this many arrays to helpers costs more than a node's own work.
    """
    starts, neighbours, weights, _ = level
    boosts, log_boosts, log_prior, draws, tie_breaks = model
    first, held, candidates, odds, totals = chain
    pull, nearby, bits, by_kind, kinds, evidence, scores, live = scratch
    anchor, unshared = _ANCHOR / (len(neighbours) / 2), 0.0
    for node in range(len(held)):
        # The candidates are the groups with the most pull.
        n_nearby, strength = 0, 0.0
        for entry in range(starts[node], starts[node + 1]):
            neighbour, weight = neighbours[entry], weights[entry]
            strength += weight
            for slot in range(1, 1 + held[neighbour, 0]):
                group = nearby[n_nearby] = held[neighbour, slot]
                n_nearby += pull[group] == 0
                pull[group] = max(pull[group], tie_breaks[group]) + weight
        count = min(n_nearby, CANDIDATES)
        for place in range(count):
            best, most = place, pull[nearby[place]]
            for other in range(place + 1, n_nearby):
                best = other if pull[nearby[other]] > most else best
                most = max(most, pull[nearby[other]])
            nearby[place], nearby[best] = nearby[best], nearby[place]
            candidates[node, place], bits[nearby[place]] = nearby[place], 1 << place
        for place in range(n_nearby):
            pull[nearby[place]] = 0.0

        n_kinds = 0
        for entry in range(starts[node], starts[node + 1]):
            neighbour = neighbours[entry]
            kind = held[neighbour, 0] * _SUBSETS
            for slot in range(1, 1 + held[neighbour, 0]):
                kind += bits[held[neighbour, slot]]
            kinds[n_kinds] = kind
            n_kinds += by_kind[kind] == 0
            by_kind[kind] += weights[entry]

        # A neighbour in several candidates needs a logarithm for each subset. Counting it in full
        # for each candidate needs none, and gives a bound that rules most subsets out.
        for place in range(count):
            bonus = anchor if nearby[place] == first[node] else 0.0
            for size in range(CANDIDATES):
                evidence[_SURE, place, size] = evidence[_AT_MOST, place, size] = bonus
        n_mixed = 0
        for position in range(n_kinds):
            kind = kinds[position]
            hits, n_held = kind % _SUBSETS, kind // _SUBSETS
            sure = _SUBSET_SIZES[hits] == 1
            for member in range(_SUBSET_SIZES[hits]):
                place = _PLACES[hits, member]
                for size in range(CANDIDATES):
                    gain = by_kind[kind] * log_boosts[nearby[place], (size + 1) * n_held - 1]
                    evidence[_AT_MOST, place, size] += gain
                    evidence[_SURE, place, size] += sure * gain
            if _SUBSET_SIZES[hits] > 1:
                kinds[position], kinds[n_mixed] = kinds[n_mixed], kind
                n_mixed += 1

        # Each subset's log-likelihood, the smaller and so likelier ones first.
        top, alive = -np.inf, 0
        for size in range(1, count + 1):
            for subset in _BY_SIZE[size, : _N_OF_SIZE[count, size]]:
                score = log_prior[size - 1]
                for member in range(size):
                    score += evidence[_AT_MOST, _PLACES[subset, member], size - 1]
                if score < top - _NEGLIGIBLE:
                    continue
                if n_mixed and size > 1:
                    score = log_prior[size - 1]
                    for member in range(size):
                        score += evidence[_SURE, _PLACES[subset, member], size - 1]
                    for position in range(n_mixed):
                        kind, boost = kinds[position], 0.0
                        shared = kind & subset
                        for member in range(_SUBSET_SIZES[shared]):
                            boost += boosts[nearby[_PLACES[shared, member]]]
                        if shared:
                            n_held = kind // _SUBSETS
                            score += by_kind[kind] * np.log(1 + boost / (n_held * size))
                scores[subset], top = score, max(top, score)
                alive |= 1 << subset

        # Draw one subset, and note each candidate's probability.
        n_live, total = 0, 0.0
        for subset in range(1, 1 << count):
            live[n_live] = subset
            n_live += (alive >> subset & 1) & (top - scores[subset] < _NEGLIGIBLE)
        for position in range(n_live):
            scores[live[position]] = np.exp(scores[live[position]] - top)
            total += scores[live[position]]
        left, drawn = draws[node] * total, live[0]
        for place in range(CANDIDATES):
            odds[node, place] = 0.0
        for position in range(n_live):
            subset = live[position]
            drawn = subset if left >= 0 else drawn
            left -= scores[subset]
            for place in range(CANDIDATES):
                odds[node, place] += (subset >> place & 1) * scores[subset]
        for place in range(count):
            odds[node, place] /= total
            bits[nearby[place]] = 0
        size = held[node, 0] = _SUBSET_SIZES[drawn]
        for member in range(size):
            group = held[node, 1 + member] = nearby[_PLACES[drawn, member]]
            totals[group] += strength / size
        for position in range(n_kinds):
            unshared += (kinds[position] & drawn == 0) * by_kind[kinds[position]]
            by_kind[kinds[position]] = 0.0
    return unshared
