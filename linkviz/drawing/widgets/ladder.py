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
from linkviz.scores.matching import LEAST_MEMBERS, matching_scores
from linkviz.scores.reference import Groups, aligned, known_groups, mostly_present

# Groups as small as protein complexes are scored one by one, as biologists do.
_SMALL_GROUP = 8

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
        rungs, known = _every_rung(result), mostly_present(result.network, reference)
        sizes = [size for size in known.sum(axis=0) if size >= LEAST_MEMBERS]
        if sizes and np.median(sizes) < _SMALL_GROUP:
            ratios = [matching_scores(cut.membership, known)["matching_ratio"] for cut in rungs]
            return {"name": "match", "about": "Matching ratio", "values": ratios}
        values = [mutual_information(*aligned(cut, reference))[1] for cut in rungs]
        return {"name": "NMI", "about": "NMI (McDaid)", "values": values}

    values = result.parameters
    key = (fit_key(result.method, values), values["prune"], frozenset(map(frozenset, groups)))
    return _known.get(result.network, key, compute)


def _every_rung(result: Result) -> list[Result]:
    fit = Fit(result.network, result.method, result.parameters, result.evidence)
    return [fit.result(scale=rung) for rung in range(len(result.evidence.rungs))]
