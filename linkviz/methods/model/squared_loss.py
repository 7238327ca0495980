"""Multiplicative updates that lower ‖A − XXᵀ‖², in time linear in the links."""

from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.kernels import kernel
from linkviz.methods.model.descent import Ends, Steps, Weights

# Far from a dense spot the factors shrink without end, yet their ratio still labels the links.
_FLOOR = 1e-100
_TOLERANCE = 1e-8


class _Rule(NamedTuple):
    squares: float  # ‖A‖²
    fourth_root: bool
    penalty: float


class _Scratch(NamedTuple):
    ax: FloatArray
    gram: FloatArray
    sums: FloatArray
    row: FloatArray


def descend(
    ends: Ends,
    x: FloatArray,
    losses: FloatArray,
    step: int,
    stop: int,
    *,
    weights: Weights = None,
    fourth_root: bool = False,
    penalty: float = 0.0,
) -> tuple[int, bool]:
    """A `descent.Solver`. The fourth root, with the penalty λ, is eq. 10 of He et al."""
    ax, c, steps = np.empty_like(x), x.shape[1], Steps(losses, step, stop)
    squares = 2.0 * (len(ends) if weights is None else float(np.square(weights).sum()))
    rule = _Rule(squares, fourth_root, penalty)
    if c == 2 and not penalty:
        return _descend_two(ends, weights, x, ax, steps, rule)
    scratch = _Scratch(ax, np.empty((c, c)), np.empty(c), np.empty(c))
    return _descend(ends, weights, x, scratch, steps, rule)


@kernel
def _finished(losses: FloatArray, step: int) -> bool:
    if step == len(losses) - 1:
        return True
    return step > 0 and abs(losses[step - 1] - losses[step]) < _TOLERANCE * losses[step]


@kernel
def _updated(value: float, ratio: float, fourth_root: bool) -> float:
    return max(value * (np.sqrt(np.sqrt(ratio)) if fourth_root else 0.5 + 0.5 * ratio), _FLOOR)


@kernel
def _descend(
    ends: Ends, weights: Weights, x: FloatArray, scratch: _Scratch, steps: Steps, rule: _Rule
) -> tuple[int, bool]:
    (ax, gram, sums, row), (losses, first, stop) = scratch, steps
    squares, fourth_root, penalty = rule
    n, c = x.shape
    twice_m = 2.0 * len(ends)
    for step in range(first, stop):
        ax.fill(0.0)
        gram.fill(0.0)
        sums.fill(0.0)
        for link in range(len(ends)):
            i, j = ends[link, 0], ends[link, 1]
            weight = 1.0 if weights is None else weights[link]
            for z in range(c):
                ax[i, z] += weight * x[j, z]
                ax[j, z] += weight * x[i, z]
        agreement = 0.0
        for i in range(n):
            for y in range(c):
                value = x[i, y]
                agreement += value * ax[i, y]
                sums[y] += value
                for z in range(c):
                    gram[y, z] += value * x[i, z]
        size = expected = 0.0
        for y in range(c):
            expected += sums[y] * sums[y]
            for z in range(c):
                size += gram[y, z] * gram[y, z]
        excess = expected - twice_m
        losses[step] = squares - 2 * agreement + size + penalty * excess * excess
        if _finished(losses, step):
            return step + 1, True

        for i in range(n):
            for z in range(c):
                row[z] = penalty * expected * sums[z]
            for y in range(c):
                value = x[i, y]
                for z in range(c):
                    row[z] += value * gram[y, z]
            for z in range(c):
                ratio = (ax[i, z] + penalty * twice_m * sums[z]) / row[z]
                x[i, z] = _updated(x[i, z], ratio, fourth_root)
    return stop, False


@kernel
def _descend_two(
    ends: Ends, weights: Weights, x: FloatArray, ax: FloatArray, steps: Steps, rule: _Rule
) -> tuple[int, bool]:
    """`_descend` for two columns and no penalty, with XᵀX in registers: bipartition lives here."""
    (losses, first, stop), (squares, fourth_root, _) = steps, rule
    gram_00 = gram_01 = gram_11 = 0.0
    for i in range(len(x)):
        gram_00 += x[i, 0] * x[i, 0]
        gram_01 += x[i, 0] * x[i, 1]
        gram_11 += x[i, 1] * x[i, 1]
        ax[i, 0] = ax[i, 1] = 0.0
    for step in range(first, stop):
        agreement = 0.0
        for link in range(len(ends)):
            i, j = ends[link, 0], ends[link, 1]
            i_0, i_1, j_0, j_1 = x[i, 0], x[i, 1], x[j, 0], x[j, 1]
            weight = 1.0 if weights is None else weights[link]
            ax[i, 0] += weight * j_0
            ax[i, 1] += weight * j_1
            ax[j, 0] += weight * i_0
            ax[j, 1] += weight * i_1
            agreement += weight * (i_0 * j_0 + i_1 * j_1)
        size = gram_00 * gram_00 + 2 * gram_01 * gram_01 + gram_11 * gram_11
        losses[step] = squares - 4 * agreement + size
        if _finished(losses, step):
            return step + 1, True

        next_00 = next_01 = next_11 = 0.0
        for i in range(len(x)):
            x_0, x_1 = x[i, 0], x[i, 1]
            new_0 = _updated(x_0, ax[i, 0] / (x_0 * gram_00 + x_1 * gram_01), fourth_root)
            new_1 = _updated(x_1, ax[i, 1] / (x_0 * gram_01 + x_1 * gram_11), fourth_root)
            x[i, 0], x[i, 1] = new_0, new_1
            ax[i, 0] = ax[i, 1] = 0.0
            next_00 += new_0 * new_0
            next_01 += new_0 * new_1
            next_11 += new_1 * new_1
        gram_00, gram_01, gram_11 = next_00, next_01, next_11
    return stop, False
