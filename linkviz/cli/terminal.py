"""Writing to the terminal: results go to standard output; notes and progress to standard error."""

import json
import math
import re
import shutil
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import numpy as np

from linkviz.core import progress

_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")
_SECONDS_BETWEEN_UPDATES = 0.1
_BAR_WIDTH = 24


def printable(text: object) -> str:
    """Text on one line, with nothing that a terminal would obey."""
    return _CONTROLS.sub(lambda match: repr(match[0])[1:-1], str(text))


def print_note(text: object) -> None:
    print(printable(text), file=sys.stderr)


def print_json(document: Any) -> None:
    print(json.dumps(_as_json(document), allow_nan=False))


@contextmanager
def progress_bar(label: str) -> Iterator[None]:
    """Show the enclosed work's progress on a terminal, and leave no trace. Print after it."""
    if not sys.stderr.isatty():
        yield
        return
    width = shutil.get_terminal_size().columns - 1
    shown_at = -math.inf

    def draw(text: str) -> None:
        print(f"\r{text:{width}.{width}}\r", end="", file=sys.stderr, flush=True)

    def show(fraction: float, stage: str) -> None:
        nonlocal shown_at
        if time.monotonic() - shown_at > _SECONDS_BETWEEN_UPDATES:
            bar = "#" * round(fraction * _BAR_WIDTH)
            draw(printable(f"[{bar:-<{_BAR_WIDTH}}] {fraction:4.0%} {label}: {stage}"))
            shown_at = time.monotonic()

    try:
        with progress.listening(show):
            yield
    finally:
        draw("")


def _as_json(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _as_json(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_json(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value
