"""One colour per community: steady while a cut moves, and different from its neighbours'."""

from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core.arrays import IntArray
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing import layout
from linkviz.drawing.contrast import Groups, colour_groups
from linkviz.methods.detection import fit_key
from linkviz.methods.registry import get_method

# The first six are Okabe and Ito's colour-blind-safe set; all show on white and on near-black.
PALETTE = (
    *("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#8A63D2"),
    *("#B5BD2B", "#B0306A", "#5FD0B5", "#96643C", "#F08080", "#3D8B2F", "#4F56E0"),
    *("#E8CB3A", "#C94FD0", "#1B8A99", "#D92B3A", "#B7A4F0", "#86CF6B"),
)
UNASSIGNED = "#9A9FA6"
MAX_DRAWN_LINKS = 1_000_000

_steady: Memo[IntArray] = Memo(keep=4)
_chosen: Memo[IntArray] = Memo()


def community_colours(result: Result) -> list[str]:
    return [PALETTE[index] for index in colour_indices(result)]


def colour_indices(result: Result) -> IntArray:
    """Per community, its place in PALETTE."""
    return _chosen.get(result, None, lambda: _choose(result))


def steady_colours(result: Result) -> IntArray:
    """The colour of every community that a picker can give, by its own label.

    For a ladder these are the colours of its rungs, end to end.
    """
    colour = _STEADY[get_method(result.method).family]
    key = fit_key(result.method, result.parameters)
    return _steady.get(result.network, key, lambda: colour(result.network, result.evidence))


def _choose(result: Result) -> IntArray:
    network, values = result.network, result.parameters
    family = None if result.evidence is None else get_method(result.method).family
    if family not in _STEADY:
        return _set_colours(network, result.membership, np.full(result.n_communities, -1))
    rungs_before = result.evidence.rungs[: result.details["scale"]] if family == "scales" else ()
    first = sum(rung.n_communities for rung in rungs_before)
    steady = steady_colours(result)[first + result.own_labels]
    # What a drag can reach keeps the colours that the browser showed during the drag.
    if values.get("cut") == "multilevel" or values.get("edits") or values.get("centres"):
        return _set_colours(network, result.membership, steady)
    return steady


def _set_colours(network: Network, membership: sparse.csr_array, wishes: IntArray) -> IntArray:
    """Colour sets of nodes in their order, but first those that wish to keep a colour."""
    members = membership.tocsc()
    turns = np.argsort(wishes < 0, kind="stable")
    pairs = np.column_stack([members.indices, members.indices])
    groups = Groups(pairs, members.indptr[turns], members.indptr[turns + 1], wishes[turns])
    colours = np.empty(len(turns), np.int64)
    colours[turns] = _colour(network, groups)
    return colours


def _rung_colours(network: Network, ladder: Any) -> IntArray:
    """From the suggested rung outwards, a colour passes to whatever holds most of its nodes."""
    rungs, start = ladder.rungs, ladder.suggested
    colours: dict[int, IntArray] = {}
    for index in sorted(range(len(rungs)), key=lambda index: abs(index - start)):
        membership = rungs[index].membership
        wishes = np.full(membership.shape[1], -1)
        if index != start:
            known = index - 1 if index > start else index + 1
            shared = (rungs[known].membership.T @ membership).tocoo()
            passed = set()
            for entry in np.lexsort((shared.col, shared.row, -shared.data)):
                giver, heir = shared.row[entry], shared.col[entry]
                if giver not in passed and wishes[heir] < 0:
                    wishes[heir] = colours[known][giver]
                    passed.add(giver)
        colours[index] = _set_colours(network, membership, wishes)
    return np.concatenate([colours[index] for index in range(len(rungs))])


def _branch_colours(network: Network, dendrogram: Any) -> IntArray:
    """Split from the root down: the larger child keeps the colour and the smaller gets a new one.

    Branches only shrink on the way down, so two that touch at any level already touched when the
    later one got its colour.
    """
    tree = dendrogram.tree
    larger, smaller = tree.children[::-1].T
    born = np.concatenate([[len(tree.sizes) - 1], smaller])
    colours = np.empty(len(tree.sizes), np.int64)
    starts = tree.starts[born]
    colours[born] = _split_colours(network, tree.order, starts, starts + tree.sizes[born])
    for parent, child in zip(range(len(colours) - 1, 0, -1), larger.tolist(), strict=False):
        colours[child] = colours[parent]
    return colours


def _centre_colours(network: Network, peaks: Any) -> IntArray:
    """Make every link a centre in turn, the automatic centres first."""
    nearest, by_density = peaks.nearest.tolist(), peaks.order.tolist()
    sizes = [1] * network.n_links
    for link in reversed(by_density):
        if nearest[link] >= 0:
            sizes[nearest[link]] += sizes[link]
    # Lay the forest out so that each link is followed by all that descend from it.
    starts = [0] * network.n_links
    next_free = [0] * (network.n_links + 1)  # the spare last entry serves the roots
    for link in by_density:
        starts[link] = next_free[nearest[link]]
        next_free[nearest[link]] += sizes[link]
        next_free[link] = starts[link] + 1

    rho_min, delta_min = peaks.thresholds()
    automatic = (peaks.rho > rho_min) & (peaks.delta > delta_min)
    automatic[by_density[0]] = True
    priority = np.where(automatic, np.inf, peaks.delta * (1 + (peaks.rho > rho_min)))
    born = peaks.order[np.argsort(-priority[peaks.order], kind="stable")]
    lows = np.array(starts)[born]
    colours = np.empty(network.n_links, np.int64)
    colours[born] = _split_colours(network, np.argsort(starts), lows, lows + np.array(sizes)[born])
    return colours


def _split_colours(network: Network, order: IntArray, lows: IntArray, highs: IntArray) -> IntArray:
    return _colour(network, Groups(network.links[order], lows, highs, np.full(len(lows), -1)))


def _colour(network: Network, groups: Groups) -> IntArray:
    if len(groups.lows) == 0:
        return np.empty(0, np.int64)
    has_map = network.n_links <= MAX_DRAWN_LINKS
    points = layout.positions(network) if has_map else np.zeros((network.n_nodes, 2))
    return colour_groups(groups, points, PALETTE)


_STEADY = {"tree": _branch_colours, "peaks": _centre_colours, "scales": _rung_colours}
