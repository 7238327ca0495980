"""Tabs of which only the open one is computed."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

import streamlit as st

_Value = TypeVar("_Value")


def show(tabs: Mapping[str, Callable[..., _Value]], key: str, *arguments: Any) -> _Value | None:
    """Call the open tab's function with `arguments`, and return what it gives."""
    places = st.tabs(list(tabs), key=key, on_change="rerun")
    for place, draw in zip(places, tabs.values(), strict=True):
        if place.open:
            with place:
                return draw(*arguments)
    return None
