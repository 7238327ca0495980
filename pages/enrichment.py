import streamlit as st

from linkviz.ui.enrichment import annotations
from linkviz.ui.enrichment import results as enrichment
from linkviz.ui.shell import frame

with frame.page("Enrichment") as view:
    controls = st.columns([2, 3, 2, 1])
    with controls[0]:
        groups = annotations.source(view)
    with controls[1]:
        background = enrichment.background()
    with controls[3]:
        max_q = enrichment.threshold()
    with st.container():
        terms = annotations.terms(view, groups)

    if terms is None:
        st.info(
            "Enrichment asks whether a community holds more nodes with some term, such as a gene "
            "function, than chance would give. Upload annotations, or try it with no files on the "
            "football sample, whose teams have conferences."
        )
    else:
        with controls[2]:
            namespace = enrichment.namespace(terms)
        found = enrichment.run(view.result, terms, background)
        enrichment.summary(view, found)
        table = enrichment.within(found, namespace)
        if table.empty:
            st.info(
                "There is nothing to test. A term must be held by two or more nodes, one of them "
                "in a community, and not by the whole background."
            )
        else:
            enrichment.pictures(view, table, max_q)
            enrichment.rows(table, max_q)
        enrichment.across_methods(view, terms, background, namespace)
