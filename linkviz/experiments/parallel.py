"""Many fits at once."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from linkviz.core.threads import side_by_side

_Value = TypeVar("_Value")

# Each worker holds a fit in memory, and the limit on memory is checked one fit at a time.
_MOST_FITS = 4


def run_all(tasks: Sequence[Callable[[], _Value]], noun: str) -> list[_Value]:
    return side_by_side(lambda task: task(), tasks, workers=_MOST_FITS, noun=noun)
