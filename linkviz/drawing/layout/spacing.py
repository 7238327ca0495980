"""Keeping nodes, communities and components off each other."""

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from linkviz.core.arrays import FloatArray

_ASPECT = 1.35
_NEIGHBOURS = 8
_MOVES = 300_000  # points times rounds, which bounds the time on large networks


def separate(points: FloatArray, radii: FloatArray, roominess: float = 1) -> FloatArray:
    """Push overlapping discs apart; of two, the smaller moves more."""
    count = len(points)
    if count < 2:
        return points
    # Nudges cannot untangle discs that do not fit, so first make room for the central half.
    distances = np.linalg.norm(points - np.median(points, axis=0), axis=1)
    room = roominess * np.sqrt((radii**2).sum()) / max(np.median(distances), 1e-3)
    points = points * max(room, 1) + np.random.default_rng(0).normal(0, 1e-3, points.shape)
    for _ in range(min(_MOVES // count, 60)):
        gaps, others = KDTree(points).query(points, k=min(_NEIGHBOURS + 1, count))
        depth = radii[:, None] + radii[others[:, 1:]] - gaps[:, 1:]
        first, column = np.nonzero(depth > 0.02)
        if len(first) == 0:
            break
        second = others[first, column + 1]
        push = (points[first] - points[second]) * (
            0.5 * depth[first, column] / np.maximum(gaps[first, column + 1], 1e-9)
        )[:, None]
        share = (radii[second] / (radii[first] + radii[second]))[:, None]
        np.add.at(points, first, push * share)
        np.add.at(points, second, -push * (1 - share))
    return points


def gather(points: FloatArray, membership: sparse.csr_array, node_radius: float) -> FloatArray:
    """Shrink each community into a disc of its own; a shared node lies between its discs."""
    alone = np.flatnonzero(np.diff(membership.indptr) == 0)
    entries = membership.tocoo()
    nodes = np.concatenate([entries.row, alone])
    groups = np.concatenate([entries.col, membership.shape[1] + np.arange(len(alone))])
    shares = 1 / np.bincount(nodes)[nodes]
    sizes = np.bincount(groups, shares)

    def mean(values: FloatArray) -> FloatArray:
        return np.bincount(groups, shares * values) / sizes

    centres = np.column_stack([mean(points[nodes, 0]), mean(points[nodes, 1])])
    offsets = points[nodes] - centres[groups]
    radii = 3.2 * node_radius * np.sqrt(sizes)
    shrink = 0.6 * radii / np.maximum(np.sqrt(mean((offsets**2).sum(axis=1))), 1e-9)
    # Starting too close together leaves the discs just touching.
    placed = separate(0.05 * centres, radii, roominess=0.7)[groups] + offsets * shrink[groups, None]
    return np.column_stack([np.bincount(nodes, shares * axis) for axis in placed.T])


def pack(pieces: list[FloatArray], margin: float) -> list[FloatArray]:
    """Arrange components, tallest first, in a block of about the shape of a screen."""
    corners = [piece.min(axis=0) for piece in pieces]
    boxes = np.array([np.ptp(piece, axis=0) + margin for piece in pieces])
    width = max(np.sqrt(boxes.prod(axis=1).sum() * _ASPECT) * 1.05, boxes[:, 0].max())
    placed = list(pieces)
    # Each shelf is as tall as its first box; lower boxes stack up in columns within it.
    shelf_top = shelf_height = left = column_width = column_used = 0.0
    for index in np.argsort(-boxes[:, 1], kind="stable"):
        box_width, box_height = boxes[index]
        if column_used + box_height > shelf_height or left + box_width > width:
            left, column_width, column_used = left + column_width, 0.0, 0.0
            if left + box_width > width or shelf_height == 0:
                shelf_top, shelf_height, left = shelf_top + shelf_height, box_height, 0.0
        placed[index] = pieces[index] - corners[index] + (left, shelf_top + column_used)
        column_used += box_height
        column_width = max(column_width, box_width)
    return placed
