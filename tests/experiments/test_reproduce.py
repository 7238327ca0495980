import json

import pytest

import linkviz
from linkviz import InputError
from linkviz.analysis.comparison import parse_settings
from linkviz.cli import main
from linkviz.experiments.generators import get_generator
from linkviz.experiments.papers import reproduce as module
from linkviz.experiments.papers.measures import measure_label
from linkviz.experiments.papers.published import PAPERS, Claim, claims, read_paper
from linkviz.experiments.papers.reproduce import judge, reproduce
from linkviz.methods.registry import get_method
from linkviz.reading.read import read_network
from tests.support import external, nmi, sample


def only(monkeypatch, *networks):
    """Keep the suite quick by leaving out the other networks."""
    monkeypatch.setattr(module, "claims", lambda p: [c for c in claims(p) if c.network in networks])


def verdicts(rows):
    return {(r.claim.network, r.claim.method, r.claim.measure): r.verdict for r in rows}


@pytest.mark.parametrize("paper", PAPERS)
def test_every_published_value_can_be_run(paper):
    assert len(set(claims(paper))) == len(claims(paper)) > 0
    for claim in claims(paper):
        parse_settings(claim.method, get_method)
        if claim.seeds:
            parse_settings(claim.network, get_generator)
        assert measure_label(claim.measure)
        assert claim.printed == "-" or claim.value >= 0


@pytest.mark.parametrize(
    ("printed", "ours", "verdict"),
    [
        ("0.276", 0.2756, "matches"),
        ("0.276", 0.2754, "close"),
        ("97.1%", 0.9706, "matches"),
        ("94%", 0.9, "differs"),
        ("2", 3, "differs"),
        ("1e-16", 0.01, "differs"),
        ("-", 0.5, "figure only"),
    ],
)
def test_values_are_judged_to_their_printed_digits(printed, ours, verdict):
    row = judge(Claim("ldc", "Table 9", "power", "lc", "eq", printed, 0, ""), ours)
    assert row.verdict == verdict
    assert ("no explanation" in row.reason) == (verdict in ("close", "differs"))


def test_karate_in_all_five_papers(monkeypatch):
    only(monkeypatch, "karate", "two-cliques")
    rows = reproduce()
    found = verdicts(rows)
    for method, measures in {
        "lc": "eq_pairs partition_density",
        "ldc": "eq nmi n_communities coverage",
        "elpa": "initial_labels stage_1_labels stage_2_labels n_communities",
        "ces": "eq nmi n_communities coverage",
    }.items():
        assert {found["karate", method, measure] for measure in measures.split()} == {"matches"}
    assert found["karate", "elc", "n_communities"] == "differs"
    assert found["two-cliques", "nmf", "shared_phi"] in ("matches", "close")
    assert not any("no explanation" in row.reason or row.verdict == "not run" for row in rows)


def test_a_long_fit_is_run_only_when_asked(monkeypatch):
    only(monkeypatch, "karate")
    monkeypatch.setattr(module, "_QUICK_SECONDS", 0)
    skipped = [row for row in reproduce(["nmf"]) if row.ours is None]
    assert {row.claim.table for row in skipped} == {"Table 2", "Table 4"}
    assert all("slow fits" in row.reason for row in skipped)
    assert all(row.ours for row in reproduce(["nmf"], slow=True))


def test_synthetic_rows_come_only_when_asked(monkeypatch):
    only(monkeypatch, "elc-128 degree=4 inside=0.9", "yeast")
    assert reproduce(["elc"]) == []
    eq = reproduce(["elc"], synthetic=True)[0]
    assert eq.ours == pytest.approx(eq.claim.value, rel=0.1)


def test_another_network_is_not_taken_for_yeast():
    with pytest.raises(InputError, match="34 nodes and 78 links, not 1,647"):
        reproduce(yeast=sample("karate"))


def test_yeast_rows(monkeypatch):
    only(monkeypatch, "yeast")
    found = verdicts(reproduce(["elc"], yeast=read_network(external("yeast/Y2H_union.txt"))))
    measures = ["eq_pairs", "partition_density", "n_communities", "coverage", "uncovered_nodes"]
    assert {found["yeast", "lc", measure] for measure in measures} == {"matches"}


def test_the_command_prints_both_values_and_the_reason(monkeypatch, capsys):
    only(monkeypatch, "karate")
    assert main(["reproduce", "--paper", "ldc"]) == 0
    printed = capsys.readouterr().out
    assert "0.556 / 0.5562" in printed
    assert "[2] iLCD's original estimators" in printed
    assert main(["reproduce", "--paper", "ldc", "--json"]) == 0
    document = json.loads(capsys.readouterr().out)
    assert "1650167" in document["papers"]["ldc"]
    assert document["rows"][0]["published"] == 0.276
    assert main(["reproduce", "--paper", "lda"]) == 1


def test_the_causes_that_the_notes_give_do_close_their_gaps():
    def nmis(net, groups):
        return [round(nmi(linkviz.detect(net, name), groups), 3) for name in ("ldc", "lc", "cpm")]

    books, dolphins = sample("polbooks"), sample("dolphins")
    leanings = books.attributes["leaning"]
    shifted = dict(zip(books.nodes, [leanings[-1], *leanings[:-1]], strict=True))
    assert nmis(books, shifted) == [0.358, 0.102, 0.247]
    smaller = set(read_paper("ldc")["smaller_group"]["dolphins"]) ^ {"PL", "SN90"}
    assert nmis(dolphins, [smaller, set(dolphins.nodes) - smaller]) == [0.478, 0.146, 0.318]
