"""Long work: a progress bar, and a button that abandons it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from linkviz.core import progress
from linkviz.ui.widgets.text import plain

_SECONDS_BETWEEN_UPDATES = 0.15

_place: ContextVar[tuple[DeltaGenerator, Iterator[int]]] = ContextVar("place")


def reserve_place() -> None:
    """Bars get a container of their own, as an element that comes and goes remounts later ones."""
    _place.set((st.container(key="tasks"), count()))


@contextmanager
def progress_bar(label: str, on_stop: Callable[[], None] | None = None) -> Iterator[None]:
    """Show the enclosed work's progress. Stop reruns the page, which ends it at its next report."""
    place, numbers = _place.get()
    slot, number = place.empty(), next(numbers)
    with slot.container(horizontal=True, vertical_alignment="center", key=f"task-{number}"):
        bar = st.progress(0.0, plain(label))
        st.button("Stop", key=f"stop-{number}", on_click=on_stop)
    shown_at = time.monotonic()

    def show(fraction: float, stage: str) -> None:
        nonlocal shown_at
        if time.monotonic() - shown_at > _SECONDS_BETWEEN_UPDATES:
            bar.progress(fraction, plain(f"{label}: {stage}"))
            shown_at = time.monotonic()

    try:
        with progress.listening(show):
            yield
    except Exception:
        slot.empty()
        raise
    # Not in a `finally`: a rerun is no Exception, and nothing may be drawn while it unwinds.
    slot.empty()
