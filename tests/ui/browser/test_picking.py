import json

import networkx as nx
import numpy as np
import pytest

import linkviz
from linkviz.scores import quality
from tests.support import sample
from tests.ui.browser.picking import COVER, SHOWN, as_cover, opened, readout_of, value_of

PLACES = "[...w.scene.placed.xs, ...w.scene.placed.ys]"


def click_in(app, picture, x, y):
    app.page.get_by_test_id(picture).locator(".lv-area").click(position={"x": x, "y": y})
    app.settle()


def test_the_network_follows_a_drag_and_keeps_its_zoom(app):
    app.open()
    for picture in ("dendrogram", "network"):
        box = app.page.get_by_test_id(picture).bounding_box()
        assert box["y"] + box["height"] <= 768
    unzoomed = app.widget("network", PLACES)
    app.page.get_by_test_id("network").hover()
    app.page.mouse.wheel(0, -200)
    app.settle()
    zoomed = app.widget("network", PLACES)
    assert zoomed != unzoomed

    x, y = app.grab("cut-handle")
    app.page.mouse.move(x, y + 55, steps=4)
    expected = linkviz.detect(sample("karate"), cut=value_of(app, "cut-handle"))
    assert expected.n_communities > 4
    assert app.widget("network", SHOWN) == as_cover(expected)
    assert readout_of(expected) in app.page.get_by_test_id("cut-readout").inner_text()
    assert f"{expected.n_communities} communities" in app.status
    assert readout_of(expected).replace(" ·", "") in app.status
    assert "cut=" not in app.page.url

    app.page.mouse.up()
    app.settle()
    assert f"{expected.n_communities} communities" in app.status
    assert "hand-picked" in app.status
    assert app.widget("network", PLACES) == zoomed
    assert f"cut={expected.parameters['cut']}" in app.page.url

    app.go("Load")
    app.go("Dendrogram")
    assert app.widget("network", SHOWN) == as_cover(expected)
    assert app.widget("network", PLACES) == pytest.approx(zoomed, abs=0.1)
    app.page.get_by_text("Best EQ", exact=True).click()
    app.settle()
    assert "4 communities" in app.status


def test_keys_curves_fields_and_play_set_the_cut(app):
    app.open("dendrogram")
    app.page.get_by_test_id("cut-handle").press("ArrowUp")
    app.page.get_by_test_id("cut-handle").press("ArrowUp")
    app.settle()
    assert "2 communities EQ 0.276" in app.status

    best = "[w.layout.panels[1].axis.to - 5, w.layout.y(w.data.curves.heights[w.data.curves.best.density])]"  # noqa: E501
    click_in(app, "dendrogram", *app.widget("dendrogram", best))
    assert "density 0.141" in app.status

    app.settings()
    for label, typed, count in (("Height", "0.85", 3), ("Communities", "7", 7)):
        app.page.get_by_role("spinbutton", name=label).fill(typed)
        app.page.keyboard.press("Enter")
        app.settle()
        assert f" {count} communities" in app.status

    app.settings()
    app.page.get_by_role("button", name="Play").click()
    app.page.wait_for_function(
        "document.querySelector('[role=slider][data-testid]').ariaValueNow > 0.3"
    )
    app.page.get_by_role("button", name="Pause").click()
    app.settle()
    paused = linkviz.detect(sample("karate"), cut=value_of(app, "cut-handle"))
    assert paused.n_communities > 20
    assert f" {paused.n_communities} communities" in app.status


def test_a_branch_can_be_split_and_the_split_undone(app):
    app.open("dendrogram")
    branch = int(linkviz.detect(sample("karate")).own_labels[2])
    top = app.widget(
        "dendrogram", "[w.layout.shapes.middles[arg], w.layout.shapes.top(arg) - 8]", branch
    )
    click_in(app, "dendrogram", *top)
    assert app.widget("network", "w.selected") == 2
    app.settings()
    app.page.get_by_text("Click to split or merge").click()
    app.settings()
    app.settle()
    click_in(app, "dendrogram", *top)
    assert app.widget("network", SHOWN) == as_cover(
        linkviz.detect(sample("karate"), edits=[branch])
    )
    assert "5 communities" in app.status
    app.page.get_by_role("button", name="Undo").click()
    app.settle()
    assert "4 communities" in app.status


@pytest.mark.parametrize(
    ("name", "method", "prune"),
    [("dolphins", "elc", 0), ("football", "lc", 0), ("dolphins", "lc", 0.5)],
)
def test_the_browser_cuts_as_python_does_at_every_level(browser, tmp_path, name, method, prune):
    fit = linkviz.fit(sample(name), method, prune=prune)
    heights = [0.0, *np.unique(fit.evidence.tree.heights).tolist()]
    script = f"JSON.stringify(arg.map((h) => w.cutAt(h).cover).map((c) => {COVER}))"
    with opened(browser, fit.result(), tmp_path) as reader:
        covers = json.loads(reader.widget("dendrogram", script, heights))
    assert covers == [as_cover(fit.result(cut=height)) for height in heights]


@pytest.mark.parametrize(
    ("name", "options"),
    [("karate", {}), ("netscience", {}), ("netscience", {"orphans": True, "prune": 0.5})],
)
def test_the_browser_assigns_as_python_does_at_any_thresholds(browser, tmp_path, name, options):
    fit = linkviz.fit(sample(name), "ldc", **options)
    peaks = fit.evidence
    # Thresholds that equal a link's own values test the ties; karate tries every link's.
    links = range(0, len(peaks.rho), max(len(peaks.rho) // 40, 1))
    pairs = [[0.0, 0.0], *([float(peaks.rho[i]), float(peaks.delta[-i])] for i in links)]
    script = f"JSON.stringify(arg.map((pair) => w.cutAt(...pair).cover).map((c) => {COVER}))"
    with opened(browser, fit.result(), tmp_path) as reader:
        covers = json.loads(reader.widget("decision-graph", script, pairs))
    assert covers == [as_cover(fit.result(rho_min=rho, delta_min=delta)) for rho, delta in pairs]


@pytest.mark.parametrize(
    ("name", "method", "option"), [("lesmis", "elc", "weighted"), ("davis", "lc", "two_mode")]
)
def test_the_curves_and_read_out_use_weights_and_sides(browser, tmp_path, name, method, option):
    fit = linkviz.fit(sample(name), method, **{option: True})
    network, weighted = fit.network, option == "weighted"
    with opened(browser, fit.result(), tmp_path) as reader:
        for _ in range(3):
            reader.page.get_by_test_id("cut-handle").press("ArrowDown")
        result = fit.result(cut=value_of(reader, "cut-handle"))
        eq = quality.eq(network, result.membership, weighted=weighted)
        density = quality.partition_density(network, result.link_labels, two_mode=not weighted)
        expected = f"{'Weighted ' * weighted}EQ {eq:.3f} · density {density:.3f}"
        assert reader.page.get_by_test_id("cut-readout").inner_text().endswith(f"· {expected}")
        on_curves = "['eq', 'density'].map((score) => w.data.curves[score][w.cut.level])"
        assert reader.widget("dendrogram", on_curves) == pytest.approx([eq, density])
    assert not expected.endswith(readout_of(result))


def test_tied_densities_keep_their_centres_when_the_other_line_moves(browser, tmp_path):
    result = linkviz.detect(nx.ring_of_cliques(12, 5), "ldc")
    with opened(browser, result, tmp_path) as reader:
        rho, delta = value_of(reader, "rho-handle"), value_of(reader, "delta-handle")
        found = reader.widget(
            "decision-graph", "w.cutAt(...arg).cover.colours.length", [rho, delta]
        )
    assert found == 12


def test_the_thresholds_tags_lie_between_the_points_and_the_titles(browser, tmp_path):
    with opened(browser, linkviz.detect(sample("karate"), "ldc"), tmp_path) as reader:
        area = reader.page.get_by_test_id("decision-graph").locator(".lv-area").bounding_box()
        box = reader.widget("decision-graph", "w.layout.box")
        rho, delta = (
            reader.page.get_by_test_id(handle).locator("span").bounding_box()
            for handle in ("rho-handle", "delta-handle")
        )
    assert box["bottom"] <= rho["y"] - area["y"] <= box["bottom"] + 24 - rho["height"]
    assert 16 <= delta["x"] - area["x"] <= box["left"] - delta["width"]


def test_the_ladder_follows_a_drag_keys_and_the_address(app):
    network = sample("football")
    fit = linkviz.fit(network, "scales")
    suggested = fit.evidence.suggested
    app.open("scales?network=football")
    assert fit.evidence.reason in app.page.get_by_test_id("reason").inner_text()
    assert value_of(app, "cut-handle") == suggested
    known = linkviz.score(fit.result(scale=1), network.groups("conference"))["nmi_mcdaid"]
    assert app.widget("ladder", "w.shown.props.known.values[1]") == pytest.approx(known)
    assert "(ELC)" in app.status

    x, y = app.grab("cut-handle")
    step = app.widget("ladder", "w.shown.layout.step")
    app.page.mouse.move(x, y - (suggested - 1) * step, steps=4)
    coarse = fit.result(scale=1)
    assert app.widget("network", SHOWN) == as_cover(coarse)
    assert readout_of(coarse) in app.page.get_by_test_id("cut-readout").inner_text()
    assert "(ELC)" not in app.status
    app.page.mouse.up()
    app.settle()
    assert "method=scales&scale=1" in app.page.url

    app.page.keyboard.press("ArrowDown")
    app.settle()
    assert "scale=2" in app.page.url
    assert app.widget("network", SHOWN) == as_cover(fit.result(scale=2))
    first = "[w.shown.layout.x(2), w.shown.layout.y(2)]"
    click_in(app, "ladder", *app.widget("ladder", first))
    leftmost = app.widget("ladder", "w.shown.ladder.rungs[2].row.communities[0]")
    assert app.widget("network", "w.selected") == leftmost
    app.page.get_by_role("button", name="Suggested scale").click()
    app.settle()
    assert value_of(app, "cut-handle") == suggested
    assert "hand-picked" not in app.status


def test_thresholds_drag_and_points_toggle(app):
    net = sample("karate")
    app.open("decision_graph")
    app.page.get_by_role("button", name="Use this result").click()
    app.settle()
    for handle, dx, dy in (("rho-handle", -230, 0), ("delta-handle", 0, 30)):
        x, y = app.grab(handle)
        app.page.mouse.move(x + dx, y + dy, steps=3)
        chosen = {
            "rho_min": value_of(app, "rho-handle"),
            "delta_min": value_of(app, "delta-handle"),
        }
        expected = linkviz.detect(net, "ldc", **chosen)
        assert app.widget("network", SHOWN) == as_cover(expected)
        assert readout_of(expected) in app.page.get_by_test_id("threshold-readout").inner_text()
        app.page.mouse.up()
        app.settle()
    assert expected.n_communities > 2
    assert f" {expected.n_communities} communities" in app.status

    app.page.get_by_role("button", name="Automatic").click()
    app.settle()
    link = int(np.argsort(expected.evidence.delta)[-3])
    spot = "[w.layout.x(w.data.peaks.rho[arg]), w.layout.y(w.data.peaks.delta[arg])]"
    for count in (3, 2):
        click_in(app, "decision-graph", *app.widget("decision-graph", spot, link))
        assert f" {count} communities" in app.status
        assert "hand-picked" in app.status
