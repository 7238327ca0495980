"""Controls for generating a network with known groups."""

from typing import Any

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.core.parameters import SEED, Parameter
from linkviz.experiments.generators import GENERATORS, generate
from linkviz.ui.shell import state, tasks
from linkviz.ui.widgets.text import plain

_COLUMNS = 4


def show() -> None:
    """Generate a network and make it current, with its groups as the reference."""
    name = choose("generate")
    values = inputs(f"generate-{name}", [*GENERATORS[name].parameters, SEED])
    if st.button("Generate", type="primary"):
        try:
            with tasks.progress_bar("Generating"):
                made = generate(name, **values)
        except LinkvizError as error:
            st.error(plain(error))
            return
        state.set_network(made.network)
        state.set_reference(made.groups, "planted groups")
        st.rerun()


def choose(key: str) -> str:
    """Pick a generator, and say what it makes."""
    name: str = st.radio(
        "Generator",
        list(GENERATORS),
        format_func=lambda name: GENERATORS[name].title,
        horizontal=True,
        key=f"{key}-generator",
        persist_state="session",
    )
    st.caption(f"{GENERATORS[name].summary} After {GENERATORS[name].citation}.")
    return name


def inputs(key: str, parameters: list[Parameter]) -> dict[str, Any]:
    """A number field for each parameter, in rows."""
    values = {}
    for position, parameter in enumerate(parameters):
        if position % _COLUMNS == 0:
            columns = st.columns(_COLUMNS)
        values[parameter.name] = columns[position % _COLUMNS].number_input(
            parameter.label,
            value=parameter.default,
            help=parameter.help,
            key=f"{key}-{parameter.name}",
            persist_state="session",
            min_value=type(parameter.default)(parameter.low),
            max_value=type(parameter.default)(parameter.high),
            step=1 if parameter.kind == "int" else 0.05 if parameter.high <= 1 else 0.5,
        )
    return values
