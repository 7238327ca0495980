"""Find overlapping communities by clustering a network's links.

The names in `__all__` are the public API. Every submodule is internal and may change.
"""

from linkviz.errors import InputError, LimitError, LinkvizError, ParameterError
from linkviz.io.samples import load_sample
from linkviz.methods.detection import Fit, detect, estimate, fit
from linkviz.methods.registry import list_methods
from linkviz.network import Network
from linkviz.result import Result

__all__ = [
    "Fit",
    "InputError",
    "LimitError",
    "LinkvizError",
    "Network",
    "ParameterError",
    "Result",
    "detect",
    "estimate",
    "fit",
    "list_methods",
    "load_sample",
]
