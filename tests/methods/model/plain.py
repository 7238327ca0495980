"""One step of each solver, written densely from its formula."""

import numpy as np


def squared_step(adjacency, x, fourth_root=False, penalty=0.0):
    """The loss at `x`, and the next `x`."""
    ones, expected = np.ones_like(adjacency), x @ x.T
    loss = ((adjacency - expected) ** 2).sum() + penalty * (expected.sum() - adjacency.sum()) ** 2
    above = adjacency @ x + adjacency.sum() * penalty * ones @ x
    ratio = above / (expected @ x + penalty * ones @ expected @ ones @ x)
    return loss, np.maximum(x * (ratio**0.25 if fourth_root else 0.5 + 0.5 * ratio), 1e-100)


def poisson_step(adjacency, theta, stray=0.0):
    """Minus the log-likelihood at `theta`, and the next counts k_iz."""
    rates = np.where(adjacency > 0, theta @ theta.T + stray, 1)
    loss = (theta.sum(axis=0) ** 2).sum() - (adjacency * np.log(rates)).sum()
    return loss, theta * ((adjacency / rates) @ theta)


def propensities(counts):
    return counts / np.sqrt(counts.sum(axis=0))
