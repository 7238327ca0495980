"""Describing a widget to the browser: its module, its large arrays and its small settings."""

import base64
import hashlib
import json
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

Event = dict[str, Any]  # what a widget passes to `send`, with the `time` at which it did

_ID_LENGTH = 16


class Parcel(NamedTuple):
    """Values that seldom change, so that a host can send them once and refer to them by id."""

    id: str
    content: bytes  # the id, then JSON

    @property
    def json(self) -> str:
        return self.content[_ID_LENGTH:].decode()


class Widget(NamedTuple):
    """The browser calls `create(root, send)` of the module, then `update(parcels, props)`."""

    module: str  # a path under `drawing/browser`, without ".js"
    parcels: Mapping[str, Parcel]
    props: Mapping[str, Any]  # JSON values


def parcel(**values: Any) -> Parcel:
    """Pack JSON values and numpy arrays, which arrive flat, as typed arrays."""
    body = json.dumps(values, default=_typed_array).encode()
    digest = hashlib.sha256(body).hexdigest()[:_ID_LENGTH]
    return Parcel(digest, digest.encode() + body)


def _typed_array(value: Any) -> Any:
    if isinstance(value, np.generic):
        return value.item()
    dtype = _wire_type(value)
    text = base64.b64encode(value.astype(dtype.newbyteorder("<")).tobytes()).decode()
    return {"typed": dtype.name, "base64": text}


def _wire_type(array: np.ndarray) -> np.dtype:
    """Integers travel in the narrowest type that holds them, and arrive as an Int32Array."""
    if array.dtype.kind == "b":
        return np.dtype("uint8")
    if array.dtype.kind == "f":
        return np.dtype("float32" if array.dtype == np.float32 else "float64")
    low, high = array.min(initial=0), array.max(initial=0)
    for name in ("int8", "int16", "uint16"):
        if np.iinfo(name).min <= low and high <= np.iinfo(name).max:
            return np.dtype(name)
    return np.dtype("int32")
