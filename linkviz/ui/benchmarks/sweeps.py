"""The Benchmarks page's sweep: its controls and its curves."""

import re
from typing import Any, NamedTuple

import pandas as pd
import streamlit as st

from linkviz.analysis.glossary import TERMS
from linkviz.core.errors import LinkvizError
from linkviz.core.network import counted
from linkviz.drawing.figures.comparison import sweep_figure
from linkviz.experiments.generators import GENERATORS
from linkviz.experiments.sweeps import SEEDS, sweep
from linkviz.scores import SCORES
from linkviz.ui.compare import runs
from linkviz.ui.shell import tasks
from linkviz.ui.widgets import background, charts, generators, tables
from linkviz.ui.widgets.text import plain


class Plan(NamedTuple):
    generator: str
    parameter: str
    values: str  # as typed
    methods: list[str]
    seeds: int
    settings: dict[str, Any]


def plan() -> Plan:
    name = generators.choose("sweep")
    spec = GENERATORS[name]
    names = [parameter.name for parameter in spec.parameters]
    kept: dict[str, Any] = {"persist_state": "session"}
    vary, over, repeats = st.columns([3, 4, 2])
    varied = vary.selectbox(
        "Vary",
        names,
        index=names.index(spec.swept),
        format_func=lambda key: spec.parameter(key).label,
        key=f"sweep-{name}-varied",
        **kept,
    )
    values = over.text_input(
        "Over the values",
        ", ".join(f"{value:g}" for value in spec.suggested(varied)),
        key=f"sweep-{name}-{varied}-values",
        **kept,
    )
    seeds = repeats.number_input(
        SEEDS.label, 1, int(SEEDS.high), SEEDS.default, help=SEEDS.help, key="sweep-seeds", **kept
    )
    methods = runs.method_picker("Methods", "sweep-methods", ("lc", "elc", "seeded-em"))
    with st.expander("Other settings of the generator"):
        others = [parameter for parameter in spec.parameters if parameter.name != varied]
        settings = generators.inputs(f"sweep-{name}", others)
    return Plan(name, varied, values, methods, seeds, settings)


def run_when_asked(wanted: Plan) -> None:
    if st.button("Run the sweep", type="primary"):
        try:
            with tasks.progress_bar("Sweeping"):
                st.session_state["sweep"] = _run(wanted)
        except LinkvizError as error:
            st.error(plain(error))


def show(wanted: Plan) -> None:
    """Until a sweep is asked for, the default one runs behind the page, to give it a picture."""
    opening = st.session_state.setdefault("opening-sweep", wanted)
    if "sweep" not in st.session_state:
        job = background.ask("sweep", lambda: _run(opening))
        if not job.done or job.value is None:
            st.info(plain(job.error) or "Running a first sweep: scores as the networks get harder…")
            return
        st.session_state["sweep"] = job.value
    done, table = st.session_state["sweep"]
    spec = GENERATORS[done.generator]
    with st.container(horizontal=True, wrap=False):
        keys = [key for key in (*SCORES, "seconds") if key in table]
        key = st.selectbox(
            "Score",
            keys,
            index=keys.index("nmi"),
            format_func=lambda key: f"Score: {TERMS[key].label}",
            label_visibility="collapsed",
            key="sweep-score",
            persist_state="session",
        )
        tables.csv_button(lambda: table, "sweep")
    titles = f"{spec.parameter(done.parameter).label} ({spec.title})", TERMS[key].label
    charts.show(sweep_figure(table, done.parameter, key, titles), "sweep")
    stale = " **The settings have changed since this run.**" if done != wanted else ""
    st.caption(
        f"A line is a method's mean over {counted(done.seeds, 'network')} at each value, and its "
        "band is one standard deviation. Methods keep their defaults, but NMF and Ball's EM are "
        f"told the true number of groups. Runs share the processor, so times are rough.{stale}"
    )
    _failures(table)
    with st.expander("Degree and mixing really obtained"):
        obtained = table.groupby(done.parameter)[["degree_obtained", "mixing_obtained"]].mean()
        tables.show(obtained.set_axis(["Mean degree", "Mixing"], axis=1).round(3), hide_index=False)


def _run(wanted: Plan) -> tuple[Plan, pd.DataFrame]:
    parameter = GENERATORS[wanted.generator].parameter(wanted.parameter)
    values = [parameter.parse(text) for text in re.findall(r"[^,;\s]+", wanted.values)]
    return wanted, sweep(
        wanted.generator,
        wanted.parameter,
        values,
        wanted.methods,
        seeds=wanted.seeds,
        settings=wanted.settings,
    )


def _failures(table: pd.DataFrame) -> None:
    for method, errors in table[table["error"] != ""].groupby("method")["error"]:
        count = counted(len(errors), "network")
        st.warning(plain(f"{method} gave no result on {count}. {errors.iloc[0]}"))
