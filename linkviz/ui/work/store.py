"""Keeping each tab's work in the server's memory, under a key that only its browser holds."""

import math
import os
import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, fields, is_dataclass
from io import BytesIO
from typing import NamedTuple

import numpy as np

from linkviz.core.errors import ParameterError
from linkviz.core.network import Network
from linkviz.ui.work.desk import Desk, duplicate
from linkviz.ui.work.session import Session

DAYS = 7
MOST_TABS = 8  # for one visitor

# Rough sizes. That of a network was measured on yeast proteins, with a layout and four fits.
_TAB_BYTES, _LINK_OR_NODE_BYTES, _ITEM_BYTES = 100_000, 650, 200
_MOST_ITEMS_OPENED = 200


@dataclass(eq=False)
class Visitor:
    """A browser. Its tabs share this object, and nothing else."""

    is_forgotten: bool = False


class _Entry(NamedTuple):
    visitor: Visitor
    session: Session
    desk: Desk
    sizes: dict[int, int]  # by the id of what is held, since tabs share networks and uploads
    time: float


def new_key() -> str:
    return secrets.token_urlsafe(24)


def most_megabytes() -> float:
    text = os.environ.get("LINKVIZ_KEEP_MB", "1000")
    try:
        if 0 <= float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise ParameterError(f"LINKVIZ_KEEP_MB must be a number from 0 up, not {text!r}.")


class Store:
    def __init__(self, clock: Callable[[], float] = time.time) -> None:
        self._clock = clock
        self._entries: dict[str, _Entry] = {}  # the first is the next to go
        self._lock = threading.Lock()

    def keep(self, key: str, visitor: Visitor, session: Session, desk: Desk) -> bool:
        """Hold a tab's work, dropping the longest unused to make room; False if it cannot fit."""
        room = most_megabytes() * 1e6
        sizes = {id(desk): _TAB_BYTES, **_sizes(session, desk)}
        with self._lock:
            self._entries.pop(key, None)
            if visitor.is_forgotten or sum(sizes.values()) > room:
                return False
            self._entries[key] = _Entry(visitor, session, desk, sizes, self._clock())
            for old in self._keys_of(visitor)[:-MOST_TABS]:
                del self._entries[old]
            self._drop_expired()
            self._drop_beyond(room)
        return True

    def restore(self, key: str, *, is_reload: bool) -> tuple[Visitor, Session, Desk] | None:
        """A copy of what is kept under a key, as the tab that had it may still be open."""
        with self._lock:
            self._drop_expired()
            entry = self._entries.get(key)
            if entry is None:
                return None
            if is_reload:
                # Most likely nobody needs it again, so it goes before any other tab's work.
                self._entries = {key: entry, **self._entries}
        return entry.visitor, *duplicate(entry.session, entry.desk)

    def forget(self, visitor: Visitor) -> None:
        with self._lock:
            visitor.is_forgotten = True
            for key in self._keys_of(visitor):
                del self._entries[key]

    def _keys_of(self, visitor: Visitor) -> list[str]:
        return [key for key, entry in self._entries.items() if entry.visitor is visitor]

    def _drop_expired(self) -> None:
        oldest = self._clock() - DAYS * 86_400
        self._entries = {key: entry for key, entry in self._entries.items() if entry.time > oldest}

    def _drop_beyond(self, room: float) -> None:
        counted: set[int] = set()
        for key, entry in reversed(list(self._entries.items())):
            new = entry.sizes.keys() - counted
            counted |= new
            room -= sum(entry.sizes[held] for held in new)
            if room < 0:
                del self._entries[key]


def _sizes(*roots: object) -> dict[int, int]:
    """Estimated bytes of the large things among all that `roots` hold, by their ids."""
    sizes, seen, waiting = {}, set(), list(roots)
    while waiting:
        value = waiting.pop()
        if isinstance(value, str | int | float | None) or id(value) in seen:
            continue
        seen.add(id(value))
        if isinstance(value, Network):
            sizes[id(value)] = (value.n_links + value.n_nodes) * _LINK_OR_NODE_BYTES
        elif isinstance(value, bytes):
            sizes[id(value)] = len(value)
        elif isinstance(value, BytesIO):
            waiting.append(value.getvalue())
        elif isinstance(value, np.ndarray):
            sizes[id(value)] = value.nbytes
        elif is_dataclass(value):
            waiting += [getattr(value, part.name) for part in fields(value)]
        elif isinstance(value, dict | list | tuple | set | frozenset):
            if len(value) > _MOST_ITEMS_OPENED:
                sizes[id(value)] = len(value) * _ITEM_BYTES
            else:
                waiting += list(value.values() if isinstance(value, dict) else value)
    return sizes
