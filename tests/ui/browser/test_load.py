import io
from pathlib import Path

import linkviz
from linkviz.core.paths import SAMPLE_DATA
from tests.reading.helpers import workbook


def upload(app, name, data, until):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    app.page.locator("input[type=file]").first.set_input_files(file)
    app.page.get_by_text(until).first.wait_for()
    app.settle()


def download(app, label):
    with app.page.expect_download() as started:
        app.page.get_by_role("button", name=label).click()
    return Path(started.value.path()).read_bytes()


def test_a_csv_goes_in_survives_a_bad_upload_and_comes_out(app):
    example = SAMPLE_DATA / "example_edges.csv"
    app.open("load?network=karate&method=lc")
    upload(app, "friends.csv", example.read_bytes(), until="with weights (Weight)")
    before = app.status
    assert "friends 9 nodes, 15 links" in before

    upload(app, "bad.csv", b"a,b,1\nb,c,2\nc,d,<b>**x**</b>\n", until="Cannot read")
    assert "Line 3: the weight '<b>**x**</b>'" in app.errors[0].replace("\N{WORD JOINER}", "")
    assert app.status == before

    app.go("Network")
    app.page.get_by_role("tab", name="Download").click()
    assert b'"Gus, Jr",' in download(app, "Memberships (CSV)")
    saved = linkviz.open_analysis(io.BytesIO(download(app, "Saved analysis")))
    assert saved.network.fingerprint == linkviz.read_network(example).fingerprint
    app.page.get_by_role("button", name="Copy as Python").click()
    assert "read_network('friends.csv')" in app.page.get_by_test_id("stCode").inner_text()


def test_a_spreadsheet_and_another_of_its_sheets(app):
    book = workbook(
        Spring=[["Contacts"], [], ["From", "To"], ["a", "b"], ["b", "c"], ["c", "a"]],
        Autumn=[[1, 2], [2, 3], [3, 4], [4, 1]],
    )
    app.open("load?network=karate&method=lc")
    upload(app, "year.xlsx", book, until="has 3 nodes")
    app.unfold("How it was read")
    assert "year 3 nodes, 3 links" in app.status

    app.page.locator(".st-key-read-sheet input").click()
    app.page.get_by_role("option", name="Autumn").click()
    app.page.get_by_text("Read sheet 'Autumn'").wait_for()
    app.settle()
    assert "year 4 nodes, 4 links" in app.status
    assert app.errors == []
