"""The evidence of ELPA, CES and CNS."""

from linkviz.ui.evidence import centres, propagation
from linkviz.ui.shell.view import View


def show(view: View) -> None:
    views = {"elpa": propagation.show, "ces": centres.show_ces, "cns": centres.show_cns}
    views[view.method.name](view)
