"""The controls of all the current method's parameters."""

from typing import Literal

import streamlit as st

from linkviz.ui.shell.view import View
from linkviz.ui.widgets import controls, pickers

_WIDTH = 150
_IN_FRAME = ("weighted", "directed", "two_mode")  # switches beside the status line


def show(view: View, width: Literal["stretch", "content"] = "stretch") -> None:
    """Lists of links or branches get no control: they are picked on a picture."""
    with st.container(horizontal=True, vertical_alignment="bottom", width=width):
        for parameter in view.method.parameters:
            if parameter.name == "cut" and view.method.family == "tree":
                controls.parameter(view, "cut", change=pickers.set_cut, width=_WIDTH)
            elif parameter.kind not in ("indices", "links") and parameter.name not in _IN_FRAME:
                controls.parameter(view, parameter.name, width=_WIDTH)
