"""The Compare, Enrichment and Benchmarks pages."""

import pandas as pd


def press(app, name):
    app.page.get_by_role("button", name=name).click()


def download(app, name):
    with app.page.expect_download() as started:
        app.page.locator(f".st-key-download-{name} button:visible").click()
    return pd.read_csv(started.value.path())


def upload(app, text):
    file = {"name": "terms.csv", "mimeType": "text/csv", "buffer": text.encode()}
    app.page.locator("input[type=file]").first.set_input_files(file)


def test_a_hand_picked_result_is_pinned_beside_the_methods(app):
    app.open("compare?network=karate&method=elc&n_communities=2")
    press(app, "Pin the current result")
    app.page.locator("button:enabled", has_text="Unpin all").wait_for()
    app.settle()
    table = download(app, "comparison").set_index("method")
    assert table.loc[["pinned elc (n_communities=2)", "elc"], "n_communities"].tolist() == [2, 4]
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
    app.page.get_by_role("tab", name="Generate").click()
    press(app, "Generate")
    app.page.get_by_test_id("status").get_by_text("128 nodes, 512 links").wait_for()
    app.page.get_by_text("Obtained mean degree 8.00").wait_for()
