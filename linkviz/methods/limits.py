"""Refusing a fit that is forecast to need too much memory or time."""

import os

from linkviz.core.errors import LimitError, ParameterError
from linkviz.methods.spec import Cost

_DEFAULTS = {"LINKVIZ_MAX_GB": 4.0, "LINKVIZ_MAX_MINUTES": 30.0}


def max_bytes() -> float:
    return _setting("LINKVIZ_MAX_GB") * 1e9


def check_cost(title: str, cost: Cost) -> None:
    for needed, variable, unit in (
        (cost.bytes / 1e9, "LINKVIZ_MAX_GB", "GB of memory"),
        (cost.seconds / 60, "LINKVIZ_MAX_MINUTES", "minutes"),
    ):
        if needed > (limit := _setting(variable)):
            amount = f"{needed:,.1f}" if needed >= 1 else f"{needed:.2g}"
            raise LimitError(
                f"{title} would need about {amount} {unit} on this network, and the limit "
                f"is {limit:g} (set by {variable}). {cost.advice}"
            )


def _setting(variable: str) -> float:
    text = os.environ.get(variable)
    try:
        return float(text) if text else _DEFAULTS[variable]
    except ValueError:
        raise ParameterError(f"{variable} must be a number, not {text!r}.") from None
