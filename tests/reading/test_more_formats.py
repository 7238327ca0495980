"""Each format's own rules, on files small enough to check by eye."""

import gzip
import io
import json
import pickle
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from linkviz import InputError, ParameterError
from tests.reading.helpers import arrows, brief, read, said, zipped

PROJECT = """*Partition kinds
*Vertices 3
1
1
2
*Network first
*Vertices 3
1 a x_fact 2
2 "say &#34;b&#34;" 0.1 0.2
3 Anna la Torre bc Red
*Arcslist
-1 2 -3
*Vector mass
*Vertices 3
0.5
1
2
*Network second
*Vertices 2
*Edges
1 2 [1-4]
"""
DL = "DL N=3 NM=2\nLABELS:\na,b,c\nLEVEL LABELS:\nwork\nplay\nDATA:\n0 1 0 1 0\n0 0 0 0\n"
DL += "0 0 2\n0 0 0\n0 3 0\n"
GDF = """nodedef>name VARCHAR,label VARCHAR,in degree INT default 7,color VARCHAR
s1,'O'Neil, A',1,'1,2,3'
s2, "B ""the"" one"
s3,C
edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE,directed BOOLEAN
s1,s2,1.5,true
s3,s2,2,false
"""
DOT = r"""// made by hand
strict digraph "a b" { rankdir=LR; node [shape=box]
  a [label="Ann\nLee", size=2]; "b" + "c" [label=<<b>B</b> &amp; C>]
  subgraph cluster_x { edge [weight=3]; d:n -> {a "bc"} }
  # a line for the preprocessor
  a -> bc -> e [weight=2] [dir=back]; /* e -> f */ f->-1.5 [dir=both]
}"""
XGMML = """<graph directed="1" xmlns:cy="cy" xmlns:xlink="xl"><att name="name" value="net"/>
<node id="1" label="A"><att name="size" type="integer" value="3"/>
 <att name="tags" type="list"><att value="x"/><att value="y"/></att>
 <graphics><att name="size" value="99"/></graphics></node>
<node id="2" label="B"/><node id="3" label="G"><att><graph><att name="size" value="5"/>
 <node xlink:href="#1"/></graph></att></node>
<edge source="1" target="2"><att name="stringdb::score" type="real" value="0.9"/></edge>
<edge source="3" target="2" cy:directed="0"/></graph>"""
CX = [
    {"numberVerification": [{"longNumber": 1}]},
    {"edgeAttributes": [{"po": 0, "n": "weight", "v": "2.5", "d": "double"}]},
    {"nodes": [{"@id": 0, "n": "A"}]},
    {"edges": [{"@id": 0, "s": 0, "t": 1, "i": "binds"}]},
    {"nodes": [{"@id": 1, "n": "B"}]},
    {"nodeAttributes": [{"po": 1, "n": "go", "v": ["1", "2"], "d": "list_of_integer"}]},
]
CX2 = [
    {"CXVersion": "2.0"},
    {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}, "edges": {"weight": {"v": 4}}}]},
    {"nodes": [{"id": n, "x": 0, "v": {"n": name}} for n, name in enumerate("ABC")]},
    {"edges": [{"id": 0, "s": 0, "t": 1, "v": {"weight": 2}}, {"id": 1, "s": 2, "t": 1}]},
]
VOSVIEWER = {
    "network": {
        "items": [{"id": 1, "label": "A", "weights": {"Links": 1}}, {"id": 2, "label": "B"}],
        "links": [{"source_id": 1, "target_id": 2, "strength": 3}],
    }
}
KUMU = {
    "elements": [{"_id": "e1", "attributes": {"label": "A"}}, {"Label": "B"}],
    "connections": [{"from": "e1", "to": "b", "direction": "directed", "reversed": True}],
}
PORT = """<graphml><key id="l" for="all" attr.name="label"/><graph>
<node id="1"><data key="l">A</data><port name="p"><data key="l">port</data></port></node>
<node id="2"><data key="l">B</data><graph><data key="l">inner</data></graph></node>
<edge source="1" target="2"/></graph></graphml>"""
MATRIX = np.array([[0, 2, 0], [2, 0, 0], [0, 0, 0]])


def saved(save, *arguments, **arrays):
    file = io.BytesIO()
    save(file, *arguments, **arrays)
    return file.getvalue()


def sparse_parts(prefix="", **changes):
    matrix = sparse.csr_array(MATRIX)
    parts = {name: getattr(matrix, name) for name in ("data", "indices", "indptr", "shape")}
    return {prefix + name: part for name, part in (parts | changes).items()}


FILES = {
    "project": (PROJECT, 'Anna la Torre-a a-say "b"'),
    "dl": (DL, "a-b c"),
    "dl without a diagonal": ("dl n 3 diagonal=absent data: 1 0  0 2  0 0", "1-2=1 2-3=2"),
    "dl square sides": ("dl nr=2 nc=2 data: 1 1 1 0", "L1-R1 L1-R2 L2-R1"),
    "dl lower half": ("dl n=3 format=lowerhalf diagonal absent\ndata:\n1\n0 2", "1-2=1 2-3=2"),
    "dl upper half": ("dl n=3 format=uh\ndata:\n9 1 0\n9 2\n9", "1-2=1 2-3=2"),
    "dl embedded": ("dl n=3 labels embedded\ndata:\nc b a\na 0 1 0\nb 0 0 1\nc 0 0 0", "a-b c"),
    "dl edges": ('dl n=3 format=el1\nlabels embedded:\ndata:\n"A a" b 2\nB c', "A a-b=2 b-c=1"),
    "dl numbered": ("dl n=3 format=edgelist1\nlabels:\na b c\ndata:\n1 2\n2 3 0", "a-b c"),
    "dl nodes": ("dl n=3, format=nodelist1\ndata:\n1 2 3\n2", "1-2 1-3"),
    "dl counted": ("dl n=3 format=nodelist1b\ndata:\n1 3\n0\n1 2", "1-3 2-3"),
    "dl two sides": ("dl nr=1 nc=2\nrow labels:\na\ncol labels:\nx y\ndata:\n1 0", "a-x y"),
    "dl two lists": ("dl nr=2 nc=1 format=nodelist2\ndata:\n1 1\n2 1", "L1-R1 L2-R1"),
    "gdf": (GDF, 'B "the" one-C=2 B "the" one-O\'Neil, A=1.5'),
    "dot": (DOT, "-1.5-f=1 Ann Lee-B & C=2 Ann Lee-d=3 B & C-d=3 B & C-e=2"),
    "dot records": ('graph{a[label="<p>x|y"] a:p--b}', "a-b"),
    "lgl": ("# a\nb 0.5\nc\n# b\nc 2\n# d", "a-b=0.5 a-c=1 b-c=2 d"),
    "not lgl": ("# 1\n1 2\n1 3\n# 2\n2 3", "1-2 1-3 2-3"),
    "xgmml": (XGMML, "A-B=0.9 B-G=1"),
    "cx": (json.dumps(CX), "A-B=2.5"),
    "cx2": (json.dumps(CX2), "A-B=2 B-C=4"),
    "vosviewer": (json.dumps(VOSVIEWER), "A-B=3"),
    "kumu": (json.dumps(KUMU), "A-B"),
    "json graph": (
        '{"graph": {"nodes": {"1": {"label": "A"}, "2": {}}, "edges": [{"source":1,"target":2}]}}',
        "2-A",
    ),
    "json adjacency": (json.dumps(nx.adjacency_data(nx.Graph(["ab", "bc"]))), "a-b b-c"),
    "json with words as values": ('[{"source": "a", "target": "b", "value": "likes"}]', "a-b"),
    "port": (PORT, "A-B"),
    "npy": (saved(np.save, MATRIX), "0-1=2 2"),
    **{
        f"npz {kind}": (saved(sparse.save_npz, sparse.csr_array(MATRIX).asformat(kind)), "0-1=2 2")
        for kind in ("csc", "coo", "bsr", "dia")
    },
    "npz beside others": (
        saved(np.savez, attr=np.ones((3, 5)), names=np.array([{}]), **sparse_parts("adj_")),
        "0-1=2 2",
    ),
    "npz links": (saved(np.savez, edge_index=np.array([[0, 1, 5], [1, 5, 0]])), "0-1 0-5 1-5"),
    "parquet": (
        pd.DataFrame({"to": ["b", "c"], "from": ["a", "b"], "weight": [2, None]}).to_parquet(),
        "a-b=2 b-c=1",
    ),
    "xls": (Path(__file__).with_name("links.xls").read_bytes(), "7-Zoë=2 7-a=1.5"),
    "zip": (zipped({"x/README": "a b", "x/meta.x": "a: b", "x/out.x": "1 2"}), "1-2"),
}


@pytest.mark.parametrize("name", FILES)
def test_the_content_is_read_by_its_formats_rules(name):
    content, expected = FILES[name]
    assert brief(read(content, "wrong.csv")) == expected


def test_attributes_are_kept_with_their_types():
    assert read(PROJECT).attributes == {"kinds": (1, 1, 2), "mass": (0.5, 1, 2)}
    assert read(GDF).attributes == {"in degree": (1, 7, 7), "color": ("1,2,3", None, None)}
    assert read(XGMML).attributes == {"size": (3, None, None), "tags": (["x", "y"], None, None)}
    assert read(json.dumps(CX)).attributes == {"go": (None, [1, 2])}
    assert read(json.dumps(VOSVIEWER)).attributes == {"Links": (1, None)}
    assert read(DOT, label="id").groups("cluster") == {"cluster_x": {"a", "bc", "d"}}


@pytest.mark.parametrize(
    ("content", "part", "expected", "note"),
    [
        (PROJECT, "second", "1-2", "Read the network 'first', and not 'second'"),
        (DL, 2, "a-c=2 b-c=3", "Read the matrix 'work', and not 'play'"),
        (zipped({"edges.txt": "a b", "old.txt": "c d"}), "OLD.txt", "c-d", "also holds 'old.txt'"),
    ],
    ids=["project", "dl", "zip"],
)
def test_another_part_is_named_and_can_be_chosen(content, part, expected, note):
    assert note in said(read(content))
    assert brief(read(content, part=part)) == expected
    with pytest.raises(ParameterError, match="no part 9"):
        read(content, part=9)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("graph [ directed 1 node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]", "2>1"),
        ("*Vertices 3\n*Arcs\n2 1\n*Edges\n2 3", "2>1 2>3 3>2"),
        ("*Vertices 2\n*Matrix\n0 1\n2 0", "1>2 2>1"),
        (
            '<gexf><graph defaultedgetype="directed"><edge source="b" target="a"/>'
            '<edge source="b" target="c" type="mutual"/></graph></gexf>',
            "b>a b>c c>b",
        ),
        ('<graphml><graph><edge source="b" target="a" directed="true"/></graph></graphml>', "b>a"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n2 1\n2 3", "2>1 2>3"),
        ('{"options": {"type": "mixed"}, "edges": [{"source": "b", "target": "a"}]}', "b>a"),
        ("digraph { b -> a; c -> b [dir=back]; c -> d [dir=both] }", "b>a b>c c>d d>c"),
        ("dl n=3 data: 0 0 0 1 0 1 0 0 0", "2>1 2>3"),
        (XGMML, "A>B B>G G>B"),
        (GDF.replace('"B ""the"" one"', "B"), "B>C C>B O'Neil, A>B"),
        (json.dumps(KUMU), "B>A"),
    ],
    ids=lambda value: value[:14],
)
def test_declared_direction_is_kept_only_when_asked_for(content, expected):
    assert (
        arrows(read(content, directed=True)) == arrows(read(content, directed="auto")) == expected
    )
    plain = read(content)
    assert not plain.directed
    assert "Ignored the direction" in said(plain)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("b pd a", "b>a"),
        (json.dumps(CX2), "A>B C>B"),
        ("graph { b -- a }", "a>b b>a"),
        ("*Vertices 2\n*Edges\n2 1", "1>2 2>1"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "1>2 2>1"),
    ],
    ids=lambda value: value[:14],
)
def test_without_declared_direction_none_is_invented(content, expected):
    assert not read(content, "x.sif", directed="auto").directed
    assert arrows(read(content, "x.sif", directed=True)) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (DL[:-3], "promise 18 values, but 17"),
        ("dl n=2 format=edgelist1\ndata:\n1 2\n1 3", "Line 4: '3' is not one of the 2"),
        ("dl n=2 format=blockmatrix\ndata:\nrows 1", "format blockmatrix cannot be read"),
        ("// note\n" + json.dumps(KUMU), "Line 1 is not valid JSON"),
        ("My network\n" + GDF, "Line 1 comes before any nodedef>"),
        ("My network\ngraph {\na -- b\n}", "Line 1: DOT needs"),
        ("graph {\na -- \n}", "Line 3: DOT needs a name"),
        ("graph { a -- b }\ngraph { }", "Line 2 goes on past the graph"),
        ("*Partition x\n*Vertices 1\n1", "holds no network"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 3\n2 1", "Line 4 has no value"),
        ('[{"gene": "a", "partner": "b"}]', "first has: 'gene', 'partner'"),
        (json.dumps([*CX, {"status": [{"success": False, "error": "full"}]}]), "failed: 'full'"),
        (saved(np.savez, graph=np.array([{}])), "Pickled objects are never loaded"),
        (saved(np.savez, **sparse_parts(indices=np.array([1, 99]))), "sparse matrix is damaged"),
        (saved(np.save, MATRIX)[:-8], "cut short"),
        (pickle.dumps({"a": "b"}), "pickle"),
        (gzip.compress(b"X\n\x00\x00\x00\x03\x00"), "R's own format"),
        (zipped({"CytoscapeSession-1/3.0.0.version": "", "x.xgmml": ""}), "Cytoscape session"),
        ("*Node data\nID\na\n*Tie data\nfrom to\na b", "VNA"),
        ("c a comment\np edge 2 1\ne 1 2", "DIMACS"),
        ('<?xml version="1.0"?><sbml><model/></sbml>', "SBML"),
    ],
)
def test_what_cannot_be_read_is_named(content, message):
    with pytest.raises(InputError, match=message):
        read(content)
