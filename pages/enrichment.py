"""What the members of each community have in common."""

import streamlit as st

from linkviz.ui.community import panel
from linkviz.ui.enrichment import annotations
from linkviz.ui.enrichment import results as enrichment
from linkviz.ui.shell import frame

with frame.page("Enrichment") as view:
    controls = st.container(horizontal=True, vertical_alignment="bottom")
    with controls:
        groups = annotations.source(view)
    with st.container():
        terms = annotations.terms(view, groups)

    if terms is None:
        st.info(
            "Enrichment asks whether a community holds more nodes with some term, such as a gene "
            "function, than chance would give. Upload annotations, or try it with no files on the "
            "football sample, whose teams have conferences."
        )
    else:
        with controls:
            namespace = enrichment.namespace(terms)
            max_q = enrichment.threshold()
            enrichment.details(terms)
        found = enrichment.run(view.result, terms)
        enrichment.summary(view, found)
        table = enrichment.within(found, namespace)
        if table.empty:
            st.info(
                "There is nothing to test. A term must be held by two or more nodes, one of them "
                "in a community, and not by the whole background."
            )
        else:
            left, right = st.columns([4, 3], gap="medium")
            with left:
                enrichment.rows(view, table, max_q)
            with right:
                if view.selected is None:
                    enrichment.strongest(view, table, max_q)
                else:
                    panel.show(view, 470)
            enrichment.more(view, terms, table, namespace, max_q)
