"""The link-by-link similarities, and any two links worked out."""

from functools import partial
from typing import Literal

import streamlit as st

from linkviz.drawing.figures.matrix import link_orders, measures
from linkviz.ui.matrix import matrix_view, worked_example
from linkviz.ui.shell import frame
from linkviz.ui.widgets import controls, network_view

MOST_LISTED_LINKS = 7000

with frame.page("Matrix") as view:
    network, orders = view.network, link_orders(view.result)
    focus = matrix_view.focus(network)
    start, stop = focus.window.row, focus.window.row + focus.window.size
    open_range = partial(matrix_view.open_range, network)

    with st.container(horizontal=True, vertical_alignment="bottom"):
        key = f"matrix-order-{len(orders)}"
        order = orders[st.selectbox("Order", orders, width=135, key=key, persist_state="session")]
        right_kind: Literal["els", "cosine"] = st.selectbox(
            "On the right",
            ["els", "cosine"],
            format_func={"els": "ELS", "cosine": "Cosine"}.__getitem__,
            help="ELC uses ELS, and LDC the cosine.",
            width=115,
            key="matrix-kind",
            persist_state="session",
        )
        first = controls.bound("matrix-from", start + 1, lambda new: open_range(new - 1, stop))
        st.number_input("From link", 1, network.n_links, width=100, **first)
        last = controls.bound("matrix-to", stop, lambda new: open_range(start, new))
        st.number_input("To link", 1, network.n_links, width=100, **last)
        st.button(
            "Whole matrix",
            disabled=focus.window.size == network.n_links,
            on_click=partial(open_range, 0, network.n_links),
        )
        st.button(
            "Open community",
            help="Highlight a community on a band or on the network, then open its links here.",
            disabled=view.selected is None,
            on_click=partial(matrix_view.open_community, view, order),
        )
        listed = range(network.n_links) if network.n_links <= MOST_LISTED_LINKS else []
        for end in ("first", "second"):
            st.selectbox(
                f"{end.title()} link",
                listed or focus.pair or [],
                index=None,
                format_func=partial(worked_example.link_name, network),
                placeholder="Choose, or click a cell" if listed else "Click a cell",
                **controls.bound(
                    f"matrix-{end}", getattr(focus, end), partial(setattr, focus, end)
                ),
            )

    shown = measures(view.result, right_kind)
    left, right = st.columns([2, 1])
    with left:
        matrix_view.show(view, order, shown)
        st.caption(
            "Each row and column is a link, and the bands give its community; good communities "
            "show as squares on the diagonal. LC, on the left, compares only links that share a "
            "node, so the right is far fuller. Drag to open a range, or click a cell."
        )
    with right:
        network_view.show(
            view,
            height=matrix_view.HEIGHT,
            overlay=focus.pair and worked_example.overlay(network, *focus.pair),
            only="marked" if focus.pair else None,
        )
        st.caption(
            "The two links are thick. Neighbours of the first are blue, and of the second orange; "
            "the more nodes have both colours, the more similar the links. The sums are below."
            if focus.pair
            else "Links have the colours of the bands. Click one to highlight its community."
        )
    if focus.pair:
        worked_example.show(network, shown, *focus.pair)
