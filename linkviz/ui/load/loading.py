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
from linkviz.reading.node_tables import split_pair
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
    uploader: int  # in the keys of the uploader and the menus, which a new one empties and closes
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


def open_text(text: str) -> None:
    current().work = lambda: _read(Upload("pasted", text.encode(errors="replace"), pasted=True))
    current().uploader += 1


def open_files(files: list[tuple[str, bytes]]) -> None:
    """A network, and perhaps a table of its nodes."""

    def read() -> None:
        (name, data), nodes = split_pair(files)
        _read(Upload(name, data, options={"nodes": named(nodes[1], nodes[0])} if nodes else {}))

    if files:
        current().work = read
        current().uploader += 1


def read_again(**changes: Any) -> None:
    """Change how the current network was read, and keep its filters."""
    upload, filters = origin().upload, origin().filters
    assert upload is not None

    def read() -> None:
        _read(_corrected(upload, changes))
        _filter(filters)

    current().work = read


def correct(**changes: Any) -> None:
    """Read the latest upload again with other options; None leaves one to be worked out."""
    if latest := current().latest:
        current().work = lambda: _read(_corrected(latest, changes))


def set_filters(**changes: Any) -> None:
    filters = ReadOptions.checked({**origin().filters, **changes}).changed()
    current().work = lambda: _filter(filters)


def all_pairs() -> tuple[list[float], list[int]] | None:
    """The histogram of all correlations, if the reader kept only those past a threshold."""
    if (upload := origin().upload) is None:
        return None
    used = upload.findings.detected.keys() | upload.options.keys()
    return upload.findings.weight_histogram if used & {"min_weight", "min_abs_weight"} else None


def weighed() -> Network:
    """The links that a minimum weight chooses among."""
    source = origin()
    if side := source.filters.get("project"):
        return refine(source.whole, ReadOptions(project=side))
    # Any minimum drops the links that had no weight in the file.
    if source.upload and any(note.startswith("Gave weight 1") for note in source.whole.notes):
        return _filtered(source, {"min_weight": -sys.float_info.max})
    return source.whole


def _corrected(upload: Upload, changes: dict[str, Any]) -> Upload:
    options = {k: v for k, v in {**upload.options, **changes}.items() if v is not None}
    return replace(upload, options=options)


def _read(upload: Upload) -> None:
    loading, session, earlier = current(), state.current(), origin().upload
    upload = replace(upload, findings=Findings(), error="")
    is_correction = loading.latest is not None and loading.latest.data is upload.data
    try:
        network, result, reference = _open(upload, {})
    except LinkvizError as error:
        upload.error, loading.latest = str(error), upload
        st.session_state[READING_FOLD] = True
        return
    if earlier is not None and earlier.data is upload.data:
        _revise(network, replace(origin(), whole=network, upload=upload, filters={}))
    else:
        state.set_network(network)
        session.origin = Origin(network, upload=upload)
    if not is_correction:
        st.session_state[READING_FOLD] = any(note.startswith(WARNING) for note in network.notes)
    loading.shown, loading.latest = network, upload
    if result is not None:
        state.open_result(result)
        state.set_reference(reference, "saved groups")


def _filter(filters: dict[str, Any]) -> None:
    session, source = state.current(), origin()
    network = _filtered(source, filters)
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


def _filtered(source: Origin, filters: dict[str, Any]) -> Network:
    if not filters:
        return source.whole
    if source.upload:
        # Read again, as a minimum weight also decides what becomes of missing weights.
        return _open(replace(source.upload, findings=Findings()), filters)[0]
    if source.sample:
        return load_sample(source.sample, **filters)
    return refine(source.whole, ReadOptions.checked(filters))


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
