"""What a visitor does from end to end, and must not lose on the way."""

import re

import linkviz
from linkviz.core.paths import SAMPLE_DATA
from tests.bench import driver
from tests.support import sample
from tests.ui.browser.test_comparing import click_first_row

NOVEL = SAMPLE_DATA / "lesmis.gml"


def press(app, label):
    app.page.get_by_role("button", name=label).first.click()
    app.settle()


def drag(app, handle, right=0, down=0):
    x, y = app.grab(handle)
    app.page.mouse.move(x + right, y + down, steps=2)
    return float(app.page.get_by_test_id(handle).get_attribute("aria-valuenow"))


def release(app):
    app.page.mouse.up()
    app.settle()
    return app.status


def test_an_upload_is_filtered_and_cut_and_every_step_outlasts_a_reload_and_a_sleep(app):
    app.open("load")
    app.upload(NOVEL, name="novel.gml")
    assert app.status.endswith("suggested scale")
    assert app.page.get_by_label("Use weights").is_checked()
    app.page.get_by_text(re.compile("than chance.* reaches EQ 0.5")).wait_for()
    uploaded = app.status

    minimum = drag(app, "weight-line", right=30)
    left = linkviz.load_sample("lesmis", min_weight=minimum)
    assert left.n_links < sample("lesmis").n_links
    assert (
        app.page.get_by_test_id("weight-readout").inner_text().startswith(f"{left.n_links} links")
    )
    filtered = release(app)
    assert f"{left.n_links} links" in filtered

    app.go("Dendrogram")
    assert app.page.get_by_text("Preview", exact=True).is_visible()
    assert app.status == filtered
    drag(app, "cut-handle", down=40)
    cut = release(app)
    assert re.search("LC\\) .* hand-picked", cut)
    assert not app.page.get_by_text("Preview", exact=True).count()

    app.reload()
    assert app.status == cut
    app.drop_connection()
    for wanted in (filtered, uploaded):
        press(app, "Undo")
        assert app.status == wanted
    app.page.keyboard.press("Control+y")
    app.settle()
    assert app.status == filtered
    assert app.page.url == f"{app.address}/dendrogram"
    assert app.errors == []


def test_tabs_addresses_and_other_visitors_leave_the_work_alone_until_it_is_forgotten(app, browser):
    app.open("load")
    app.upload(NOVEL, name="novel.gml")
    mine = app.status
    app.go("Network")
    app.page.locator("td").first.wait_for(state="attached")
    click_first_row(app.page.get_by_test_id("stDataFrame").first)
    app.page.get_by_placeholder("Give it a name").fill("Barricade")
    app.page.keyboard.press("Enter")
    app.settle()

    stranger = driver.App(browser, app.address)
    # Cookies reach other ports of a host, so they must open nothing.
    stranger.page.context.add_cookies(app.page.context.cookies())
    stranger.open("load")
    assert stranger.status.startswith("karate")
    stranger.page.context.close()

    second = driver.App(app.page.context, app.address)
    second.visit("dendrogram?network=dolphins&n_communities=5")
    assert re.match("dolphins .* 5 communities", second.status)
    press(second, "Back to your work on novel")
    assert second.status == mine
    press(second, "Use this result")
    app.reload()
    assert app.status == mine != second.status
    app.page.locator("td", has_text="Barricade").wait_for(state="attached")

    app.go("Load")
    app.unfold("Where your work is kept")
    press(app, "Forget my work")
    assert app.status.startswith("karate")
    second.reload()
    assert second.status.startswith("karate")
    assert "no longer kept" in second.page.get_by_test_id("stAlertContentWarning").inner_text()
