"""The LFR benchmark with overlapping nodes (Lancichinetti and Fortunato 2009).

Degrees and group sizes follow power laws. A share `mixing` of each node's links leads to nodes that
share no group with it, and the rest is divided equally among its groups. Links that cannot be
placed without a loop or a repeat are dropped, so the degree and mixing obtained differ a little
from those asked for.
"""

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import BoolArray, FloatArray, IntArray
from linkviz.core.errors import ParameterError

_QUANTILES = (np.arange(4096) + 0.5) / 4096
_REWIRING_ROUNDS, _SETTLING_ROUNDS = 16, 4
_SWAPS_TRIED = 1000
# A hub that must link to nearly all of its group is seldom satisfied by random pairing.
_HEADROOM = 1.5


def lfr(
    rng: np.random.Generator,
    *,
    nodes: int,
    degree: float,
    max_degree: int,
    mixing: float,
    overlapping: int,
    memberships: int,
    min_size: int,
    max_size: int,
    degree_exponent: float,
    size_exponent: float,
) -> tuple[IntArray, sparse.csr_array]:
    """The links and the nodes-by-groups membership."""
    for holds, rule in (
        (degree <= max_degree < nodes, "max_degree must be at least degree, and below nodes."),
        (min_size <= max_size <= nodes, "max_size must lie between min_size and nodes."),
        (overlapping <= nodes, "overlapping cannot be more than nodes."),
    ):
        if not holds:
            raise ParameterError(rule)
    degrees = _degrees(rng, nodes, degree, max_degree, degree_exponent)
    inner = _round_randomly(rng, degrees * np.float64(1 - mixing))

    # A place is one membership of one node.
    counts = np.ones(nodes, np.int64)
    counts[rng.choice(nodes, overlapping, replace=False)] = memberships
    owners, starts = np.repeat(np.arange(nodes), counts), np.concatenate([[0], np.cumsum(counts)])
    wanted = (inner[owners] + np.arange(len(owners)) - starts[owners]) // counts[owners]
    sizes = _sizes(rng, len(owners), min_size, max_size, size_exponent)
    groups = _seat(rng, wanted, sizes)
    _separate(rng, groups, owners, starts)
    entries = (np.ones(len(owners), np.int64), (owners, groups))
    membership = sparse.csr_array(entries, shape=(nodes, len(sizes)))

    granted = np.minimum(wanted, sizes[groups] - 1)
    ends = np.concatenate([np.repeat(owners, granted), np.repeat(range(nodes), degrees - inner)])
    pools = np.concatenate(
        [np.repeat(groups, granted), np.full((degrees - inner).sum(), len(sizes))]
    )
    return _wire(rng, ends, pools, membership), membership


def _power_law(quantiles: FloatArray, low: float, high: float, exponent: float) -> FloatArray:
    rise = 1 - exponent
    if abs(rise) < 1e-6:
        return low * (high / low) ** quantiles
    return (low**rise + quantiles * (high**rise - low**rise)) ** (1 / rise)


def _round_randomly(rng: np.random.Generator, values: FloatArray) -> IntArray:
    """Up or down, so that the mean is kept."""
    return (values + rng.random(len(values))).astype(np.int64)


def _degrees(
    rng: np.random.Generator, nodes: int, mean: float, highest: int, exponent: float
) -> IntArray:
    from scipy.optimize import brentq

    def excess(lowest: float) -> float:
        return float(_power_law(_QUANTILES, lowest, highest, exponent).mean() - mean)

    if excess(1) > 0:
        raise ParameterError(
            f"With this max_degree and degree_exponent, degree must be over {excess(1) + mean:.2f}."
        )
    lowest = brentq(excess, 1, highest + 1)
    # One draw from each equal slice of the distribution keeps a small network's mean on target.
    quantiles = (rng.permutation(nodes) + rng.random(nodes)) / nodes
    return _round_randomly(rng, _power_law(quantiles, lowest, highest, exponent))


def _sizes(rng: np.random.Generator, total: int, low: int, high: int, exponent: float) -> IntArray:
    """Group sizes, largest first, that add up to `total`."""
    if total // low * high < total:
        raise ParameterError(
            f"No groups of {low} to {high} nodes add up to {total}; widen the range."
        )
    sizes = _round_randomly(rng, _power_law(rng.random(total // low), low, high, exponent))
    sizes = sizes[: np.searchsorted(np.cumsum(sizes), total) + 1]
    excess = int(sizes.sum()) - total
    room = np.repeat(np.arange(len(sizes)), sizes - low if excess > 0 else high - sizes)
    changed = np.bincount(rng.choice(room, abs(excess), replace=False), minlength=len(sizes))
    return np.sort(sizes - np.sign(excess) * changed)[::-1]


def _seat(rng: np.random.Generator, wanted: IntArray, sizes: IntArray) -> IntArray:
    """A group for each place: the neediest choose first, among groups that can hold their links."""
    free = np.repeat(np.arange(len(sizes)), sizes)
    groups = np.empty(len(wanted), np.int64)
    for need in np.unique(wanted)[::-1]:
        places = np.flatnonzero(wanted == need)
        roomy = max(int((sizes[free] > _HEADROOM * need).sum()), len(places))
        taken = rng.choice(roomy, len(places), replace=False)
        groups[places] = free[taken]
        free = np.delete(free, taken)
    return groups


def _separate(
    rng: np.random.Generator, groups: IntArray, owners: IntArray, starts: IntArray
) -> None:
    """Swap places until no node is twice in one group."""

    def groups_of(place: int) -> list[int]:
        held: list[int] = groups[starts[owners[place]] : starts[owners[place] + 1]].tolist()
        return held

    _, firsts = np.unique(owners * len(groups) + groups, return_index=True)
    for place in np.delete(np.arange(len(groups)), firsts).tolist():
        for _ in range(_SWAPS_TRIED):
            if groups_of(place).count(groups[place]) == 1:
                break
            other = int(rng.integers(len(groups)))
            if groups[other] not in groups_of(place) and groups[place] not in groups_of(other):
                groups[[place, other]] = groups[[other, place]]
        else:
            raise ParameterError(
                "There are too few groups for the overlapping nodes; lower "
                "memberships or the group sizes, or raise nodes."
            )


def _wire(
    rng: np.random.Generator, ends: IntArray, pools: IntArray, membership: sparse.csr_array
) -> IntArray:
    """Pair link ends at random within their pools: one per group, and a last one for outside links.

    Ends that paired badly try again, along with those of a few good links broken to make room.
    """
    n_nodes, outside = membership.shape
    keys, key_pools = np.empty(0, np.int64), np.empty(0, np.int64)
    for attempt in range(_REWIRING_ROUNDS + _SETTLING_ROUNDS):
        progress.report(attempt / (_REWIRING_ROUNDS + _SETTLING_ROUNDS), "Placing links")
        order = np.argsort(pools + rng.random(len(pools)) / 2)
        ends, pools = ends[order], pools[order]
        ranks = np.arange(len(pools)) - np.searchsorted(pools, pools)
        first = np.flatnonzero(ranks % 2 == 1) - 1
        low, high = np.sort([ends[first], ends[first + 1]], axis=0)
        good = (low != high) & _is_new(low * n_nodes + high, keys)
        between = np.flatnonzero(pools[first] == outside)
        good[between] &= membership[low[between]].multiply(membership[high[between]]).sum(1) == 0
        keys = np.concatenate([keys, (low * n_nodes + high)[good]])
        key_pools = np.concatenate([key_pools, pools[first[good]]])
        failed = np.bincount(pools[first[~good]], minlength=outside + 1)
        ends, pools = (np.delete(row, [first[good], first[good] + 1]) for row in (ends, pools))
        if attempt < _REWIRING_ROUNDS:
            chance = failed / np.maximum(np.bincount(key_pools, minlength=outside + 1), 1)
            broken = rng.random(len(keys)) < chance[key_pools] / 2
            ends = np.concatenate([ends, *np.divmod(keys[broken], n_nodes)])
            pools = np.concatenate([pools, key_pools[broken], key_pools[broken]])
            keys, key_pools = keys[~broken], key_pools[~broken]
    return np.column_stack(np.divmod(keys, n_nodes))


def _is_new(candidates: IntArray, keys: IntArray) -> BoolArray:
    """True at the first mention of each candidate that is not among the keys."""
    distinct, firsts = np.unique(candidates, return_index=True)
    known = np.append(np.sort(keys), -1)
    new = np.zeros(len(candidates), bool)
    new[firsts] = known[np.searchsorted(known[:-1], distinct)] != distinct
    return new
