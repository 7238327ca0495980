"""The Evidence page for ELPA and CES, and the Communities page, where a chart must be clicked."""

import linkviz
from linkviz.analysis.gf_curve import gf_curve
from tests.support import sample


def click_point(app, chart, index):
    point = app.page.locator(f".st-key-chart-{chart} .scatterlayer .point").nth(index)
    box = point.bounding_box()
    app.page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    app.page.locator(".hoverlayer .hovertext").wait_for()
    app.page.mouse.down()
    app.page.mouse.up()


def wait_for_status(app, text):
    app.page.get_by_test_id("status").filter(has_text=text).wait_for(timeout=20_000)
    app.settle()


def test_stepping_through_elpa_recolours_the_links(app):
    app.open("evidence?network=karate&method=elpa")
    colours = "w.scene.overlay.links?.palette.length"
    seen = [app.widget("network", colours)]
    for step in "Stage I (9)", "Stage II (5)", "Bridges (10)":
        app.page.get_by_text(step, exact=True).click()
        app.settle()
        seen.append(app.widget("network", colours))
    assert seen == [15, 9, 5, None]
    assert app.widget("network", "w.scene.cover.bridges.filter(Boolean).length") == 10
    assert app.errors == []


def test_clicking_the_curve_picks_gf_again_and_again(app):
    last = gf_curve(linkviz.detect(sample("karate"), "ces"))[-1]
    assert last.n_communities == 1
    app.open("evidence?network=karate&method=ces")
    for _ in range(2):
        click_point(app, "eq-against-gf", -1)
        wait_for_status(app, "1 community")
        assert f"gf={last.gf}" in app.page.url
        app.page.get_by_role("button", name="Automatic", exact=True).click()
        wait_for_status(app, "2 communities")
    assert app.errors == []


def test_a_disc_in_the_graph_of_communities_chooses_its_community(app):
    app.open("communities?network=karate&method=cpm")
    app.page.get_by_role("tab", name="Graph of communities").click()
    app.settle()
    click_point(app, "communities", 1)
    app.settle()
    app.page.get_by_role("tab", name="Membership matrix").click()
    app.page.get_by_text("members 1 to 6 of 6").wait_for(timeout=20_000)
    assert app.errors == []
