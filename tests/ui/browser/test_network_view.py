import csv
import io
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import linkviz
from linkviz.analysis.members import members as ranked_members
from linkviz.drawing.widgets import library
from linkviz.similarity import Measure, block
from tests.support import sample

AWKWARD = ["<b>x</b>", "</script>", "**x**", "<a href='y'>z</a>", ":smile: $a$ -> www.b.c"]


# Paints the same strokes both ways, and gives the ink of each and of their difference.
BOTH_SURFACES = """async ([sources, loader]) => {
    const { createLoader } = await import(URL.createObjectURL(new Blob([loader], { type: 'text/javascript' })));
    const load = createLoader(JSON.parse(sources).modules);
    const kinds = [(await load('surface.js')).CanvasSurface, (await load('raster.js')).RasterSurface];
    const [plain, fast] = kinds.map((Kind) => {
        const context = new OffscreenCanvas(600, 600).getContext('2d');
        const surface = new Kind(context, 2);
        surface.rect({ colour: '#fff' }, 0, 0, 300, 300);
        surface.clipped({ left: 10, top: 20, right: 280, bottom: 290 }, () => {
            for (let i = 0; i < 900; i++) {
                const [x, y, turn] = [(i % 30) * 10.3, Math.floor(i / 30) * 10.3, i * 0.7];
                const style = { colour: i % 2 ? '#0072B2' : '#D55E00', alpha: 0.8, width: 1.5 };
                const line = [x, y, x + 9 * Math.cos(turn), y + 9 * Math.sin(turn)];
                if (i % 3 === 0) surface.segments(style, line);
                else if (i % 3 === 1) surface.discs(style, [x, y, 3]);
                else surface.slice(style, x, y, 4, turn, turn + 1 + (i % 5));
            }
        });
        surface.finish?.();
        return context.getImageData(0, 0, 600, 600).data;
    });
    const ink = (pixels) => pixels.reduce((sum, value) => sum + 255 - value, 0);
    return [ink(plain), ink(fast), plain.reduce((sum, value, i) => sum + Math.abs(value - fast[i]), 0)];
}"""  # noqa: E501


def at_rest(app):
    app.page.wait_for_function(
        "document.querySelector('[data-testid=network]').widget.screen.isSharp"
    )


def on_page(app, expression, argument=None):
    at_rest(app)
    x, y = app.widget("network", expression, argument)
    box = app.page.get_by_test_id("network").locator(".lv-area").bounding_box()
    return box["x"] + x, box["y"] + y


def node_at(app, node):
    return on_page(app, "[w.scene.placed.xs[arg], w.scene.placed.ys[arg]]", node)


def label_of(app, community):
    middle = "[(l.left + l.right) / 2, (l.top + l.bottom) / 2]"
    label = "w.scene.labels.find((l) => l.community === arg)"
    return on_page(app, f"((l) => {middle})({label})", community)


def point_at(app, node):
    spot = node_at(app, node)
    app.page.mouse.move(*spot)
    return spot


def lit(app, expression):
    app.page.wait_for_function("document.querySelector('[data-testid=network]').widget.screen.lit")
    return app.widget("network", f"((lit) => {expression})(w.screen.lit)")


def downloaded(app, button):
    with app.page.expect_download() as download:
        button.click()
    return download.value.path().read_bytes()


def picture(app, kind):
    return downloaded(app, app.page.get_by_test_id("network").get_by_role("button", name=kind))


def test_pointing_lights_a_community_and_a_click_opens_it(app):
    result = linkviz.detect(sample("karate"))
    names = np.array(result.network.nodes)
    app.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    app.open("network")
    places = app.widget("network", "[...w.scene.placed.xs]")
    app.page.mouse.move(*label_of(app, 2))
    assert set(names[lit(app, "lit.placed.nodes")]) == result.communities[2]

    app.page.mouse.click(*point_at(app, 2))
    assert lit(app, "lit.regions.map((region) => region.community)") == [0, 1]
    assert lit(app, "lit.strokes.links.length") == 10
    card = app.page.get_by_test_id("node-card")
    assert "Community 1: 9 links (90%)" in card.inner_text()
    card.get_by_role("button", name="Community 2").click()
    app.settle()
    members = app.page.get_by_test_id("members")
    members.get_by_role("button", name="Copy").click()
    copied = app.page.evaluate("navigator.clipboard.readText()").split("\n")
    assert copied == names[ranked_members(result, 1)[0]].tolist()
    named = app.widget("network", "w.scene.labels.map((label) => label.text)")
    assert set(named) > result.communities[1]
    assert app.widget("network", "w.props.selected") == 1

    app.page.keyboard.press("Escape")
    app.settle()
    assert members.is_hidden()
    assert app.widget("network", "[w.props.selected, ...w.scene.placed.xs]") == [None, *places]

    app.page.mouse.click(*label_of(app, 2))
    app.settle()
    app.go("Dendrogram")
    assert app.widget("dendrogram", "w.props.selected") == 2
    assert set(names[lit(app, "lit.placed.nodes")]) == result.communities[2]


def test_a_large_network_names_communities_from_afar_and_nodes_close_up(app):
    app.open("network?network=power")
    labels = app.widget("network", "w.scene.labels")
    assert len(labels) > 20
    assert all("community" in label for label in labels)
    app.page.get_by_label("Find a node").fill("2553")
    app.page.keyboard.press("Enter")
    assert "19 links" in app.page.get_by_test_id("node-card").inner_text()
    neighbour = int(sample("power").adjacency[[2553]].indices[0])
    spot = point_at(app, neighbour)
    assert app.page.get_by_role("tooltip").inner_text().startswith(f"{neighbour}\n")
    assert "2553" in lit(app, "lit.labels.map((label) => label.text)")
    app.page.mouse.click(*spot)
    assert app.page.get_by_test_id("node-card").inner_text().startswith(f"{neighbour}\n")

    close_up = app.widget("network", "w.scene.labels")
    assert sum("node" in label for label in close_up) > 40
    for a, b in [*combinations(labels, 2), *combinations(close_up, 2)]:
        across = max(a["left"] - b["right"], b["left"] - a["right"])
        assert max(across, a["top"] - b["bottom"], b["top"] - a["bottom"]) >= 0


def test_downloads_keep_the_style_and_dragged_nodes(app):
    app.open("network")
    app.page.get_by_role("button", name="Style").click()
    app.page.get_by_label("Colour by").select_option("club")
    app.page.get_by_label("Size by").select_option("Memberships")
    app.page.get_by_role("button", name="Style").click()
    before = app.widget("network", "[...w.scene.points]")
    x, y = point_at(app, 11)
    app.page.mouse.down()
    app.page.mouse.move(x - 60, y + 30, steps=3)
    app.page.mouse.up()
    app.settle()
    assert node_at(app, 11) == pytest.approx((x - 60, y + 30), abs=1)

    svg = ElementTree.fromstring(picture(app, "SVG"))
    assert {"club", "Officer", "Mr. Hi", "Memberships"} <= set(svg.itertext())
    spot = app.widget("network", "w.scene.placed.xs[11]")
    assert any(abs(float(shape.get("cx", -9)) - spot) < 0.01 for shape in svg.iter())
    assert Image.open(io.BytesIO(picture(app, "PNG"))).width >= 3000

    app.reload()
    after = app.widget("network", "[...w.scene.points]")
    assert np.flatnonzero(~np.isclose(before, after)).tolist() == [22, 23]
    app.page.get_by_role("button", name="Put nodes back").click()
    app.settle()
    assert app.widget("network", "[...w.scene.points]") == before


def test_crowds_are_painted_as_the_canvas_would_paint_them(browser):
    page = browser.new_page()
    loader = (library.BROWSER / "loader.js").read_text(encoding="utf-8")
    plain, fast, difference = page.evaluate(BOTH_SURFACES, [library.scripts().json, loader])
    page.close()
    assert fast == pytest.approx(plain, rel=0.03)
    assert 0 < difference < 0.08 * plain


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
    els = block(net, Measure("els"), np.array([first]), np.array([second])).item()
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
    names = app.widget("network", "w.scene.graph.names")
    for node, name in enumerate(names):
        point_at(app, node)
        assert app.page.get_by_role("tooltip").inner_text().splitlines()[0] == name
    assert set(AWKWARD) <= set(ElementTree.fromstring(picture(app, "SVG")).itertext())
    app.page.mouse.click(*label_of(app, 0))
    listed = app.page.get_by_test_id("members").get_by_role("listitem").all_inner_texts()
    assert set(listed) == set(AWKWARD)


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
