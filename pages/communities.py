"""Reading a result: its communities, its nodes, and how the communities overlap."""

import streamlit as st

from linkviz.ui.community import nodes, panel, views
from linkviz.ui.shell import frame, navigation
from linkviz.ui.widgets import tabs

TABS = {
    "Communities": views.communities,
    "Nodes": nodes.show,
    "Graph of communities": views.graph,
    "Nested communities": views.nested,
    "Membership matrix": views.matrix,
}

with frame.page("Communities") as view:
    if view.result.n_communities == 0:
        st.info(f"{view.method.title} found no communities with these settings.")
        navigation.link("Method", "Change the method or its settings →")
    else:
        left, right = st.columns([9, 5], gap="medium")
        with left:
            aside = tabs.show(TABS, "communities-tab", view)
        with right:
            if aside and view.selected is None:
                aside()
            else:
                panel.or_list(view, 560)
