"""From an embedding's tight knots and empty space to discs that fill the page without touching."""

from itertools import count

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel
from linkviz.drawing.layout.embedding import Pulls

_STEPS = 60
_GAP = 0.6  # between the centres of two nodes
_FILL = 0.15  # the share of the page that discs of that width cover
_LOOSE = 2.5  # how many times too large the page starts
_PULL, _REACH = 0.3, 2.5
_SOFT_PUSH, _SOFT_GAP = 0.015, 2.1
_ASPECT = 1.3


def settle(points: FloatArray, pulls: Pulls, least_gap: float) -> FloatArray:
    """Shrink the page while nodes keep their distance, so that knots open and the gaps close.

    Links go on pulling, which brings a shared node to the rim that faces its other group. A soft
    push on all that is near keeps a lane between groups that no links hold together.
    """
    points = _page_shaped(points)
    radius = np.sqrt(len(points) / _FILL) * _GAP / 2
    points *= _LOOSE * radius / _radius(points)
    for step in range(_STEPS):
        progress.report(step / _STEPS, "Spacing the nodes")
        points *= (radius / _radius(points)) ** (1 / max(0.7 * _STEPS - step, 1))
        fading = min(1, 4 * (1 - step / _STEPS))
        _attract(points, *pulls, _PULL * fading)
        _part(points, _SOFT_GAP, _SOFT_PUSH * fading)
        _part(points, _GAP)
    # The leaves of a large hub can still be jammed; they need more room, not more pushing.
    for step in count():
        if _part(points, _GAP) >= least_gap + 0.05:
            break
        progress.report(1, "Spacing the nodes")
        points *= 1.01 if step > 20 else 1
    return points


def _radius(points: FloatArray) -> float:
    return float(np.quantile(np.hypot(*points.T), 0.9))


def _page_shaped(points: FloatArray) -> FloatArray:
    """Draw stragglers in, open a crowded middle, and use a wide page's corners."""
    points = points - points.mean(axis=0)
    spreads, axes = np.linalg.eigh(points.T @ points)
    points = (points @ axes / np.sqrt(spreads + 1e-9))[:, ::-1]
    radii = np.hypot(*points.T)
    even = np.sqrt((np.argsort(np.argsort(radii)) + 0.5) / len(points))
    wanted = even + np.minimum(radii / (1.1 * _radius(points)), 1)
    rounded_square = (points**4).sum(axis=1) ** 0.25 + 1e-9
    return np.ascontiguousarray(points * (wanted / rounded_square)[:, None] * (_ASPECT, 1))


def _part(points: FloatArray, gap: float, firmness: float = 0.6) -> float:
    cells = np.floor(points / gap).astype(np.int64)
    cells -= cells.min(axis=0) - 1
    width = int(cells[:, 0].max()) + 2
    keys = cells[:, 1] * width + cells[:, 0]
    order = np.argsort(keys)
    ranked = points[order]
    closest = _collide(ranked, keys[order], width, gap, firmness)
    points[order] = ranked
    return closest


@kernel
def _attract(
    points: FloatArray, ones: IntArray, others: IntArray, strengths: FloatArray, step: float
) -> None:
    for link in range(len(ones)):
        one, other = ones[link], others[link]
        dx, dy = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
        pull = min(step * strengths[link], 0.4) / (1 + (dx * dx + dy * dy) / _REACH**2)
        points[one, 0] -= pull * dx
        points[one, 1] -= pull * dy
        points[other, 0] += pull * dx
        points[other, 1] += pull * dy


@kernel
def _collide(points: FloatArray, keys: IntArray, width: int, gap: float, firmness: float) -> float:
    """Push apart the points that are within `gap`, and give the least distance that was met.

    The points are sorted by the key of their cell in a grid, so those in the next cells are near.
    """
    closest, below, size = gap, 0, len(keys)
    for one in range(size):
        while below < size and keys[below] < keys[one] + width - 1:
            below += 1
        for row in range(2):
            other = below if row else one + 1
            while other < size and keys[other] <= keys[one] + row * width + 1:
                dx, dy = points[one, 0] - points[other, 0], points[one, 1] - points[other, 1]
                distance = np.sqrt(dx * dx + dy * dy)
                if distance < gap:
                    closest = min(closest, distance)
                    push = firmness * (gap - distance) / (distance + 1e-12)
                    points[one, 0] += push * dx
                    points[one, 1] += push * dy
                    points[other, 0] -= push * dx
                    points[other, 1] -= push * dy
                other += 1
    return closest
