"""Keeping a part of a network once it is read."""

import numpy as np
from scipy import sparse

from linkviz.core.arrays import FloatArray
from linkviz.core.errors import LimitError, ParameterError
from linkviz.core.network import Network, arcs, counted, part_of
from linkviz.reading import draft
from linkviz.reading.options import ReadOptions
from linkviz.reading.strongest import among_strongest

FILTERS = (
    *("project", "negative", "min_weight", "min_abs_weight", "strongest"),
    *("ignore_weights", "largest_component"),
)

_PROJECTED_PAIRS = 2_000_000  # worked out at a time


def refine(network: Network, options: ReadOptions) -> Network:
    """Apply the filters, in the order of `FILTERS`. If none applies, the network itself returns."""
    if options.project is not None:
        network = _projected(network, options.project)
    if options.negative in ("drop", "absolute"):
        network = _without_negatives(network, drop=options.negative == "drop")
    if options.min_weight is not None:
        network = _heavy_links(network, options.min_weight, absolute=False)
    if options.min_abs_weight is not None:
        network = _heavy_links(network, options.min_abs_weight, absolute=True)
    if options.strongest is not None:
        network = _strongest_links(network, options.strongest)
    if options.ignore_weights and network.weights is not None:
        network = part_of(network, weighted=False, notes=["Ignored the weights."])
    return network.largest_component() if options.largest_component else network


def _weights(network: Network, needed_by: str) -> FloatArray:
    if network.weights is None:
        raise ParameterError(f"{needed_by} needs weights, and this network has none.")
    return network.weights


def _without_negatives(network: Network, *, drop: bool) -> Network:
    if network.weights is None or not (negative := network.weights < 0).any():
        return network
    number = f"{counted(int(negative.sum()), 'link')} of negative weight"
    if drop:
        if negative.all():
            raise ParameterError("Every weight is negative, so no link would be left.")
        return part_of(network, links=~negative, notes=[f"Dropped {number}."])
    pairs, on_link = arcs(network)
    return Network(
        network.nodes,
        pairs,
        weights=np.abs(network.weights)[on_link],
        attributes=network.attributes,
        name=network.name,
        notes=[*network.notes, f"Took the sign off {number}."],
        directed=network.directed,
        sides=network.sides,
    )


def _strongest_links(network: Network, k: int) -> Network:
    keep = among_strongest(network.links, _weights(network, "Keeping the strongest links"), k)
    if keep.all():
        return network
    note = f"Kept each node's {k:,} strongest, and dropped {counted(int((~keep).sum()), 'link')}."
    return part_of(network, links=keep, notes=[note])


def _heavy_links(network: Network, least: float, *, absolute: bool) -> Network:
    signed = _weights(network, "A minimum weight")
    weights = np.abs(signed) if absolute else signed
    kind = "absolute weight" if absolute else "weight"
    keep = weights >= least
    if not keep.any():
        raise ParameterError(f"No link reaches {kind} {least:g}; the largest is {weights.max():g}.")
    if keep.all():
        return network
    linked = np.count_nonzero(np.bincount(network.links[keep].ravel()))
    alone = int(np.count_nonzero(network.degrees) - linked)
    notes = [
        f"Dropped {counted(int((~keep).sum()), 'link')} with {'an' if absolute else 'a'} {kind} "
        f"under {least:g}"
        + (f", which leaves {counted(alone, 'node')} without links." if alone else ".")
    ]
    if absolute and (negative := int((signed[keep] < 0).sum())):
        notes.append(f"Kept {counted(negative, 'link')} of negative weight, with the sign.")
    return part_of(network, links=keep, notes=notes)


def _projected(network: Network, side: str) -> Network:
    """One side's nodes, linked where they share neighbours and weighted by how many."""
    if network.sides is None:
        raise ParameterError(
            "Only a network with two sides can be projected. If it has them, set `bipartite`."
        )
    kept = np.flatnonzero(network.sides == (side == "right"))
    rows = network.adjacency[kept]
    columns = sparse.csr_array(rows.T)
    # A few rows at a time, as one hub of the other side can give more pairs than memory holds.
    work = np.cumsum(rows @ network.degrees) // _PROJECTED_PAIRS
    links, weights, n_links = [], [], 0
    for block in np.split(np.arange(len(kept)), np.flatnonzero(np.diff(work)) + 1):
        shared = (rows[block] @ columns).tocoo()
        upper = block[shared.row] < shared.col
        links.append(np.column_stack([block[shared.row[upper]], shared.col[upper]]))
        weights.append(shared.data[upper])
        if (n_links := n_links + len(weights[-1])) > draft.MAX_LINKS:
            raise LimitError(
                f"The projection onto the {side} side has more than the limit of "
                f"{draft.MAX_LINKS:,} links. Project onto the other side, or keep both."
            )
    if not n_links:
        raise ParameterError(f"No two nodes on the {side} side share a neighbour.")
    note = (
        f"Projected onto the {counted(len(kept), 'node')} of the {side} side: a link's weight is "
        "the number of neighbours that its ends share."
    )
    return Network(
        [network.nodes[node] for node in kept],
        np.concatenate(links),
        weights=np.concatenate(weights),
        attributes={key: [row[node] for node in kept] for key, row in network.attributes.items()},
        name=network.name,
        notes=[*network.notes, note],
    )
