"""What a page draws from: the visitor's network and, computed on demand, the result."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from linkviz.core.arrays import FloatArray
from linkviz.core.errors import LinkvizError, ParameterError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.drawing.colours import colour_indices, community_colours
from linkviz.export.saved import refitted
from linkviz.methods.detection import detect, fit_key
from linkviz.methods.registry import get_method
from linkviz.methods.spec import Method
from linkviz.ui.shell import state, tasks


class StoppedError(LinkvizError):
    """The visitor abandoned the fit."""


class View:
    def __init__(
        self, session: state.Session, on_result: Callable[[], None] = lambda: None
    ) -> None:
        self._session = session
        self._on_result = on_result
        self.failure: LinkvizError | None = None  # why there is no result in this run

    @property
    def network(self) -> Network:
        return self._session.network

    @property
    def sample(self) -> str | None:
        return self._session.sample

    @property
    def reference(self) -> state.Groups | None:
        return self._session.reference

    @property
    def method(self) -> Method:
        return get_method(self._session.method)

    @property
    def parameters(self) -> dict[str, Any]:
        return self._session.parameters

    @property
    def positions(self) -> FloatArray | None:
        """Where the visitor has put the nodes; None until one has been moved."""
        return self._session.marks.positions.get(self.network)

    @property
    def colours(self) -> list[str]:
        return community_colours(self.result)

    @property
    def selected(self) -> int | None:
        """The highlighted community."""
        index = self._session.selected
        return index if index is not None and 0 <= index < self.result.n_communities else None

    @property
    def result(self) -> Result:
        session = self._session
        if self.failure:
            raise self.failure
        if session.result is None or not session.gives(session.result):
            try:
                result = self._saved_or_fresh()
            except LinkvizError as error:
                self.failure = error
                raise
            session.result, session.selected = session.marks.applied_to(result), None
            self._on_result()
        return session.result

    def has_result(self) -> bool:
        """Work the result out. If there is none, the frame says why."""
        with suppress(LinkvizError):
            _ = self.result
        return self.failure is None

    def _saved_or_fresh(self) -> Result:
        saved = self._session.saved
        if saved is None or not self._session.gives(saved):
            return self._detect_or_fall_back()
        return refitted(saved, self._detect)

    def _detect_or_fall_back(self) -> Result:
        session = self._session
        from_url, session.from_url = session.from_url, False
        try:
            return self._detect()
        except ParameterError as error:
            if not from_url:
                raise
            session.notices.append(f"This link's settings were ignored. {error}")
            session.reset_parameters(session.method)
            return self._detect()

    def _detect(self) -> Result:
        session, title = self._session, self.method.title
        key = fit_key(session.method, session.parameters)
        if session.stopped == key:
            raise StoppedError(f"You stopped {title} before it finished.")

        def stop() -> None:
            session.stopped = key

        with tasks.progress_bar(title, on_stop=stop):
            result = detect(session.network, session.method, **session.parameters)
            result = session.marks.applied_to(result)
            colour_indices(result)
        session.fitted.add(key)
        return result
