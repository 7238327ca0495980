"""The anywidget that `show` returns. The browser does the picking, and reports what was picked."""

from numbers import Integral
from typing import Any

import anywidget
import traitlets

from linkviz.core.errors import ParameterError
from linkviz.core.result import Result
from linkviz.drawing.widgets import library, pickers
from linkviz.export import workspace
from linkviz.methods.detection import Fit
from linkviz.scores.reference import Groups


class Picker(anywidget.AnyWidget):
    _esm = workspace.adapter()
    _css = library.styles()
    _bundle = traitlets.Bytes().tag(sync=True)

    # The picker's last event; None stands for the result that was given.
    choice = traitlets.Dict(default_value=None, allow_none=True).tag(sync=True)
    selected = traitlets.Any().tag(sync=True)

    def __init__(self, result: Result, reference: Groups | None = None) -> None:
        self._original = workspace.with_evidence(result)
        self._latest: tuple[dict[str, Any] | None, Result] = (None, self._original)
        super().__init__(_bundle=workspace.bundle(self._original, reference=reference))

    def __repr__(self) -> str:
        return f"<Picker showing {self.result!r}>"

    @property
    def result(self) -> Result:
        """The communities on show."""
        if self.choice != self._latest[0]:
            self._latest = (self.choice, self._cut(self.choice) if self.choice else self._original)
        return self._latest[1]

    def _cut(self, choice: dict[str, Any]) -> Result:
        first = self._original
        fit = Fit(first.network, first.method, first.parameters, first.evidence)
        result = fit.result(**pickers.changes_from(choice, first.parameters))
        return result.named({int(index): name for index, name in choice.get("names", {}).items()})

    @traitlets.validate("selected")
    def _check_selected(self, proposal: Any) -> int | None:
        index, count = proposal["value"], self.result.n_communities
        if index is None:
            return None
        if not isinstance(index, Integral) or not 0 <= int(index) < count:
            raise ParameterError(f"There is no community {index!r}; they are 0 to {count - 1}.")
        return int(index)
