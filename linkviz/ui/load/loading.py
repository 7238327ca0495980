"""What the visitor is loading, and making it the current network only once it has been read."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from linkviz.core.errors import LinkvizError
from linkviz.core.network import Network
from linkviz.export.saved import Opened, open_any
from linkviz.reading.filters import refine
from linkviz.reading.groups import within
from linkviz.reading.options import WARNING, Findings, ReadOptions
from linkviz.reading.samples import load_sample
from linkviz.reading.source import named
from linkviz.ui.shell import state, tasks
from linkviz.ui.work.origin import Origin
from linkviz.ui.work.origin import Upload as Upload

_KEY = "linkviz-loading"
READING_FOLD = "fold-reading"


@dataclass
class Loading:
    shown: Network  # the current network, as this page last saw it
    latest: Upload | None  # the upload open for correction, which may have failed
    uploader: int  # changing the uploader's key empties it
    work: Callable[[], None] | None = None  # asked for by a widget, and not yet done


def current() -> Loading:
    """This visitor's loading, started afresh if something else has changed the network."""
    network = state.current().network
    loading: Loading | None = st.session_state.get(_KEY)
    if loading is None or loading.shown is not network:
        loading = Loading(network, origin().upload, loading.uploader + 1 if loading else 0)
        st.session_state[_KEY] = loading
    return loading


def origin() -> Origin:
    session = state.current()
    return session.origin or Origin(session.network, session.sample)


def do_work() -> None:
    """Do what a widget asked for. That happens here, as a callback can show no progress."""
    loading = current()
    if loading.work is None:
        return

    def drop() -> None:
        loading.work = None

    try:
        with tasks.progress_bar("Loading", on_stop=drop):
            loading.work()
    except LinkvizError as error:
        state.current().notices.append(str(error))
    except Exception:
        drop()
        raise
    drop()
    st.rerun()


def open_upload(upload: Upload) -> None:
    current().work = lambda: _read(upload)


def open_files(files: list[tuple[str, bytes]]) -> None:
    if files:
        open_upload(Upload(*files[-1]))


def read_again(**changes: Any) -> None:
    """`correct`, for the upload behind the current network even if a later one has failed."""
    current().latest = origin().upload
    correct(**changes)


def correct(**changes: Any) -> None:
    """Read the latest upload again with other options; None leaves one to be worked out."""
    if latest := current().latest:
        options = {k: v for k, v in {**latest.options, **changes}.items() if v is not None}
        open_upload(replace(latest, options=options))


def set_filter(name: str, value: Any) -> None:
    filters = ReadOptions.checked({**origin().filters, name: value}).changed()
    current().work = lambda: _filter(filters)


def weighed() -> Network:
    """The links that a minimum weight chooses among. It drops all those that have no weight."""
    whole, upload = origin().whole, origin().upload
    if upload and any(note.startswith("Gave weight 1") for note in whole.notes):
        return _open(replace(upload, findings=Findings()), {"min_weight": -sys.float_info.max})[0]
    return whole


def _read(upload: Upload) -> None:
    loading, session, earlier = current(), state.current(), origin().upload
    upload = replace(upload, findings=Findings(), error="")
    is_correction = loading.latest is not None and loading.latest.data is upload.data
    try:
        network, result, reference = _open(upload, {})
    except LinkvizError as error:
        upload.error, loading.latest = str(error), upload
        st.session_state[READING_FOLD] = True
        loading.uploader += 1
        return
    if earlier is not None and earlier.data is upload.data:
        _revise(network, replace(origin(), whole=network, upload=upload, filters={}))
    else:
        state.set_network(network)
        session.origin = Origin(network, upload=upload)
        loading.uploader += 1
    if not is_correction:
        st.session_state[READING_FOLD] = any(note.startswith(WARNING) for note in network.notes)
    loading.shown, loading.latest = network, upload
    if result is not None:
        state.open_result(result)
        state.set_reference(reference, "saved groups")


def _filter(filters: dict[str, Any]) -> None:
    session, source = state.current(), origin()
    if not filters:
        network = source.whole
    elif source.upload:
        # Read again, as a minimum weight also decides what becomes of missing weights.
        network = _open(replace(source.upload, findings=Findings()), filters)[0]
    elif source.sample:
        network = load_sample(source.sample, **filters)
    else:
        network = refine(source.whole, ReadOptions.checked(filters))
    source = replace(source, filters=filters)
    # A filter that changes nothing leaves the result and any hand-picked cut in place.
    if network.fingerprint == session.network.fingerprint:
        session.origin = source
    elif network.fingerprint == source.whole.fingerprint:
        _revise(source.whole, source)
        session.sample = source.sample
    else:
        _revise(network, source)
    current().shown = session.network


def _open(upload: Upload, filters: dict[str, Any]) -> Opened:
    options = ReadOptions.checked({"directed": "auto", **upload.options, **filters})
    opened = open_any(named(upload.data, upload.name), options, upload.findings)
    network = opened[0]
    if upload.pasted:
        network.origin = ""
    elif not network.directed:
        network.origin = network.origin.replace(", directed='auto'", "")
    return opened


def _revise(network: Network, source: Origin) -> None:
    """Show another part or reading of the same network, with as much of its groups as fits."""
    session, loading = state.current(), current()
    if within(source.groups, session.network) != session.reference:
        source = replace(source, groups=session.reference)
    session.revise_network(network)
    session.origin, loading.shown = source, network
    state.set_reference(within(source.groups, network), session.reference_label)
