"""The registry of methods. The pages, the command line and comparisons all read it."""

from importlib import import_module

from linkviz.core.errors import ParameterError
from linkviz.methods.spec import Method

# Each method is a module that defines METHOD; it loads on first use.
MODULES = {
    "lc": "linkviz.methods.tree.lc",
    "elc": "linkviz.methods.tree.elc",
    "ldc": "linkviz.methods.peaks.ldc",
    "scales": "linkviz.methods.scales.scales",
    "seeded-em": "linkviz.methods.seeded_em.seeded_em",
    "nmf": "linkviz.methods.model.nmf",
    "nmfib": "linkviz.methods.model.nmfib",
    "ball": "linkviz.methods.model.ball",
    "ball-ib": "linkviz.methods.model.ball_ib",
    "elpa": "linkviz.methods.elpa.elpa",
    "ces": "linkviz.methods.centres.ces",
    "cns": "linkviz.methods.centres.cns",
    "cpm": "linkviz.methods.baselines.cpm",
    "ilcd": "linkviz.methods.baselines.ilcd",
    "copra": "linkviz.methods.baselines.copra",
    "lpa": "linkviz.methods.baselines.lpa",
    "louvain": "linkviz.methods.baselines.louvain",
    "infomap": "linkviz.methods.baselines.infomap",
}
NAMES = tuple(MODULES)
RECOMMENDED = "scales"


def get_method(name: str) -> Method:
    key = str(name).strip().lower()
    if key not in NAMES:
        raise ParameterError(f"There is no method {name!r}. Choose from: {', '.join(NAMES)}.")
    method: Method = import_module(MODULES[key]).METHOD
    return method


def list_methods() -> list[Method]:
    """Every method, with its summary and parameters.

    Returns
    -------
    list of Method
        Each has a `name` to give to `detect`, a `title`, a `summary`, `when` to choose it, a
        `citation` and its `parameters`.

    Examples
    --------
    >>> [method.name for method in list_methods()][:4]
    ['lc', 'elc', 'ldc', 'scales']
    """
    return [get_method(name) for name in NAMES]
