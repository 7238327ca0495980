"""Scoring methods on generated networks while one of the generator's parameters varies."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

from linkviz.analysis.comparison import run_method
from linkviz.core import progress
from linkviz.core.errors import LimitError, ParameterError
from linkviz.core.parameters import Parameter
from linkviz.experiments.generators import generate, get_generator
from linkviz.experiments.parallel import run_all
from linkviz.methods.registry import get_method
from linkviz.methods.spec import Method
from linkviz.scores import SCORES

if TYPE_CHECKING:
    import pandas as pd

MAX_RUNS = 5000
# Generated networks have no weights and no sides.
_SWEPT = [key for key in SCORES if key not in ("weighted_eq", "two_mode_density")]
SEEDS = Parameter("seeds", "Seeds", "Networks drawn at each value.", "int", 3, low=1, high=100)


def sweep(
    generator: str,
    parameter: str,
    values: Iterable[float],
    methods: Iterable[str],
    *,
    seeds: int = SEEDS.default,
    settings: Mapping[str, Any] | None = None,
) -> pd.DataFrame:
    """Score methods against the planted groups while one parameter of a generator changes.

    Parameters
    ----------
    generator : str
        A name that `generate` takes, such as "lfr".
    parameter : str
        The generator's parameter to vary, such as "mixing".
    values : iterable of float
        The values that it takes.
    methods : iterable of str
        They keep their defaults, but those that need a number of communities get the true one.
    seeds : int, default 3
        How many networks to draw at each value.
    settings : dict, optional
        The generator's other parameters.

    Returns
    -------
    pandas.DataFrame
        A row for each value, seed and method: every score, `seconds`, and any `error`.

    Examples
    --------
    >>> runs = sweep("girvan-newman", "mixing", [0.0, 0.1], ["louvain"], seeds=2)
    >>> runs.groupby("mixing")["nmi"].mean().tolist()
    [1.0, 1.0]
    """
    import pandas as pd

    spec = get_generator(generator)
    fixed = spec.resolve(settings or {})
    steps = sorted({spec.parameter(parameter).check(value) for value in values})
    chosen = [get_method(name) for name in dict.fromkeys(methods)]
    cases = [(value, seed) for value in steps for seed in range(SEEDS.check(seeds))]
    if not cases or not chosen:
        raise ParameterError("A sweep needs at least one value and one method.")
    if (n_runs := len(cases) * len(chosen)) > MAX_RUNS:
        raise LimitError(
            f"That is {n_runs:,} runs, and the limit is {MAX_RUNS:,}. "
            "Use fewer values, seeds or methods."
        )

    def run_case(value: float, seed: int) -> list[dict[str, Any]]:
        with progress.part(0, 0.05):
            made = generate(generator, seed=seed, **(fixed | {parameter: value}))
        case = {parameter: value, "seed": seed}
        obtained = {"degree_obtained": made.degree, "mixing_obtained": made.mixing}
        rows = []
        for done, method in enumerate(chosen):
            told = {"n_communities": len(made.groups)} if needs_count(method) else {}
            with progress.part(done / len(chosen), (done + 1) / len(chosen)):
                run = run_method(
                    method.name, made.network, method.name, {"seed": seed, **told}, made.groups
                )
            scores = {key: run.scores.get(key, float("nan")) for key in _SWEPT}
            outcome = {"seconds": run.seconds or float("nan"), "error": run.error}
            rows.append(case | {"method": method.name} | scores | obtained | outcome)
        return rows

    batches = run_all([partial(run_case, *case) for case in cases], "networks")
    return pd.DataFrame([row for batch in batches for row in batch])


def needs_count(method: Method) -> bool:
    """Whether the method cannot choose the number of communities for itself."""
    return method.takes("n_communities") and method.parameter("n_communities").refits
