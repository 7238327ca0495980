"""The dendrogram and the decision graph: what the browser needs, and what its events mean."""

from typing import Any

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.memo import Memo
from linkviz.core.result import Result
from linkviz.drawing.colours import PALETTE, steady_colours
from linkviz.methods.detection import fit_key
from linkviz.ui.shell import state
from linkviz.ui.shell.view import View
from linkviz.ui.widgets import components
from linkviz.ui.widgets.components import Parcel
from linkviz.ui.widgets.network_view import cover_parcel, graph_parcel

HEIGHT = 500
_RANKED_LINKS = 100

_evidence: Memo[dict[str, Parcel]] = Memo(keep=3)


def set_cut(cut: float | str | None = None, n_communities: int | None = None) -> None:
    """Each way of setting the cut replaces the others, and any edited branches."""
    state.set_parameters(cut=cut, n_communities=n_communities, edits=None)


def set_centres(
    rho_min: float | None = None, delta_min: float | None = None, centres: list[int] | None = None
) -> None:
    state.set_parameters(rho_min=rho_min, delta_min=delta_min, centres=centres)


def cut_height(result: Result) -> float | None:
    """Where the line lies: the height that was asked for, else that of the chosen level."""
    cut = result.parameters["cut"]
    if isinstance(cut, float) and result.parameters["n_communities"] is None:
        return cut
    height = result.details["height"]
    return None if height is None else float(height)


def dendrogram(view: View, *, click_edits: bool) -> None:
    result = view.result
    values, height = result.parameters, cut_height(result)
    graph = graph_parcel(view.network)
    key = (fit_key(result.method, values), values["min_links"])
    components.mount(
        "dendrogram",
        key="dendrogram",
        parcels={
            "graph": graph,
            **_evidence.get(view.network, key, lambda: _tree_parcels(result)),
            "cover": cover_parcel(result),
            "cut": components.parcel(merged=result.details["merged"]),
        },
        on_event=_on_tree_event,
        height=HEIGHT,
        cutHeight=height,
        isUneven=height is None or bool(values["edits"]),
        minLinks=values["min_links"],
        prune=values["prune"],
        selected=view.selected,
        clickEdits=click_edits,
    )


def decision_graph(view: View) -> None:
    result = view.result
    values = result.parameters
    graph = graph_parcel(view.network)
    is_centre = np.zeros(view.network.n_links, bool)
    is_centre[result.details["centres"]] = True
    key = fit_key(result.method, values)
    components.mount(
        "decision",
        key="decision",
        parcels={
            "graph": graph,
            **_evidence.get(view.network, key, lambda: _peak_parcels(result)),
            "cover": cover_parcel(result),
            "centres": components.parcel(isCentre=is_centre),
        },
        on_event=_on_peak_event,
        height=HEIGHT,
        rhoMin=float(result.details["rho_min"]),
        deltaMin=float(result.details["delta_min"]),
        isByHand=values["centres"] is not None,
        orphans=values["orphans"],
        prune=values["prune"],
        selected=view.selected,
    )


def _on_tree_event(event: dict[str, Any]) -> None:
    if "cut" in event:
        set_cut(event["cut"])
    elif "edit" in event:
        state.set_parameters(edits=(*state.current().parameters["edits"], event["edit"]))
    else:
        state.select_community(event["community"])


def _on_peak_event(event: dict[str, Any]) -> None:
    if "centres" in event:
        state.set_parameters(centres=event["centres"])
    else:
        set_centres(event["rhoMin"], event["deltaMin"])


def _tree_parcels(result: Result) -> dict[str, Parcel]:
    tree = result.evidence.tree
    curves = result.evidence.curves(result.network, result.parameters["min_links"])
    return {
        "tree": components.parcel(
            children=tree.children,
            heights=tree.heights,
            sizes=tree.sizes,
            starts=tree.starts,
            order=tree.order,
            colours=steady_colours(result),
            palette=PALETTE,
        ),
        "curves": components.parcel(
            heights=curves.heights,
            eq=curves.eq,
            density=curves.density,
            counts=curves.n_communities,
            best={rule: curves.best(rule) for rule in ("eq", "density")},
        ),
    }


def _peak_parcels(result: Result) -> dict[str, Parcel]:
    peaks = result.evidence
    packed = components.parcel(
        rho=peaks.rho,
        delta=peaks.delta,
        order=peaks.order,
        nearest=peaks.nearest,
        ranked=np.argsort(-peaks.rho * peaks.delta, kind="stable")[:_RANKED_LINKS],
        rhoBox=_box_plot(peaks.rho),
        deltaBox=_box_plot(peaks.delta),
        colours=steady_colours(result),
        palette=PALETTE,
    )
    return {"peaks": packed}


def _box_plot(values: FloatArray) -> list[float]:
    """Lower fence, quartiles and upper fence, with the fences kept within the data."""
    lower, median, upper = np.percentile(values, [25, 50, 75], method="hazen")
    reach = 1.5 * (upper - lower)
    return [
        max(lower - reach, values.min()),
        lower,
        median,
        upper,
        min(upper + reach, values.max()),
    ]
