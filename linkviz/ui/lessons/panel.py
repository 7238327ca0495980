"""Running a lesson: each step sets the app up, and the visitor's own work returns at the end."""

import streamlit as st

from linkviz.reading.samples import SAMPLES
from linkviz.ui.lessons.catalogue import LESSONS, small_network
from linkviz.ui.shell import navigation, state

_NEXT_PAGE = "lesson-next-page"


def go_to_step(lesson: int, number: int) -> None:
    from linkviz.ui.matrix import matrix_view

    if not state.current().lesson:
        state.desk().put_aside(state.current())
    step = LESSONS[lesson].steps[number]
    session = state.Session.opening()
    if step.network in SAMPLES:
        session.open_sample(step.network)
    else:
        session.open(small_network(step.network), is_own=False)
    session.method, session.lesson = step.method, (lesson, number)
    session.set_parameters(step.parameters)
    state.replace(session)
    matrix_view.choose_links(session.network, step.links)
    st.session_state["network-show"] = step.show
    st.session_state[_NEXT_PAGE] = step.page


def show() -> None:
    """Draw the current step, if a lesson is running."""
    if page := st.session_state.pop(_NEXT_PAGE, None):
        navigation.go_to(page)
    holder = st.container(key="lesson-panel")
    if (place := state.current().lesson) is None:
        return
    index, number = place
    lesson = LESSONS[index]
    with holder.container(
        horizontal=True, wrap=False, vertical_alignment="center", key="lesson-step"
    ):
        heading = f"**{lesson.title}** ({number + 1}/{len(lesson.steps)})"
        st.markdown(f"{heading} {lesson.steps[number].text}", width="stretch")
        st.button("Back", disabled=number == 0, on_click=go_to_step, args=(index, number - 1))
        is_last = number + 1 == len(lesson.steps)
        st.button(
            "Next", type="primary", disabled=is_last, on_click=go_to_step, args=(index, number + 1)
        )
        st.button("End lesson", on_click=_end)


def _end() -> None:
    state.take_back()
    st.session_state["network-show"] = "Communities"
    st.session_state[_NEXT_PAGE] = "Lessons"
