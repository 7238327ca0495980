"""The communities on the network, with their table and downloads."""

import streamlit as st

from linkviz.drawing import layout
from linkviz.drawing.scene import groups_as_result
from linkviz.ui.community import panel
from linkviz.ui.shell import frame, state, tasks
from linkviz.ui.widgets import controls, downloads, network_view, prune_curve

HEIGHT = 540
LAYOUTS = {
    "Map": lambda result: layout.positions(result.network),
    "By distance": lambda result: layout.distance_positions(result.network),
    "By community": layout.community_positions,
}

with frame.page("Network") as view:
    result = view.result
    with st.container(horizontal=True, vertical_alignment="bottom"):
        choices = ["Communities", "Shared nodes", "Known groups"]
        shown = controls.choice("Show", choices, key="network-show")
        arrangement = controls.choice("Layout", list(LAYOUTS), key="layout")
        if view.method.takes("prune"):
            controls.parameter(view, "prune", width=220)
        # Nodes were moved within one layout, and would be out of place in another.
        if st.session_state.get("layout-drawn", arrangement) != arrangement:
            state.move_nodes(None)
        st.session_state["layout-drawn"] = arrangement
        if view.positions is not None:
            st.button("Put nodes back", on_click=state.move_nodes, args=(None,))

    positions = view.positions
    left, right = st.columns([2, 1])
    with left, frame.errors_as_messages(view):
        network_view.graph_parcel(view.network)  # refuses a huge network before any work on it
        with tasks.progress_bar("Drawing"):
            positions = LAYOUTS[arrangement](result) if positions is None else positions
        groups = view.reference if shown == "Known groups" else None
        network_view.show(
            view,
            result=groups_as_result(view.network, groups) if groups else None,
            height=HEIGHT,
            positions=positions,
            only="overlap" if shown == "Shared nodes" else None,
        )
        if shown == "Known groups" and not groups:
            st.info("This network has no known groups. You can add them on the Load page.")
        else:
            st.caption(network_view.HOW_TO_READ)

    with right:
        table, pruning, saving = st.tabs(
            ["Communities", "Pruning", "Download"], key="network-tab", on_change="rerun"
        )
        if table.open:
            with table:
                panel.or_list(view, HEIGHT - 55)
        if pruning.open:
            with pruning:
                prune_curve.show(view)
        if saving.open:
            with saving:
                downloads.show(view, positions)
