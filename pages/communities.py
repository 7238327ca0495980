"""Reading a result: its communities, its nodes, and how the communities overlap."""

import streamlit as st

from linkviz.ui import communities as reading
from linkviz.ui.shell import frame, navigation

TABS = {
    "Communities": reading.show_communities,
    "Nodes": reading.show_nodes,
    "Graph of communities": reading.show_graph,
    "Nested communities": reading.show_nested,
    "Membership matrix": reading.show_matrix,
}

with frame.page("Communities") as view:
    if view.result.n_communities == 0:
        st.info(f"{view.method.title} found no communities with these settings.")
        navigation.link("Method", "Change the method or its settings →")
    else:
        tabs = st.tabs(list(TABS), key="communities-tab", on_change="rerun")
        for tab, show in zip(tabs, TABS.values(), strict=True):
            if tab.open:
                with tab:
                    show(view)
