import json

import numpy as np
import pytest

import linkviz
from linkviz.drawing.colours import colour_indices
from tests.support import sample

COVER = "({labels: [...c.labels], colours: [...c.colours], starts: [...c.starts], communities: [...c.communities], bridges: [...c.bridges]})"  # noqa: E501
SHOWN = f"((c) => {COVER})(w.scene.cover)"
PLACES = "[...w.scene.placed.xs, ...w.scene.placed.ys]"


def as_cover(result):
    return {
        "labels": result.link_labels.tolist(),
        "colours": colour_indices(result).tolist(),
        "starts": result.membership.indptr.tolist(),
        "communities": result.membership.indices.tolist(),
        "bridges": result.bridges.astype(int).tolist(),
    }


def readout_of(result):
    scores = linkviz.score(result)
    return f"EQ {scores['eq']:.3f} · density {scores['partition_density']:.3f}"


def value_of(app, handle):
    return float(app.page.get_by_test_id(handle).get_attribute("aria-valuenow"))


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
    assert "automatic" in app.status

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

    for label, typed, count in (("Height", "0.85", 3), ("Communities", "7", 7)):
        app.page.get_by_role("spinbutton", name=label).fill(typed)
        app.page.keyboard.press("Enter")
        app.settle()
        assert f" {count} communities" in app.status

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
    app.page.get_by_text("Click to split or merge").click()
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
    [("dolphins", "elc", 0), ("football", "lc", 0), ("karate", "lc", 0.6)],
)
def test_the_browser_cuts_as_python_does_at_every_level(app, name, method, prune):
    app.open(f"dendrogram?network={name}&method={method}&prune={prune}")
    fit = linkviz.fit(sample(name), method, prune=prune)
    heights = [0.0, *np.unique(fit.evidence.tree.heights).tolist()]
    covers = app.widget(
        "dendrogram", f"arg.map((h) => w.cutAt(h).cover).map((c) => {COVER})", heights
    )
    assert covers == [as_cover(fit.result(cut=height)) for height in heights]


@pytest.mark.parametrize(
    ("name", "options"),
    [("karate", {}), ("netscience", {}), ("netscience", {"orphans": True, "prune": 0.5})],
)
def test_the_browser_assigns_as_python_does_at_any_thresholds(app, name, options):
    query = "".join(f"&{key}={value}" for key, value in options.items())
    app.open(f"decision_graph?network={name}&method=ldc{query}")
    fit = linkviz.fit(sample(name), "ldc", **options)
    peaks = fit.evidence
    # Thresholds that equal a link's own values test the ties; karate tries every link's.
    links = range(0, len(peaks.rho), max(len(peaks.rho) // 40, 1))
    pairs = [(0.0, 0.0), *((float(peaks.rho[i]), float(peaks.delta[-i])) for i in links)]
    script = f"JSON.stringify(arg.map((pair) => w.cutAt(...pair).cover).map((c) => {COVER}))"
    covers = json.loads(app.widget("decision-graph", script, [list(pair) for pair in pairs]))
    assert covers == [as_cover(fit.result(rho_min=rho, delta_min=delta)) for rho, delta in pairs]


def test_thresholds_drag_and_points_toggle(app):
    net = sample("karate")
    app.open("decision_graph")
    app.page.get_by_role("button", name="(LDC)").click()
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
