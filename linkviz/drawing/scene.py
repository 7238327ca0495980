"""What the network view paints, as plain arrays."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np
from scipy import sparse

from linkviz.core import cover
from linkviz.core.arrays import BoolArray, FloatArray, rows_of_entries
from linkviz.core.errors import LimitError
from linkviz.core.network import Network
from linkviz.core.result import Result, build_result
from linkviz.drawing.colours import MAX_DRAWN_LINKS, PALETTE, colour_indices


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


def graph_arrays(network: Network) -> dict[str, Any]:
    if network.n_links > MAX_DRAWN_LINKS:
        raise LimitError(
            f"Pictures are drawn for up to {MAX_DRAWN_LINKS:,} links, and this network has "
            f"{network.n_links:,}. Scores, tables and downloads still work."
        )
    return {
        "names": network.nodes,
        "links": network.links,
        "weights": network.weights,
        "directions": network.directions,
        "sides": network.sides,
    }


def attribute_arrays(network: Network) -> list[dict[str, Any]]:
    """The node attributes that can size or colour a map: numbers, and text that repeats."""
    columns: list[dict[str, Any]] = []
    for name, values in network.attributes.items():
        counts = Counter(str(value) for value in values if value is not None)
        is_numeric = all(isinstance(value, Real | None) for value in values)
        if len(counts) > 1 and is_numeric and not set(counts) <= {"True", "False"}:
            columns.append({"name": name, "values": np.array(values, float)})
        elif counts and len(counts) < counts.total():
            kinds = {kind: code for code, (kind, _) in enumerate(counts.most_common())}
            codes = [-1 if value is None else kinds[str(value)] for value in values]
            shown = list(kinds)[: len(PALETTE)]
            columns.append({"name": name, "values": np.array(codes), "kinds": shown})
    return columns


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
        "names": dict(result.names),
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


def without_communities(network: Network) -> Result:
    """What to draw before any method has run."""
    nothing = cover.Cover(np.full(network.n_links, -1))
    return build_result(network, nothing, method="", parameters={})


def groups_as_result(network: Network, groups: Mapping[str, frozenset[str]]) -> Result:
    """Known groups as named communities, so that they are drawn just as found ones are."""
    members = [[network.index[n] for n in group if n in network.index] for group in groups.values()]
    found = cover.Cover(membership=cover.membership_matrix(network.n_nodes, members))
    result, names = build_result(network, found, method="", parameters={}), list(groups)
    return result.named({index: names[label] for index, label in enumerate(result.own_labels)})
