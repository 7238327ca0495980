"""Files that are easy to misread, each with the right answer in `expected.tsv` beside it."""

import csv
import io
import json
import re
from pathlib import Path

import pandas as pd
import pytest

import linkviz
from linkviz import LinkvizError, Network
from tests.support import external

SMALL = Path(__file__).parent / "misread"
TOOLS = {"pd": pd, "json": json, "open": lambda name: io.StringIO(Path(name).read_text())}


def cases(folder):
    with (folder / "expected.tsv").open(newline="") as file:
        return [row[:3] for row in csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE)][1:]


def outcome(found):
    if isinstance(found, Network):
        heaviest = (
            "no weights" if found.weights is None else f"largest weight {found.weights.max():g}"
        )
        return {f"{found.n_nodes} nodes", f"{found.n_links} links", heaviest}
    if hasattr(found, "matched"):
        terms = re.search(r"(\d+ terms)", found.notes[0])[1]
        return {f"{found.matched} matched", terms}
    if hasattr(found, "notes"):
        return {f"{len(found)} groups", f"{sum(map(len, found.values()))} memberships"}
    return set()


def check(call, right, doubt_will_do):
    try:
        found = eval(call, {name: getattr(linkviz, name) for name in linkviz.__all__} | TOOLS)
    except LinkvizError:
        if doubt_will_do == "yes":
            return
        raise
    notes = getattr(found, "notes", [])
    doubted = doubt_will_do == "yes" and any(note.startswith("Check:") for note in notes)
    assert doubted or set(right.split(", ")) <= outcome(found), (call, outcome(found), notes)


@pytest.mark.parametrize(("call", "right", "doubt_will_do"), cases(SMALL))
def test_small_cases(call, right, doubt_will_do, monkeypatch):
    monkeypatch.chdir(SMALL)
    check(call, right, doubt_will_do)


def test_public_files(monkeypatch):
    folder = external("misread/real/expected.tsv").parent
    monkeypatch.chdir(folder)
    for case in cases(folder):
        check(*case)
