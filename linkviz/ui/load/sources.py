"""The ways to bring a network: a file, a sample or pasted text."""

import streamlit as st

from linkviz.core.paths import SAMPLE_DATA
from linkviz.reading.samples import SAMPLES
from linkviz.ui.load import loading
from linkviz.ui.shell import state
from linkviz.ui.widgets.text import plain

_EXAMPLE = "Source,Target\nAda,Ben\nBen,Cleo\nAda,Cleo"


def uploader() -> None:
    key = f"upload-network-{loading.current().uploader}"

    def take() -> None:
        if (file := st.session_state[key]) is not None:
            loading.open_upload(loading.Upload(file.name, file.getvalue()))

    st.file_uploader("**Your network**, or a saved analysis", key=key, on_change=take)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.caption(
            "Two columns of names and an optional weight (CSV, text or xlsx), a matrix, GML, "
            "GraphML, GEXF, JSON, Pajek, SIF, METIS or Matrix Market; also as .gz or .zip.",
            width="stretch",
        )
        example = SAMPLE_DATA / "example_edges.csv"
        st.download_button("Example CSV", example.read_bytes, example.name, on_click="ignore")


def samples(current: str | None) -> None:
    with st.container(gap="xsmall"):
        for name, sample in SAMPLES.items():
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.button(
                    name,
                    key=f"sample-{name}",
                    type="primary" if name == current else "secondary",
                    width=110,
                    on_click=state.set_sample,
                    args=(name,),
                )
                st.markdown(
                    f"{plain(sample.about)} :small[:gray[{plain(sample.credit)}]]", width="stretch"
                )


def paste() -> None:
    def take() -> None:
        data = st.session_state["pasted"].encode(errors="replace")
        loading.open_upload(loading.Upload("pasted", data, pasted=True))

    with st.form("paste", border=False):
        st.text_area(
            "One link to a line, or cells copied from a spreadsheet",
            placeholder=_EXAMPLE,
            height=220,
            key="pasted",
            persist_state="session",
        )
        st.form_submit_button("Load this text", type="primary", on_click=take)
