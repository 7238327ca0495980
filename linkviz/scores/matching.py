"""How well communities match known groups one by one, as protein complexes are scored.

The matching ratio and the share matched follow Nepusz, Yu and Paccanaro (2012), the accuracy Brohée
and van Helden (2006), and the F1 Yang and Leskovec (2013).
"""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray, IntArray

LEAST_MEMBERS = 3
LEAST_OVERLAP = 0.25


def matching_scores(found: sparse.csr_array, known: sparse.csr_array) -> dict[str, float]:
    """Both are nodes by sets, and sets of under three nodes are left out; empty if no group stays.

    >>> from linkviz.core.cover import membership_matrix
    >>> found, known = membership_matrix(6, [[0, 1, 2]]), membership_matrix(6, [range(6)])
    >>> matching_scores(found, known)["matching_ratio"]
    0.5
    """
    found, known = (
        sets[:, np.flatnonzero(sets.sum(axis=0) >= LEAST_MEMBERS)] for sets in (found, known)
    )
    n_found, n_known = found.shape[1], known.shape[1]
    if n_known == 0:
        return {}
    common = sparse.coo_array(known.T @ found)
    groups, communities, both = common.row, common.col, common.data
    theirs, ours = known.sum(axis=0)[groups], found.sum(axis=0)[communities]
    overlap, f1 = both**2 / (theirs * ours), 2 * both / (theirs + ours)
    close = overlap >= LEAST_OVERLAP
    matches = sparse.csr_array((overlap[close], (groups[close], communities[close])), common.shape)
    rows, columns = best_pairs(matches)
    sensitivity = _best(groups, both, n_known).sum() / known.sum()
    precision = _best(communities, both, n_found).sum() / max(both.sum(), 1)
    f1_of_found = _best(communities, f1, n_found).sum() / max(n_found, 1)
    return {
        "matching_ratio": float(matches[rows, columns].sum() / n_known) if len(rows) else 0.0,
        "geometric_accuracy": float(np.sqrt(sensitivity * precision)),
        "share_matched": len(np.unique(groups[close])) / n_known,
        "best_match_f1": float(_best(groups, f1, n_known).mean() + f1_of_found) / 2,
    }


def best_pairs(gains: sparse.csr_array) -> tuple[IntArray, IntArray]:
    """Rows and columns, paired one to one for the greatest total; some stay without a partner."""
    from scipy.sparse.csgraph import min_weight_full_bipartite_matching

    # Each row may take a spare partner instead, so that a full matching always exists.
    options = sparse.hstack([gains + gains.sign(), sparse.eye_array(gains.shape[0])], format="csr")
    rows, columns = min_weight_full_bipartite_matching(options, maximize=True)
    real = columns < gains.shape[1]
    return rows[real], columns[real]


def best_jaccard(sets: sparse.csr_array, others: sparse.csr_array) -> FloatArray:
    """Per column of `sets`, its Jaccard index with the most alike of `others`."""
    common = sparse.coo_array(sets.T @ others)
    either = sets.sum(axis=0)[common.row] + others.sum(axis=0)[common.col] - common.data
    return _best(common.row, common.data / either, sets.shape[1])


def _best(owners: IntArray, values: FloatArray, count: int) -> FloatArray:
    best = np.zeros(count)
    np.maximum.at(best, owners, values)
    return best
