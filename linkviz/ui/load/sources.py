"""The ways to bring a network: a file, a sample, pasted text or a generator."""

import streamlit as st

from linkviz.core.paths import SAMPLE_DATA
from linkviz.reading.samples import SAMPLES
from linkviz.ui.load import loading
from linkviz.ui.shell import state
from linkviz.ui.widgets.text import plain

_EXAMPLE = "Source,Target\nAda,Ben\nBen,Cleo\nAda,Cleo"
_FILES = (
    "Two columns of names and an optional weight (CSV, text or a spreadsheet), a matrix, or a "
    "file from Gephi, Cytoscape, STRING, Pajek and the like; also zipped. Drop a table of nodes "
    "together with it for their attributes."
)


def uploader() -> None:
    key = f"upload-network-{loading.current().uploader}"

    def take() -> None:
        loading.open_files([(file.name, file.getvalue()) for file in st.session_state[key]])

    st.file_uploader(
        "**Drop your network here**, or a saved analysis",
        key=key,
        on_change=take,
        accept_multiple_files=True,
        help=_FILES,
    )


def others(sample: str | None) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        # A new key closes a menu once it has brought a network.
        turn = loading.current().uploader
        with st.popover("Samples", key=f"source-samples-{turn}"):
            _samples(sample)
        with st.popover("Paste", key=f"source-paste-{turn}"):
            _paste()
        generate = st.popover("Generate", key=f"source-generate-{turn}", on_change="rerun")
        if generate.open:
            from linkviz.ui.widgets import generators

            with generate, st.container(width=560):
                generators.show()


def _samples(current: str | None) -> None:
    with st.container(gap="xsmall", width=560):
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


def _paste() -> None:
    def take() -> None:
        loading.open_text(st.session_state["pasted"])

    with st.form("paste", border=False, width=460):
        st.text_area(
            "One link to a line, or cells copied from a spreadsheet",
            placeholder=_EXAMPLE,
            height=220,
            key="pasted",
            persist_state="session",
        )
        st.form_submit_button("Load this text", type="primary", on_click=take)
    example = SAMPLE_DATA / "example_edges.csv"
    st.download_button(
        "Download an example file",
        example.read_bytes,
        example.name,
        on_click="ignore",
        type="tertiary",
    )
