"""Running the same chunked work on several cores, with progress from the calling thread."""

import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

from linkviz.core import progress

_MOST_LANES = 8
_LINKS_PER_LANE = 2000  # less than this does not repay a thread


def lane_count(n_links: int) -> int:
    return max(min(_cores(), _MOST_LANES, n_links // _LINKS_PER_LANE), 1)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run_lanes(work: Callable[[int], Iterator[float]], lanes: int, stage: str) -> None:
    """Exhaust `work(lane)` for each lane; it yields the share that it has done after each chunk."""
    abandoned = threading.Event()

    def follow(lane: int) -> None:
        for _ in work(lane):
            if abandoned.is_set():
                return

    with ThreadPoolExecutor(lanes) as pool:
        others = [pool.submit(follow, lane) for lane in range(1, lanes)]
        try:
            for done in work(0):
                progress.report(done, stage)
            for other in others:
                other.result()
        finally:
            abandoned.set()
