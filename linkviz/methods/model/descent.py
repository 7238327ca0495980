"""Running a solver from several random starts, in chunks that can be abandoned."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkviz.core import progress
from linkviz.core.arrays import FloatArray
from linkviz.core.threads import cores, side_by_side

# Links as (m, 2) node indices. Unsigned, so that compiled loops skip the test for negative ones.
Ends = NDArray[np.uint32]
# Per link, with a mean of 1; None if all are equal, which compiles to a quicker loop.
Weights = FloatArray | None
# solver(ends, x, losses, step, stop) updates x in place, writing its loss before each update to
# losses[step:stop]. It returns how many losses are now known, and whether the last one is final.
Solver = Callable[[Ends, FloatArray, FloatArray, int, int], tuple[int, bool]]

STARTS = 10
MAX_STEPS = 2000
# Work is counted in passes over one factor or one link's end, a nanosecond or so each.
_CHUNK_WORK = 2e7
_THREADED_WORK = 4000


class Steps(NamedTuple):
    """The steps from `first` up to `stop`, and where the loss before each is written."""

    losses: FloatArray
    first: int
    stop: int


class Run:
    """One start's factors and its loss at every step so far."""

    def __init__(self, x: FloatArray) -> None:
        self.x = x
        self.steps = 0
        self.finished = False
        self._losses = np.empty(MAX_STEPS + 1)

    @property
    def losses(self) -> FloatArray:
        return self._losses[: self.steps]

    def advance(self, solver: Solver, ends: Ends, steps: int) -> None:
        stop = min(self.steps + steps, MAX_STEPS + 1)
        self.steps, self.finished = solver(ends, self.x, self._losses, self.steps, stop)


def normalised(x: FloatArray, n_links: int) -> FloatArray:
    """Factors (or a stack of them) scaled so that they expect exactly `n_links` links."""
    expected = np.square(x.sum(axis=-2, keepdims=True)).sum(axis=-1, keepdims=True)
    return x * np.sqrt(2 * n_links / expected)


def random_starts(ends: Ends, n_communities: int, rng: np.random.Generator) -> list[Run]:
    shape = (STARTS, int(ends.max()) + 1, n_communities)
    return [Run(x) for x in normalised(1 - rng.random(shape), len(ends))]


def finish(runs: Sequence[Run], solver: Solver, ends: Ends) -> Run:
    """Take every run to its end, and return the first of those with the lowest loss."""
    n_nodes, n_communities = runs[0].x.shape
    work = n_communities * (2 * len(ends) + n_nodes * n_communities)
    steps = int(_CHUNK_WORK // work) + 1
    workers = cores() if work > _THREADED_WORK else 1
    while active := [run for run in runs if not run.finished]:
        left = len(active) / len(runs) * (1 - active[0].steps / MAX_STEPS)
        progress.report(1 - left, "Fitting the model")
        side_by_side(lambda run: run.advance(solver, ends, steps), active, workers=workers)
    return min(runs, key=lambda run: run.losses[-1])
