"""How the current method reached its result."""

from linkviz.ui.evidence import centres, general, models, propagation
from linkviz.ui.shell import frame

# These read the insides of one method's fit. Any other method gets the general view.
VIEWS = {
    **dict.fromkeys(["seeded-em", "nmf", "nmfib", "ball", "ball-ib"], models.show),
    "elpa": propagation.show,
    "ces": centres.show_ces,
    "cns": centres.show_cns,
}

with frame.page("Evidence") as view:
    frame.require_evidence(view)
    VIEWS.get(view.method.name, general.show)(view)
