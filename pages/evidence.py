"""How the current method reached its result."""

from importlib import import_module

from linkviz.ui.shell import frame

VIEWS = {"model": "models", "labels": "labels", "baseline": "baselines"}

with frame.page("Evidence") as view:
    reason = "This page opens up the methods that have no dendrogram or decision graph."
    frame.require(view, tuple(VIEWS), reason, "seeded-em", "nmf", "elpa", "ces")
    import_module(f"linkviz.ui.evidence.{VIEWS[view.method.family]}").show(view)
