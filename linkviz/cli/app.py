"""`linkviz [FILE]`: start the app."""

import gc
import os
import socket
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from linkviz.core.errors import LinkvizError
from linkviz.core.paths import APP_ROOT

_USUAL_PORTS = range(8501, 8601)


def command(
    file: Annotated[
        str | None,
        typer.Argument(metavar="[FILE]", help="A network, saved analysis or sample to open."),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="By default the first free one from 8501.")
    ] = None,
    host: Annotated[
        str, typer.Option(help="The address to listen on; 0.0.0.0 lets other machines in.")
    ] = "127.0.0.1",
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Open no browser.")] = False,
) -> None:
    """Start the app. The word `app` can be left out."""
    port = _free_port(host, port)
    if file is not None:
        from linkviz.cli.common import is_sample, load

        load(file).print_notes()
        os.environ["LINKVIZ_OPEN"] = file if is_sample(file) else str(Path(file).resolve())
    shown = {"0.0.0.0": "localhost", "::": "localhost"}.get(
        host, f"[{host}]" if ":" in host else host
    )
    print(f"linkviz is starting at http://{shown}:{port} (Ctrl+C stops it).", flush=True)

    # Nearly all that the imports make is kept, so looking for garbage would only slow the start.
    gc.disable()
    from streamlit import runtime
    from streamlit.web.cli import main as streamlit

    # The theme and the upload limit come from .streamlit/config.toml beside app.py.
    settings = {
        "server.address": host,
        "server.port": port,
        "server.headless": no_browser,
        "server.showEmailPrompt": False,
        "browser.gatherUsageStats": False,
        # Streamlit's own greeting asks an outside service for this machine's public address.
        "logger.hideWelcomeMessage": True,
    }
    flags = [f"--{name}={str(value).lower()}" for name, value in settings.items()]
    threading.Thread(target=_warm_up, args=[runtime.exists], daemon=True).start()
    streamlit(["run", str(APP_ROOT / "app.py"), *flags], standalone_mode=False)


def _warm_up(server_exists: Callable[[], bool]) -> None:
    """Import and run what the first page needs while the browser is still fetching the page."""
    # Starting sooner would only hold the server up, as both need the interpreter.
    while not server_exists():
        time.sleep(0.1)

    try:
        from linkviz.drawing.colours import colour_indices
        from linkviz.methods.detection import detect
        from linkviz.reading.samples import load_sample

        with suppress(LinkvizError):
            colour_indices(detect(load_sample("karate")))
    finally:
        # Frozen objects are left out of later collections, which keeps those short.
        gc.freeze()
        gc.enable()


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            socket.create_server((host, port), family=family).close()
        except (OSError, TypeError) as error:
            cause = str(getattr(error, "strerror", None) or error).partition(" (while")[0]
        else:
            return port
    raise LinkvizError(f"Cannot listen on {host}, port {port}: {cause}. Change --port or --host.")
