import json
import re
import subprocess
import sys

import networkx as nx
import pytest

import linkviz
from linkviz import InputError, Network
from linkviz.core.paths import SAMPLE_DATA
from linkviz.reading.samples import SAMPLES
from tests.reading.helpers import brief, links, read, said, workbook
from tests.support import external

REAL_FILES = {
    "formats/BIOGRID-GENE-111808-4.4.214.tab3.txt": (118, 117),
    "formats/CA-GrQc.txt": (5242, 14484),
    "formats/PGPgiantcompo.graph": (10680, 24316),
    "formats/football.gml": (115, 613),
    "formats/galFiltered.sif": (330, 358),
    "formats/gephi_export_edges.csv": (26, 325),
    "formats/java_gephi13.gexf": (1538, 7817),
    "formats/jazz.net": (198, 2742),
    "formats/karate.mtx": (34, 78),
    "formats/lesmis_igraph.graphml": (77, 254),
    "formats/lesmis_igraph.net": (77, 254),
    "formats/out.arenas-email": (1133, 5451),
    "formats/quakers.graphml": (96, 162),
    "formats/rio_gephi12.gexf": (366, 988),
    "formats/string_interactions_short.tsv": (45, 376),
    "formats/yed_shoppingcart.graphml": (7, 9),
    "yeast/Y2H_union.txt": (2018, 2705),
}

GML = """Creator "x" # a comment
graph [ directed 1
  node [ id 0 label "A &amp; Zo&#235;" side "l" graphics [ x 1.0 ] ]
  node [ id 1 label "B" side "r" ] node [ id 2 label "B" ] node [ id 3 ]
  edge [ source 0 target 1 value 2 ] edge [ target 0 source 1 value 5e0 ]
  edge [ source 1 target 2 value 1 ] ]"""
GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="y">
<key id="g" for="node" yfiles.type="nodegraphics"/><key id="n" for="node" attr.name="name"/>
<key id="k" for="node" attr.name="kind" attr.type="int"><default>7</default></key>
<key id="w" for="edge" attr.name="weight" attr.type="double"><default>1</default></key>
<graph edgedefault="directed"><edge source="n0" target="n1"><data key="w">2.5</data></edge>
<node id="n0"><data key="n">A</data><data key="k">1</data></node>
<node id="n1"><data key="n">B</data></node><node id="n2"><data key="n">C</data></node>
<node id="n3"><data key="n">D</data></node><edge source="n1" target="n2"/></graph></graphml>"""
GEXF = """<gexf xmlns="http://www.gexf.net/1.1draft" version="1.1"><graph>
<attributes class="node"><attribute id="0" title="tags" type="liststring"/></attributes>
<attributes class="edge"><attribute id="0" title="kind" type="string"/></attributes>
<nodes><node id="1" label="A"><attvalues><attvalue for="0" value="x|y"/></attvalues></node>
<node id="2" label="B"/><node id="3" label="C"/></nodes>
<edges><edge source="1" target="2" weight="2"/><edge source="2" target="3"/></edges>
</graph></gexf>"""
PAJEK = """*Network demo
*vertices 5
1 "Ann Lee" 0.1 0.2 box
2 B
3 "B"
% a comment
*Arcs :1 "likes"
1 2 2 c Blue
*Edges
2 3 3
*Edgeslist
4 1 2
*Partition x
*Vertices 5
1"""
JSON = json.dumps(
    {
        "directed": True,
        "nodes": [{"id": "a", "club": 1}, {"id": 7}, {"id": "c"}],
        "edges": [{"source": "a", "target": 7, "weight": 2}],
    }
)
MTX = "%%MatrixMarket matrix coordinate real symmetric\n% note\n4 4 2\n2 1 0.5\n3 2 2\n"
METIS = "% note\n4 2\n2\n1 4\n\n2\n"
SIF = "a pp b c\nc pd d\ne\n"
MATRIX = ",a,b,c\na,0,2,0\nb,2,0,0\nc,0,0,0\n"


@pytest.mark.parametrize("file", REAL_FILES)
def test_real_files_have_the_right_counts_whatever_their_name(file):
    path = external(file)
    network = linkviz.read_network(path)
    assert (network.n_nodes, network.n_links) == REAL_FILES[file]
    assert read(path.read_bytes(), "renamed.csv").fingerprint == network.fingerprint


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        (GML, "A & Zoë-B (1)=5 B (1)-B (2)=1 3", "direction"),
        ("graph[node[id 1]node[id 2]edge[source 1 target 2]]", "1-2", "named by their ids"),
        ("graph [ node [ id 1 ] edge [ source 1 target 9 ] ]", "1-9", "does not declare: '9'"),
        (GRAPHML, "A-B=2.5 B-C=1 D", "direction"),
        (GRAPHML.encode("utf-16"), "A-B=2.5 B-C=1 D", "utf-16"),
        (
            GRAPHML.replace("UTF-8", "ISO-8859-2").replace(">D<", ">Ł<").encode("iso-8859-2"),
            "A-B=2.5 B-C=1 Ł",
            "iso-8859-2",
        ),
        (
            re.sub(r'"n">(.)', r'"g"><y:Shape><y:NodeLabel>\1</y:NodeLabel></y:Shape>', GRAPHML),
            "A-B=2.5 B-C=1 D",
            "named by their 'label'",
        ),
        (GEXF, "A-B=2 B-C=1", "GEXF"),
        (JSON.replace('"target": 7', '"target": 7.0'), "7-a=2 c", "JSON"),
        (MATRIX.replace(",a,b,c", ",A,B,C"), "a-b=2 c", "differ in case"),
        (JSON, "7-a=2 c", "direction"),
        (
            '{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0,"value":3}]}',
            "a-b=3",
            "places in the list",
        ),
        ('[{"from": "a", "to": "b"}, ["b", "c"]]', "a-b b-c", "JSON"),
        (PAJEK, "4-Ann Lee=1 4-B (2)=1 Ann Lee-B (2)=2 B (2)-B (3)=3 5", "rest of the project"),
        ("*Vertices 3\n*Arcs\n*Edges\n1 2\n2 1", "1-2 3", "named by their numbers"),
        ("*Vertices 3\n*Matrix\n0 2 0\n2 0 0\n0 0 0", "1-2=2 3", "Pajek"),
        (SIF, "a-b a-c c-d e", "'pp', 'pd'"),
        ("a b\tbinds to\tc d\te\nf g", "a b-c d a b-e f g", "separator: tab"),
        ("a\tknows\tb\nb\tknows\tc", "a-b b-c", "SIF"),
        ("a hub 1\nb hub 2", "a-hub=1 b-hub=2", "edge table"),
        (MTX, "1-2=0.5 2-3=2 4", "Line 3 gives the size"),
        (MTX[1:], "1-2=0.5 2-3=2 4", "Matrix Market"),
        ("%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1", "L1-R1 R2", "two sides"),
        (
            "%%MatrixMarket matrix array real symmetric\n3 3\n0\n2\n0\n0\n3\n0",
            "1-2=2 2-3=3",
            "size",
        ),
        (METIS, "1-2 2-4 3", "METIS"),
        ("3 3\n2 3\n1 3\n1 2", "1-2 1-3 2-3", "METIS"),
        ("3 2 011\n9 2 5\n9 1 5 3 7\n9 2 7", "1-2=5 2-3=7", "weights of nodes"),
        ("2 1\n1 3\n3 2", "1-2 1-3 2-3", "edge table"),
        (MATRIX, "a-b=2 c", "adjacency matrix"),
        ("name" + MATRIX, "a-b=2 c", "adjacency matrix"),
        ("Contacts\n\n" + MATRIX, "a-b=2 c", "titles"),
        (MATRIX.replace(",", " "), "a-b=2 c", "adjacency matrix"),
        (MATRIX.replace(",", "\t").replace("2", "2,5"), "a-b=2.5 c", "decimal comma"),
        (MATRIX.replace("0", ""), "a-b=2 c", "adjacency matrix"),
        (MATRIX.replace("a,0", "a,NA"), "a-b=2 c", "1 missing value"),
        (",b,a,c\na,2,0,0\nb,0,2,0\nc,0,0,0", "a-b=2 c", "by label"),
        ("a,b,c\n0,1,0\n1,0,0\n0,0,0", "a-b c", "adjacency matrix"),
        ("a,0,1,0\nb,1,0,0\nc,0,0,0", "a-b c", "adjacency matrix"),
        (",0,1,2\n0,0,1,0\n1,1,0,0\n2,0,0,0", "0-1 2", "adjacency matrix"),
        ("  1 2 3\n1 0 1 0\n2 1 0 0\n3 0 0 0", "1-2 3", "adjacency matrix"),
        ("0 1 0\n1 0 0\n0 0 0", "1-2 3", "no labels"),
        ("0.0e+00 2.5e+00\n2.5e+00 0.0e+00", "1-2=2.5", "no labels"),
        ("0 1 0 0\n0 0 1 0\n0 1 0 0\n0 0 0 0", "1-2 2-3 4", "differ for 1 pair"),
        ("0,1,1\n0,0,1\n0,0,0", "1-2 1-3 2-3", "one triangle"),
        (workbook(M=[["", "a", "b"], ["a", 0, 1], ["b", 1, 0]]), "a-b", "adjacency matrix"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_content_decides_the_format(text, expected, note):
    network = read(text, "wrong.csv")
    assert brief(network) == expected
    assert note in said(network)


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (GML[:-1], "x", "graph opened on line 2 is never closed"),
        (GML.replace("id 3", "id 2"), "x", "Line 4: two nodes have the id"),
        (GML.replace("value 1", 'value "x"'), "x", "Line 6: the weight 'x'"),
        (GML.replace("graph [", "graph"), "x", "Line 2"),
        (GML + GML, "x", "second graph"),
        (GRAPHML[:-20], "x", "Line 9 is not well-formed"),
        (GRAPHML.replace(' target="n2"', ""), "x", "Line 9: a link lacks"),
        ("// note\n" + JSON, "x", "Line 1 is not valid JSON"),
        ("c,b,a,\n0,2,0,a\n0,0,2,b\n0,0,0,c", "x", "first column"),
        (JSON[:-1], "x", "Line 1 is not valid JSON"),
        ('{"a": ["b"]}', "x", 'needs a list "nodes"'),
        (PAJEK.replace("2 3 3", "2 6"), "x", "Line 10: '6' is not a vertex"),
        ("*Edges\n1 2", "x", "Line 1.*before any"),
        (SIF + "f g", "x.sif", "Line 4 has two values"),
        ("a\tpp\tb\nb\tpp\tc\nc pp d", "x.sif", "Line 3 is separated by spaces"),
        (MTX[:-6], "x", "promises 2 entries, but 1"),
        (MTX.replace("3 2 2", "5 2 2"), "x", "Line 5 should start with a row from 1 to 4"),
        (METIS[:-2], "x.graph", "promises 2 links"),
        (MATRIX[:-8], "x", "2 rows and 3 columns"),
        (MATRIX.replace("\nc,", "\nd,"), "x", "same labels.*'c', 'd'"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_damage_is_named_with_its_line(text, name, message):
    with pytest.raises(InputError, match=message):
        read(text, name)


def test_declared_nodes_keep_their_order_and_attributes():
    assert read(GML).attributes == {"side": ("l", "r", None, None)}
    assert read(GRAPHML).attributes == {"kind": (1, 7, 7, 7)}
    assert read(GEXF).groups("tags") == {"x": {"A"}, "y": {"A"}}
    assert read(JSON).nodes == ("a", "7", "c")


def test_the_label_and_the_weight_can_be_chosen():
    assert brief(read(GRAPHML, label="id", ignore_weights=True)) == "n0-n1 n1-n2 n3"
    assert read(GML, label="side").nodes == ("l", "r", "2", "3")
    assert brief(read(JSON.replace("weight", "calls"), weight="calls")) == "7-a=2 c"


@pytest.mark.parametrize("name", ["karate", "lesmis", "polbooks", "dolphins"])
def test_samples_agree_with_networkx(name):
    ours, theirs = linkviz.load_sample(name), nx.read_gml(SAMPLE_DATA / f"{name}.gml")
    expected = Network.from_networkx(theirs)
    assert (ours.fingerprint, ours.attributes) == (expected.fingerprint, expected.attributes)


def test_every_sample_is_credited_and_the_example_reads_without_doubts():
    credits_ = (SAMPLE_DATA / "README.md").read_text(encoding="utf-8")
    files = [path for path in SAMPLE_DATA.rglob("*.*") if path.suffix in (".gml", ".gz", ".csv")]
    assert len(files) > len(SAMPLES)
    assert [path.name for path in files if path.name not in credits_] == []
    example = linkviz.read_network(SAMPLE_DATA / "example_edges.csv")
    assert links(example)["Dev", "Gus, Jr"] == 2
    assert "Check" not in said(example)


def test_a_sample_loads_without_the_slow_imports():
    code = (
        "import linkviz, sys; linkviz.load_sample('karate');"
        "print(*{'pandas', 'networkx', 'streamlit', 'plotly'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""
