"""Short guided tours."""

import streamlit as st

from linkviz.ui import frame, lesson_panel
from linkviz.ui.lessons import LESSONS

with frame.page("Lessons"):
    st.markdown(
        "Each lesson takes a few minutes. Its steps set the app up and say what to look at, and "
        "you can try anything along the way. Your own network and choices come back at the end."
    )
    for number, lesson in enumerate(LESSONS):
        with st.container(horizontal=True, border=True, vertical_alignment="center", width=760):
            st.markdown(
                f"**{number + 1}. {lesson.title}**  \n{lesson.about} {len(lesson.steps)} steps.",
                width="stretch",
            )
            st.button(
                "Start", key=f"start-{number}", on_click=lesson_panel.go_to_step, args=(number, 0)
            )
