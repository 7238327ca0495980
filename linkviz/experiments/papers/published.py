"""Reading the published values.

A paper's file has a `citation`, `tables`, `reasons`, and `omitted` (what is not attempted).
A table's rows are [network, method, values], with one value for each of its `measures`, written
as printed so that its precision is known; "-" where the paper only draws a figure. A network or
method may be followed by name=value settings. A reason explains the differing values that match
all of its `table`, `network`, `method` and `measure` lists, and the first that matches is given.
"""

import tomllib
from decimal import Decimal
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

PAPERS = ("elc", "ldc", "nmf", "elpa", "ces")


class Claim(NamedTuple):
    """One published value."""

    paper: str
    table: str
    network: str
    method: str
    measure: str
    printed: str
    seeds: int  # generated networks to average over; 0 for a real one
    count_from: str  # the method whose number of communities this one is told, if any

    @property
    def value(self) -> float | None:
        return None if self.printed == "-" else float(self._decimal)

    @property
    def tolerance(self) -> float:
        """Half a unit in the last printed place."""
        return 0.5 * 10.0 ** int(self._decimal.as_tuple().exponent) + 1e-12

    @property
    def reason(self) -> str:
        subjects = {
            "table": self.table,
            "network": self.network.split()[0],
            "method": self.method.split()[0],
            "measure": self.measure,
        }
        for reason in read_paper(self.paper)["reasons"]:
            if all(subject in reason.get(key, [subject]) for key, subject in subjects.items()):
                return str(reason["text"])
        return ""

    @property
    def _decimal(self) -> Decimal:
        return Decimal(self.printed.rstrip("%")).scaleb(-2 if self.printed.endswith("%") else 0)


@cache
def read_paper(name: str) -> dict[str, Any]:
    return tomllib.loads((files(__package__) / f"{name}.toml").read_text(encoding="utf-8"))


def claims(paper: str) -> list[Claim]:
    return [
        Claim(
            paper,
            table["title"],
            network,
            method,
            measure,
            printed,
            table.get("seeds", 0),
            table.get("count_from", {}).get(method, ""),
        )
        for table in read_paper(paper)["tables"]
        for network, method, values in table["rows"]
        for measure, printed in zip(table["measures"], values.split(), strict=True)
    ]
