"""Ball's EM from a sparse start: a count of zero stays zero, so only the others are stored."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray, rows_of_entries

_MAX_STEPS = 200
_TOLERANCE = 1e-6
# A node whose links are all stray keeps this trace of its start, which still ranks its groups.
_TRACE = 1e-30


class SharedGroups(NamedTuple):
    """Each link with each group that both its ends have, by link and then by group."""

    links: IntArray
    one: IntArray  # where the group sits in the matrix's `data`, for one end
    other: IntArray  # and for the other end


def row_maxima(matrix: sparse.csr_array) -> FloatArray:
    """For each stored entry, the largest in its row."""
    return matrix.max(axis=1).toarray().ravel()[rows_of_entries(matrix.indptr)]


def shared_groups(links: IntArray, matrix: sparse.csr_array) -> SharedGroups:
    """Look the groups of the end with fewer up in the other's, so that hubs cost nothing extra.

    `matrix` is nodes by groups, with sorted rows.
    """
    lengths = np.diff(matrix.indptr)
    few, many = np.where(lengths[links[:, 0]] <= lengths[links[:, 1]], links.T, links.T[::-1])
    owners = np.repeat(np.arange(len(links)), lengths[few])
    firsts = np.cumsum(lengths[few]) - lengths[few]
    one = np.arange(len(owners)) + (matrix.indptr[few] - firsts)[owners]
    keys = rows_of_entries(matrix.indptr) * matrix.shape[1] + matrix.indices
    wanted = many[owners] * matrix.shape[1] + matrix.indices[one]
    other = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    found = keys[other] == wanted
    return SharedGroups(owners[found], one[found], other[found])


def propensities(counts: sparse.csr_array) -> sparse.csr_array:
    """θ_iz = k_iz / √(Σ_i k_iz)."""
    theta = counts.copy()
    theta.data /= np.sqrt(np.bincount(counts.indices, counts.data))[counts.indices]
    return theta


def expected_counts(
    start: sparse.csr_array, shared: SharedGroups, weights: FloatArray, stray_rates: FloatArray
) -> tuple[sparse.csr_array, FloatArray]:
    """Iterate k_iz from `start`. Returns it, and minus the log-likelihood at each step.

    `stray_rates` is each link's expected weight outside every community, which stays fixed.
    """
    counts, losses = start.copy(), []
    for step in range(_MAX_STEPS):
        progress.report(step / _MAX_STEPS, "Sharing links among communities")
        theta = propensities(counts).data
        shares = theta[shared.one] * theta[shared.other]
        rates = stray_rates + np.bincount(shared.links, shares, len(weights))
        losses.append(counts.data.sum() - 2 * (weights * np.log(rates)).sum())
        if step and abs(losses[-2] - losses[-1]) < _TOLERANCE * abs(losses[-1]):
            break
        shares *= (weights / rates)[shared.links]
        counts.data = _TRACE * start.data
        counts.data += np.bincount(shared.one, shares, start.nnz)
        counts.data += np.bincount(shared.other, shares, start.nnz)
    return counts, np.array(losses)
