"""What pruning overlaps would do, at every threshold."""

from typing import NamedTuple

import numpy as np

from linkviz.core import cover, progress
from linkviz.core.result import Result
from linkviz.methods.detection import Fit
from linkviz.scores.quality import eq


class PruningStep(NamedTuple):
    threshold: float
    eq: float
    overlapping_nodes: int


def pruning_curve(result: Result) -> list[PruningStep]:
    """From 0 to 1 in steps of 0.05, whatever pruning `result` itself has had."""
    network = result.network
    whole = Fit(network, result.method, result.parameters, result.evidence).result(prune=0)
    steps = []
    for threshold in np.arange(21) / 20:
        progress.report(threshold, "Trying thresholds")
        _, kept = cover.pruned(network, whole.link_labels, whole.membership, threshold)
        overlapping = int((np.diff(kept.indptr) > 1).sum())
        steps.append(PruningStep(float(threshold), eq(network, kept), overlapping))
    return steps
