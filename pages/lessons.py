"""Short guided tours."""

import streamlit as st

from linkviz.ui.lessons import panel as lesson_panel
from linkviz.ui.lessons.catalogue import LESSONS
from linkviz.ui.shell import frame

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
