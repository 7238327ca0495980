"""Several methods on one network: their scores, their times, and how far they agree."""

from __future__ import annotations

import logging
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from linkviz.analysis.glossary import TERMS
from linkviz.core import progress
from linkviz.core.errors import InputError, LinkvizError, ParameterError
from linkviz.core.kernels import SMALL_LINKS
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.methods.detection import fit
from linkviz.methods.registry import get_method
from linkviz.reading.objects import as_groups, as_network
from linkviz.scores import SCORES, score
from linkviz.scores.information import mutual_information
from linkviz.scores.omega import omega
from linkviz.scores.reference import Groups, known_groups

if TYPE_CHECKING:
    import pandas as pd

DEFAULT_METHODS = ("lc", "elc", "ldc", "seeded-em", "elpa", "ces", "cpm", "louvain")

NO_WINNER = "No one score picks a winner, as each favours one kind of answer"

Entry = str | tuple[str, Mapping[str, Any]] | Result

_log = logging.getLogger("linkviz")


@dataclass(frozen=True, eq=False)
class Run:
    """One row of a comparison: a result with its scores, or the reason why there is none."""

    label: str
    result: Result | None = None
    scores: Mapping[str, float] = field(default_factory=dict)
    seconds: float | None = None  # of the fit and the cut; None for a result made elsewhere
    error: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Comparison:
    runs: tuple[Run, ...]

    def __repr__(self) -> str:
        return f"<Comparison of {', '.join(run.label for run in self.runs)}>"

    @property
    def results(self) -> dict[str, Result]:
        return {run.label: run.result for run in self.runs if run.result is not None}

    @property
    def errors(self) -> dict[str, str]:
        return {run.label: run.error for run in self.runs if run.result is None}

    def table(self) -> pd.DataFrame:
        """A row for each method that gave a result, with every score and `seconds`."""
        import pandas as pd

        done = [run for run in self.runs if run.result is not None]
        rows = [{**run.scores, "seconds": run.seconds} for run in done]
        table = pd.DataFrame(rows, index=pd.Index([run.label for run in done], name="method"))
        columns = [key for key in SCORES if key in table]
        return table.reindex(columns=[*columns, "seconds"]).astype({"seconds": float})

    def best(self) -> dict[str, list[str]]:
        """For each column that has a direction, the rows that lead it.

        Leading by EQ or MDL does not make a method right: see `favours` and `closest`.
        """
        leaders = {}
        for key, column in self.table().items():
            better = "lower" if key == "seconds" else SCORES[key].better
            if better and column.notna().any():
                top = column.max() if better == "higher" else column.min()
                leaders[key] = list(column.index[(column - top).abs() < 1e-9])
        return leaders

    def closest(self) -> dict[str, list[str]]:
        """For each score against the known groups, the rows that come closest to them.

        These are the only scores that rank methods, so without known groups it is empty.
        """
        ranking = [key for key, about in SCORES.items() if about.needs_reference]
        return {key: labels for key, labels in self.best().items() if key in ranking}

    def favours(self) -> dict[str, str]:
        """What each score in the table rewards, whether or not that is the truth."""
        return {key: TERMS[key].favours for key in self.table() if TERMS[key].favours}

    def composite(self) -> pd.DataFrame:
        """The parts of the ELPA paper's composite: modularity, density and, with groups, NMI.

        Each part is scaled so that the best method has 1, and a negative score counts as 0.
        """
        parts = self.table().filter(["nmi", "overlap_modularity", "partition_density"]).clip(0)
        return (parts / parts.max()).fillna(0)

    def agreement(self, measure: str = "nmi") -> pd.DataFrame:
        """The "nmi" or "omega" of every two results, over all the network's nodes."""
        import pandas as pd

        if measure not in ("nmi", "omega"):
            raise ParameterError(f"measure must be nmi or omega, not {measure!r}.")
        labels, covers = list(self.results), [r.membership for r in self.results.values()]
        values = np.eye(len(labels))
        pairs = list(combinations(range(len(labels)), 2))
        for done, (i, j) in enumerate(pairs):
            with progress.part(done / len(pairs), (done + 1) / len(pairs)):
                progress.report(0, f"{labels[i]} and {labels[j]}")
                both = covers[i], covers[j]
                value = mutual_information(*both).lfk if measure == "nmi" else omega(*both)
            values[i, j] = values[j, i] = np.nan if value is None else value
        return pd.DataFrame(values, index=labels, columns=labels)


def compare(
    network: Network,
    methods: Iterable[Entry] = DEFAULT_METHODS,
    *,
    reference: Groups | None = None,
    seed: int = 0,
) -> Comparison:
    """Run and score several methods. One that fails or refuses is listed in `errors`.

    No score on the network alone picks a winner: each favours one kind of answer, and on protein
    complexes EQ and MDL rank methods backwards. Known groups do rank them.

    Parameters
    ----------
    network : Network, or a graph in any form that `detect` takes
    methods : iterable
        Each entry is a method's name, a pair of name and parameters, or a finished Result, such
        as a hand-picked cut or rung.
    reference : dict or iterable of sets of names, optional
        Known groups, which add the scores against them.
    seed : int
        For the methods that take one.

    Returns
    -------
    Comparison
        With `table()`, `favours()`, `closest()`, `agreement()`, `results` and `errors`.

    Examples
    --------
    >>> bow_tie = Network.from_pairs(["ab", "bc", "ac", "cd", "de", "ce"])
    >>> compare(bow_tie, ["cpm", ("cpm", {"k": 4})]).table()["n_communities"].to_dict()
    {'cpm': 2, 'cpm (k=4)': 0}
    """
    network = as_network(network)
    # Mistakes in the call are raised before any slow work, not filed as a method's failure.
    listed = [methods] if isinstance(methods, str | Result) else methods
    entries = [_checked(network, entry, seed) for entry in listed]
    if not entries:
        raise ParameterError("Choose at least one method to compare.")
    if reference is not None:
        reference = as_groups(reference, network)
        known_groups(network, reference)

    runs: list[Run] = []
    for done, entry in enumerate(entries):
        name, values = (entry.method, entry.parameters) if isinstance(entry, Result) else entry
        label = distinct(describe(name, values, seed), [run.label for run in runs])
        with progress.part(done / len(entries), (done + 1) / len(entries), f"{label}: "):
            if isinstance(entry, Result):
                runs.append(Run(label, entry, score(entry, reference)))
            else:
                runs.append(run_method(label, network, name, values, reference))
    return Comparison(tuple(runs))


def run_method(
    label: str, network: Network, method: str, values: Mapping[str, Any], reference: Groups | None
) -> Run:
    """Fit afresh, time and score one method, turning any failure into the row's `error`."""
    try:
        progress.report(0, "Starting")
        if network.n_links > SMALL_LINKS:  # a smaller one may not be compiled for at all
            _warm_up(method)
        started = time.perf_counter()
        result = fit(network, method, **values).result()
        seconds = time.perf_counter() - started
        return Run(label, result, score(result, reference), seconds)
    except LinkvizError as error:
        return Run(label, error=str(error))
    except MemoryError:
        return Run(label, error="There was not enough memory.")
    except Exception as error:
        _log.exception("%s failed", label)
        return Run(label, error=f"It hit a fault in linkviz ({type(error).__name__}).")


def describe(method: str, values: Mapping[str, Any], usual_seed: int = 0) -> str:
    """A method's name, with the parameters that are not its defaults."""
    spec = get_method(method)
    values = spec.resolve(values)
    changed = spec.changed(values) | ({"seed": values["seed"]} if "seed" in values else {})
    shown = []
    for name, value in changed.items():
        if isinstance(value, tuple):
            shown.append(f"{len(value)} {name}")
        elif (name, value) != ("seed", usual_seed):
            text = f"{value:.4g}" if isinstance(value, float) else str(value).lower()
            shown.append(f"{name}={text}")
    return f"{spec.name} ({', '.join(shown)})" if shown else spec.name


def parse_settings(text: str, look_up: Callable[[str], Any]) -> tuple[str, dict[str, Any]]:
    """Read a name followed by settings; `look_up` gives what declares the name's parameters.

    >>> parse_settings("elc linkage=single prune=0.5", get_method)
    ('elc', {'linkage': 'single', 'prune': 0.5})
    """
    name, *settings = text.split() or [""]
    spec, pairs = look_up(name), [setting.partition("=") for setting in settings]
    return name, {key: spec.parameter(key).parse(value) for key, _, value in pairs}


def distinct(label: str, taken: Iterable[str]) -> str:
    """`label`, numbered if it is taken."""
    taken = set(taken)
    candidates = [label, *(f"{label} #{number}" for number in range(2, len(taken) + 2))]
    return next(candidate for candidate in candidates if candidate not in taken)


def _checked(network: Network, entry: Entry, seed: int) -> Result | tuple[str, dict[str, Any]]:
    match entry:
        case Result():
            if entry.network.fingerprint != network.fingerprint:
                raise InputError(f"The result of {entry.method} belongs to another network.")
            return entry
        case str():
            return _checked(network, (entry, {}), seed)
        case (str() as name, Mapping() as values):
            spec = get_method(name)
            return spec.name, spec.request({"seed": seed, **values})
    raise ParameterError(
        f"Give each method as a name, a (name, parameters) pair or a Result, not {entry!r:.60}."
    )


@cache
def _warm_up(method: str) -> None:
    """Compile or load a method's inner loops on a toy network, so that its time is its own."""
    toy = Network.from_pairs([*combinations("abcd", 2), *combinations("defg", 2), ("g", "h")])
    with progress.listening(None), suppress(LinkvizError):
        fit(toy, method).result()
