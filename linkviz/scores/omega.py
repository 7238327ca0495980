"""The omega index (Collins and Dent 1988): the adjusted Rand index, extended to overlaps.

Two covers agree on a pair of nodes when they put it in the same number of communities, and
omega = (observed − expected) / (1 − expected).

Pairs are never all listed. Nodes with the same memberships are counted as one, with a weight. The
largest communities sort the nodes into a few kinds, whose pairs are counted in a small table; only
pairs that also share a smaller community are then visited, to correct that count.
"""

import numpy as np
from scipy import sparse

from linkviz.arrays import FloatArray, IntArray
from linkviz.scores.blocks import blocks, rows_of_entries

_MAX_KINDS = 2000


def omega(first: sparse.csr_array, second: sparse.csr_array) -> float:
    """Omega for two memberships of the same nodes.

    >>> from linkviz.cover import membership_matrix
    >>> omega(membership_matrix(4, [[0, 1], [2, 3]]), membership_matrix(4, [[0, 2], [1, 3]]))
    -0.5
    """
    both = sparse.hstack([first, second], format="csr", dtype=np.int64)
    # A pair's two counts travel as one code: the first cover's, plus `base` times the second's.
    base = int(np.diff(both.indptr).max(initial=0)) + 1
    units = np.repeat([1, base], [first.shape[1], second.shape[1]])
    examples, kinds = _kinds(both)
    both, weights = both[examples], np.bincount(kinds).astype(np.float64)
    large, small = _large_and_small(both)

    examples, kinds = _kinds(both[:, large])
    typical = both[examples][:, large]
    table = (sparse.csr_array(typical * units[large]) @ typical.T).toarray()
    totals = np.bincount(kinds, weights)
    tally = _tally(table.ravel(), np.outer(totals, totals).ravel(), base)

    rest = both[:, small]
    coded, columns = sparse.csr_array(rest * units[small]), sparse.csr_array(rest.T)
    for block in blocks(rest @ np.diff(columns.indptr)):
        pairs = coded[block] @ columns
        rows = rows_of_entries(pairs.indptr) + block.start
        counted_as = table[kinds[rows], kinds[pairs.indices]]
        weight = weights[rows] * weights[pairs.indices]
        tally += _tally(counted_as + pairs.data, weight, base) - _tally(counted_as, weight, base)

    ours, theirs, agreed = tally - _tally(both @ units, weights, base)  # a node is no pair
    n_pairs = ours.sum()
    if agreed.sum() == n_pairs:
        return 1.0
    chance = ours @ theirs
    return float((agreed.sum() * n_pairs - chance) / (n_pairs**2 - chance))


def _tally(codes: IntArray, weights: FloatArray, base: int) -> FloatArray:
    """Pairs by their count in the first cover, in the second, and in both where these agree."""
    theirs, ours = np.divmod(codes, base)
    columns = ((ours, weights), (theirs, weights), (ours, weights * (ours == theirs)))
    return np.array([np.bincount(counts, weight, base) for counts, weight in columns], np.float64)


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
    while count < 2 * len(order):
        n_kinds = len(_kinds(membership[:, order[:count]])[0])
        if n_kinds > _MAX_KINDS:
            break
        if (cost := n_kinds**2 + pairs[count:].sum()) < least:
            best, least = count, cost
        count *= 2
    return order[:best], order[best:]
