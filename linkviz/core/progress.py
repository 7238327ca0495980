"""Progress of long work. A listener may raise to abandon the work between two chunks."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[float, str], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def report(fraction: float, stage: str) -> None:
    """Tell the listener, if there is one, how far the current work is (0 to 1)."""
    listener = _listener.get()
    if listener is not None:
        listener(min(max(fraction, 0.0), 1.0), stage)


@contextmanager
def listening(listener: Listener | None) -> Iterator[None]:
    """Send this thread's reports to `listener`; None silences them."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def part(start: float, end: float, prefix: str = "") -> Iterator[None]:
    """Make the enclosed work's 0 to 1 count as `start` to `end` of the surrounding work."""
    outer = _listener.get()

    def scaled(fraction: float, stage: str) -> None:
        if outer is not None:
            outer(start + fraction * (end - start), prefix + stage)

    with listening(scaled):
        yield
