"""Files for Gephi and Cytoscape: the network with communities, colours and positions."""

import io
import json
import re
from typing import Any

import networkx as nx

from linkviz.core.arrays import FloatArray
from linkviz.core.network import arcs
from linkviz.core.result import Result
from linkviz.drawing import layout
from linkviz.drawing.colours import UNASSIGNED, community_colours
from linkviz.export import objects
from linkviz.export.saved import plain_value
from linkviz.reading.draft import distinct_names

_PIXELS_PER_LINK = 100
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Names that these programs, or networkx's writers, give a meaning of their own.
_RESERVED = (
    *("id", "name", "shared name", "label", "r", "g", "b", "viz"),
    *("parent", "parents", "pid", "spells", "start", "end", "slices"),
)

Records = list[dict[str, Any]]


def graphml_bytes(result: Result, positions: FloatArray | None) -> bytes:
    nodes, links = _records(result, positions)
    for record in nodes + links:
        record.update(_rgb(record["color"]))
    file = io.BytesIO()
    nx.write_graphml_xml(_xml_graph(result, nodes, links), file)
    # A parser would turn a bare carriage return into a line feed.
    return file.getvalue().replace(b"\r", b"&#13;")


def gexf_bytes(result: Result, positions: FloatArray | None) -> bytes:
    nodes, links = _records(result, positions)
    for record in nodes + links:
        record["viz"] = {"color": {**_rgb(record.pop("color")), "a": 1.0}}
    for node in nodes:
        # Gephi's y axis points up.
        node["viz"]["position"] = {"x": node.pop("x"), "y": -node.pop("y"), "z": 0.0}
    file = io.BytesIO()
    nx.write_gexf(_xml_graph(result, nodes, links), file)
    return file.getvalue()


def cytoscape_bytes(result: Result, positions: FloatArray | None) -> bytes:
    network = result.network
    nodes, links = _records(result, positions)
    ends = arcs(network)[0].tolist()
    elements = {
        "nodes": [
            {
                "position": {"x": node.pop("x"), "y": node.pop("y")},
                "data": {"id": f"n{number}", "name": name, **node},
            }
            for number, (name, node) in enumerate(zip(network.nodes, nodes, strict=True))
        ],
        "edges": [
            {"data": {"id": f"e{number}", "source": f"n{i}", "target": f"n{j}", **link}}
            for number, ((i, j), link) in enumerate(zip(ends, links, strict=True))
        ],
    }
    document = {"data": {"name": network.name}, "directed": network.directed, "elements": elements}
    return json.dumps(document).encode()


def _records(result: Result, positions: FloatArray | None) -> tuple[Records, Records]:
    """What each node and link carries. Communities are numbered from 1, and 0 is none."""
    colours = [*community_colours(result), UNASSIGNED]
    main = objects.main_communities(result)
    placed = layout.positions(result.network) if positions is None else positions
    x, y = (placed * _PIXELS_PER_LINK).round(2).T.tolist()
    found = {
        "community": (main + 1).tolist(),
        "communities": [
            " ".join(str(community + 1) for community in held) or None
            for held in objects.node_communities(result)
        ],
        "n_communities": result.memberships_per_node.tolist(),
        "color": [colours[community] for community in main.tolist()],
        "x": x,
        "y": y,
        **objects.name_column(result, main),
        **objects.side_column(result.network),
    }
    if result.names:
        found["community_names"] = [
            [result.names.get(community, community + 1) for community in held] or None
            for held in objects.node_communities(result)
        ]
    columns = objects.beside_input(result, found, _RESERVED)
    link_columns = objects.link_columns(result)
    link_columns["color"] = [colours[community] for community in link_columns["community"]]
    link_columns["community"] = [community + 1 for community in link_columns["community"]]
    if result.names:
        link_columns["community_name"] = _of_one_type(link_columns["community_name"])
    node_columns = {_xml_text(key): _of_one_type(values) for key, values in columns.items()}
    return objects.records(node_columns), objects.records(link_columns)


def _of_one_type(column: Any) -> list[Any]:
    """These formats declare one type for an attribute, and have no lists."""
    values = [plain_value(value) for value in column]
    kinds = {type(value) for value in values if value is not None}
    if kinds in ({bool}, {int}, {float}):
        return values
    convert = float if kinds == {int, float} else _as_text
    return [None if value is None else convert(value) for value in values]


def _as_text(value: Any) -> str:
    return _xml_text("|".join(map(str, value)) if isinstance(value, list) else str(value))


def _xml_text(text: str) -> str:
    return _NOT_XML.sub("\N{REPLACEMENT CHARACTER}", text)


def _rgb(colour: str) -> dict[str, int]:
    return dict(zip("rgb", bytes.fromhex(colour[1:]), strict=True))


def _xml_graph(result: Result, nodes: Records, links: Records) -> nx.Graph:
    network = result.network
    numbers = [str(number + 1) for number in range(network.n_nodes)]
    names = distinct_names([_xml_text(name) for name in network.nodes], numbers, [])
    graph = (nx.DiGraph if network.directed else nx.Graph)(name=_xml_text(network.name))
    graph.add_nodes_from(
        (name, {"label": name, **node}) for name, node in zip(names, nodes, strict=True)
    )
    graph.add_edges_from(
        (names[i], names[j], link)
        for (i, j), link in zip(arcs(network)[0].tolist(), links, strict=True)
    )
    return graph
