"""Progress of long work. A listener may raise to abandon the work between two chunks."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[float, str], None]

POLL_SECONDS = 0.1  # between the reports of a thread that waits for others

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


def listener() -> Listener | None:
    return _listener.get()


def report(fraction: float, stage: str) -> None:
    """Tell the listener, if there is one, how far the current work is (0 to 1)."""
    if (listen := listener()) is not None:
        listen(min(max(fraction, 0.0), 1.0), stage)


@contextmanager
def listening(listen: Listener | None) -> Iterator[None]:
    """Send this thread's reports to `listen`; None silences them."""
    token = _listener.set(listen)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def part(start: float, end: float, prefix: str = "") -> Iterator[None]:
    """Make the enclosed work's 0 to 1 count as `start` to `end` of the surrounding work."""
    outer = listener()

    def scaled(fraction: float, stage: str) -> None:
        if outer is not None:
            outer(start + fraction * (end - start), prefix + stage)

    with listening(scaled):
        yield
