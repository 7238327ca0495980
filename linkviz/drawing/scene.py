"""What the network view paints, as plain arrays."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core import cover
from linkviz.core.arrays import BoolArray, FloatArray, rows_of_entries
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing.colours import PALETTE, colour_indices


@dataclass(frozen=True, eq=False)
class Overlay:
    """Changes to the usual picture of a result. A field left as None stays as usual."""

    link_colours: Sequence[str | None] | None = None  # per link; None is grey
    dashed: BoolArray | None = None  # per link
    link_widths: FloatArray | None = None  # per link, as a multiple of the usual width
    link_notes: Sequence[str] | None = None  # per link, shown on hover
    pies: sparse.csr_array | None = None  # nodes by slices, any scale; an empty row is grey
    pie_colours: Sequence[str] = ()  # per column of `pies`
    node_sizes: FloatArray | None = None  # per node, as a multiple of the usual radius
    marked: BoolArray | None = None  # per node: draw a ring around it
    node_notes: Sequence[str] | None = None  # per node, shown on hover


def cover_arrays(result: Result) -> dict[str, Any]:
    """A result in the form that `cover.js` builds during a drag."""
    membership = result.membership
    nodes = rows_of_entries(membership.indptr)
    counts = result.link_counts[nodes, membership.indices] if len(nodes) else nodes
    return {
        "labels": result.link_labels,
        "bridges": result.bridges,
        "starts": membership.indptr,
        "communities": membership.indices,
        "counts": counts,
        "ownLabels": result.own_labels,
        "colours": colour_indices(result),
        "palette": PALETTE,
    }


def overlay_arrays(overlay: Overlay) -> dict[str, Any]:
    arrays: dict[str, Any] = {
        "dashed": overlay.dashed,
        "linkWidths": overlay.link_widths,
        "linkNotes": None if overlay.link_notes is None else list(overlay.link_notes),
        "nodeSizes": overlay.node_sizes,
        "marked": overlay.marked,
        "nodeNotes": None if overlay.node_notes is None else list(overlay.node_notes),
    }
    if overlay.link_colours is not None:
        palette = [colour for colour in dict.fromkeys(overlay.link_colours) if colour]
        index = {colour: position for position, colour in enumerate(palette)}
        colours = np.array([index[colour] if colour else -1 for colour in overlay.link_colours])
        arrays["links"] = {"palette": palette, "colours": colours}
    if overlay.pies is not None:
        pies = sparse.csr_array(overlay.pies)
        arrays["pies"] = {
            "palette": list(overlay.pie_colours),
            "starts": pies.indptr,
            "colours": pies.indices,
            "shares": pies.data.astype(float),
        }
    return {name: value for name, value in arrays.items() if value is not None}


def groups_overlay(network: Network, groups: Mapping[str, frozenset[str]]) -> Overlay:
    """Known groups in place of the communities; a link inside a group takes its colour."""
    members = [[network.index[n] for n in group if n in network.index] for group in groups.values()]
    membership = cover.membership_matrix(network.n_nodes, members)
    colours = [PALETTE[index % len(PALETTE)] for index in range(len(groups))]
    names = list(groups)
    return Overlay(
        link_colours=[
            colours[g] if g >= 0 else None for g in cover.shared_labels(network, membership)
        ],
        dashed=np.zeros(network.n_links, bool),
        pies=membership,
        pie_colours=colours,
        node_notes=[
            ", ".join(names[group] for group in membership.indices[start:stop]) or "In no group"
            for start, stop in pairwise(membership.indptr)
        ],
    )
