"""Turning a reader's doubts into notes, once each other reading has been tried."""

from collections.abc import Callable
from typing import Any

from linkviz.core.errors import LinkvizError
from linkviz.reading.options import WARNING, Findings, Reading

# Past this size a second reading costs too long to be made for its counts alone.
MOST_BYTES_TO_RETRY = 4 * 2**20

# Reads again with these changes to the options, and returns the counts in words.
Attempt = Callable[[dict[str, Any]], str]


def settle(findings: Findings, attempt: Attempt | None, counts: str = "") -> list[str]:
    """A `Check:` for each doubt. Another reading is named only if it works and differs."""
    notes = []
    for doubt in findings.doubts:
        offer = ""
        if doubt.changes:
            try:
                outcome = attempt(doubt.changes) if attempt else ""
            except LinkvizError:
                outcome = None
            if outcome is not None and not (outcome and outcome == counts and doubt.only_if_other):
                findings.others.append(Reading(doubt.summary, doubt.changes, outcome))
                offer = " " + advice(findings.others[-1])
        if offer or not doubt.only_if_other:
            notes.append(f"{WARNING}{doubt.text}{offer}")
    return notes


def advice(other: Reading) -> str:
    """The sentence that names another reading.

    >>> advice(Reading("an adjacency list", {"format": "adjlist"}, "3 nodes and 2 links"))
    "For an adjacency list (3 nodes and 2 links), set format='adjlist'."
    """
    given = ", ".join(f"{name}={v!r}" for name, v in other.options.items() if v is not None)
    counts = f" ({other.counts})" if other.counts else ""
    return f"For {other.summary}{counts}, set {given}."


def explain(error: LinkvizError, findings: Findings, attempt: Attempt | None) -> LinkvizError:
    """A refusal, with the other readings that work."""
    settle(findings, attempt)
    return type(error)(" ".join([str(error), *map(advice, findings.others)]))
