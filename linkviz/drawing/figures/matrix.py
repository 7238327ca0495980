"""The link-by-link matrix: an order of the links, and the cells of a window on it."""

from typing import Any, Literal, NamedTuple

import numpy as np

from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.registry import get_method
from linkviz.similarity import Measure, block, pooled

FULL_DETAIL = 450  # links; a wider window is drawn in blocks
_BLOCKS = 200


class Window(NamedTuple):
    """A square of the matrix. One wider than FULL_DETAIL lies on the diagonal."""

    row: int
    column: int
    size: int

    def within(self, n_links: int) -> "Window":
        size = min(max(self.size, 1), n_links)
        row, column = (min(max(start, 0), n_links - size) for start in (self.row, self.column))
        return Window(row, column if size <= FULL_DETAIL else row, size)


def link_orders(result: Result) -> dict[str, IntArray]:
    """The orders on offer, the most telling first."""
    orders = {}
    base = np.arange(result.network.n_links)
    if get_method(result.method).family == "tree" and result.evidence is not None:
        base = orders["Dendrogram"] = result.evidence.tree.order
    labels = np.where(result.link_labels < 0, result.n_communities, result.link_labels)
    orders["Community"] = base[np.argsort(labels[base], kind="stable")]
    orders["Input"] = np.arange(result.network.n_links)
    return orders


def measures(result: Result, extended: Literal["els", "cosine"]) -> tuple[Measure, Measure]:
    """LC's similarity and an extended one, using what the result's method used of the network."""
    values = result.parameters
    weighted = bool(values.get("weighted"))
    opposite = values.get("opposite") if values.get("directed") else None
    return (
        Measure("jaccard", weighted, opposite, bool(values.get("two_mode"))),
        Measure(extended, weighted, min_overlap=values.get("min_overlap", 0.0)),
    )


def title(measure: Measure) -> str:
    if measure.kind == "jaccard":
        name = "Tanimoto" if measure.weighted else "Jaccard"
        uses = {"directed": measure.opposite is not None, "two-sided": measure.two_mode}
    else:
        name = "ELS" if measure.kind == "els" else "cosine"
        uses = {"approximate": measure.min_overlap > 0, "weighted": measure.weighted}
    text = " ".join([*(word for word, used in uses.items() if used), name])
    return text[0].upper() + text[1:]


def cells(network: Network, measure: Measure, order: IntArray, window: Window) -> dict[str, Any]:
    """Similarities, or their means by block, and the share of distinct pairs that are not zero."""
    rows = order[window.row : window.row + window.size]
    columns = order[window.column : window.column + window.size]
    progress.report(0, "Comparing links")
    if window.size > FULL_DETAIL:
        values, filled, is_estimate = pooled(network, measure, rows, _BLOCKS)
        # Block means are small, and a few on the diagonal would leave the rest invisible.
        highest = np.quantile(values[values > 0], 0.98) if values.any() else 1.0
    else:
        values = block(network, measure, rows, columns)
        distinct = rows[:, None] != columns
        filled = (values[distinct] > 0).sum() / max(distinct.sum(), 1)
        is_estimate, highest = False, 1.0
    return {
        "values": values.ravel(),
        "side": len(values),
        "highest": highest,
        "filled": filled,
        "isEstimate": is_estimate,
    }
