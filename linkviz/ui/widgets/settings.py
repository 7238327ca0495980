"""The controls of all the current method's parameters."""

from typing import Literal

import streamlit as st

from linkviz.ui.shell.view import View
from linkviz.ui.widgets import controls, pickers
from linkviz.ui.work.session import SWITCHES

_WIDTH = 150


def show(view: View, width: Literal["stretch", "content"] = "stretch") -> None:
    """Lists are picked on a picture, and the switches are beside the status line."""
    with st.container(horizontal=True, vertical_alignment="bottom", width=width):
        for parameter in view.method.parameters:
            if parameter.needs and not view.parameters[parameter.needs]:
                continue
            if parameter.name == "cut" and view.method.family == "tree":
                controls.parameter(view, "cut", change=pickers.set_cut, width=_WIDTH)
            elif parameter.kind not in ("indices", "links") and parameter.name not in SWITCHES:
                controls.parameter(view, parameter.name, width=_WIDTH)
