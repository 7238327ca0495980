import gzip
import json
import re
from collections import defaultdict
from math import comb

import pandas as pd
import pytest

import linkviz
from linkviz import InputError, ParameterError
from linkviz.analysis.enrichment import enrich, numbered
from linkviz.analysis.terms import load_terms
from linkviz.cli import main
from linkviz.drawing.figures.enrichment import dot_plot, size_figure, threshold_figure
from linkviz.reading.read import read_network
from tests.reading.annotation_files import GAF, OBO, file
from tests.support import external, network, sample


@pytest.fixture(scope="module")
def triangles():
    return linkviz.detect(network("ab bc ac de ef df cd"), "cpm")


def exact_tests(communities, terms, background):
    """(p, q) by community and term: exact integers, and the step-up rule over every pair."""
    total, tests = len(background), {}
    for index, community in enumerate(communities):
        for term, holders in terms.items():
            n, size, found = len(community & background), len(holders), len(community & holders)
            if n and 1 < size < total:
                ways = (comb(size, i) * comb(total - size, n - i) for i in range(found, n + 1))
                tests[index, term] = sum(ways) / comb(total, n) if found else 1.0
    q, expected = 1.0, {}
    for rank, key in reversed(list(enumerate(sorted(tests, key=tests.get), 1))):
        q = min(q, tests[key] * len(tests) / rank)
        if communities[key[0]] & terms[key[1]]:
            expected[key] = (tests[key], q)
    return expected


def assert_same(table, expected):
    rows = {(row.community, row.term): (row.p, row.q) for row in table.itertuples()}
    assert rows.keys() == expected.keys()
    ours, exact = ([x for key in rows for x in values[key]] for values in (rows, expected))
    assert ours == pytest.approx(exact, rel=1e-8, abs=0)


@pytest.mark.parametrize(
    ("background", "size", "p"),
    [("annotated", 5, 1 / 10), ("network", 6, 1 / 20), ("file", 9, 4 / 84)],
)
def test_backgrounds(triangles, background, size, p):
    best = enrich(triangles, {"left": set("abcw"), "right": set("dexyz")}, background=background)
    assert best.matched_share == 5 / 6
    row = best.table.set_index("term").loc["left"]
    assert row["background_size"] == size
    assert row["p"] == pytest.approx(p)
    assert f": {size} (4 tests)" in best.background


def test_football_conferences_against_an_exact_calculation():
    football = sample("football")
    result, conferences = linkviz.detect(football, "lc"), football.groups("conference")
    found = enrich(result, conferences)
    assert_same(found.table, exact_tests(result.communities, conferences, set(football.nodes)))
    assert found.table["p"].is_monotonic_increasing
    assert found.significant()["term"].nunique() == 11


def test_the_correction_counts_every_test_that_could_have_been_made():
    # Of four triangles, the last has no annotated node. Of five terms, "lone" has one holder and
    # "all" has every one. That leaves 3 × 3 tests, of which five share no node and have no row.
    result = linkviz.detect(network("ab bc ac de ef df gh hi gi xy yz xz"), "cpm")
    terms = {"first": "abc", "second": "de", "split": "fg", "lone": "h", "all": "abcdefghi"}
    found = enrich(result, {term: set(nodes) for term, nodes in terms.items()})
    assert "9 (9 tests)" in found.background
    assert found.table["p"].tolist() == pytest.approx([1 / 84, 7 / 84, 49 / 84, 49 / 84])
    assert found.table["q"].tolist() == pytest.approx([9 / 84, 7 / 84 * 9 / 2, 1, 1])


def test_each_row_lists_the_members_that_carry_its_term():
    football = sample("football")
    result, conferences = linkviz.detect(football, "lc"), football.groups("conference")
    table = enrich(result, conferences).table
    for row in table.itertuples():
        carriers = result.communities[row.community] & conferences[row.term]
        assert sorted(row.members.split(", ")) == sorted(carriers)
    named = numbered(table, {0: "West"})
    assert set(named[named["community_name"] == "West"]["community"]) == {1}


def test_terms_go_up_the_ontology_and_split_by_namespace(triangles):
    terms = {"T:leaf": {"a"}, "T:old": {"b"}, "T:middle": {"c"}, "T:other": set("def")}
    terms |= {"T:place": set("ab"), "T:gone": set("ab"), "T:new": set("ef")}
    found = enrich(triangles, terms, ontology=file(OBO), background="network")
    rows = found.table.set_index("name")[["namespace", "term_size"]]
    assert {name: tuple(row) for name, row in rows.iterrows()} == {
        "leaf": ("process", 2),
        "middle": ("process", 3),
        "top": ("process", 3),
        "other": ("process", 3),
        "place": ("component", 2),
        "T:new": ("", 2),
    }
    assert "Left out 1 obsolete term." in found.notes


def test_nodes_match_by_id_then_symbol_then_synonym():
    net = linkviz.Network(["S1", "ABC2", "abc3", "YA1", "TWIN", "abc1"], [(0, 1)])
    terms = load_terms(net, file(GAF))
    # ABC2 is one gene's symbol and another's synonym; TWIN fits two; ABC1 already has its node.
    assert terms.holders.toarray().tolist() == [[1, 0], [1, 0], [0, 1], [1, 0], [0, 0], [0, 0]]
    assert terms.matched == 4
    assert any("'TWIN'" in note and "several genes" in note for note in terms.notes)


@pytest.mark.parametrize(
    "terms", [{"all": set("abcdef")}, {"GO:0008150": set("abc")}, {"t": {"a"}}]
)
def test_nothing_to_test_gives_an_empty_table(triangles, terms):
    found = enrich(triangles, terms)
    assert found.table.empty
    assert "(0 tests)" in found.background


def test_mismatches_are_refused(triangles):
    with pytest.raises(InputError, match=r"Nodes look like 'a'.*names like 'S1'"):
        enrich(triangles, file(GAF))
    with pytest.raises(InputError, match="ontology has none"):
        enrich(triangles, {"t": {"a"}}, ontology=file(OBO))
    with pytest.raises(InputError, match="set of node names"):
        enrich(triangles, {"a": "term"})
    with pytest.raises(ParameterError, match="background"):
        enrich(triangles, {"t": {"a"}}, background="genome")


def test_figures_keep_names_as_text(triangles):
    table = enrich(triangles, {"<b>x</b>": set("abc"), "y": set("def")}).table
    assert dot_plot(table).layout.yaxis.ticktext == ("&lt;b&gt;x&lt;/b&gt;", "y")
    assert "<b>" not in size_figure(table, ["red", "blue"], 0.05).data[0].hovertext[0]
    counts = threshold_figure({"cpm": table.assign(q=[0.02, 1e-7])}).data[0].y
    assert counts == (2, 1, 1, 1, 1, 1, 0, 0)


def test_the_command_numbers_communities_from_one(tmp_path, capsys):
    words = ["enrich", "football", "--annotations", "conference", "--method", "cpm k=4"]
    assert main([*words, "--json", "--max-q", "1", "--out", str(tmp_path / "rows.csv")]) == 0
    document = json.loads(capsys.readouterr().out)
    written = pd.read_csv(tmp_path / "rows.csv")
    assert written["community"].min() == 1
    assert [row["p"] for row in document["rows"]] == pytest.approx(written["p"].tolist())
    assert main(words) == 0
    assert "Matched 115 of 115 nodes" in capsys.readouterr().out
    assert main(["enrich", "football", "--annotations", "league"]) == 1
    assert "Attributes: 'conference'" in capsys.readouterr().err


def test_yeast_end_to_end_against_a_calculation_that_shares_no_code():
    mapping, obo = external("yeast/go_slim_mapping.tab.gz"), external("yeast/goslim_yeast.obo")
    yeast = read_network(external("yeast/Y2H_union.txt")).largest_component()
    result = linkviz.detect(yeast, "elc")
    found = enrich(result, mapping, ontology=obo)

    namespaces, parents = {}, {}
    for stanza in obo.read_text().split("[Term]")[1:]:
        term, namespace = re.search(r"id: (\S+)\n.*\nnamespace: (\S+)", stanza).groups()
        namespaces[term] = namespace
        parents[term] = re.findall(r"(?m)^(?:is_a:|relationship: part_of) (GO:\d+)", stanza)
    holders = defaultdict(set)

    def annotate(gene, term):
        holders[term].add(gene)
        for parent in parents[term]:
            if namespaces.get(parent) == namespaces[term]:
                annotate(gene, parent)

    for line in gzip.decompress(mapping.read_bytes()).decode().splitlines():
        gene, *_, term, _ = line.split("\t")
        if term and gene in yeast.index:
            annotate(gene, term)
    for root in ("GO:0008150", "GO:0003674", "GO:0005575"):
        terms = {
            t: g for t, g in holders.items() if namespaces[t] == namespaces[root] and t != root
        }
        expected = exact_tests(result.communities, terms, set().union(*terms.values()))
        assert_same(found.table[found.table["namespace"] == namespaces[root]], expected)
    assert found.matched_share > 0.95
    assert found.table["p"].min() < 1e-30


def test_the_command_will_not_write_over_its_annotations(tmp_path, capsys):
    terms = tmp_path / "terms.csv"
    terms.write_text("1,t\n2,t\n")
    assert main(["enrich", "karate", "--annotations", str(terms), "--out", str(terms)]) == 1
    assert "Will not write over" in capsys.readouterr().err
    assert terms.read_text() == "1,t\n2,t\n"
