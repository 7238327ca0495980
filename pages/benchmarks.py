import streamlit as st

from linkviz.ui.benchmarks import reproduction, sweeps
from linkviz.ui.shell import frame

with frame.page("Benchmarks"):
    part = st.segmented_control(
        "Benchmark",
        ["Generated networks", "The papers' tables"],
        default="Generated networks",
        required=True,
        label_visibility="collapsed",
        key="benchmarks-part",
        persist_state="session",
    )
    if part == "Generated networks":
        controls, curves = st.columns([2, 3], gap="medium")
        with controls:
            plan = sweeps.plan()
            sweeps.run_when_asked(plan)
        with curves:
            sweeps.show(plan)
    else:
        reproduction.show(reproduction.choose())
