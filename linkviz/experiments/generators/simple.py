"""Benchmarks with two or four groups. Each returns its links and a nodes-by-groups membership."""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.core.cover import membership_matrix
from linkviz.core.errors import ParameterError

_GROUPS, _SIZE = 4, 32
_NODES = _GROUPS * _SIZE


def elc_128(
    rng: np.random.Generator, *, degree: float, inside: float
) -> tuple[IntArray, sparse.csr_array]:
    """Exactly 64·degree links; those inside each group include a random spanning tree."""
    n_links = round(_NODES * degree / 2)
    per_group = int(n_links * inside / _GROUPS + 1e-9)
    if per_group < _SIZE - 1:
        raise ParameterError(
            f"A group of {_SIZE} needs {_SIZE - 1} links to be connected, but these settings give "
            f"it {per_group}. Raise degree × inside to 2 or more."
        )
    pairs = np.column_stack(np.triu_indices(_SIZE, 1))
    links = []
    for group in range(_GROUPS):
        order = rng.permutation(_SIZE)
        in_tree = np.zeros((_SIZE, _SIZE), bool)
        in_tree[order[1:], order[rng.integers(np.arange(1, _SIZE))]] = True
        ranks = rng.random(len(pairs)) - (in_tree | in_tree.T)[*pairs.T]
        links.append(pairs[np.argsort(ranks)[:per_group]] + group * _SIZE)
    pairs = np.column_stack(np.triu_indices(_NODES, 1))
    between = pairs[pairs[:, 0] // _SIZE != pairs[:, 1] // _SIZE]
    links.append(rng.choice(between, n_links - _GROUPS * per_group, replace=False))
    return np.concatenate(links), _four_groups()


def girvan_newman(
    rng: np.random.Generator, *, degree: float, mixing: float
) -> tuple[IntArray, sparse.csr_array]:
    """Each pair is linked independently, with one chance inside groups and another between."""
    pairs = np.column_stack(np.triu_indices(_NODES, 1))
    together = pairs[:, 0] // _SIZE == pairs[:, 1] // _SIZE
    chance = degree * np.where(together, (1 - mixing) / (_SIZE - 1), mixing / (_NODES - _SIZE))
    return pairs[rng.random(len(pairs)) < chance], _four_groups()


def two_communities(
    rng: np.random.Generator, *, nodes: int, degree: float, overlapping: int, balance: float
) -> tuple[IntArray, sparse.csr_array]:
    """Each community draws Poisson(degree·Σw/2) links, with ends in proportion to w.

    w is 1 for a node of that community alone and ½ for a shared one, so that every node has the
    same expected degree.
    """
    first = round((nodes - overlapping) * balance)
    if not 0 < first < nodes - overlapping:
        raise ParameterError(
            "Each community needs a node of its own; lower overlapping or balance."
        )
    groups = [np.arange(first + overlapping), np.arange(first, nodes)]
    membership = membership_matrix(nodes, groups)
    links = []
    for group in groups:
        weights = 1 / np.diff(membership.indptr)[group]
        count = rng.poisson(degree * weights.sum() / 2)
        links.append(rng.choice(group, (count, 2), p=weights / weights.sum()))
    return np.concatenate(links), membership


def _four_groups() -> sparse.csr_array:
    return membership_matrix(_NODES, np.arange(_NODES).reshape(_GROUPS, _SIZE))
