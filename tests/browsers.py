"""Fixtures that run a test in Chromium, and under .ci/run in Firefox and WebKit too."""

from contextlib import ExitStack
from functools import cache

import pytest

from tools.browsers import webdriver

OTHERS = [pytest.param(engine, marks=pytest.mark.slow) for engine in ("firefox", "webkit")]


@pytest.fixture(scope="module")
def started():
    """A function that starts each browser at most once for a module."""
    with ExitStack() as stack:
        yield cache(lambda engine, dark=False: stack.enter_context(webdriver.start(engine, dark)))


@pytest.fixture(params=["chromium", *OTHERS])
def each_browser(request, require, started):
    """A `webdriver.Browser` of a phone's size. The tests of a module share its storage."""
    require(webdriver.is_installed(request.param), f"{request.param} or its driver is missing")
    browser = started(request.param)
    browser.resize(390, 800)
    return browser
