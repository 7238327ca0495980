"""The pickers in the app, whose events change the visitor's parameters."""

from linkviz.drawing.widgets import pickers
from linkviz.drawing.widgets.parcels import Event, Widget
from linkviz.drawing.widgets.pickers import cut_height as cut_height
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import components

HEIGHT = 500


def set_cut(cut: float | str | None = None, n_communities: int | None = None) -> None:
    state.set_parameters(**pickers.cut_at(cut, n_communities))


def set_centres(
    rho_min: float | None = None, delta_min: float | None = None, centres: list[int] | None = None
) -> None:
    state.set_parameters(**pickers.centres_at(rho_min, delta_min, centres))


def dendrogram(view: View, *, click_edits: bool = False) -> None:
    widget = pickers.dendrogram(view.result, selected=view.selected, click_edits=click_edits)
    _show(widget, "dendrogram")


def decision_graph(view: View) -> None:
    _show(pickers.decision_graph(view.result, selected=view.selected), "decision")


def ladder(view: View) -> None:
    _show(pickers.ladder(view.result, selected=view.selected, reference=view.reference), "ladder")


def _show(widget: Widget, key: str) -> None:
    components.show(widget, key=key, on_event=_respond, height=HEIGHT)


def _respond(event: Event) -> None:
    if changes := pickers.changes_from(event, state.shown().parameters):
        state.set_parameters(**changes)
    else:
        state.select_community(event["community"])
