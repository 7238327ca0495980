"""The Method, Communities, Compare, Enrichment and Benchmarks pages."""

import pandas as pd
import pytest

import linkviz
from tests.ui.browser.test_network_view import point_at


def press(app, name):
    app.page.get_by_role("button", name=name).click()


def downloaded(app, name):
    with app.page.expect_download() as started:
        app.page.locator(f"[class*=st-key-download-][class*=-{name}] button:visible").click()
    return started.value.path()


def download(app, name):
    return pd.read_csv(downloaded(app, name))


def upload(app, text):
    file = {"name": "terms.csv", "mimeType": "text/csv", "buffer": text.encode()}
    app.page.locator("input[type=file]").first.set_input_files(file)


def click_first_row(table):
    box = table.bounding_box()
    table.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + 48)


def test_the_gallery_fills_in_and_a_card_gives_what_it_shows(app):
    app.open("method")
    card = app.page.locator(".st-key-card-ldc")
    card.get_by_text("2 communities").wait_for()
    assert card.locator("img").evaluate("image => image.naturalWidth") > 0
    assert app.page.get_by_test_id("stMetric").count() == 4
    card.click()
    app.page.get_by_test_id("status").get_by_text("LDC").wait_for()
    app.page.locator(".st-key-score-nmi").get_by_text("0.556").wait_for()
    assert "2 communities" in app.status


def test_a_community_is_opened_named_and_followed_from_page_to_page(app):
    app.open("communities?network=karate&method=cpm")
    table = app.page.get_by_test_id("stDataFrame").first
    click_first_row(table)
    panel = app.page.locator(".st-key-community-panel")
    panel.get_by_text("25 nodes").wait_for()
    panel.get_by_placeholder("Give it a name").fill("=1+1")
    app.page.keyboard.press("Enter")
    panel.get_by_text("Stability").and_(panel.locator("strong")).wait_for()
    app.settle()
    table.hover()
    assert app.page.get_by_role("button", name="Search").count() > 0
    assert app.page.get_by_role("button", name="Download as CSV").count() == 0
    file = downloaded(app, "communities")
    assert pd.read_csv(file).loc[0, "Name"] == "'=1+1"
    groups = linkviz.read_groups(file, linkviz.load_sample("karate"))
    assert sorted(map(len, groups.values())) == [3, 6, 25]

    app.go("Network")
    assert panel.get_by_placeholder("Give it a name").input_value() == "=1+1"
    panel.get_by_test_id("stDataFrame").scroll_into_view_if_needed()
    click_first_row(panel.get_by_test_id("stDataFrame"))
    panel.get_by_text("Community 3").wait_for()
    panel.get_by_role("button", name="Close").click()
    app.settle()
    x, y = point_at(app, 11)
    app.page.mouse.down()
    app.page.mouse.move(x - 60, y + 30, steps=3)
    app.page.mouse.up()
    app.page.get_by_role("button", name="Put nodes back").wait_for()
    app.page.get_by_role("tab", name="Download").click()
    saved = linkviz.open_analysis(downloaded(app, "analysis"))
    assert saved.result.names == {0: "=1+1"}
    assert saved.positions.ravel() == pytest.approx(
        app.widget("network", "[...w.scene.points]"), abs=0.01
    )
    assert "<html" in downloaded(app, "html").read_text(encoding="utf-8")
    assert app.errors == []


def test_a_hand_picked_rung_is_pinned_beside_the_methods_and_outlasts_a_reload(app):
    app.open("compare?network=karate&method=scales&scale=1")
    press(app, "Pin the current result")
    app.page.get_by_role("button", name="Unpin all").wait_for()
    app.reload()
    app.page.get_by_role("tab", name="Side by side").wait_for()
    app.settle()
    table = download(app, "comparison").set_index("method")
    counts = table["n_communities"]
    assert counts["pinned scales (scale=1)"] < counts["scales"]
    assert table.loc["ldc", "nmi"].round(3) == 0.556
    assert app.page.get_by_test_id("network").count() == 2
    assert app.errors == []


def test_uploaded_terms_stay_text_and_outlive_a_bad_upload(app):
    app.open("enrichment?network=dolphins&method=ldc")
    upload(app, "gene,term\nBeak,<b>x</b>\nfish,<b>x</b>\nZig,=1+1\nWeb,=1+1\n")
    app.page.get_by_text("Matched 4 of 62 nodes").wait_for()
    app.settle()
    assert set(download(app, "enrichment")["term"]) == {"<b>x</b>", "'=1+1"}
    upload(app, "gene,term\nnobody,x\n")
    app.page.get_by_text("The earlier files are still in use").wait_for()
    assert app.page.get_by_text("Matched 4 of 62 nodes").is_visible()


def test_a_sweep_and_a_papers_table(app):
    app.open("benchmarks")
    assert len(download(app, "sweep")) == 5 * 3 * 3
    app.page.get_by_text("The papers' tables").click()
    app.page.get_by_text("Central edge selection (CES)").click()
    app.settle()
    press(app, "Recompute")
    first = download(app, "reproduced-ces").iloc[0]
    assert (first["published"], round(first["ours"], 3), first["verdict"]) == (
        0.37,
        0.372,
        "matches",
    )
    assert app.errors == []


def test_a_generated_network_becomes_current(app):
    app.open("load")
    press(app, "Generate")
    app.page.get_by_test_id("stPopoverBody").get_by_role("button", name="Generate").click()
    app.page.get_by_test_id("status").get_by_text("128 nodes, 512 links").wait_for()
    app.settle()
    app.unfold("How it was read")
    app.page.get_by_text("Obtained mean degree 8.00").wait_for()
