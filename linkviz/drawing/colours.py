"""One colour per community: steady while a cut moves, and different from those it touches."""

from typing import Any

import numpy as np

from linkviz.core.arrays import IntArray, kernel
from linkviz.core.memo import Memo
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.detection import fit_key
from linkviz.methods.registry import get_method

# The first six are Okabe and Ito's colour-blind-safe set; all show on white and on near-black.
PALETTE = (
    *("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#8A63D2"),
    *("#B5BD2B", "#B0306A", "#5FD0B5", "#96643C", "#F08080", "#3D8B2F", "#4F56E0"),
    *("#E8CB3A", "#C94FD0", "#1B8A99", "#D92B3A", "#B7A4F0", "#86CF6B"),
)
UNASSIGNED = "#9A9FA6"

_steady: Memo[IntArray] = Memo(keep=4)
_chosen: Memo[IntArray] = Memo()


def community_colours(result: Result) -> list[str]:
    return [PALETTE[index] for index in colour_indices(result)]


def colour_indices(result: Result) -> IntArray:
    """Per community, its place in PALETTE."""
    return _chosen.get(result, None, lambda: _choose(result))


def steady_colours(result: Result) -> IntArray:
    """The colour of every community that a tree or decision graph can give, by its own label."""
    colour = _branch_colours if get_method(result.method).family == "tree" else _centre_colours
    key = fit_key(result.method, result.parameters)
    return _steady.get(result.network, key, lambda: colour(result.network, result.evidence))


def _choose(result: Result) -> IntArray:
    if result.evidence is None or get_method(result.method).family not in ("tree", "peaks"):
        return _avoid_neighbours(result, np.full(result.n_communities, -1))
    steady = steady_colours(result)[result.own_labels]
    values = result.parameters
    # What a drag can reach keeps the colours that the browser showed during the drag.
    if values.get("cut") == "multilevel" or values.get("edits") or values.get("centres"):
        return _avoid_neighbours(result, steady)
    return steady


def _avoid_neighbours(result: Result, colours: IntArray) -> IntArray:
    """Largest first, recolour each community that has no colour or clashes with an earlier one."""
    members = result.membership.tocsc()
    # A community touches those it shares a node with, and less so those it has a link to.
    nearby = (result.network.adjacency @ members).tocsc()
    at_node = np.zeros((result.network.n_nodes, len(PALETTE)), np.int32)
    usage = np.zeros(len(PALETTE), np.int64)
    for community, wished in enumerate(colours):
        nodes = members.indices[members.indptr[community] : members.indptr[community + 1]]
        clashes = at_node[nodes].sum(axis=0)
        if wished < 0 or clashes[wished] > clashes.min():
            around = nearby.indices[nearby.indptr[community] : nearby.indptr[community + 1]]
            colours[community] = np.lexsort((usage, at_node[around].sum(axis=0), clashes))[0]
        at_node[nodes, colours[community]] += 1
        usage[colours[community]] += len(nodes)
    return colours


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
    colours = np.empty(len(lows), np.int64)
    at_node = np.zeros((network.n_nodes, len(PALETTE)), np.int64)
    usage, clashes = np.zeros((2, len(PALETTE)), np.int64)
    owners = np.full(len(order), -1)
    _split(network.links[order], lows, highs, owners, at_node, usage, clashes, colours)
    return colours


@kernel
def _split(
    links: IntArray,
    lows: IntArray,
    highs: IntArray,
    owners: IntArray,
    at_node: IntArray,
    usage: IntArray,
    clashes: IntArray,
    colours: IntArray,
) -> None:
    """Step s takes the links in lows[s]:highs[s] that belong with the first, and colours them."""
    for step in range(len(lows)):
        parent = owners[lows[step]]
        size = 0
        for colour in range(len(usage)):
            clashes[colour] = 0
        for link in range(lows[step], highs[step]):
            if owners[link] == parent:
                owners[link] = step
                size += 1
                for colour in range(len(usage)):
                    clashes[colour] += at_node[links[link, 0], colour]
                    clashes[colour] += at_node[links[link, 1], colour]

        # A large community ignores slight use, so that it gets the front of the palette.
        grain = 1 + size // 4
        best = 0
        for colour in range(1, len(usage)):
            less_used = usage[colour] // grain < usage[best] // grain
            if clashes[colour] < clashes[best] or (clashes[colour] == clashes[best] and less_used):
                best = colour
        colours[step] = best

        for link in range(lows[step], highs[step]):
            if owners[link] == step:
                for end in range(2):
                    at_node[links[link, end], best] += 1
                    if parent >= 0:
                        at_node[links[link, end], colours[parent]] -= 1
        usage[best] += size
        if parent >= 0:
            usage[colours[parent]] -= size
