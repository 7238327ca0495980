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
    kind, dtype = {"b": ("Uint8", "u1"), "f": ("Float64", "<f8")}.get(
        value.dtype.kind, ("Int32", "<i4")
    )
    return {"typed": kind, "base64": base64.b64encode(value.astype(dtype).tobytes()).decode()}
