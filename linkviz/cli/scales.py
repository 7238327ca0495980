"""`scales` on the command line: its ladder as a table, and when to point to it from ELC."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from linkviz.cli.terminal import print_note
from linkviz.core.errors import LimitError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.detection import estimate
from linkviz.methods.limits import check_cost
from linkviz.methods.registry import get_method
from linkviz.methods.spec import Cost

_SLOW_SECONDS = 10
# A community is a blob if it holds most nodes, or a good share of them among crumbs.
_MOST, _GOOD_SHARE, _TIMES_THE_MEDIAN = 0.75, 0.25, 25


def describe_ladder(result: Result) -> dict[str, Any]:
    ladder = result.evidence
    rungs = [
        {
            "communities": rung.n_communities,
            "typical_size": rung.typical_size,
            "agreement": rung.agreement,
        }
        for rung in ladder.rungs
    ]
    choice = {"scale": result.details["scale"], "suggested": ladder.suggested}
    return {**choice, "reason": ladder.reason, "rungs": rungs}


def print_ladder(result: Result) -> None:
    ladder = result.evidence
    print("Scale  Communities  Typical size  Seeds agree")
    for number, rung in enumerate(ladder.rungs):
        counts = f"{number:>5}{rung.n_communities:>13,}{rung.typical_size:>14,}"
        mark = "  shown" if number == result.details["scale"] else ""
        print(f"{counts}{rung.agreement:>13.0%}{mark}")
    print(f"Scale {ladder.suggested} is suggested; --scale picks another. {ladder.reason}\n")


@contextmanager
def around_elc(network: Network, parameters: Mapping[str, Any]) -> Iterator[None]:
    """Name the quicker way in a refusal, or before a long wait that the user could still spare."""
    cost, quicker = estimate(network, "elc", **parameters), estimate(network, "scales")
    offer = f"{_flags(network)} would take about {_duration(quicker.seconds)}."
    if _allowed(cost) and cost.seconds > max(_SLOW_SECONDS, 2 * quicker.seconds):
        print_note(f"ELC will take about {_duration(cost.seconds)} here; {offer}")
    try:
        yield
    except LimitError as refusal:
        if not _allowed(quicker):
            raise
        raise LimitError(f"{refusal} {offer}") from None


def notes_after_elc(result: Result) -> list[str]:
    """A pointer, if ELC's own choice of cut tells nothing."""
    if get_method("elc").hand_picked(result.parameters):
        return []
    sizes, linked = result.membership.sum(axis=0), np.count_nonzero(result.network.degrees)
    largest = int(sizes.max(initial=0))
    if not largest:
        fault = "ELC found no community"
    elif largest > _MOST * linked or (
        largest > _GOOD_SHARE * linked and largest > _TIMES_THE_MEDIAN * np.median(sizes)
    ):
        fault = f"ELC put {largest:,} of the {linked:,} linked nodes in one community"
    else:
        return []
    return [f"{fault}. Try {_flags(result.network)}, which looks at every scale."]


def _allowed(cost: Cost) -> bool:
    try:
        check_cost("", cost)
    except LimitError:
        return False
    return True


def _flags(network: Network) -> str:
    usable = network.weights is not None and (network.weights > 0).all()
    return "--method scales" + (" --weighted" if usable else "")


def _duration(seconds: float) -> str:
    return f"{max(seconds, 1):.0f} s" if seconds < 100 else f"{seconds / 60:.0f} minutes"
