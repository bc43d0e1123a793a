"""A browser for the pages, which are opened from files."""

import pytest

from tools.browsers.jupyter import find_chromium


@pytest.fixture(scope="module")
def browsers():
    """A function that starts Chromium at most once for a module."""
    from playwright.sync_api import sync_playwright

    started = {}
    with sync_playwright() as playwright:

        def start(path):
            if not started:
                options = {"executable_path": path, "args": ["--disable-gpu"]}
                started[path] = playwright.chromium.launch(**options)
            return started[path]

        yield start


@pytest.fixture
def browser(require, browsers):
    return browsers(require(find_chromium(), "Chromium is not installed"))


@pytest.fixture
def asked():
    """Every address other than a file that `page` tried to reach. None is let through."""
    return []


@pytest.fixture
def page(browser, asked):
    """A page of a phone's size, with a touch screen. An error in a script fails the test."""
    page = browser.new_page(viewport={"width": 390, "height": 800}, has_touch=True)
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    page.route(
        lambda url: not url.startswith("file:"),
        lambda route: (asked.append(route.request.url), route.abort()),
    )
    yield page
    page.close()
    assert errors == []
