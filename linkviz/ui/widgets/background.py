"""Work that a page does not wait for: thumbnails, rows of a comparison, checks of a result.

A page asks for a job in every run, and draws what there is so far. `watch` reruns the page when a
job ends, and abandons the jobs that nothing wants any more.
"""

import logging
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

import streamlit as st

from linkviz.core import progress
from linkviz.core.errors import LinkvizError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.ui.shell import state
from linkviz.ui.widgets import controls

_POLL_SECONDS = 0.5
_UNWATCHED_SECONDS = 90  # a browser lets a hidden tab poll only once a minute
_MOST_KEPT = 64

_Value = TypeVar("_Value")
_log = logging.getLogger("linkviz")


class _Abandoned(BaseException):
    """No Exception, so that work which turns its own faults into messages lets it through."""


@dataclass(eq=False)
class Job(Generic[_Value]):
    """Once `done`, it has a `value`, or an `error` that says why not."""

    work: Callable[[], _Value]
    value: _Value | None = None
    error: str = ""
    # As of the latest `ask`, so that one run of a page sees one state of the job.
    done: bool = False
    reruns: bool = True
    lasts: Callable[[], bool] = bool
    abandoned: bool = False
    ended: threading.Event = field(default_factory=threading.Event)


class _Worker:
    """One visitor's jobs on one network. Each lane is a thread, alive while it has jobs."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.jobs: dict[Hashable, Job[Any]] = {}  # the latest asked for comes last
        self.asked: set[Job[Any]] = set()
        self.watched_at = time.monotonic()
        self._lanes: dict[str, deque[Job[Any]]] = {}
        self._lock = threading.Lock()

    def start(self, job: Job[Any], lane: str) -> None:
        with self._lock:
            if lane not in self._lanes:
                self._lanes[lane] = deque()
                threading.Thread(target=self._serve, args=(lane,), daemon=True).start()
            self._lanes[lane].append(job)

    def keep_only(self, wanted: set[Job[Any]]) -> None:
        """Abandon the other unfinished jobs, and forget the oldest finished ones."""
        for age, (key, job) in enumerate(reversed(list(self.jobs.items()))):
            if job not in wanted and (age >= _MOST_KEPT or not job.ended.is_set()):
                job.abandoned = True
                self.jobs.pop(key, None)

    def _serve(self, lane: str) -> None:
        while True:
            with self._lock:
                if not self._lanes[lane]:
                    del self._lanes[lane]
                    return
                job = self._lanes[lane].popleft()
            self._run(job)

    def _run(self, job: Job[Any]) -> None:
        def listen(fraction: float, stage: str) -> None:
            if job.abandoned or time.monotonic() - self.watched_at > _UNWATCHED_SECONDS:
                raise _Abandoned

        try:
            with progress.listening(listen):
                progress.report(0, "Starting")
                job.value = job.work()
        except _Abandoned:
            job.abandoned = True
        except LinkvizError as error:
            job.error = str(error)
        except MemoryError:
            job.error = "There was not enough memory."
        except Exception:
            _log.exception("Background work failed")
            job.error = "linkviz hit a fault of its own here; the log has the details."
        finally:
            job.ended.set()


def ask(
    key: Hashable,
    work: Callable[[], _Value],
    *,
    lane: str = "page",
    reruns: bool = True,
    lasts: Callable[[], bool] = bool,
) -> Job[_Value]:
    """The job that `key` names on the current network, started if it is new.

    `work` runs in another thread, so it must not call Streamlit or read the session. The jobs of
    one lane run in turn. Without `reruns`, the caller looks again by itself, in a fragment. While
    `lasts()` is true, the job goes on behind pages that do not ask for it.
    """
    worker = _worker()
    job = worker.jobs.pop(key, None)
    if job is None or job.abandoned:
        job = Job(work)
        worker.start(job, lane)
    worker.jobs[key] = job
    worker.asked.add(job)
    job.reruns, job.lasts = reruns, lasts
    job.done = job.ended.is_set() and not job.abandoned
    return job


def known(key: Hashable) -> bool:
    """Whether the job has been started. A page can keep asking for it after a button's click."""
    return key in _worker().jobs


def abandon(*keys: Hashable) -> None:
    for key in keys:
        if job := _worker().jobs.pop(key, None):
            job.abandoned = True


def linger(jobs: Iterable[Job[Any]], seconds: float = 0.2) -> None:
    """Wait a moment, so that quick work appears with the page."""
    deadline = time.monotonic() + seconds
    for job in jobs:
        job.done = job.ended.wait(max(deadline - time.monotonic(), 0)) and not job.abandoned


def result_key(result: Result) -> tuple[Any, ...]:
    """What tells results on one network apart. Naming a community does not change it."""
    return (result.method, *result.parameters.items(), result.evidence is None)


def watch() -> None:
    """End a run of the page."""
    worker = _worker()
    asked, worker.asked = worker.asked, set()
    lasting = {job for job in list(worker.jobs.values()) if not job.ended.is_set() and job.lasts()}
    worker.keep_only(asked | lasting)
    waiting = [job for job in asked | lasting if job.reruns and not job.done]

    # It is there even when idle, for the sake of a poll that is already on its way.
    @st.fragment(run_every=_POLL_SECONDS if waiting else None)
    def poll() -> None:
        worker.watched_at = time.monotonic()
        if is_drawn and any(job.ended.is_set() for job in waiting):
            st.session_state[controls.BACKGROUND_RERUN] = True
            st.rerun()

    is_drawn = False
    poll()
    is_drawn = True


def _worker() -> _Worker:
    network = state.current().network
    worker: _Worker | None = st.session_state.get("background")
    if worker is None or worker.network is not network:
        if worker is not None:
            worker.keep_only(set())
        worker = st.session_state["background"] = _Worker(network)
    worker.watched_at = time.monotonic()
    return worker
