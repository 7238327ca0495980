"""`linkviz compare`: several methods on one network, in one table."""

import math
from typing import Annotated

import typer

from linkviz.analysis.comparison import (
    DEFAULT_METHODS,
    NO_WINNER,
    Comparison,
    Entry,
    compare,
    parse_settings,
)
from linkviz.analysis.glossary import TERMS
from linkviz.cli.columns import print_table
from linkviz.cli.common import JsonFlag, Loaded, print_json, progress_bar, reads_network
from linkviz.core.errors import LinkvizError
from linkviz.methods.registry import NAMES, get_method

_METHOD_HELP = (
    "Methods separated by commas, or all. Settings follow a name: 'elc linkage=single'. "
    f"Repeatable. By default: {', '.join(DEFAULT_METHODS)}."
)


@reads_network
def command(
    loaded: Loaded,
    method: Annotated[list[str] | None, typer.Option(metavar="NAMES", help=_METHOD_HELP)] = None,
    seed: Annotated[int, typer.Option(metavar="N", help="For the methods that take one.")] = 0,
    as_json: JsonFlag = False,
) -> None:
    """Run several methods, and print their scores and how far they agree.

    A saved analysis adds its own result to them.
    """
    entries: list[Entry] = [loaded.saved] if loaded.saved else []
    for text in method or DEFAULT_METHODS:
        # A comma among settings belongs to a list of values.
        for part in NAMES if text == "all" else [text] if "=" in text else text.split(","):
            entries.append(parse_settings(part, get_method))
    with progress_bar("Comparing"):
        comparison = compare(loaded.network, entries, reference=loaded.reference, seed=seed)
        agreement = comparison.agreement()
    if not comparison.results:
        raise LinkvizError(f"No method gave a result. {comparison.runs[0].error}")
    if loaded.network.weights is not None:
        loaded.notes.append("Weights are ignored, except by a method given weighted=true.")
    loaded.notes.extend(
        f"{label} gave no result. {why}" for label, why in comparison.errors.items()
    )

    if as_json:
        runs = [
            {
                "label": run.label,
                "method": run.result.method,
                "parameters": run.result.parameters,
                "scores": run.scores,
                "seconds": run.seconds,
            }
            for run in comparison.runs
            if run.result is not None
        ]
        found = {"runs": runs, "errors": comparison.errors, "best": comparison.best()}
        found |= {"closest": comparison.closest(), "favours": comparison.favours()}
        print_json({"network": loaded.describe(), **found, "agreement": agreement.to_dict()})
        return
    _print_scores(comparison)
    if len(agreement) > 1:
        print("\nAgreement (NMI)")
        rows = [[label, *(f"{value:.2f}" for value in row)] for label, row in agreement.iterrows()]
        print_table([["", *agreement.columns], *rows])


def _print_scores(comparison: Comparison) -> None:
    table, best = comparison.table(), comparison.closest()
    rows = [["", *(f"{label} " for label in table.index)]]
    for key, column in table.items():
        form = ".3f" if column.dtype == float else ","
        cells = [
            ("-" if math.isnan(value) else f"{value:{form}}")
            + ("*" if label in best.get(key, ()) else " ")
            for label, value in column.items()
        ]
        rows.append([TERMS[key].label, *cells])
    print_table(rows)
    if best:
        print("* closest to the known groups")
    print(f"\n{NO_WINNER}:")
    for key, favoured in comparison.favours().items():
        print(f"  {TERMS[key].label} favours {favoured}.")
