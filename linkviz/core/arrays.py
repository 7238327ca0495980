"""Array types and helpers."""

from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

IntArray = NDArray[np.int64]
FloatArray = NDArray[np.float64]
BoolArray = NDArray[np.bool_]

_Array = TypeVar("_Array", bound=np.ndarray)


def frozen(array: _Array) -> _Array:
    """Make an array read-only, since caches would not notice a change to it."""
    array.flags.writeable = False
    return array


def rows_of_entries(starts: IntArray) -> IntArray:
    """The row of each stored entry of a CSR matrix, given its `indptr`."""
    return np.repeat(np.arange(len(starts) - 1), np.diff(starts))
