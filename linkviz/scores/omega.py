"""The omega index (Collins and Dent 1988): the adjusted Rand index, extended to overlaps.

Two covers agree on a pair of nodes when they put it in the same number of communities, and
omega = (observed − expected) / (1 − expected).

Pairs are never all listed. Nodes with the same memberships are counted as one, with a weight. The
largest communities sort the nodes into a few kinds, whose pairs are counted in a small table; only
pairs that also share a smaller community are then visited, to correct that count.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.scores.blocks import blocks

MAX_VISITS = 5e9
_MAX_KINDS = 2048


class _Small(NamedTuple):
    """The small communities, by node and by community, and which cover each is from."""

    node_starts: IntArray
    communities: IntArray
    community_starts: IntArray
    members: IntArray
    sides: IntArray


class _Large(NamedTuple):
    kinds: IntArray  # per node, which set of large communities it has
    table: IntArray  # per cover, how many of them two kinds share


def omega(first: sparse.csr_array, second: sparse.csr_array) -> float | None:
    """Omega for two memberships of the same nodes; None if it needs more than MAX_VISITS.

    >>> from linkviz.core.cover import membership_matrix
    >>> omega(membership_matrix(4, [[0, 1], [2, 3]]), membership_matrix(4, [[0, 2], [1, 3]]))
    -0.5
    """
    both = sparse.hstack([first, second], format="csr", dtype=np.int64)
    sides = np.repeat([0, 1], [first.shape[1], second.shape[1]])
    own_counts = np.array([np.diff(first.indptr), np.diff(second.indptr)])
    depth = int(own_counts.max(initial=0)) + 1
    examples, kinds = _kinds(both)
    both, weights = both[examples], np.bincount(kinds).astype(np.float64)
    large, small = _large_and_small(both)

    examples, kinds = _kinds(both[:, large])
    halves = [both[examples][:, large[sides[large] == side]] for side in (0, 1)]
    table = np.array([(half @ half.T).toarray() for half in halves])
    totals = np.bincount(kinds, weights).astype(np.float64)
    tally = _tally(table.reshape(2, -1), np.outer(totals, totals).ravel(), depth)
    tally -= _tally(own_counts, np.ones(first.shape[0]), depth)  # a node with itself is no pair

    rest = both[:, small]
    columns = rest.tocsc()
    by_node = rest.indptr.astype(np.int64), rest.indices.astype(np.int64)
    by_community = columns.indptr.astype(np.int64), columns.indices.astype(np.int64)
    parts = _Small(*by_node, *by_community, sides[small]), _Large(kinds, table)
    shared, met = np.zeros((len(weights), 2), np.int64), np.empty(len(weights), np.int64)
    visits = rest @ np.diff(columns.indptr)
    if visits.sum() > MAX_VISITS:
        return None
    for block in blocks(visits):
        progress.report(block.start / len(weights), "Omega")
        _recount(np.arange(block.start, block.stop), *parts, weights, shared, met, tally)

    ours, theirs, agreed = tally
    n_pairs = ours.sum()
    if agreed.sum() == n_pairs:
        return 1.0
    chance = ours @ theirs
    return float((agreed.sum() * n_pairs - chance) / (n_pairs**2 - chance))


def _tally(counts: IntArray, weights: FloatArray, depth: int) -> FloatArray:
    """Ordered pairs by their count in the first cover, the second, and both where these agree."""
    ours, theirs = counts
    columns = ((ours, weights), (theirs, weights), (ours, weights * (ours == theirs)))
    return np.array([np.bincount(count, weight, depth) for count, weight in columns], np.float64)


@kernel
def _recount(
    nodes: IntArray,
    small: _Small,
    large: _Large,
    weights: FloatArray,
    shared: IntArray,
    met: IntArray,
    tally: FloatArray,
) -> None:
    """Move each pair that shares a small community from the table's counts to its true ones."""
    (node_starts, communities, community_starts, members, sides), (kinds, table) = small, large
    for node in nodes:
        n_met = 0
        for entry in range(node_starts[node], node_starts[node + 1]):
            community = communities[entry]
            for slot in range(community_starts[community], community_starts[community + 1]):
                other = members[slot]
                if other > node:
                    break
                if shared[other, 0] + shared[other, 1] == 0:
                    met[n_met] = other
                    n_met += 1
                shared[other, sides[community]] += 1
        for position in range(n_met):
            other = met[position]
            pairs = weights[node] * weights[other] * (1 if other == node else 2)
            ours, theirs = table[0, kinds[node], kinds[other]], table[1, kinds[node], kinds[other]]
            for change in (-pairs, pairs):
                tally[0, ours] += change
                tally[1, theirs] += change
                if ours == theirs:
                    tally[2, ours] += change
                ours, theirs = ours + shared[other, 0], theirs + shared[other, 1]
            shared[other, 0] = shared[other, 1] = 0


def _kinds(membership: sparse.csr_array) -> tuple[IntArray, IntArray]:
    """One row of each distinct kind, and each row's kind; rows are told apart by 64-bit sums."""
    keys = np.random.default_rng(0).integers(2**64, size=membership.shape[1], dtype=np.uint64)
    sums = membership.astype(np.uint64) @ keys
    _, examples, kinds = np.unique(sums, return_index=True, return_inverse=True)
    return examples, kinds


def _large_and_small(membership: sparse.csr_array) -> tuple[IntArray, IntArray]:
    """The split of the communities that leaves the fewest pairs to visit."""
    sizes = np.bincount(membership.indices, minlength=membership.shape[1])
    order = np.argsort(-sizes, kind="stable")
    pairs = sizes[order].astype(np.float64) ** 2
    best, least, count = 0, pairs.sum(), 1
    while count <= len(order):
        n_kinds = len(_kinds(membership[:, order[:count]])[0])
        if n_kinds > _MAX_KINDS or n_kinds**2 > least:
            break
        if (cost := n_kinds**2 + pairs[count:].sum()) < least:
            best, least = count, cost
        count += 1 + count // 12
    return order[:best], order[best:]
