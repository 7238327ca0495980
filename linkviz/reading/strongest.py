"""Choosing links by the sign and the rank of their weights."""

import numpy as np

from linkviz.core.arrays import BoolArray, FloatArray, IntArray


def among_strongest(links: IntArray, weights: FloatArray, count: int) -> BoolArray:
    """The links that are among the `count` strongest of either end, by absolute weight.

    Links that tie for the last place all stay, so that the order of a file's rows plays no part.

    >>> among_strongest(np.array([[0, 1], [0, 2], [1, 2]]), np.array([3.0, -2.0, 1.0]), 1).tolist()
    [True, True, False]
    """
    ends, strengths = links.ravel(), np.abs(weights).repeat(2)
    ranked = strengths[np.lexsort((-strengths, ends))]
    degrees = np.bincount(ends)
    last_place = np.cumsum(degrees) - degrees + np.minimum(degrees, count) - 1
    return (strengths >= ranked[last_place[ends]]).reshape(-1, 2).any(axis=1)
