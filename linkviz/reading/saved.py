"""Moved to `linkviz.export.saved`; this name goes once nothing imports it."""

from importlib import import_module
from typing import Any


def __getattr__(name: str) -> Any:
    return getattr(import_module("linkviz.export.saved"), name)
