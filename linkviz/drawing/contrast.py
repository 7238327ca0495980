"""Choosing colours so that groups which touch, or lie side by side on the map, look different."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.kernels import kernel

_LEVELS = 8  # grids of 1, 2, 4 ... 128 cells a side, since "near" depends on a group's size
_SAMPLES = 12  # places at which a group looks around
_TOUCHING = 2.0  # how much worse a like colour is at a shared node than next door
_FIRST_CHOICES = 6  # the front of the palette, which everyone can tell apart
_PLACE, _LATER = 0.01, 0.15  # the cost of each place in that front, and of a colour behind it
_SAME = 0.13  # the distance in Oklab at which two colours begin to pass for one

# Björn Ottosson's Oklab, from linear RGB.
_TO_CONES = np.array([[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.63]])
_TO_OKLAB = np.array([[0.21, 0.794, -0.004], [1.978, -2.429, 0.451], [0.026, 0.783, -0.809]])


class Groups(NamedTuple):
    """Group g is those of `pairs[lows[g]:highs[g]]` that were last in one group with the first.

    Groups take their colours in turn, and a later one may split off from an earlier one.
    """

    pairs: IntArray  # (k, 2) nodes: a link's ends, or one node twice
    lows: IntArray
    highs: IntArray
    wishes: IntArray  # the colour to keep unless it clashes at a node, or -1


class _Board(NamedTuple):
    """Where each colour is in use."""

    cells: IntArray  # per node and level, a row of `at_cell`
    at_cell: IntArray
    at_node: IntArray
    alike: FloatArray


def likeness(palette: Sequence[str]) -> FloatArray:
    """For each pair of colours, from 0 (plainly different) to 1 (the same)."""
    rgb = np.array([list(bytes.fromhex(colour[1:])) for colour in palette]) / 255
    # Red against green counts for less, because many people cannot see it; so does lightness,
    # which a faded link loses.
    lab = np.cbrt(rgb**2.2 @ _TO_CONES.T) @ _TO_OKLAB.T * [0.6, 0.7, 1]
    alike: FloatArray = np.exp(-(((lab[:, None] - lab) / _SAME) ** 2).sum(axis=2))
    return (alike + np.eye(len(palette))) / 2


def colour_groups(groups: Groups, points: FloatArray, palette: Sequence[str]) -> IntArray:
    """A place in `palette` for each group, given where the nodes lie."""
    sides = 2 ** np.arange(_LEVELS)
    # Each grid has a rim of spare cells, so that every cell has eight neighbours.
    firsts = np.concatenate([[0], np.cumsum((sides + 2) ** 2)])
    x, y = ((points - points.min(axis=0)) / (np.ptp(points, axis=0) + 1e-6)).T[:, :, None]
    cells = firsts[:-1] + (1 + y * sides).astype(np.int64) * (sides + 2) + (1 + x * sides)
    board = _Board(
        np.ascontiguousarray(cells, np.int64),
        np.zeros((firsts[-1], len(palette)), np.int64),
        np.zeros((len(points), len(palette)), np.int64),
        likeness(palette),
    )
    groups = Groups(*(np.array(array, np.int64, order="C") for array in groups))
    colours = np.empty(len(groups.lows), np.int64)
    owners = np.full(len(groups.pairs), -1)
    scratch = np.zeros((2, len(palette)))
    _take_turns(groups, board, owners, np.empty_like(owners), scratch, colours)
    return colours


@kernel
def _take_turns(
    groups: Groups,
    board: _Board,
    owners: IntArray,
    taken: IntArray,
    scratch: FloatArray,
    colours: IntArray,
) -> None:
    pairs, lows, highs, wishes = groups
    cells, at_cell, at_node, alike = board
    clashes, around, n_colours = scratch[0], scratch[1], len(alike)
    for group in range(len(lows)):
        parent, size = owners[lows[group]], 0
        for pair in range(lows[group], highs[group]):
            if owners[pair] == parent:
                owners[pair], taken[size] = group, pair
                size += 1
        for colour in range(n_colours):
            clashes[colour] = around[colour] = 0
        for i in range(2 * size):
            for colour in range(n_colours):
                clashes[colour] += at_node[pairs[taken[i // 2], i % 2], colour]

        # Look on the grid whose cells are the group's fair share of the map, and on the next.
        level = 1
        while level < _LEVELS - 2 and size * 4**level * 2 < len(pairs):
            level += 1
        samples = min(size, _SAMPLES)
        for look in range(18 * samples):
            grid, step = level + look % 2, look // 2 % 9
            cell = cells[pairs[taken[look // 18 * size // samples], 0], grid]
            cell += (step // 3 - 1) * (2**grid + 2) + step % 3 - 1
            for colour in range(n_colours):
                around[colour] += at_cell[cell, colour]
        for colour in range(n_colours):
            near = around[colour] / (around[colour] + samples * size)
            around[colour] = near + _TOUCHING * clashes[colour] / (clashes[colour] + size)

        best, least = 0, np.inf
        for colour in range(n_colours):
            # Other things being equal: a little-used colour, from the front of the palette.
            cost = 0.5 * at_cell[cells[0, 0], colour] / len(pairs) + _PLACE * min(
                colour, _FIRST_CHOICES
            )
            cost += _LATER * (colour >= _FIRST_CHOICES)
            for other in range(n_colours):
                cost += alike[colour, other] * around[other]
            # A colour that is free at all the group's nodes beats any other, even a wish.
            cost += 1000 * (clashes[colour] > 0) + clashes[colour] / size
            cost -= 500 * (colour == wishes[group])
            if cost < least:
                best, least = colour, cost
        colours[group] = best

        for i in range(2 * size):
            node = pairs[taken[i // 2], i % 2]
            at_node[node, best] += 1
            for grid in range(_LEVELS):
                at_cell[cells[node, grid], best] += 1
            if parent >= 0:
                at_node[node, colours[parent]] -= 1
                for grid in range(_LEVELS):
                    at_cell[cells[node, grid], colours[parent]] -= 1
