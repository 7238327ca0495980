"""Bring a network, see it, and keep the part of it that matters."""

import streamlit as st

from linkviz.ui.load import filters, folds, loading, sources, summary
from linkviz.ui.shell import frame

with frame.page("Load") as view:
    picture, side = st.columns([7, 5], gap="medium")
    with side:
        sources.uploader()
        loading.do_work()
        sources.others(view.sample)
        # The threshold of correlations matters more than any doubt about reading them.
        first, second = st.container(key="side-1"), st.container(key="side-2")
        reading, filtering = (second, first) if loading.all_pairs() else (first, second)
        with reading:
            folds.reading(view.network)
        with filtering:
            filters.show(view.network)
        folds.others(view)

    has_communities = True
    with picture, frame.errors_as_messages(view):
        st.markdown(summary.sentence(view.network))
        has_communities = summary.draw(view)
    if not has_communities and view.has_result():
        st.rerun()
