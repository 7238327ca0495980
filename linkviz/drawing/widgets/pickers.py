"""Picking by eye: what the browser needs for each picker, and what its events mean."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.memo import Memo
from linkviz.core.result import Result
from linkviz.drawing.colours import PALETTE, steady_colours
from linkviz.drawing.widgets.ladder import known_scores, ladder_parcels
from linkviz.drawing.widgets.map import cover_parcel, graph_parcel
from linkviz.drawing.widgets.parcels import Event, Parcel, Widget, parcel
from linkviz.methods.detection import fit_key
from linkviz.methods.registry import get_method
from linkviz.scores.reference import Groups

Changes = dict[str, Any]  # new values of parameters; None returns one to its default

HOW_TO_PICK = {
    "tree": "Each leaf of the tree is a link. Drag the dashed line: every branch below it is a "
    "community.",
    "peaks": "Each point is a link, and the ringed ones are centres. Drag either line, or click a "
    "point to make or unmake a centre.",
    "scales": "Each row is one answer, from a few large communities to many small ones. Drag the "
    "frame or click a row.",
}

_RANKED_LINKS = 100

_evidence: Memo[dict[str, Parcel]] = Memo(keep=3)


def cut_at(cut: float | str | None = None, n_communities: int | None = None) -> Changes:
    """Each way of setting the cut replaces the others, and any edited branches."""
    return {"cut": cut, "n_communities": n_communities, "edits": None}


def centres_at(
    rho_min: float | None = None, delta_min: float | None = None, centres: list[int] | None = None
) -> Changes:
    return {"rho_min": rho_min, "delta_min": delta_min, "centres": centres}


def changes_from(event: Event, parameters: Mapping[str, Any]) -> Changes:
    """How a picker's event changes the parameters; not at all, if it only selects."""
    if "cut" in event:
        return cut_at(event["cut"])
    if "edit" in event:
        return {"edits": (*parameters["edits"], event["edit"])}
    if "rhoMin" in event:
        return centres_at(event["rhoMin"], event["deltaMin"])
    return {name: event[name] for name in ("centres", "scale") if name in event}


def cut_height(result: Result) -> float | None:
    """Where the line lies: the height that was asked for, else that of the chosen level."""
    cut = result.parameters["cut"]
    if isinstance(cut, float) and result.parameters["n_communities"] is None:
        return cut
    height = result.details["height"]
    return None if height is None else float(height)


def dendrogram(result: Result, *, selected: int | None = None, click_edits: bool = False) -> Widget:
    values, height = result.parameters, cut_height(result)
    key = (fit_key(result.method, values), values["min_links"])
    parcels = {
        "graph": graph_parcel(result.network),
        **_evidence.get(result.network, key, lambda: _tree_parcels(result)),
        "cover": cover_parcel(result),
        "cut": parcel(merged=result.details["merged"]),
    }
    props = {
        **_common_props(result, selected),
        "cutHeight": height,
        "isUneven": height is None or bool(values["edits"]),
        "minLinks": values["min_links"],
        "clickEdits": click_edits,
    }
    return Widget("pickers/dendrogram", parcels, props)


def decision_graph(result: Result, *, selected: int | None = None) -> Widget:
    values = result.parameters
    is_centre = np.zeros(result.network.n_links, bool)
    is_centre[result.details["centres"]] = True
    key = fit_key(result.method, values)
    parcels = {
        "graph": graph_parcel(result.network),
        **_evidence.get(result.network, key, lambda: _peak_parcels(result)),
        "cover": cover_parcel(result),
        "centres": parcel(isCentre=is_centre),
    }
    props = {
        **_common_props(result, selected),
        "rhoMin": float(result.details["rho_min"]),
        "deltaMin": float(result.details["delta_min"]),
        "isByHand": values["centres"] is not None,
        "orphans": values["orphans"],
    }
    return Widget("pickers/decision", parcels, props)


def ladder(
    result: Result, *, selected: int | None = None, reference: Groups | None = None
) -> Widget:
    values = result.parameters
    key = (fit_key(result.method, values), values["prune"])
    parcels = {
        "graph": graph_parcel(result.network),
        **_evidence.get(result.network, key, lambda: ladder_parcels(result)),
        "cover": cover_parcel(result),
    }
    props = {
        **_common_props(result, selected),
        "scale": result.details["scale"],
        "known": None if reference is None else known_scores(result, reference),
    }
    return Widget("pickers/ladder", parcels, props)


def picker(
    result: Result, *, selected: int | None = None, reference: Groups | None = None
) -> Widget | None:
    """The picker of the result's method, if it has one and the result holds its evidence."""
    if result.evidence is None:
        return None
    match get_method(result.method).family:
        case "tree":
            return dendrogram(result, selected=selected)
        case "peaks":
            return decision_graph(result, selected=selected)
        case "scales":
            return ladder(result, selected=selected, reference=reference)
    return None


def _common_props(result: Result, selected: int | None) -> dict[str, Any]:
    values = result.parameters
    return {
        "method": get_method(result.method).title,
        "prune": values["prune"],
        "isWeighted": values.get("weighted", False),
        "isTwoMode": values.get("two_mode", False),
        "selected": selected,
    }


def _tree_parcels(result: Result) -> dict[str, Parcel]:
    tree = result.evidence.tree
    curves = result.evidence.curves(result.network, result.parameters["min_links"])
    return {
        "tree": parcel(
            children=tree.children,
            heights=tree.heights,
            sizes=tree.sizes,
            starts=tree.starts,
            order=tree.order,
            colours=steady_colours(result),
            palette=PALETTE,
        ),
        "curves": parcel(
            heights=curves.heights,
            eq=curves.eq,
            density=curves.density,
            counts=curves.n_communities,
            best={rule: curves.best(rule) for rule in ("eq", "density")},
        ),
    }


def _peak_parcels(result: Result) -> dict[str, Parcel]:
    peaks = result.evidence
    packed = parcel(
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
