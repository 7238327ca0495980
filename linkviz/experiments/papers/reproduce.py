"""Recomputing the papers' tables, to set our values beside theirs."""

from collections import Counter
from collections.abc import Iterable
from functools import partial
from itertools import combinations
from statistics import fmean
from typing import Any, NamedTuple

from linkviz.analysis.comparison import parse_settings
from linkviz.core import progress
from linkviz.core.errors import InputError, LimitError, LinkvizError, ParameterError
from linkviz.core.network import Network
from linkviz.core.result import Result
from linkviz.experiments.generators import generate, get_generator
from linkviz.experiments.papers.measures import MEASURES
from linkviz.experiments.papers.published import PAPERS, Claim, claims, read_paper
from linkviz.experiments.parallel import run_all
from linkviz.methods.detection import detect, estimate
from linkviz.methods.registry import get_method
from linkviz.reading.samples import SAMPLES, load_sample
from linkviz.scores import score
from linkviz.scores.reference import Groups

CLOSE = 0.03  # a relative difference up to this is "close"
VERDICTS = {
    "matches": "equal to the printed digits",
    "close": f"within {CLOSE:.0%}",
    "differs": "further off",
    "figure only": "with only a figure to compare",
    "not run": "not run",
}

# The longest forecast that is run, for fits told to find many communities: by default, and if slow.
_QUICK_SECONDS, _SLOW_SECONDS = 2, 120


class Row(NamedTuple):
    claim: Claim
    ours: float | None
    verdict: str
    reason: str  # why ours differs, or was not computed

    @property
    def ours_printed(self) -> str:
        """Our value in the published one's form, with one more digit."""
        printed = self.claim.printed
        if self.ours is None:
            return "-"
        places = len(printed.rstrip("%").partition(".")[2]) + 1
        if printed.endswith("%"):
            return f"{self.ours:.{places}%}"
        if printed.isdigit():
            return f"{self.ours:g}"
        return f"{self.ours:.{places if printed.replace('.', '').isdigit() else 3}f}"


def reproduce(
    papers: Iterable[str] = PAPERS,
    *,
    synthetic: bool = False,
    slow: bool = False,
    yeast: Network | None = None,
) -> list[Row]:
    """Each published value with ours. `yeast` is Y2H-union, whose largest component is used."""
    papers = list(dict.fromkeys(papers))
    if unknown := [paper for paper in papers if paper not in PAPERS]:
        raise ParameterError(f"There is no paper {unknown[0]!r}. Choose from: {', '.join(PAPERS)}.")
    supplied = {} if yeast is None else {"yeast": _checked_yeast(yeast)}
    wanted = [
        claim
        for paper in papers
        for claim in claims(paper)
        if (synthetic or not claim.seeds) and (supplied or claim.network != "yeast")
    ]
    by_network: dict[str, list[Claim]] = {}
    for claim in wanted:
        by_network.setdefault(claim.network, []).append(claim)
    limit = _SLOW_SECONDS if slow else _QUICK_SECONDS
    tasks = [
        partial(_check, group, supplied.get(name), limit) for name, group in by_network.items()
    ]
    rows = {row.claim: row for batch in run_all(tasks, "networks") for row in batch}
    return [rows[claim] for claim in wanted]


def _checked_yeast(network: Network) -> Network:
    core, size = network.largest_component(), read_paper("elc")["yeast"]
    if (core.n_nodes, core.n_links) != (size["nodes"], size["links"]):
        raise InputError(
            f"This is not the paper's yeast network, {size['source']}: its largest component has "
            f"{core.n_nodes:,} nodes and {core.n_links:,} links, not {size['nodes']:,} and "
            f"{size['links']:,}."
        )
    return core


def _check(group: list[Claim], supplied: Network | None, limit: float) -> list[Row]:
    """The rows of all claims on one network; each method is run once on each of its instances."""
    instances = [(supplied, None)] if supplied else _instances(group[0])
    by_run: dict[tuple[str, str], list[Claim]] = {}
    for claim in group:
        by_run.setdefault((claim.method, claim.count_from), []).append(claim)
    rows = []
    for done, ((method, count_from), alike) in enumerate(by_run.items()):
        try:
            with progress.part(done / len(by_run), (done + 1) / len(by_run)):
                runs = [(_run(net, method, count_from, limit), known) for net, known in instances]
                scored = [(result, score(result, known)) for result, known in runs]
        except LinkvizError as error:
            rows += [Row(claim, None, "not run", str(error)) for claim in alike]
            continue
        for claim in alike:
            own = MEASURES.get(claim.measure)
            ours = fmean(own.compute(r) if own else scores[claim.measure] for r, scores in scored)
            rows.append(judge(claim, ours))
    return rows


def judge(claim: Claim, ours: float) -> Row:
    if claim.value is None:
        return Row(claim, ours, "figure only", claim.reason)
    gap = abs(ours - claim.value)
    if gap <= claim.tolerance:
        return Row(claim, ours, "matches", "")
    verdict = "close" if gap <= CLOSE * claim.value else "differs"
    return Row(claim, ours, verdict, claim.reason or "We have no explanation for this.")


def _instances(claim: Claim) -> list[tuple[Network, Groups | None]]:
    name = claim.network
    if claim.seeds:
        name, values = parse_settings(claim.network, get_generator)
        return [generate(name, seed=seed, **values)[:2] for seed in range(claim.seeds)]
    if name not in SAMPLES:
        cliques = read_paper(claim.paper)["cliques"][name]
        return [
            (Network.from_pairs(p for clique in cliques for p in combinations(clique, 2)), None)
        ]
    network, attribute = load_sample(name), SAMPLES[name].reference
    if smaller := read_paper("ldc")["smaller_group"].get(name):
        return [(network, [set(smaller), set(network.nodes) - set(smaller)])]
    return [(network, network.groups(attribute) if attribute else None)]


def _run(network: Network, method: str, count_from: str = "", limit: float = 0) -> Result:
    name, values = parse_settings(method, get_method)
    if count_from:
        values["n_communities"] = _run(network, count_from).n_communities
        if (seconds := estimate(network, name, **values).seconds) > limit:
            remedy = "the slow fits include it" if seconds <= _SLOW_SECONDS else "it is never run"
            raise LimitError(f"A fit with this many communities takes long; {remedy}.")
    return detect(network, name, **values)


def tally(rows: Iterable[Row]) -> str:
    """How many values have each verdict, in words."""
    counts = Counter(row.verdict for row in rows)
    return ", ".join(f"{counts[key]} {words}" for key, words in VERDICTS.items() if counts[key])


def record(row: Row) -> dict[str, Any]:
    """A row as plain data, for JSON and tables."""
    subject = dict(zip(Claim._fields[:5], row.claim, strict=False))
    values = {"published": row.claim.value, "ours": row.ours}
    return subject | values | {"verdict": row.verdict, "reason": row.reason}
