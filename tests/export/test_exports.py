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
from tests.reading.helpers import arrows, brief
from tests.support import network, sample

# Two triangles that share c, a link too small to be a community, and an isolated node.
BOW_TIE = Network(
    ["=1+1", "b", "c", "d", "e", "f", "g", "alone"],
    [(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (5, 6)],
    weights=[1, 2, 3, 4, 5, 6, 7],
    attributes={"community": [1, "x", None, 2.5, [1, 2], 1, 1, 1], "id": range(8)},
)
# Two pieces and a lone node, so that the links alone do not show the sides.
VISITS = Network(
    ["inn", "ann", "bo", "mill", "zoo", "cy", "alone"],
    [(1, 0), (0, 1), (2, 0), (3, 1), (2, 3), (5, 4)],
    weights=[2, 2, 3, 4, 5, 6],
    directed=True,
    sides=[1, 0, 0, 1, 1, 0, 1],
)


@pytest.fixture(scope="module")
def result():
    return linkviz.detect(BOW_TIE, "lc")


def written(result, name, **options):
    file = io.BytesIO()
    linkviz.write_result(result, file, name, **options)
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


def test_a_workbook_reads_back_with_its_lone_nodes_and_its_communities(result):
    data = written(result, "xlsx")
    assert brief(linkviz.read_network(io.BytesIO(data))) == brief(BOW_TIE)
    assert list(linkviz.read_groups(io.BytesIO(data), BOW_TIE).values()) == result.communities
    visits = linkviz.read_network(io.BytesIO(written(linkviz.detect(VISITS, "lc"), "xlsx")))
    assert visits.sides[[visits.index[name] for name in VISITS.nodes]].tolist() == [*VISITS.sides]


def test_one_community_to_a_line(result):
    assert written(result, "txt") == b"'=1+1\tb\tc\nc\td\te\n"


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


@pytest.mark.parametrize("name", ["graphml", "gexf", "cytoscape", "analysis"])
def test_direction_and_sides_read_back(name):
    data = written(linkviz.detect(VISITS, "lc"), name)
    assert linkviz.read_network(io.BytesIO(data), directed="auto").fingerprint == VISITS.fingerprint


def test_tables_and_graphs_have_a_row_for_each_direction():
    result = linkviz.detect(VISITS, "lc")
    rows = linkviz.to_pandas(result, "links")[["source", "target", "weight"]].to_numpy().tolist()
    assert rows[:3] == [["inn", "ann", 2], ["ann", "inn", 2], ["bo", "inn", 3]]
    table = linkviz.read_network(io.BytesIO(written(result, "links-csv")), directed="auto")
    assert arrows(table) == arrows(VISITS) == "ann>inn bo>inn bo>mill cy>zoo inn>ann mill>ann"
    graph = linkviz.to_networkx(result)
    assert linkviz.read_network(graph, directed=True).fingerprint == VISITS.fingerprint


def test_an_input_attribute_does_not_pass_for_the_name():
    labelled = Network("abc", [(0, 1), (1, 2)], attributes={"Label": "xyz"})
    data = written(linkviz.detect(labelled, "lc"), "cytoscape")
    assert linkviz.read_network(io.BytesIO(data)).nodes == labelled.nodes


def test_names_go_into_every_format_that_can_hold_them(result):
    named = result.named({1: "=Bo's"})
    assert "d,2,2,1.0,'=Bo's" in written(named, "csv").decode().splitlines()
    assert "c,d,4.0,2,False,'=Bo's" in written(named, "links-csv").decode().splitlines()
    graph = nx.read_graphml(io.BytesIO(written(named, "graphml")))
    assert graph.nodes["d"]["community_name"] == graph.edges["c", "d"]["community_name"] == "=Bo's"
    assert graph.nodes["c"]["community_names"] == "1|=Bo's"
    assert linkviz.to_networkx(named).nodes["d"]["community_name"] == "=Bo's"
    branch = re.search(r"\(([^b]*)\)'=Bo''s'", written(named, "newick").decode())
    assert set(re.findall(r"\w--\w", branch[1])) == {"c--d", "c--e", "d--e"}
    assert run(linkviz.python_code(named)).names == {1: "=Bo's"}


def test_nodes_stay_where_they_were_put(result):
    placed = np.arange(16.0).reshape(8, 2)
    opened = linkviz.open_analysis(io.BytesIO(written(result, "analysis", positions=placed)))
    for data in (written(result, "graphml", positions=placed), written(opened.result, "graphml")):
        node = nx.read_graphml(io.BytesIO(data)).nodes["c"]
        assert (node["x"], node["y"]) == (400, 500)
    for wrong in (placed[1:], placed * np.nan, "here"):
        with pytest.raises(ParameterError, match="each of the 8 nodes"):
            written(result, "gexf", positions=wrong)


@pytest.mark.parametrize("name", ["_x000D_", "a_x000D_x0041_", "_x005F_x000D_", "<r>x</r>"])
def test_text_that_looks_like_an_escape_survives_a_workbook(name):
    data = written(linkviz.detect(Network([name, "b"], [(0, 1)]), "lc"), "xlsx")
    sheet = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name("Links")
    assert sheet.to_python()[1][0] == name


def test_a_failed_write_leaves_the_file_that_was_there(result, tmp_path):
    resource = pytest.importorskip("resource")
    path = tmp_path / "kept.linkviz.json"
    path.write_text("earlier work")
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        with pytest.raises(LinkvizError, match="File too large"):
            linkviz.save_analysis(result, path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "earlier work")]


def test_a_write_keeps_links_and_permissions(result, tmp_path):
    path, link = tmp_path / "private.csv", tmp_path / "link.csv"
    path.touch(0o600)
    link.symlink_to(path)
    linkviz.write_result(result, link)
    assert link.is_symlink()
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (written(result, "csv"), 0o600)


def test_refusals(result, tmp_path):
    with pytest.raises(ParameterError, match=r"\.graphml"):
        linkviz.write_result(result, tmp_path / "out.pdf")
    with pytest.raises(ParameterError, match="builds no tree"):
        linkviz.write_result(linkviz.detect(BOW_TIE, "lpa"), tmp_path / "out.nwk")
    with pytest.raises(LinkvizError, match="Cannot write"):
        linkviz.write_result(result, tmp_path / "absent" / "out.csv")
    assert list(tmp_path.iterdir()) == []


def renamed(file, name):
    file.name = name
    return file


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
        (lambda: VISITS, {}),
        (lambda: linkviz.read_network(io.StringIO("a b\nb c\nc a")), {}),
        (lambda: linkviz.read_network(renamed(io.BytesIO(b"a b\nb c"), "it's.txt")), {}),
        (lambda: linkviz.read_network(nx.DiGraph(["ab", "cb"]), directed=True), {}),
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
