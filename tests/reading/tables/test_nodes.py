import pandas as pd
import pytest

from linkviz import InputError, ParameterError, read_groups, read_network
from linkviz.reading.node_tables import split_pair
from linkviz.reading.source import named
from tests.reading.helpers import brief, read, said, workbook
from tests.reading.test_edge_tables import zipped

LINKS = "Source,Target\n1,2\n2,3\n"
NODES = "age,Id,Label,clubs\n31,3,Cy,y\n40,1,Ann,x\n,2,Bo,x;y\n2.5,4,Di,\n"


def table(text=NODES):
    return named(text.encode(), "people.csv")


def cells(text):
    return [row.split(",") for row in text.splitlines()]


@pytest.mark.parametrize(
    "way",
    [
        lambda: read(LINKS, nodes=table()),
        lambda: read(workbook(Nodes=cells(NODES), Ties=cells(LINKS))),
        lambda: read(workbook(Ties=cells(LINKS), Who=cells(NODES)), nodes="who"),
        lambda: read(zipped(**{"a/edges.csv": LINKS, "a/nodes.csv": NODES, "README": "Hello"})),
        lambda: read_network([(1, 2), (2, 3)], nodes=pd.read_csv(table())),
    ],
    ids=["file", "sheet", "named sheet", "zip", "DataFrame"],
)
def test_labels_attributes_and_isolated_nodes(way):
    network = way()
    assert brief(network) == "Ann-Bo Bo-Cy Di"
    assert network.attributes["age"] == (40, None, 31, 2.5)
    assert network.groups("clubs") == {"x": {"Ann", "Bo"}, "y": {"Bo", "Cy"}}
    assert read_groups(table("node,group\n1,a\n3,a"), network) == {"a": {"Ann", "Cy"}}


def test_roles_can_be_set():
    assert brief(read(LINKS, nodes=table(), label="id")) == "1-2 2-3 4"
    two_ids = "old,new,nick\n1,3,a\n2,1,b\n3,2,c"
    assert brief(read(LINKS, nodes=table(two_ids), node_id="new", label="nick")) == "a-c b-c"
    assert brief(read(workbook(Nodes=cells(NODES), Ties=cells(LINKS)), nodes=False)) == "1-2 2-3"
    with pytest.raises(ParameterError, match="no node table"):
        read(LINKS, node_id="Id")


def test_a_table_that_does_not_fit_is_pointed_out():
    assert "Check: 'people.csv' lacks 1 node: '3'" in said(
        read(LINKS, nodes=table("Id,k\n1,a\n2,a"))
    )
    by_row = read(LINKS, nodes=table("name,k\nAnn,a\nBo,a\nCy,b"))
    assert brief(by_row) == "Ann-Bo Bo-Cy"
    assert "count its rows" in said(by_row)
    with pytest.raises(InputError, match="names the nodes"):
        read("p,q\nq,r", nodes=table())


def test_two_files_are_told_apart_whatever_their_names_and_order():
    links, nodes = ("1.csv", LINKS.encode()), ("2.csv", NODES.encode())
    assert split_pair([links, nodes]) == split_pair([nodes, links]) == (links, nodes)
