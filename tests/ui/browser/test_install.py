"""The built wheel, run far from the checkout."""

import os
import subprocess
import sys
import zipfile

import pytest

from tests.bench import driver
from tests.support import ROOT


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The folder of the unpacked wheel, and the command that its entry point stands for."""
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site")
    launch = (
        "import sys, importlib.metadata as metadata, linkviz;"
        f"assert linkviz.__file__.startswith({str(folder)!r});"
        "sys.exit(metadata.distribution('linkviz').entry_points['linkviz'].load()())"
    )
    return (
        folder,
        [sys.executable, "-c", launch],
        {"PYTHONPATH": str(folder / "site"), "LINKVIZ_COMPILE": ""},
    )


def test_the_wheel_detects_and_serves_a_deep_link_from_cold(installed, browser):
    folder, command, environment = installed
    assert not (folder / "site" / "linkviz" / "_app" / "sample_data" / "large").exists()
    (folder / "bow.txt").write_text("a b\nb c\na c\nc d\nd e\nc e\n")
    detect = [*command, "detect", "bow.txt", "--method", "lpa", "--out", "found.csv"]
    subprocess.run(
        detect, cwd=folder, env={**os.environ, **environment}, check=True, capture_output=True
    )
    assert len((folder / "found.csv").read_text().splitlines()) == 6

    with driver.serve([*command, "--no-browser", "--port"], environment, folder) as (address, _):
        app = driver.App(browser, address)
        app.open("decision_graph?network=dolphins&method=ldc&prune=0.5")
        assert "3 communities EQ 0.474" in app.status
        assert app.widget("network", "w.scene.cover.colours.length") == 3
        assert app.errors == []
        app.page.context.close()
