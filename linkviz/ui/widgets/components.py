"""Mounting the browser widgets of `browser/`.

Streamlit skips resending an element that has not changed. So the scripts, and each large set of
arrays (a "parcel"), travel in hidden elements of their own, and a widget gets only their ids.
"""

import base64
import hashlib
import json
from collections.abc import Callable, Mapping
from contextvars import ContextVar
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from linkviz.core.errors import LinkvizError
from linkviz.ui.shell import state

_HERE = Path(__file__).parent
_BROWSER = _HERE.parent.parent / "drawing" / "browser"

_place: ContextVar[tuple[DeltaGenerator, Callable[..., Any]]] = ContextVar("place")


class Parcel(NamedTuple):
    id: str
    content: bytes


def parcel(**values: Any) -> Parcel:
    """Pack JSON values and numpy arrays, which arrive as typed arrays."""
    body = json.dumps(values, default=_typed_array).encode()
    digest = hashlib.sha256(body).hexdigest()[:16]
    return Parcel(digest, digest.encode() + body)


def reserve_place() -> None:
    """Start a run: send the style and the scripts, and hold a hidden place for parcels."""
    place = st.container(key="parcels")
    # Registered in every run, because a registration lasts only as long as its runtime.
    component = st.components.v2.component(
        "linkviz", js=_read(_HERE / "boot.js"), isolate_styles=False
    )
    _place.set((place, component))
    with place:
        st.html(f"<style>{_read(_HERE / 'page.css')}{_read(_BROWSER / 'widgets.css')}</style>")
        component(key="library", data=_library().content)


def mount(
    widget: str,
    *,
    key: str,
    parcels: Mapping[str, Parcel] | None = None,
    on_event: Callable[[dict[str, Any]], None] | None = None,
    **props: Any,
) -> None:
    """Show the widget that `browser/<widget>.js` exports. Under one key it is never rebuilt."""
    place, component = _place.get()
    parcels = parcels or {}
    with place:
        for name, packed in parcels.items():
            component(key=f"parcel-{key}-{name}", data=packed.content)

    def changed() -> None:
        event, session = st.session_state[key].get("event"), state.current()
        if event and on_event:
            session.last_event = max(session.last_event, event["time"])
            try:
                on_event(event)
            except LinkvizError as error:
                session.notices.append(str(error))

    data = {
        "widget": widget,
        "library": _library().id,
        "parcels": {name: packed.id for name, packed in parcels.items()},
        "props": {**props, "lastEvent": state.current().last_event},
    }
    # Streamlit would import pandas to look for tables in nested values, which slows the start.
    component(key=key, data={"json": json.dumps(data)}, on_event_change=changed)


@cache
def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


@cache
def _library() -> Parcel:
    # Importing pyvis would import IPython, which takes most of a second.
    pyvis = find_spec("pyvis")
    assert pyvis is not None
    vis = Path(str(pyvis.origin)).parent / "lib" / "vis-9.1.2" / "vis-network.min.js"
    modules = {path.name: _read(path) for path in sorted(_BROWSER.glob("*.js"))}
    return parcel(modules={**modules, "vis-network.js": vis.read_text(encoding="utf-8")})


def _typed_array(value: Any) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    kind, dtype = {"b": ("Uint8", "u1"), "f": ("Float64", "<f8")}.get(
        value.dtype.kind, ("Int32", "<i4")
    )
    return {"typed": kind, "base64": base64.b64encode(value.astype(dtype).tobytes()).decode()}
