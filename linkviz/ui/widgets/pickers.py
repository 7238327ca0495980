"""The pickers in the app.

Each shows the current result and changes the visitor's parameters. Given a `result` and
`on_choice`, it shows a preview instead, and hands the parameters that were picked to `on_choice`.
"""

from collections.abc import Callable

from linkviz.core.result import Result
from linkviz.drawing.widgets import pickers
from linkviz.drawing.widgets.parcels import Event, Widget
from linkviz.drawing.widgets.pickers import Changes
from linkviz.drawing.widgets.pickers import cut_height as cut_height
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import components

HEIGHT = 500

OnChoice = Callable[[Changes], None]


def set_cut(cut: float | str | None = None, n_communities: int | None = None) -> None:
    state.set_parameters(**pickers.cut_at(cut, n_communities))


def set_centres(
    rho_min: float | None = None, delta_min: float | None = None, centres: list[int] | None = None
) -> None:
    state.set_parameters(**pickers.centres_at(rho_min, delta_min, centres))


def dendrogram(
    view: View,
    *,
    click_edits: bool = False,
    result: Result | None = None,
    on_choice: OnChoice | None = None,
) -> None:
    shown, selected = _shown(view, result)
    widget = pickers.dendrogram(shown, selected=selected, click_edits=click_edits)
    _show(widget, "dendrogram", shown, on_choice)


def decision_graph(
    view: View, *, result: Result | None = None, on_choice: OnChoice | None = None
) -> None:
    shown, selected = _shown(view, result)
    _show(pickers.decision_graph(shown, selected=selected), "decision", shown, on_choice)


def _shown(view: View, preview: Result | None) -> tuple[Result, int | None]:
    return (view.result, view.selected) if preview is None else (preview, None)


def _show(widget: Widget, key: str, result: Result, on_choice: OnChoice | None) -> None:
    def respond(event: Event) -> None:
        changes = pickers.changes_from(event, result)
        if changes and on_choice:
            on_choice(changes)
        elif changes:
            state.set_parameters(**changes)
        elif state.current().gives(result):
            state.select_community(event["community"])

    components.show(widget, key=key, on_event=respond, height=HEIGHT)
