"""What is special about the edge tables of STRING, BioGRID and PSI-MITAB."""

import re
from collections import Counter

from linkviz.reading.tables.headings import key
from linkviz.reading.tables.shape import Shape

_MITAB_HEADINGS = [
    *(f"{what} interactor {end}" for what in ("ID(s)", "Alt. ID(s)", "Alias(es)") for end in "AB"),
    "Interaction detection method(s)",
    "Publication 1st author(s)",
    "Publication Identifier(s)",
    "Taxid interactor A",
    "Taxid interactor B",
    "Interaction type(s)",
    "Source database(s)",
    "Interaction identifier(s)",
    "Confidence value(s)",
]
_SCORE = re.compile(r":\s*([-+]?\d*\.?\d+(?:[eE][-+]?\d+)?)(?:\(|\||$)")


def recognise(shape: Shape) -> str | None:
    """The database that wrote this table. MITAB's fixed headings are added where it has none."""
    keys = {key(heading) for heading in shape.header or []}
    if keys & {"officialsymbolinteractora", "officialsymbola"}:
        return "BioGRID"
    if "combinedscore" in keys:
        return "STRING"
    if keys & {"idsinteractora", "idinteractora"}:
        return "MITAB"
    if shape.width >= 15 and any("MI:" in cell for cell in shape.column(6) + shape.column(11)):
        shape.header = shape.header or _MITAB_HEADINGS
        return "MITAB"
    return None


def names(cells: list[str], database: str) -> list[str]:
    present = ["" if cell == "-" else cell for cell in cells]
    return _mitab_names(present) if database == "MITAB" else present


def _mitab_names(cells: list[str]) -> list[str]:
    """From `db:id|db:id(kind)` cells: the gene name if one is given, else the first id."""
    chosen = []
    for cell in cells:
        entries = cell.split("|")
        entry = next((entry for entry in entries if entry.endswith("(gene name)")), entries[0])
        chosen.append(entry.partition("(")[0].replace('"', ""))
    # The database stays in the name only where two databases use the same id.
    uses = Counter(entry.split(":", 1)[-1] for entry in set(chosen))
    return [short if uses[short := entry.split(":", 1)[-1]] == 1 else entry for entry in chosen]


def mitab_score(cell: str) -> str:
    """IntAct's MI score if the cell has one, else its first number."""
    match = _SCORE.search(cell, max(cell.find("intact-miscore:"), 0))
    return match[1] if match else ""
