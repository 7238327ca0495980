"""What the papers measure, beyond the scores."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from linkviz.core.result import Result
from linkviz.scores import SCORES
from linkviz.scores.quality import eq


class Measure(NamedTuple):
    label: str
    compute: Callable[[Result], float]


def eq_over_pairs(result: Result) -> float:
    """EQ as the ELC paper sums it: each pair v < w once, and no v = w."""
    network, counts = result.network, result.memberships_per_node
    shares = network.degrees[counts > 0] / (2 * network.n_links)
    return (eq(network, result.membership) + float((shares**2 / counts[counts > 0]).sum())) / 2


def _labels_after(stage: int) -> Callable[[Result], float]:
    return lambda result: len(np.unique(result.evidence.stages[stage]))


def _shared_phi(result: Result) -> float:
    return float(result.evidence.phi.min(axis=1).max())


MEASURES = {
    "eq_pairs": Measure("EQ over v < w", eq_over_pairs),
    "initial_labels": Measure("Initial labels", _labels_after(0)),
    "stage_1_labels": Measure("Labels after stage I", _labels_after(1)),
    "stage_2_labels": Measure("Labels after stage II", _labels_after(2)),
    "omega_smaller": Measure("Smaller ω", lambda result: float(result.evidence.omega.min())),
    "omega_larger": Measure("Larger ω", lambda result: float(result.evidence.omega.max())),
    "shared_phi": Measure("φ of the shared node", _shared_phi),
}


def measure_label(measure: str) -> str:
    return (MEASURES.get(measure) or SCORES[measure]).label
