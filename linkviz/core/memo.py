"""Bounded memory of things derived from a network or a result, freed along with it."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, Generic, TypeVar
from weakref import WeakKeyDictionary

_Value = TypeVar("_Value")


class Memo(Generic[_Value]):
    """Keeps the `keep` most recently used values per owner. A value must not hold its owner."""

    def __init__(self, keep: int = 1) -> None:
        self._keep = keep
        self._values: WeakKeyDictionary[Any, dict[Hashable, _Value]] = WeakKeyDictionary()
        self._lock = threading.Lock()

    def get(self, owner: object, key: Hashable, compute: Callable[[], _Value]) -> _Value:
        with self._lock:
            values = self._values.setdefault(owner, {})
            if key in values:
                values[key] = values.pop(key)
                return values[key]
        # Computing outside the lock keeps one visitor's slow work from blocking another's.
        value = compute()
        with self._lock:
            values[key] = value
            if len(values) > self._keep:
                del values[next(iter(values))]
        return value
