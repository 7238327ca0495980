"""The communities on the network, with their table and downloads."""

from html import escape

import streamlit as st

from linkviz.drawing.scene import groups_overlay
from linkviz.export.html_page import network_html
from linkviz.ui.shell import frame
from linkviz.ui.widgets import community_list, controls, downloads, network_view, prune_curve

HEIGHT = 540
MOST_IN_LEGEND = 20
FILTERS: dict[str, network_view.Only | None] = {
    "Everything": None,
    "Overlapping nodes": "overlap",
    "One community": "selection",
    "Known groups": None,
}

with frame.page("Network") as view:
    result = view.result
    with st.container(horizontal=True, vertical_alignment="bottom"):
        shown = controls.choice("Show", list(FILTERS), key="network-show")
        arrangement = controls.choice("Layout", ["By distance", "By community"], key="layout")
        if view.method.takes("prune"):
            controls.parameter(view, "prune", width=220)

    by_community = arrangement == "By community"
    left, right = st.columns([5, 3])
    with left, frame.errors_as_messages(view):
        groups = view.reference if shown == "Known groups" else None
        overlay = groups_overlay(view.network, groups) if groups else None
        network_view.show(
            view, height=HEIGHT, by_community=by_community, overlay=overlay, only=FILTERS[shown]
        )
        if groups and overlay:
            legend = list(zip(groups, overlay.pie_colours, strict=True))[:MOST_IN_LEGEND]
            st.html(
                " ".join(f"<span style='color:{c}'>●</span>&nbsp;{escape(g)}" for g, c in legend)
            )
        elif shown == "Known groups":
            st.info("This network has no known groups. You can add them on the Load page.")
        elif shown == "One community" and view.selected is None:
            st.info("Choose a community in the table, or click one of its links.")
        else:
            st.caption(network_view.HOW_TO_READ)

    with right:
        table, pruning, saving = st.tabs(
            ["Communities", "Pruning", "Download"], key="network-tab", on_change="rerun"
        )
        if table.open:
            with table:
                community_list.show(view, HEIGHT - 55)
                st.caption("Tick a row to highlight that community here and on the other pages.")
        if pruning.open:
            with pruning:
                prune_curve.show(view)
        if saving.open:
            with saving:
                st.download_button(
                    "Interactive network (HTML)",
                    lambda: network_html(result, network_view.arrange(result, by_community)),
                    "network.html",
                    "text/html",
                    help="One file that opens in any browser, offline.",
                    disabled=view.network.n_links > network_view.MAX_DRAWN_LINKS,
                    on_click="ignore",
                    icon=":material/download:",
                )
                downloads.show(view)
