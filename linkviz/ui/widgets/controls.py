"""Widgets that show a value held elsewhere, and the controls of a method's parameters."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.core.parameters import Parameter
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View

WIDTH = 170  # of a control among the settings
BACKGROUND_RERUN = "background-rerun"


def bound(key: str, value: Any, change: Callable[[Any], None]) -> dict[str, Any]:
    """Arguments that make a widget show `value` and pass what the user enters to `change`."""

    def changed() -> None:
        try:
            change(st.session_state[key])
        except LinkvizError as error:
            state.current().notices.append(str(error))

    # A rerun that the user did not cause must not wipe what they are typing.
    is_quiet = st.session_state.get(BACKGROUND_RERUN) and key in st.session_state
    if not is_quiet or st.session_state[key] != value:
        st.session_state[key] = value
    return {"key": key, "on_change": changed}


@contextmanager
def settings(label: str = "Settings") -> Iterator[bool]:
    """A menu for controls that are seldom needed. Draw them only if it is open, which it yields.

    The browser does not update a control in a closed menu, and would send back its old value.
    """
    menu = st.popover(label, key=label.lower(), on_change="rerun")
    with menu, st.container(horizontal=True, vertical_alignment="bottom", width=2 * WIDTH + 20):
        yield bool(menu.open)


def choice(label: str, options: list[str], *, key: str) -> str:
    """A row of buttons, one always chosen, that outlasts a page change."""
    st.session_state.setdefault(key, options[0])
    chosen = st.segmented_control(label, options, required=True, key=key, persist_state="session")
    return chosen or options[0]


def parameter(
    view: View, name: str, change: Callable[[Any], None] | None = None, **options: Any
) -> None:
    """The control for one of the current method's parameters; `options` go to the widget."""
    spec, value = view.method.parameter(name), view.parameters[name]
    key = f"parameter-{view.method.name}-{name}"
    options = {
        "label": spec.label,
        "help": spec.help,
        **bound(key, value, change or (lambda new: state.set_parameters(**{name: new}))),
        **options,
    }
    if spec.needs and not view.parameters[spec.needs]:
        options["disabled"] = True
    if spec.kind == "bool":
        st.toggle(**options)
    elif spec.choices:
        choices = [*spec.choices, *([] if value in spec.choices else [value])]
        st.selectbox(options=choices, format_func=_choice_label, **options)
    elif name == "prune":
        st.slider(min_value=0.0, max_value=1.0, step=0.05, **options)
    else:
        st.number_input(**{**_number_options(spec), **options})


def _choice_label(choice: object) -> str:
    if not isinstance(choice, str):
        return f"at {choice:.4g}"
    return {"eq": "best EQ", "density": "best density"}.get(choice, choice)


def _number_options(spec: Parameter) -> dict[str, Any]:
    number = int if spec.kind == "int" else float
    options: dict[str, Any] = {
        "min_value": number(spec.low),
        "max_value": None if math.isinf(spec.high) else number(spec.high),
        "step": 1 if spec.kind == "int" else 0.05 if spec.high <= 1 else 0.1,
        "format": "%d" if spec.kind == "int" else "%.4g",
    }
    if spec.default is None:
        options |= {"value": None, "placeholder": "automatic"}
    return options
