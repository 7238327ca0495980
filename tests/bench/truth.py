"""Score ELC, `scales` and the peers against known groups.

FOLDER holds networks, NAME.txt (`a b [weight]`), each with NAME.groups.txt (one group a line), and
is scored by McDaid's NMI. A network without groups of its own is scored against the folder's
catalogue of complexes, the groups file that has no network, by the matching ratio. Without FOLDER,
the networks that were kept out of the tuning are scored.
"""

import argparse
import random
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple

import numpy as np
from scipy import sparse

import linkviz
from linkviz.core.cover import membership_matrix
from linkviz.core.network import Network
from linkviz.experiments.generators import generate
from linkviz.methods.node_sets import from_groups
from linkviz.scores.information import mutual_information
from linkviz.scores.matching import LEAST_MEMBERS, matching_scores
from linkviz.scores.reference import known_groups, mostly_present

PLANTED = Path(__file__).parents[1] / "data" / "planted"


class Case(NamedTuple):
    name: str
    network: Network
    groups: list[set[str]]
    complexes: bool = False

    @property
    def weighted(self):
        return self.network.weights is not None

    def matching(self, membership):
        return matching_scores(membership, mostly_present(self.network, self.groups))

    def score(self, membership):
        """Communities of under three nodes are dropped; nodes in no known group still count."""
        found = membership[:, np.flatnonzero(membership.sum(axis=0) >= LEAST_MEMBERS)]
        if self.complexes:
            return self.matching(found)["matching_ratio"]
        known = filter(None, known_groups(self.network, self.groups))
        return mutual_information(found, membership_matrix(self.network.n_nodes, known)).mcdaid


def read_case(file):
    own = file.with_suffix(".groups.txt")
    catalogues = [
        groups
        for groups in sorted(file.parent.glob("*.groups.txt"))
        if not groups.with_name(groups.name.replace(".groups", "")).exists()
    ]
    if not own.exists() and len(catalogues) != 1:
        raise SystemExit(f"{file} has no {own.name}, and its folder has no single catalogue.")
    lines = (own if own.exists() else catalogues[0]).read_text().splitlines()
    groups = [set(line.split()) for line in lines]
    return Case(file.stem, linkviz.read_network(file), groups, complexes=not own.exists())


def cases_in(folder: Path) -> list[Case]:
    files = [file for file in sorted(folder.glob("*.txt")) if ".groups" not in file.suffixes]
    return sorted(map(read_case, files), key=lambda case: not case.complexes)


def held_out() -> Iterator[Case]:
    for name, key in ("karate", "faction"), ("polbooks", "leaning"), ("football", "conference"):
        network = linkviz.load_sample(name)
        yield Case(name, network, list(network.groups(key).values()))
    for mixing in 0.1, 0.3, 0.5:
        for smallest, largest in (10, 50), (40, 200):
            sizes = {"min_size": smallest, "max_size": largest}
            made = generate(
                "lfr", nodes=3000, degree=15, mixing=mixing, overlapping=300, seed=100, **sizes
            )
            yield Case(f"LFR {mixing}, {smallest} to {largest}", made.network, made.groups)


def ladder_scores(case, seed):
    """The suggested rung's score, and the best rung's."""
    ladder = linkviz.fit(case.network, "scales", weighted=case.weighted, seed=seed).evidence
    scores = [case.score(rung.membership) for rung in ladder.rungs]
    return scores[ladder.suggested], max(scores)


def ours(method, case, seed, **parameters):
    return linkviz.detect(case.network, method, seed=seed, **parameters).membership


def infomap(case, seed):
    import infomap  # noqa: F401

    return ours("infomap", case, seed, weighted=case.weighted)


def leiden(case, seed, objective="modularity", resolution=1.0):
    import igraph

    random.seed(seed)
    graph = igraph.Graph(case.network.n_nodes, case.network.links.tolist())
    weights = case.network.weights.tolist() if case.weighted else None
    found = graph.community_leiden(objective, weights, resolution, n_iterations=-1)
    return from_groups(np.array(found.membership))


def mcl(case, _):
    import markov_clustering

    network = case.network
    weights = network.weights if case.weighted else np.ones(network.n_links)
    upper = sparse.csc_matrix((weights, tuple(network.links.T)), (network.n_nodes,) * 2)
    with warnings.catch_warnings(action="ignore", category=sparse.SparseEfficiencyWarning):
        flow = markov_clustering.run_mcl(upper + upper.T)
    return membership_matrix(network.n_nodes, markov_clustering.get_clusters(flow))


# Each is a function of the case and a seed, and whether the seed matters.
OTHERS = {
    "ELC": (lambda case, seed: ours("elc", case, seed), False),
    "seeded-em": (lambda case, seed: ours("seeded-em", case, seed, weighted=case.weighted), True),
    "Infomap": (infomap, True),
    "Leiden": (leiden, True),
    "Leiden CPM": (lambda case, seed: leiden(case, seed, "CPM", 0.1), True),
    "MCL": (mcl, False),
}


def row(case, seeds):
    ladders = [ladder_scores(case, seed) for seed in range(seeds)]
    cells = [case.name, *(f"{mean(column):.3f}" for column in zip(*ladders, strict=True))]
    for find, seeded in OTHERS.values():
        try:
            scores = [case.score(find(case, seed)) for seed in range(seeds if seeded else 1)]
            cells.append(f"{mean(scores):.3f}")
        except ImportError:
            cells.append("not installed")
        except linkviz.LimitError:
            cells.append("refused")
    return cells


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m tests.bench.truth", description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER")
    parser.add_argument("--seeds", type=int, default=5, help="how many to average over")
    options = parser.parse_args(arguments)
    cases = [case for folder in options.folders for case in cases_in(folder)]
    if options.folders and not cases:
        parser.error("found no NAME.txt there")
    heads = ["Network", "Suggested", "Best rung", *OTHERS]
    for cells in heads, ["---"] * len(heads):
        print(f"| {' | '.join(cells)} |")
    for case in cases or held_out():
        print(f"| {' | '.join(row(case, options.seeds))} |", flush=True)


if __name__ == "__main__":
    main()
