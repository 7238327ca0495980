import streamlit as st

from linkviz.ui.load import corrections, loading, reference, sources, summary
from linkviz.ui.shell import frame
from linkviz.ui.widgets import generators

with frame.page("Load") as view:
    bring, current = st.columns(2, gap="medium")
    with bring:
        sources.uploader()
        loading.do_work()
        with st.container():
            if upload := loading.current().latest:
                corrections.show(upload)
        samples, paste, generate = st.tabs(["Samples", "Paste", "Generate"])
        with samples:
            sources.samples(view.sample)
        with paste:
            sources.paste()
        with generate:
            generators.show()

    with current:
        summary.counts(view.network)
        with st.container(key="notes", gap="xsmall"):
            if view.network.notes:
                st.caption("What was detected and changed")
            summary.notes(view.network.notes)
        with st.container(gap="xsmall"):
            summary.filters(view)
        chart, table = st.columns([3, 2])
        with chart:
            summary.degrees(view.network)
        with table:
            summary.first_links(view.network)
        reference.show(view)
