import csv
import io
import json
import re
import zipfile

import networkx as nx
import numpy as np
import pytest
from python_calamine import CalamineWorkbook
from scipy.cluster import hierarchy

import linkviz
from linkviz import LinkvizError, Network, ParameterError
from linkviz.drawing.colours import community_colours
from linkviz.export.write import EXPORTS
from tests.support import network, sample

# Two triangles that share c, a link too small to be a community, and an isolated node.
BOW_TIE = Network(
    ["=1+1", "b", "c", "d", "e", "f", "g", "alone"],
    [(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (5, 6)],
    weights=[1, 2, 3, 4, 5, 6, 7],
    attributes={"community": [1, "x", None, 2.5, [1, 2], 1, 1, 1], "id": range(8)},
)


@pytest.fixture(scope="module")
def result():
    return linkviz.detect(BOW_TIE, "lc")


def written(result, name):
    file = io.BytesIO()
    linkviz.write_result(result, file, name)
    return file.getvalue()


def test_memberships_csv(result):
    assert written(result, "csv").decode().splitlines() == [
        "node,community,links,share",
        "'=1+1,1,2,1.0",
        "b,1,2,1.0",
        "c,1,2,0.5",
        "c,2,2,0.5",
        "d,2,2,1.0",
        "e,2,2,1.0",
        "f,,0,0.0",
        "g,,0,0.0",
        "alone,,0,0.0",
    ]


def test_link_labels_csv(result):
    rows = list(csv.DictReader(io.StringIO(written(result, "links-csv").decode())))
    assert [row["community"] for row in rows] == [*"111222", ""]
    assert list(rows[3].values()) == ["c", "d", "4.0", "2", "False"]


def test_a_workbook_holds_text_and_no_formula(result):
    data = written(result, "xlsx")
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    assert book.get_sheet_by_name("Memberships").to_python()[1] == ["=1+1", 1, 2, 1]
    assert ["method", "lc"] in book.get_sheet_by_name("Settings").to_python()
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


def test_one_community_to_a_line(result):
    assert written(result, "txt") == b"=1+1\tb\tc\nc\td\te\n"


def test_drawings_agree_on_communities_colours_and_positions(result):
    graphml = nx.read_graphml(io.BytesIO(written(result, "graphml")))
    gexf = nx.read_gexf(io.BytesIO(written(result, "gexf")))
    elements = json.loads(written(result, "cytoscape"))["elements"]
    colour = community_colours(result)[1]
    rgb = dict(zip("rgb", bytes.fromhex(colour[1:]), strict=True))

    for node in (graphml.nodes["c"], gexf.nodes["c"], elements["nodes"][2]["data"]):
        assert (node["community"], node["communities"], node["input_id"]) == (1, "1 2", 2)
    for link in (graphml.edges["c", "d"], gexf.edges["c", "d"], elements["edges"][3]["data"]):
        assert (link["community"], link["weight"]) == (2, 4)
    assert graphml.nodes["alone"]["community"] == graphml.edges["f", "g"]["community"] == 0
    assert graphml.nodes["e"]["input_community"] == "1|2"
    assert graphml.edges["c", "d"]["color"] == elements["nodes"][3]["data"]["color"] == colour
    assert re.search(rb"<edge [^>]*>\s*<viz:color ", written(result, "gexf"))
    assert gexf.nodes["d"]["viz"]["color"] == {**rgb, "a": 1}
    places = [(node["x"], node["y"]) for node in graphml.nodes.values()]
    assert len(set(places)) == BOW_TIE.n_nodes
    assert places == [(node["position"]["x"], node["position"]["y"]) for node in elements["nodes"]]
    flipped = [node["viz"]["position"] for node in gexf.nodes.values()]
    assert places == [(place["x"], -place["y"]) for place in flipped]


def test_pandas_and_networkx_index_from_zero(result):
    assert linkviz.to_pandas(result)["community"].tolist() == [0, 0, 0, 1, 1, 1, -1, -1, -1]
    assert linkviz.to_pandas(result, "links")["community"].tolist() == result.link_labels.tolist()
    graph = linkviz.to_networkx(result)
    assert graph.nodes["c"] == {"community": 0, "communities": [0, 1], "id": 2}
    assert graph.edges["f", "g"] == {"weight": 7, "community": -1, "bridge": False}
    assert Network.from_networkx(graph).fingerprint == BOW_TIE.fingerprint


def test_scipy_cuts_the_linkage_into_the_same_communities():
    result = linkviz.detect(sample("karate"), "lc", min_links=1)
    linkage = np.load(io.BytesIO(written(result, "linkage")))
    assert hierarchy.is_valid_linkage(linkage)
    labels = hierarchy.fcluster(linkage, result.details["height"], "distance")
    matched = set(zip(labels, result.link_labels, strict=True))
    assert len(matched) == len(set(labels)) == result.n_communities > 1


def test_newick_has_the_trees_shape_and_heights():
    # Jaccard of the outer ends: a and c share b, of three nodes; the other link joins at 1.
    tree = written(linkviz.detect(network("ab bc d'"), "lc"), "newick").decode()
    assert tree == "(('a--b':0.666666666667,'b--c':0.666666666667):0.333333333333,'''--d':1.0);\n"


def test_newick_copes_with_a_very_deep_tree():
    pieces = Network.from_pairs((2 * n, 2 * n + 1) for n in range(1500))
    tree = written(linkviz.detect(pieces, "lc"), "newick").decode()
    assert len(re.findall("--", tree)) == tree.count("(") + 1 == 1500


@pytest.mark.parametrize("name", EXPORTS)
def test_the_ending_chooses_the_format_even_with_no_community(name, tmp_path):
    nothing = linkviz.detect(network("ab"), "lc")
    path = tmp_path / f"OUT{EXPORTS[name].endings[0].upper()}"
    linkviz.write_result(nothing, path)
    # A workbook and GEXF hold the time of writing further on.
    shared = 8 if name == "xlsx" else 100
    assert path.read_bytes()[:shared] == written(nothing, name)[:shared]
    assert nothing.n_communities == 0


def test_refusals(result, tmp_path):
    with pytest.raises(ParameterError, match=r"\.graphml"):
        linkviz.write_result(result, tmp_path / "out.pdf")
    with pytest.raises(ParameterError, match="builds no tree"):
        linkviz.write_result(linkviz.detect(BOW_TIE, "lpa"), tmp_path / "out.nwk")
    with pytest.raises(LinkvizError, match="Cannot write"):
        linkviz.write_result(result, tmp_path / "absent" / "out.csv")
    assert list(tmp_path.iterdir()) == []


def run(code):
    names = {}
    exec(code, names)
    return names["result"]


@pytest.mark.parametrize(
    ("load", "parameters"),
    [
        (lambda: sample("karate"), {"cut": 0.7, "edits": [100], "prune": 0.5}),
        (lambda: linkviz.load_sample("lesmis", min_weight=3).largest_component(), {}),
        (lambda: linkviz.read_network("it's.txt", source=3, target=1, skip_rows=1), {"cut": 1}),
        (lambda: BOW_TIE, {"weighted": True}),
        (lambda: Network.from_networkx(nx.ring_of_cliques(20, 5)), {}),
    ],
)
def test_copy_as_python_gives_the_result_again(load, parameters, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "it's.txt").write_text("x y z\na 1 b\nb 2 c\nc 3 a\nc 4 d\n")
    result = linkviz.detect(load(), "lc", **parameters)
    if result.network.n_links > 200:
        linkviz.save_analysis(result, "analysis.linkviz.json")
    again = run(linkviz.python_code(result))
    assert again.network.fingerprint == result.network.fingerprint
    assert (again.parameters, again.communities) == (result.parameters, result.communities)
    assert "'eq'" in capsys.readouterr().out
