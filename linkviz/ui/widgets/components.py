"""The adapter between Streamlit and the widgets of `drawing/widgets`.

Streamlit skips resending an element that has not changed. So the scripts, and each large set of
arrays (a "parcel"), travel in hidden elements of their own, and a widget gets only their ids.
"""

import json
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from linkviz.core.errors import LinkvizError
from linkviz.drawing.widgets import library
from linkviz.drawing.widgets.parcels import Event, Parcel, Widget
from linkviz.ui.shell import state

_HERE = Path(__file__).parent

_place: ContextVar[tuple[DeltaGenerator, Callable[..., Any]]] = ContextVar("place")


def reserve_place() -> None:
    """Start a run: send the style and the scripts, and hold a hidden place for parcels."""
    place = st.container(key="parcels")
    # Registered in every run, because a registration lasts only as long as its runtime.
    component = st.components.v2.component(
        "linkviz", js=library.host_script(_HERE / "boot.js"), isolate_styles=False
    )
    _place.set((place, component))
    with place:
        st.html(_style())
        component(key="library", data=library.scripts().content)


def show(
    widget: Widget,
    *,
    key: str,
    on_event: Callable[[Event], None] | None = None,
    height: int | None = None,
) -> None:
    """Put a widget on the page. Under one key it is updated, never rebuilt."""
    place, component = _place.get()
    with place:
        for name, packed in widget.parcels.items():
            component(key=f"parcel-{key}-{name}", data=packed.content)

    def changed() -> None:
        event, session = st.session_state[key].get("event"), state.current()
        if event and on_event:
            session.last_event = max(session.last_event, event["time"])
            try:
                on_event(event)
            except LinkvizError as error:
                session.notices.append(str(error))

    order = {
        "widget": widget.module,
        "library": library.scripts().id,
        "parcels": {name: packed.id for name, packed in widget.parcels.items()},
        "props": {"height": height, **widget.props, "lastEvent": state.current().last_event},
    }
    # Streamlit would import pandas to look for tables in nested values, which slows the start.
    component(key=key, data={"json": json.dumps(order)}, on_event_change=changed)


def mount(
    module: str,
    *,
    key: str,
    parcels: Mapping[str, Parcel] | None = None,
    on_event: Callable[[Event], None] | None = None,
    **props: Any,
) -> None:
    """`show`, for a widget that only the app uses."""
    show(Widget(module, parcels or {}, props), key=key, on_event=on_event)


@cache
def _style() -> str:
    return f"<style>{(_HERE / 'page.css').read_text(encoding='utf-8')}{library.styles()}</style>"
