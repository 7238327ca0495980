"""The example notebook in a real JupyterLab, with a second picker below the first."""

import json
import secrets
import sys

import networkx as nx
import pytest

import linkviz
from tests.bench import driver
from tests.support import ROOT
from tests.ui.browser.picking import SHOWN, as_cover

_OFFLINE = (
    "--LabApp.news_url=",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
)
ADDED = (
    'other = linkviz.show(graph, "lc")\nother',
    'print("Now", picker.result.parameters["cut"], picker.selected, other.result.parameters["cut"])'
    "\nother.selected = 1",
)


@pytest.fixture
def lab(browser, tmp_path):
    notebook = json.loads((ROOT / "docs" / "example.ipynb").read_text(encoding="utf-8"))
    last = notebook["cells"][-1]
    notebook["cells"] += [{**last, "id": f"added-{i}", "source": s} for i, s in enumerate(ADDED)]
    (tmp_path / "example.ipynb").write_text(json.dumps(notebook))
    token = secrets.token_hex()
    folders = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR")
    environment = {name: str(tmp_path / name) for name in folders} | {"JUPYTER_TOKEN": token}
    options = ("--no-browser", "--allow-root", "--expose-app-in-browser", "--log-level=ERROR")
    command = (sys.executable, "-m", "jupyterlab", *options, *_OFFLINE, "--ip=127.0.0.1", "--port")
    with driver.serve(command, environment, tmp_path) as (address, _):
        user = driver.App(browser, address)
        with user.page.context:
            # Tall enough for every cell, since JupyterLab draws only those in sight.
            user.page.set_viewport_size({"width": 1366, "height": 3200})
            user.page.goto(f"{address}/doc/tree/example.ipynb?token={token}")
            session = "window.jupyterapp?.shell.currentWidget?.sessionContext"
            user.page.wait_for_function(f"{session}?.session?.kernel?.status === 'idle'")
            yield user
            user.page.evaluate(f"{session}.shutdown()")


def run(lab, command):
    lab.page.evaluate("async (name) => void (await jupyterapp.commands.execute(name))", command)


def test_a_drag_reaches_the_next_cell_and_leaves_other_pickers_alone(lab, tmp_path):
    page, graph = lab.page, nx.karate_club_graph()
    run(lab, "notebook:run-all-cells")
    first, second = (page.locator(".lv-workspace").nth(index) for index in (0, 1))
    second.locator(".lv-row[aria-pressed=true]").wait_for()
    assert page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    assert page.get_by_text("Main members").count() == 1
    assert (tmp_path / "karate.html").exists()

    def shown(workspace):
        return workspace.get_by_test_id("network").evaluate(f"({{ widget: w }}) => {SHOWN}")

    handle = first.get_by_test_id("cut-handle")
    handle.locator("span").hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"], box["y"] + 50, steps=3)
    dragged = linkviz.detect(graph, cut=float(handle.get_attribute("aria-valuenow")))
    assert dragged.n_communities > 4
    assert shown(first) == as_cover(dragged)
    assert shown(second) == as_cover(linkviz.detect(graph, "lc"))
    page.mouse.up()
    page.keyboard.press("ArrowUp")
    height = float(handle.get_attribute("aria-valuenow"))
    assert height > dragged.parameters["cut"]
    first.locator(".lv-row").nth(2).click()

    # The kernel takes a widget's messages one at a time, so the cell may have to be run again.
    page.locator(".jp-CodeCell .jp-InputPrompt").last.click()
    printed = page.get_by_text(f"Now {height} 2 density")
    for _ in range(20):
        run(lab, "notebook:run-cell")
        if printed.count():
            break
    assert printed.count() == 1
