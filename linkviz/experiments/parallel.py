"""Independent tasks on several cores, with progress and a way to abandon them."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from threading import Event
from typing import TypeVar

from linkviz.core import progress

_Value = TypeVar("_Value")

# Each worker holds a fit in memory, and the limit on memory is checked one fit at a time.
_MAX_WORKERS = 4


class _Abandoned(BaseException):
    """Unwinds a task past the handlers that file ordinary failures."""


def run_all(tasks: Sequence[Callable[[], _Value]], noun: str) -> list[_Value]:
    """The tasks' values, in order. Threads share the compiled loops, which release the GIL."""
    from joblib import Parallel, cpu_count, delayed

    fractions = [0.0] * len(tasks)
    values: dict[int, _Value] = {}
    abandoned = Event()

    def run(number: int) -> None:
        def listen(fraction: float, _stage: str) -> None:
            if abandoned.is_set():
                raise _Abandoned
            fractions[number] = max(fractions[number], fraction)

        with progress.listening(listen), suppress(_Abandoned):
            listen(0, "")
            values[number] = tasks[number]()
            fractions[number] = 1

    workers = Parallel(min(cpu_count(), _MAX_WORKERS), backend="threading")
    # The caller's listener belongs to the caller's thread, so that thread only watches.
    with ThreadPoolExecutor(1) as driver:
        finished = driver.submit(workers, map(delayed(run), range(len(tasks))))
        try:
            while wait([finished], timeout=0.1).not_done:
                progress.report(
                    sum(fractions) / len(tasks), f"{len(values)} of {len(tasks)} {noun}"
                )
        finally:
            abandoned.set()
    finished.result()
    return [values[number] for number in range(len(tasks))]
