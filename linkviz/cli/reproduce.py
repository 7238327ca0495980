"""`linkviz reproduce`: the papers' values beside ours."""

import textwrap
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from linkviz.cli.columns import print_table
from linkviz.cli.common import JsonFlag, print_json, progress_bar
from linkviz.experiments.papers.measures import measure_label
from linkviz.experiments.papers.published import PAPERS, read_paper
from linkviz.experiments.papers.reproduce import Row, record, reproduce, tally
from linkviz.reading.read import read_network


def command(
    paper: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help=f"Only this one of {', '.join(PAPERS)}. Repeatable."),
    ] = None,
    synthetic: Annotated[
        bool, typer.Option("--synthetic", help="Add the experiments on generated networks.")
    ] = False,
    slow: Annotated[
        bool, typer.Option("--slow", help="Add NMF and Ball fits that take up to two minutes each.")
    ] = False,
    yeast: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Add the yeast rows, from Y2H_union.txt.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Recompute the papers' tables, and print each published value beside ours."""
    with progress_bar("Reproducing"):
        network = read_network(yeast) if yeast else None
        rows = reproduce(paper or PAPERS, synthetic=synthetic, slow=slow, yeast=network)
    if as_json:
        citations = {row.claim.paper: read_paper(row.claim.paper)["citation"] for row in rows}
        print_json({"papers": citations, "rows": [record(row) for row in rows]})
        return
    print("Each cell is published / ours. A number in brackets gives the reason for a gap.")
    for name, of_paper in groupby(rows, lambda row: row.claim.paper):
        _print_paper(name, list(of_paper))
    print(f"\nIn all: {tally(rows)}.")


def _print_paper(name: str, rows: list[Row]) -> None:
    paper = read_paper(name)
    reasons = list(dict.fromkeys(row.reason for row in rows if row.reason))

    def cell(row: Row) -> str:
        mark = f" [{reasons.index(row.reason) + 1}]" if row.reason else ""
        return f"{row.claim.printed} / {row.ours_printed}{mark}"

    print(f"\n{paper['title']}\n{paper['citation']}")
    for title, of_table in groupby(rows, lambda row: row.claim.table):
        runs = [list(run) for _, run in groupby(of_table, lambda row: row.claim[2:4])]
        heading = [title, "", *(measure_label(row.claim.measure) for row in runs[0])]
        body = [[run[0].claim.network, run[0].claim.method, *map(cell, run)] for run in runs]
        print()
        print_table([heading, *body], left=range(len(heading)))
    print()
    notes = [f"[{number}] {reason}" for number, reason in enumerate(reasons, 1)]
    for note in filter(None, [*notes, paper["omitted"]]):
        print(textwrap.fill(note, 100, subsequent_indent="    "))
