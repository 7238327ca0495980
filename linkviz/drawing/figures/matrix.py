"""The link-by-link matrix: an order of the links, and the cells of a window on it."""

from typing import Any, NamedTuple

import numpy as np

from linkviz import similarity
from linkviz.core import progress
from linkviz.core.arrays import IntArray
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.limits import check_cost
from linkviz.methods.registry import get_method
from linkviz.methods.spec import Cost
from linkviz.similarity.workload import workload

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


def cells(
    network: Network, kind: similarity.Kind, order: IntArray, window: Window
) -> dict[str, Any]:
    """Similarities, or their means by block, and the share of distinct pairs that are not zero."""
    rows = order[window.row : window.row + window.size]
    columns = order[window.column : window.column + window.size]
    progress.report(0, "Comparing links")
    if window.size > FULL_DETAIL:
        # Both heatmaps are checked at once, by the dearer, so that a refusal comes before any work.
        load = workload(network)
        advice = f"Open a range of at most {FULL_DETAIL} links."
        check_cost("This matrix", Cost(4e-8 * load.products, 8 * load.overlaps, advice))
        values, filled = similarity.pooled(network, kind, rows, _BLOCKS)
        is_estimate = similarity.pooling_stride(network, kind, len(rows)) > 1
        # Block means are small, and a few on the diagonal would leave the rest invisible.
        highest = np.quantile(values[values > 0], 0.98) if values.any() else 1.0
    else:
        values = similarity.block(network, kind, rows, columns)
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
