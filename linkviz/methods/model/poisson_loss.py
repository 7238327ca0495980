"""Steps of Ball's EM. The loss is minus the log-likelihood, so that lower is better throughout."""

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.kernels import kernel
from linkviz.methods.model.descent import Ends, Steps, Weights

# Keeps products of two factors clear of subnormal numbers, which are slow.
_FLOOR = 1e-100
_TOLERANCE = 1e-10


def descend(
    ends: Ends,
    theta: FloatArray,
    losses: FloatArray,
    step: int,
    stop: int,
    *,
    weights: Weights = None,
) -> tuple[int, bool]:
    """A `descent.Solver`."""
    counts, scales = np.zeros_like(theta), np.empty(theta.shape[1])
    return _descend(ends, weights, theta, counts, scales, Steps(losses, step, stop))


@kernel
def _descend(
    ends: Ends,
    weights: Weights,
    theta: FloatArray,
    counts: FloatArray,
    scales: FloatArray,
    steps: Steps,
) -> tuple[int, bool]:
    losses, first, stop = steps
    n, c = theta.shape
    for step in range(first, stop):
        if c == 2 and weights is None:
            log_rates = _share_two(ends, theta, counts)
        else:
            log_rates = _share(ends, weights, theta, counts)
        # Σ_z (Σ_i θ_iz)² is 2m at the start and after every step.
        losses[step] = 2.0 * len(ends) - 2 * log_rates
        settled = step > 0 and abs(losses[step - 1] - losses[step]) < _TOLERANCE * abs(losses[step])
        if settled or step == len(losses) - 1:
            return step + 1, True
        if c == 2:
            _rescale_two(theta, counts)
            continue
        scales.fill(_FLOOR)
        for i in range(n):
            for z in range(c):
                scales[z] += counts[i, z]
        for z in range(c):
            scales[z] = 1 / np.sqrt(scales[z])
        for i in range(n):
            for z in range(c):
                theta[i, z] = max(counts[i, z] * scales[z], _FLOOR)
                counts[i, z] = 0.0
    return stop, False


@kernel
def _share(ends: Ends, weights: Weights, theta: FloatArray, counts: FloatArray) -> float:
    """Share each link among the communities, adding to `counts`; return Σ ln(expected links)."""
    log_rates = 0.0
    for link in range(len(ends)):
        i, j = ends[link, 0], ends[link, 1]
        rate = 0.0
        for z in range(theta.shape[1]):
            rate += theta[i, z] * theta[j, z]
        weight = 1.0 if weights is None else weights[link]
        inverse = weight / rate
        for z in range(theta.shape[1]):
            share = theta[i, z] * theta[j, z] * inverse
            counts[i, z] += share
            counts[j, z] += share
        log_rates += weight * np.log(rate)
    return log_rates


@kernel
def _share_two(ends: Ends, theta: FloatArray, counts: FloatArray) -> float:
    """`_share` for two columns and no weights: bipartition lives here."""
    log_rates, product = 0.0, 1.0
    for link in range(len(ends)):
        i, j = ends[link, 0], ends[link, 1]
        share_0, share_1 = theta[i, 0] * theta[j, 0], theta[i, 1] * theta[j, 1]
        rate = share_0 + share_1
        inverse = 1 / rate
        counts[i, 0] += share_0 * inverse
        counts[i, 1] += share_1 * inverse
        counts[j, 0] += share_0 * inverse
        counts[j, 1] += share_1 * inverse
        # A logarithm costs more than all the rest, so one serves a run of links.
        product *= rate
        if not _FLOOR < product < 1 / _FLOOR:
            log_rates += np.log(product)
            product = 1.0
    return log_rates + np.log(product)


@kernel
def _rescale_two(theta: FloatArray, counts: FloatArray) -> None:
    total_0 = total_1 = _FLOOR
    for i in range(len(theta)):
        total_0 += counts[i, 0]
        total_1 += counts[i, 1]
    scale_0, scale_1 = 1 / np.sqrt(total_0), 1 / np.sqrt(total_1)
    for i in range(len(theta)):
        theta[i, 0] = max(counts[i, 0] * scale_0, _FLOOR)
        theta[i, 1] = max(counts[i, 1] * scale_1, _FLOOR)
        counts[i, 0] = counts[i, 1] = 0.0
