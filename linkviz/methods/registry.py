"""The registry of methods. The pages, the command line and comparisons all read it."""

from importlib import import_module

from linkviz.errors import ParameterError
from linkviz.methods.spec import Method

# Each name is a module beside this one ("-" as "_") that defines METHOD; it loads on first use.
NAMES: tuple[str, ...] = (
    "lc",
    "elc",
    "ldc",
    "seeded-em",
    "nmf",
    "nmfib",
    "ball",
    "ball-ib",
    "elpa",
    "ces",
    "cns",
    "cpm",
    "ilcd",
    "copra",
    "lpa",
    "louvain",
    "infomap",
)
RECOMMENDED = "seeded-em"


def get_method(name: str) -> Method:
    key = str(name).strip().lower()
    if key not in NAMES:
        raise ParameterError(f"There is no method {name!r}. Choose from: {', '.join(NAMES)}.")
    method: Method = import_module(f"linkviz.methods.{key.replace('-', '_')}").METHOD
    return method


def list_methods() -> list[Method]:
    """Every method, with its summary and parameters."""
    return [get_method(name) for name in NAMES]
