import csv
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

import linkviz
from linkviz.similarity import block
from tests.support import sample

AWKWARD = ["<b>x</b>", "</script>", "**x**", "<a href='y'>z</a>", ":smile: $a$ -> www.b.c"]


def point_at(app, node):
    x, y = app.widget("network", "[w.scene.placed.xs[arg], w.scene.placed.ys[arg]]", node)
    box = app.page.get_by_test_id("network").locator(".lv-area").bounding_box()
    app.page.mouse.move(box["x"] + x, box["y"] + y)
    return box["x"] + x, box["y"] + y


def downloaded(app, button):
    with app.page.expect_download() as download:
        button.click()
    return download.value.path().read_bytes()


def test_a_chosen_community_is_highlighted_everywhere(app):
    app.open("network")
    app.page.mouse.click(*point_at(app, 2))
    card = app.page.get_by_test_id("node-card")
    assert "Community 1: 9 links (90%)" in card.inner_text()
    card.get_by_role("button", name="Community 2").click()
    app.settle()
    app.page.get_by_text("One community").click()
    app.settle()
    emphasis = app.widget("network", "[...w.scene.emphasis.nodes]")
    result = linkviz.detect(sample("karate"))
    assert {
        n for n, level in zip(result.network.nodes, emphasis, strict=True) if level == 2
    } == result.communities[1]
    assert 0 in emphasis

    table = app.page.get_by_test_id("stDataFrame")
    table.click(position={"x": 16, "y": 35 * 3.4})
    app.settle()
    assert app.widget("network", "w.selected") == 2
    for page in ("Matrix", "Dendrogram"):
        app.go(page)
        assert app.widget(page.lower(), "w.props.selected") == 2


def test_a_large_network_answers_search_hover_and_click(app):
    app.open("network?network=power")
    assert app.widget("network", "w.scene.labels.length") == 0
    app.page.get_by_label("Find a node").fill("2553")
    app.page.keyboard.press("Enter")
    assert "19 links" in app.page.get_by_test_id("node-card").inner_text()
    assert "2553" in app.widget("network", "w.scene.labels.map((label) => label.text)")
    neighbour = int(sample("power").adjacency[[2553]].indices[0])
    spot = point_at(app, neighbour)
    assert app.page.get_by_role("tooltip").inner_text().startswith(f"{neighbour}\n")
    app.page.mouse.click(*spot)
    assert app.page.get_by_test_id("node-card").inner_text().startswith(f"{neighbour}\n")


@pytest.mark.parametrize(("name", "least"), [("karate", 34), ("dolphins", 55), ("football", 80)])
def test_labels_do_not_overlap(app, name, least):
    app.open(f"network?network={name}")
    labels = app.widget("network", "w.scene.labels")
    assert len(labels) >= least
    for a, b in combinations(labels, 2):
        apart = abs(a["x"] - b["x"]) >= a["halfWidth"] + b["halfWidth"]
        assert apart or abs(a["y"] - b["y"]) >= a["size"]


def test_a_matrix_range_opens_and_a_cell_is_worked_out(app):
    app.open("matrix?network=football")
    area = app.page.get_by_test_id("matrix").locator(".lv-area")
    left, top, side = app.widget(
        "matrix", "['left', 'top', 'pixels'].map((key) => w.panels[1][key])"
    )
    assert "in blocks" in app.page.get_by_test_id("matrix").inner_text()
    area.click(position={"x": left + side / 2, "y": top + side / 2})
    app.settle()
    assert "full detail" in app.page.get_by_test_id("matrix").inner_text()
    cell = {"x": left + side * 0.52, "y": top + side * 0.48}
    area.hover(position=cell)
    told = app.page.get_by_role("tooltip").inner_text()
    area.click(position=cell)
    app.settle()
    net = sample("football")
    first, second = app.widget("matrix", "w.props.pair")
    assert all(net.nodes[end] in told for end in net.links[[first, second]].ravel())
    els = block(net, "els", np.array([first]), np.array([second])).item()
    assert f"ELS = {els:.3f}" in app.page.inner_text("body")


def test_names_stay_text_in_pages_and_exports(app, tmp_path):
    path = tmp_path / "awkward.csv"
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([("source", "target"), *combinations(AWKWARD, 2)])
    app.open("load")
    app.upload(path)
    app.go("Matrix")
    left, top, side = app.widget(
        "matrix", "['left', 'top', 'pixels'].map((key) => w.panels[0][key])"
    )
    app.page.get_by_test_id("matrix").locator(".lv-area").click(
        position={"x": left + side / 2 + 5, "y": top + 5}
    )
    app.settle()
    sets = app.page.get_by_role("listitem").first
    assert all(name in sets.inner_text().replace("\N{WORD JOINER}", "") for name in AWKWARD)
    assert sets.locator("a, b, strong, .katex").count() == 0

    app.go("Network")
    names = app.widget("network", "w.graph.names")
    for node, name in enumerate(names):
        point_at(app, node)
        assert app.page.get_by_role("tooltip").inner_text().splitlines()[0] == name
    picture = app.page.get_by_test_id("network")
    assert downloaded(app, picture.get_by_role("button", name="PNG")).startswith(b"\x89PNG")
    svg = ElementTree.fromstring(downloaded(app, picture.get_by_role("button", name="SVG")))
    assert set(svg.itertext()) == set(AWKWARD)

    app.page.get_by_role("tab", name="Download").click()
    exported = tmp_path / "network.html"
    exported.write_bytes(downloaded(app, app.page.get_by_role("button", name="(HTML)")))
    requests = []
    app.page.on("request", lambda request: requests.append(request.url))
    app.page.goto(exported.as_uri())
    assert requests == [exported.as_uri()]
    spot = app.page.evaluate(
        "(id) => network.canvasToDOM(network.getPosition(id))", names.index(AWKWARD[3])
    )
    app.page.mouse.move(spot["x"], spot["y"])
    app.page.locator(".vis-tooltip").wait_for()
    assert app.page.locator(".vis-tooltip").inner_text().startswith(AWKWARD[3])


def test_a_chart_sets_the_pruning_and_downloads(app):
    app.open("network?method=ldc")
    app.page.get_by_role("tab", name="Pruning").click()
    chart = app.page.locator(".st-key-chart-pruning")
    box = chart.locator(".scatterlayer .point").nth(10).bounding_box()
    app.page.mouse.move(box["x"] + 4, box["y"] + 4)
    app.settle()
    app.page.mouse.click(box["x"] + 4, box["y"] + 4)
    app.settle()
    assert "EQ 0.352" in app.status
    assert downloaded(app, chart.get_by_role("button", name="PNG")).startswith(b"\x89PNG")
    assert b"Overlapping nodes" in downloaded(app, chart.get_by_role("button", name="SVG"))
