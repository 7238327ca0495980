"""Choose a method by what it finds, and see how it scores."""

import streamlit as st

from linkviz.ui.method import chosen, gallery, score_list
from linkviz.ui.shell import frame

with frame.page("Method") as view:
    cards, outcome = st.columns([7, 3], gap="medium")
    with cards:
        gallery.show(view)
    with outcome:
        chosen.introduce(view)
        scores = st.container()
        # The settings are drawn first, to be at hand if the fit is slow or fails.
        chosen.folded(view)
        with scores:
            score_list.show(view)
    gallery.ask_thumbnail(view, view.method.name)  # even a slow method has a result by now
