"""Running a lesson: each step sets the app up, and the visitor's own work returns at the end."""

from dataclasses import dataclass

import streamlit as st

from linkviz.reading.samples import SAMPLES
from linkviz.ui.lessons.catalogue import LESSONS, small_network
from linkviz.ui.matrix import matrix_view
from linkviz.ui.shell import navigation, state

_KEY = "lesson"
_NEXT_PAGE = "lesson-next-page"


@dataclass
class _Place:
    lesson: int
    step: int
    own_work: state.Session


def go_to_step(lesson: int, number: int) -> None:
    place: _Place | None = st.session_state.get(_KEY)
    st.session_state[_KEY] = _Place(lesson, number, place.own_work if place else state.current())
    step = LESSONS[lesson].steps[number]
    state.replace(None)
    if step.network in SAMPLES:
        state.set_sample(step.network)
    else:
        state.set_network(small_network(step.network))
    state.set_method(step.method)
    state.set_parameters(**step.parameters)
    matrix_view.choose_links(state.current().network, step.links)
    st.session_state["network-show"] = step.show
    st.session_state[_NEXT_PAGE] = step.page


def show() -> None:
    """Draw the current step, if a lesson is running."""
    if page := st.session_state.pop(_NEXT_PAGE, None):
        navigation.go_to(page)
    holder = st.container(key="lesson-panel")
    place: _Place | None = st.session_state.get(_KEY)
    if place is None:
        return
    lesson, number = LESSONS[place.lesson], place.step
    with holder.container(
        horizontal=True, wrap=False, vertical_alignment="center", key="lesson-step"
    ):
        heading = f"**{lesson.title}** ({number + 1}/{len(lesson.steps)})"
        st.markdown(f"{heading} {lesson.steps[number].text}", width="stretch")
        st.button(
            "Back", disabled=number == 0, on_click=go_to_step, args=(place.lesson, number - 1)
        )
        if number + 1 < len(lesson.steps):
            st.button("Next", type="primary", on_click=go_to_step, args=(place.lesson, number + 1))
        st.button("End lesson", on_click=_end)


def _end() -> None:
    state.replace(st.session_state.pop(_KEY).own_work)
    st.session_state["network-show"] = "Everything"
    st.session_state[_NEXT_PAGE] = "Lessons"
