"""What a newcomer waits for, with nothing compiled: `python -m tests.bench.first_minute`."""

import compileall
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.bench.driver import App, chromium, serve
from tests.support import ROOT

_LINKVIZ = (sys.executable, "-m", "linkviz.cli")
_DRAWN = "document.querySelector('[data-testid=network]')?.widget?.screen.isSharp"
_PAGES = ("Method", "Matrix", "Decision graph", "Network", "Load", "Communities", "Enrichment")
_QUIET_SECONDS = 0.3  # what the driver waits before it calls a page settled


def _seconds(command, cache):
    began = time.perf_counter()
    environment = {**os.environ, "NUMBA_CACHE_DIR": cache}
    subprocess.run(command, env=environment, check=True, capture_output=True)
    return time.perf_counter() - began


def _command_line():
    detect, times = (*_LINKVIZ, "detect", "karate"), []
    for _ in range(5):
        with tempfile.TemporaryDirectory() as cache:
            imports = (sys.executable, "-c", "import numpy, scipy.sparse, numba")
            times.append([_seconds(command, cache) for command in (imports, detect, detect)])
    imports, first, later = map(statistics.median, zip(*times, strict=True))
    yield "Importing numpy, scipy.sparse and numba", imports, ""
    yield "First `linkviz detect karate`", first, f"{first / imports:.1f}× the imports (aim: 5)"
    yield "The same, later", later, f"{later / imports:.1f}× (aim: 2.3)"


def _start(browser, command, shown, visit=lambda app: ()):
    """The seconds from the command to a first picture, and what `visit` then finds."""
    app = App(browser, "")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as cache:
        began = time.perf_counter()
        with serve(command, {"NUMBA_CACHE_DIR": cache, "LINKVIZ_COMPILE": ""}) as (address, _):
            app.page.goto(address)
            app.page.wait_for_function(shown)
            outcome = time.perf_counter() - began, list(visit(app))
            app.page.context.close()
    return outcome


def _click(app, title):
    """Follow the navigation, and say when the page's own link was clicked."""
    link = app.link_to(title)
    began = time.perf_counter()
    link.click()
    return began


def _compare(app):
    app.settle()
    began = _click(app, "Compare")
    app.page.get_by_test_id("stDataFrame").wait_for()
    yield "First visit to Compare, its table", time.perf_counter() - began, "aim: at once"
    app.page.get_by_role("tab", name="Side by side").wait_for()
    yield "First visit to Compare, every row", time.perf_counter() - began, "aim: 3 s"


def _pages(app):
    time.sleep(3)  # a look at the first picture
    for title in _PAGES:
        began = _click(app, title)
        app.settle()
        yield f"First visit to {title}", time.perf_counter() - began - _QUIET_SECONDS, "aim: 1 s"


def _app(browser):
    with tempfile.TemporaryDirectory() as folder:
        (empty := Path(folder, "empty.py")).write_text("import streamlit\nstreamlit.text('Ready')")
        command = (sys.executable, "-m", "streamlit", "run", str(empty), "--server.headless=true")
        command += (
            "--server.address=127.0.0.1",
            "--browser.gatherUsageStats=false",
            "--server.port",
        )
        shown = "document.querySelector('[data-testid=stText]')"
        bare = statistics.median(_start(browser, command, shown)[0] for _ in range(3))
    ours = (*_LINKVIZ, "--no-browser", "--port")
    starts = [_start(browser, ours, _DRAWN, visit) for visit in (lambda _: (), _compare, _pages)]
    first = statistics.median(seconds for seconds, _ in starts)
    yield "Streamlit, to an empty page", bare, ""
    yield "linkviz, to its first picture", first, f"{first - bare:.1f} s more (aim: 1.5)"
    for _, rows in starts:
        yield from rows


def main():
    compileall.compile_dir(ROOT / "linkviz", quiet=1)  # as installing does
    print("| Work | Seconds | |\n|---|---|---|")
    with chromium() as browser:
        for rows in (_command_line(), _app(browser)):
            for case, seconds, remark in rows:
                print(f"| {case} | {seconds:.2f} | {remark} |", flush=True)


if __name__ == "__main__":
    main()
