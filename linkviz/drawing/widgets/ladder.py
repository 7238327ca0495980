"""What the ladder of scales shows: every rung's cover, its figures, and the bands between rungs."""

from typing import Any

import numpy as np

from linkviz.core.memo import Memo
from linkviz.core.result import Result
from linkviz.drawing import bands
from linkviz.drawing.scene import cover_arrays
from linkviz.drawing.widgets.parcels import Parcel, parcel
from linkviz.methods.detection import Fit, fit_key
from linkviz.methods.scales.ladder import typical_size
from linkviz.scores.information import mutual_information
from linkviz.scores.reference import Groups, aligned, known_groups

_known: Memo[dict[str, Any]] = Memo(keep=3)


def ladder_parcels(result: Result) -> dict[str, Parcel]:
    ladder, results = result.evidence, _every_rung(result)
    rows, between = bands.lay_out(results)
    rungs = []
    for rung, cut, row in zip(ladder.rungs, results, rows, strict=True):
        sizes = np.bincount(cut.membership.indices, minlength=cut.n_communities)
        rungs.append(
            {
                "cover": cover_arrays(cut),
                "row": row._asdict(),
                "sizes": sizes,
                "count": cut.n_communities,
                "typicalSize": round(typical_size(sizes)) if len(sizes) else 0,
                "agreement": rung.agreement,
                "coverage": (cut.memberships_per_node > 0).mean(),
            }
        )
    packed = parcel(
        rungs=rungs,
        bands=[step._asdict() for step in between],
        suggested=ladder.suggested,
        reason=ladder.reason,
    )
    return {"ladder": packed}


def known_scores(result: Result, reference: Groups) -> dict[str, Any]:
    """Every rung's score against known groups, with the score's name."""
    groups = known_groups(result.network, reference)

    def compute() -> dict[str, Any]:
        values = [mutual_information(*aligned(cut, reference))[1] for cut in _every_rung(result)]
        return {"name": "NMI", "about": "NMI with the known groups", "values": values}

    values = result.parameters
    key = (fit_key(result.method, values), values["prune"], frozenset(map(frozenset, groups)))
    return _known.get(result.network, key, compute)


def _every_rung(result: Result) -> list[Result]:
    fit = Fit(result.network, result.method, result.parameters, result.evidence)
    return [fit.result(scale=rung) for rung in range(len(result.evidence.rungs))]
