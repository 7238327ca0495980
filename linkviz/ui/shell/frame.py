"""What surrounds every page. Each page calls it, as a deep link skips `app.py`."""

import logging
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import streamlit as st

from linkviz.core.errors import LimitError, LinkvizError
from linkviz.methods.registry import RECOMMENDED, get_method
from linkviz.reading.read import open_any
from linkviz.reading.samples import SAMPLES
from linkviz.ui.lessons import panel as lesson_panel
from linkviz.ui.shell import garbage, navigation, previews, state, tasks, url
from linkviz.ui.shell.status import status_html
from linkviz.ui.shell.view import StoppedError, View
from linkviz.ui.widgets import components
from linkviz.ui.widgets.text import plain

# Streamlit would fetch a named icon from the internet.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32" fill="none" stroke-width="4" '
    'stroke-linejoin="round"><path d="M16 16 3 6v20z" stroke="#0072B2"/>'
    '<path d="M16 16 29 6v20z" stroke="#E69F00"/></svg>'
)

_log = logging.getLogger("linkviz")


class _NotApplicableError(Exception):
    """Ends a page that has already said why it has nothing to show."""


def start() -> state.Session:
    """Give a new visitor the view in the address, or else the file that the app was started on."""
    if state.is_new():
        state.current()
        if (path := os.environ.get("LINKVIZ_OPEN")) and "network" not in st.query_params:
            _open_file(path)
        url.read()
    return state.current()


@contextmanager
def page(title: str) -> Iterator[View]:
    st.set_page_config(f"{title} · linkviz", _ICON, layout="wide")
    garbage.collect_later()
    session = start()
    components.reserve_place()
    tasks.reserve_place()
    with st.container(horizontal=True, gap=None, key="navigation", vertical_alignment="center"):
        navigation.show(title)
    status = st.container(key="status").empty()
    lesson_panel.show()
    messages = st.container(key="messages")

    def show_status() -> None:
        status.html(status_html(session))

    show_status()
    view = View(session, on_result=show_status)
    view.earlier_preview, session.preview = session.preview, None
    with errors_as_messages(view), st.container(key=f"page-{title}"):
        yield view
    navigation.next_step(title)
    # The headline scores belong on pages that had no need of the result, too.
    with errors_as_messages(view):
        _ = view.result
    show_status()
    url.write()
    with messages:
        while session.notices:
            st.warning(plain(session.notices.pop(0)))
        if view.failure:
            _explain_failure(view, view.failure)


def own_or_preview(view: View, families: tuple[str, ...], method: str) -> View:
    """The view to draw a picture of `families` from: the current one, or a preview of `method`."""
    place = st.container(key="preview")
    if view.method.family not in families:
        with place:
            preview = previews.offer(view, method)
        if preview is None:
            raise _NotApplicableError
        return preview
    if view.result.evidence is None:
        st.info("This saved result is shown as it was saved. This page needs the method run again.")
        st.button("Run it again", type="primary", on_click=_run_again)
        raise _NotApplicableError
    return view


def require(view: View, families: tuple[str, ...], reason: str, *offers: str) -> None:
    """End the page, offering other methods, unless the current one has this page's evidence."""
    if view.method.family not in families:
        st.info(f"{reason} The current method is {view.method.title}.")
        with st.container(horizontal=True, vertical_alignment="center"):
            _offer_methods(*offers, key="require")
            own = navigation.own_page(view.method.family)
            navigation.link(own, f"Or see its own page: {own}")
        raise _NotApplicableError
    if view.result.evidence is None:
        st.info("This saved result is shown as it was saved. This page needs the method run again.")
        st.button("Run it again", type="primary", on_click=_run_again)
        raise _NotApplicableError


def _open_file(path: str) -> None:
    if path in SAMPLES:
        state.set_sample(path)
        return
    try:
        network, result, reference = open_any(path)
    except LinkvizError as error:
        state.current().notices.append(str(error))
        return
    state.set_network(network)
    state.set_reference(reference, "saved groups")
    if result is not None:
        state.open_result(result)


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


def _explain_failure(view: View, failure: LinkvizError) -> None:
    stopped = isinstance(failure, StoppedError)
    (st.info if stopped else st.error)(plain(failure))
    with st.container(horizontal=True, vertical_alignment="center"):
        if stopped:
            st.button("Run it again", on_click=_run_again, key="resume")
        if view.method.changed(view.parameters):
            st.button("Use the default settings", on_click=state.reset_parameters)
        if stopped or isinstance(failure, LimitError):
            lighter = [name for name in ("lc", RECOMMENDED) if name != view.method.name]
            _offer_methods(*lighter, key="lighter")
        navigation.link("Method", "Change the method or its settings →")


def _offer_methods(*names: str, key: str) -> None:
    for name in names:
        label = f"Use {get_method(name).title}"
        st.button(label, key=f"{key}-{name}", on_click=state.set_method, args=(name,))


def _run_again() -> None:
    session = state.current()
    session.result = session.saved = session.stopped = None
