"""Running the app in a real browser, for the browser benchmark and the tests."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from linkviz.core.paths import APP_ROOT
from linkviz.ui.shell.navigation import MENUS

SCREEN = {"width": 1366, "height": 768}

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome")
_QUIET = ("--disable-background-networking", "--disable-component-update", "--disable-sync")
_STREAMLIT = (sys.executable, "-m", "streamlit", "run", str(APP_ROOT / "app.py"))
# Streamlit's page looks idle from a click until the server first answers, however long that takes.
_WATCH_REQUESTS = """{
    const send = WebSocket.prototype.send;
    WebSocket.prototype.send = function (message) {
        window.socket = this;
        window.isUnanswered = true;
        this.addEventListener('message', () => (window.isUnanswered = false), { once: true });
        send.call(this, message);
    };
}"""
_SETTLED = """(quiet) => {
    const app = document.querySelector('[data-testid=stApp]');
    const busy = app?.dataset.testScriptState !== 'notRunning'
        || window.isUnanswered
        || !document.querySelector('[data-testid=status]')
        || document.querySelector('[data-stale=true], [data-testid=stSkeleton]')
        || window.linkviz?.waiting.size;
    if (busy || !window.quietSince) window.quietSince = performance.now();
    return !busy && performance.now() - window.quietSince >= quiet;
}"""


def find_chromium() -> str | None:
    """The browser named by LINKVIZ_CHROMIUM, or else one on the PATH."""
    names = [os.environ["LINKVIZ_CHROMIUM"]] if "LINKVIZ_CHROMIUM" in os.environ else _BROWSERS
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium(*flags: str) -> Iterator[Any]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=[*_QUIET, *flags])


@contextmanager
def serve(
    command: Sequence[str] = (*_STREAMLIT, "--server.headless=true", "--server.port"),
    environment: Mapping[str, str] | None = None,
    folder: Path | None = None,
) -> Iterator[tuple[str, int]]:
    """Start `command`, followed by a free local port; yield its address and process id."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    variables = {**os.environ, **(environment or {})}
    with subprocess.Popen(
        [*command, str(port)], env=variables, cwd=folder, stdout=subprocess.DEVNULL
    ) as server:
        try:
            _wait_for_port(port, server)
            yield f"http://127.0.0.1:{port}", server.pid
        finally:
            server.kill()


def _wait_for_port(port: int, server: subprocess.Popen[bytes]) -> None:
    deadline = time.monotonic() + 120
    while server.poll() is None and time.monotonic() < deadline:
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    raise RuntimeError("The app did not start.")


class App:
    """One visitor, on a 1366×768 screen. `page` is Playwright's.

    Given another App's `page.context` for a browser, it is a second tab of that visitor.
    """

    def __init__(self, browser: Any, address: str, *, dark: bool = False) -> None:
        self.address = address
        if hasattr(browser, "new_context"):
            browser = browser.new_context(viewport=SCREEN, color_scheme="dark" if dark else "light")
        self.page = browser.new_page()
        self.page.set_default_timeout(60_000)
        self.page.add_init_script(_WATCH_REQUESTS)
        self.script_errors: list[str] = []
        self.page.on("pageerror", lambda error: self.script_errors.append(str(error)))

    def open(self, path: str = "") -> None:
        """Arrive as a new visitor, at a path such as "network?network=dolphins"."""
        if self.page.url.startswith(self.address):
            self.page.evaluate("sessionStorage.clear(), localStorage.clear()")
        self.visit(path)

    def visit(self, path: str = "") -> None:
        """Enter an address as the same visitor."""
        self.page.goto(f"{self.address}/{path}")
        self.settle()

    def reload(self) -> None:
        self.page.reload()
        self.settle()

    def drop_connection(self) -> None:
        """Cut the page off from the server, and wait until it has spoken to it again."""
        self.page.evaluate("window.socket.close(), (window.socket = null)")
        self.page.wait_for_function("window.socket")
        self.settle()

    def settings(self) -> None:
        """Open or close a picker's Settings menu."""
        self.page.locator(".st-key-settings button").first.click()
        self.settle()

    def unfold(self, title: str) -> None:
        self.page.get_by_test_id("stExpander").get_by_text(title).first.click()
        self.settle()

    def link_to(self, title: str) -> Any:
        """A page's link in the navigation, with its menu opened."""
        place = self.page.locator(".st-key-navigation")
        if not place.get_by_role("link", name=title).count():
            menu = next(menu for menu, titles in MENUS.items() if title in titles)
            place.get_by_role("button", name=menu).click()
            place = self.page.get_by_test_id("stPopoverBody")
        link = place.get_by_role("link", name=title)
        link.hover()
        return link

    def go(self, title: str) -> None:
        """Follow the navigation to another page."""
        self.link_to(title).click()
        self.page.wait_for_url(f"**/{title.lower().replace(' ', '_')}*")
        self.settle()

    def settle(self, quiet_milliseconds: int = 300) -> None:
        """Wait until Python and the pictures have been idle for a moment."""
        self.page.evaluate("window.quietSince = 0")
        self.page.wait_for_function(_SETTLED, arg=quiet_milliseconds, polling=20)

    def upload(self, path: Path, name: str | None = None) -> None:
        """On the Load page, upload a network and wait until it has its communities."""
        name = name or path.name
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": path.read_bytes()}
        self.page.locator("input[type=file]").first.set_input_files(file)
        self.page.get_by_test_id("status").get_by_text(name.split(".")[0]).wait_for()
        self.settle()

    @property
    def status(self) -> str:
        return " ".join(self.page.get_by_test_id("status").inner_text().split())

    @property
    def errors(self) -> list[str]:
        """The error messages on the page, and any that its scripts threw."""
        shown = self.page.locator("[data-testid=stAlertContentError], [data-testid=stException]")
        return [*shown.all_inner_texts(), *self.script_errors]

    def widget(self, name: str, expression: str, argument: Any = None) -> Any:
        """Evaluate JavaScript on `w`, the object behind a picture, and `arg`."""
        picture = self.page.get_by_test_id(name).first
        return picture.evaluate(f"({{ widget: w }}, arg) => {expression}", argument)

    def grab(self, handle: str) -> tuple[float, float]:
        """Press the pointer on a cut or threshold line, and say where that is."""
        box = self.page.get_by_test_id(handle).locator("span").bounding_box()
        x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        return x, y
