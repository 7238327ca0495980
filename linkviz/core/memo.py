"""Bounded memory of things derived from a network or a result, freed along with it."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar
from weakref import WeakKeyDictionary

from linkviz.core import progress

_Value = TypeVar("_Value")


class _Work:
    """A value that one thread is computing, as the threads that wait for it see it."""

    def __init__(self) -> None:
        self.ended = threading.Event()
        self.latest = (0.0, "Starting")

    def do(self, compute: Callable[[], _Value]) -> _Value:
        own = progress.listener()

        def listen(fraction: float, stage: str) -> None:
            self.latest = fraction, stage
            if own is not None:
                own(fraction, stage)

        with progress.listening(listen):
            return compute()

    def watch(self) -> None:
        while not self.ended.wait(progress.POLL_SECONDS):
            progress.report(*self.latest)


class Memo(Generic[_Value]):
    """Keeps the `keep` most recently used values per owner. A value must not hold its owner.

    Threads that ask for the same value at once share one computation and all hear its progress.
    Each may abandon it alone: if the one that computes does so, or fails, the next starts afresh.
    """

    def __init__(self, keep: int = 1) -> None:
        self._keep = keep
        self._values: WeakKeyDictionary[Any, dict[Hashable, _Value]] = WeakKeyDictionary()
        self._running: dict[tuple[object, Hashable], _Work] = {}
        self._lock = threading.Lock()

    def get(self, owner: object, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        while True:
            with self._lock:
                values = self._values.setdefault(owner, {})
                if key in values:
                    values[key] = values.pop(key)
                    return values[key]
                mine = _Work()
                work = self._running.setdefault((owner, key), mine)
            if work is mine:
                break
            work.watch()
        try:
            # Computing outside the lock keeps one visitor's slow work from blocking another's.
            value = work.do(compute)
            with self._lock:
                values[key] = value
                if len(values) > self._keep:
                    del values[next(iter(values))]
            return value
        finally:
            with self._lock:
                del self._running[owner, key]
            work.ended.set()
