"""Settings and fixtures that the whole suite shares."""

import os

import matplotlib
import pytest
from browsers import each_browser, started  # noqa: F401
from hypothesis import settings

matplotlib.use("Agg")
os.environ["HALLEN_NO_RUNTIME"] = "1"  # only the slow tests of the runtime download it
settings.register_profile("seeded", derandomize=True, max_examples=25, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def require():
    """Skip when a development tool is missing; under .ci/run, fail instead."""

    def check(found, reason):
        if not found:
            (pytest.fail if os.environ.get("HALLEN_NO_SKIPS") else pytest.skip)(reason)
        return found

    return check
