"""Freeing what finished runs leave behind, on a timer, so that few clicks wait for it.

A page's variables end up in reference cycles, which hold whole networks, and Python's collector
counts objects, not bytes. Streamlit's remedy, a full collection after every run, is switched off
in `.streamlit/config.toml`, as it takes longer than the run itself.
"""

import gc
import threading

_DELAY_SECONDS = 10.0

_pending = threading.Lock()


def collect_later() -> None:
    """One collection serves all the runs, of any visitor, that come before it."""
    if _pending.acquire(blocking=False):
        timer = threading.Timer(_DELAY_SECONDS, _collect)
        timer.daemon = True
        timer.start()


def _collect() -> None:
    _pending.release()
    gc.collect()
