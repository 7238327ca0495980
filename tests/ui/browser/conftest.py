import os

import pytest

from tests.bench import driver


@pytest.fixture(scope="session")
def browser():
    if driver.find_chromium() is None:
        message = "No Chromium: put one on the PATH, or name it in LINKVIZ_CHROMIUM."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with driver.chromium() as running:
        yield running


@pytest.fixture(scope="session")
def address(browser):
    # Streamlit then forgets a page as soon as it is cut off, as it does after a laptop's sleep.
    with driver.serve(environment={"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "0"}) as (
        address,
        _,
    ):
        yield address


@pytest.fixture(scope="session")
def profile(browser):
    """Shared, so that Streamlit's own scripts are fetched and compiled once."""
    return browser.new_context(viewport=driver.SCREEN)


@pytest.fixture
def app(profile, address):
    """A new visitor: see `App` for open, go, settle, status, errors and widget."""
    visitor = driver.App(profile, address)
    yield visitor
    for page in profile.pages:
        page.close()
    with profile.new_page() as page:
        page.goto(f"{address}/_stcore/health")
        page.evaluate("localStorage.clear()")
    profile.clear_cookies()
    assert visitor.script_errors == []
