"""The parts of the Load page that stay folded until they are wanted."""

import streamlit as st

from linkviz.core.network import Network, counted
from linkviz.ui.load import corrections, loading, reference, summary
from linkviz.ui.shell import tab
from linkviz.ui.shell.view import View
from linkviz.ui.work import store


def reading(network: Network) -> None:
    """How the file was read, and the controls that correct it. A doubt unfolds them."""
    upload = loading.current().latest
    has_failed = bool(upload and upload.error)
    with st.container(key="notes", gap="xsmall"):
        if not has_failed:
            summary.doubts(network.notes, upload.findings.others if upload else ())
        if not (upload or network.notes):
            return
        fold = st.expander("How it was read", key=loading.READING_FOLD, on_change="rerun")
        if fold.open:
            with fold:
                if upload:
                    corrections.show(upload)
                if not has_failed:
                    summary.record(network.notes)


def others(view: View) -> None:
    groups = f": {counted(len(view.reference), 'group')}" if view.reference else ""
    with st.container(gap="xsmall"):
        with st.expander(f"Known groups to score against{groups}", key="fold-groups"):
            reference.show(view)
        degrees = st.expander("Degrees and links", key="fold-degrees", on_change="rerun")
        if degrees.open:
            with degrees:
                summary.degrees_and_links(view.network)
        with st.expander("Where your work is kept"):
            st.markdown(
                f"In the memory of the computer that runs linkviz, for up to {store.DAYS} days or "
                "until linkviz stops. Only this browser can get it back. To keep it for good, "
                "download a saved analysis on the Network page."
            )
            st.button("Forget my work, in every tab", key="forget", on_click=tab.forget)
