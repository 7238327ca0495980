"""Independent tasks on several cores, with progress and a way to abandon them."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from typing import TypeVar

from linkviz.core import progress

_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")

_MOST_LANES = 8
_LINKS_PER_LANE = 2000  # less than this does not repay a thread


class _Abandoned(BaseException):
    """Unwinds a task past the handlers that file ordinary failures."""


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def lane_count(n_links: int) -> int:
    """Into how many equal shares to divide a pass over this many links."""
    return max(min(cores(), _MOST_LANES, n_links // _LINKS_PER_LANE), 1)


def side_by_side(
    task: Callable[[_Item], _Answer],
    items: Sequence[_Item],
    *,
    workers: int = _MOST_LANES,
    noun: str = "",
) -> list[_Answer]:
    """`task(item)` for each item, in order, on at most `workers` threads and one per core.

    Threads share the compiled loops, which release the GIL. The caller's listener hears the mean of
    what the tasks report, as "3 of 20 nouns" if a noun is given. If it raises, or a task does, the
    others end at their next report.

    >>> side_by_side(abs, [-1, 2, -3])
    [1, 2, 3]
    """
    answers: dict[int, _Answer] = {}
    fractions, stage = [0.0] * len(items), ""
    workers = min(workers, cores(), len(items))
    abandoned = threading.Event()

    def report() -> None:
        if text := f"{len(answers)} of {len(items)} {noun}" if noun else stage:
            progress.report(sum(fractions) / len(items), text)

    def run(number: int) -> None:
        def listen(fraction: float, text: str) -> None:
            nonlocal stage
            if abandoned.is_set():
                raise _Abandoned
            fractions[number], stage = max(fractions[number], fraction), text or stage
            if workers == 1:
                with progress.listening(caller):
                    report()

        with progress.listening(listen):
            listen(0, "")
            answers[number] = task(items[number])
        fractions[number] = 1

    caller = progress.listener()
    if workers <= 1:
        for number in range(len(items)):
            run(number)
    else:
        # A listener belongs to the thread that set it, so that thread only watches.
        with ThreadPoolExecutor(workers) as pool:
            try:
                waiting = {pool.submit(run, number) for number in range(len(items))}
                while waiting:
                    done, waiting = wait(waiting, progress.POLL_SECONDS, FIRST_EXCEPTION)
                    for future in done:
                        future.result()
                    report()
            finally:
                abandoned.set()
    return [answers[number] for number in range(len(items))]
