"""Parsing JSON within a bound on the memory that it takes."""

import json
from typing import Any

from linkviz.core.errors import InputError, LimitError

MAX_PARSED_BYTES = 2_500_000_000

# What Python takes for an object, a list and a further value, at most and in bytes.
_COSTS = {"{": 250, "[": 80, ",": 50}


def parse_json(text: str) -> Any:
    counts = {mark: text.count(mark) for mark in _COSTS}
    if sum(counts[mark] * cost for mark, cost in _COSTS.items()) > MAX_PARSED_BYTES:
        raise LimitError(
            f"Its {sum(counts.values()):,} JSON objects, lists and values would take more than the "
            f"limit of {MAX_PARSED_BYTES / 1e9:g} GB. Export the links as CSV."
        )
    try:
        # NaN is how pandas writes a missing value.
        return json.loads(text, parse_constant=lambda word: None if word == "NaN" else float(word))
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno:,} is not valid JSON: {error.msg}.") from None
    except ValueError:
        raise InputError("It holds a number with too many digits.") from None
    except RecursionError:
        raise LimitError("It is nested too deeply.") from None
