"""What surrounds every page. Each page calls it, as a deep link skips `app.py`."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import streamlit as st

from linkviz.core.errors import LimitError, LinkvizError
from linkviz.methods.registry import RECOMMENDED, get_method
from linkviz.ui.lessons import panel as lesson_panel
from linkviz.ui.shell import chance, garbage, navigation, previews, state, tab, tasks, url
from linkviz.ui.shell.status import Banner
from linkviz.ui.shell.view import StoppedError, View
from linkviz.ui.widgets import background, components, controls
from linkviz.ui.widgets.text import plain

# Streamlit would fetch a named icon from the internet.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" fill="none" stroke-width="4" '
    'stroke-linejoin="round"><path d="M16 16 3 6v20z" stroke="#0072B2"/>'
    '<path d="M16 16 29 6v20z" stroke="#E69F00"/></svg>'
)
_LONGEST_NAME = 24

_log = logging.getLogger("linkviz")


class _NotApplicableError(Exception):
    """Ends a page that has already said why it has nothing to show."""


def start() -> state.Session:
    """The work in this tab: what was kept for it, or else the view in its address."""
    with st.container(key="tab"):
        tab.arrive()
    return state.current()


@contextmanager
def page(title: str) -> Iterator[View]:
    st.set_page_config(f"{title} · linkviz", _ICON, layout="wide")
    garbage.collect_later()
    session = start()
    # Before any slow work too, so that a reload in the middle of it finds the new choices.
    _note_choices(session, as_step=True)
    components.reserve_place()
    tasks.reserve_place()
    with st.container(horizontal=True, gap=None, key="navigation", vertical_alignment="center"):
        navigation.show(title)
        st.space("stretch")
        _ways_back(session)
    banner = Banner(session)
    lesson_panel.show()
    messages = st.container(key="messages")

    view = View(session, on_result=banner.refresh)
    with errors_as_messages(view), st.container(key=f"page-{title}"):
        yield view
    navigation.next_step(title)
    # The headline scores belong on pages that had no need of the result, too.
    with errors_as_messages(view):
        if view.result.n_communities and not session.preview:
            with banner.trust:
                chance.show(view.result)
    banner.refresh()
    _note_choices(session, as_step=False)
    with messages:
        for notice in _notices(session, title):
            st.warning(plain(notice))
        if view.failure:
            _explain_failure(view, view.failure)
        elif session.result and (note := session.result.details.get("note")):
            st.info(plain(note))
    tab.greet()
    st.session_state.pop(controls.BACKGROUND_RERUN, None)
    background.watch()
    _warm_up()


def own_or_preview(view: View, families: tuple[str, ...], *methods: str) -> View:
    """The view to draw a picture of `families` from: the current one, or a preview of a method."""
    # The place is held either way, as an element that comes and goes remounts later ones.
    with st.container(key="offer"):
        if view.method.family in families:
            require_evidence(view)
            return view
        if preview := previews.offer(methods):
            return preview
    raise _NotApplicableError


def require_evidence(view: View) -> None:
    """End the page, offering to run the method, if the result is only a saved one."""
    if view.result.evidence is None:
        st.info("This saved result is shown as it was saved. This page needs the method run again.")
        st.button("Run it again", type="primary", on_click=_run_again)
        raise _NotApplicableError


@contextmanager
def errors_as_messages(view: View) -> Iterator[None]:
    """End the enclosed part of a page with a message, never a traceback, if it fails."""
    try:
        with suppress(_NotApplicableError):
            yield
    except LinkvizError as error:
        if error is not view.failure:
            st.error(plain(error))
    except MemoryError:
        st.error("There was not enough memory for this. Try a smaller network or a lighter method.")
    except Exception:
        _log.exception("A page failed")
        st.error("linkviz hit a fault of its own here. Your work is kept; the log has the details.")


def _warm_up() -> None:
    from linkviz.cli import warm_up

    warm_up.after_first_page()


def _note_choices(session: state.Session, *, as_step: bool) -> None:
    state.desk().record(session, as_step=as_step)
    tab.keep()
    url.write()


def _notices(session: state.Session, title: str) -> list[str]:
    """Notices stay until the page or a choice changes, as background work reruns a page too."""
    moment = (title, id(session), session.network.fingerprint, session.method, session.parameters)
    if session.notices:
        st.session_state["notices"], session.notices = (moment, session.notices), []
    elif st.session_state.get("notices", (None,))[0] != moment:
        st.session_state["notices"] = (moment, [])
    notices: list[str] = st.session_state["notices"][1]
    return notices


def _ways_back(session: state.Session) -> None:
    desk = state.desk()
    if desk.aside and desk.aside.marks is not session.marks and not session.lesson:
        name = desk.aside.network.name
        name = name if len(name) <= _LONGEST_NAME else f"{name[:_LONGEST_NAME]}…"
        st.button(f"Back to your work on {plain(name)}", key="take-back", on_click=state.take_back)
    for verb, by, keys in ("undo", -1, "Ctrl+Z"), ("redo", 1, "Ctrl+Y"):
        change = desk.change(by)
        st.button(
            verb.capitalize(),
            key=verb,
            type="tertiary",
            icon=f":material/{verb}:",
            help=f"The change of {change} ({keys})" if change else f"Nothing to {verb}",
            disabled=not change,
            on_click=state.step,
            args=[by],
        )


def _explain_failure(view: View, failure: LinkvizError) -> None:
    session, stopped = state.current(), isinstance(failure, StoppedError)
    (st.info if stopped else st.error)(plain(failure))
    with st.container(horizontal=True, vertical_alignment="center"):
        if stopped:
            st.button("Run it again", on_click=_run_again, key="resume")
        if view.parameters != session.defaults_of(session.method):
            st.button(
                "Use the default settings", on_click=session.reset_parameters, args=[session.method]
            )
        if stopped or isinstance(failure, LimitError):
            for name in ("lc", RECOMMENDED):
                if name != view.method.name:
                    label = f"Use {get_method(name).title}"
                    st.button(label, key=f"lighter-{name}", on_click=state.set_method, args=[name])
        navigation.link("Method", "Change the method or its settings →")


def _run_again() -> None:
    session = state.current()
    session.result = session.saved = session.stopped = None
