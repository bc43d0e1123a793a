"""The folders of `homework` import one way."""

import pytest
from test_layout import PACKAGE, imports_of

ORDER = ["reading", "diagnosing", "marking", "notebook", "problems"]
FOLDERS = sorted(path.parent.name for path in PACKAGE.glob("homework/*/__init__.py"))


@pytest.mark.parametrize("folder", FOLDERS)
def test_a_part_of_homework_imports_only_those_before_it(folder):
    names = [name.split(".") for name in imports_of(f"homework/{folder}")]
    own = {parts[2] for parts in names if parts[:2] == ["hallen_helpers", "homework"]}
    shared = set() if folder == "reading" else {"assignment", "course", "personal", "report"}
    assert own <= {*shared, *ORDER[: ORDER.index(folder) + 1]}


STAGES = ["recomputing", "catalogue", "submission", "search", "reporting"]


@pytest.mark.parametrize("stage", STAGES)
def test_a_stage_of_the_diagnosis_imports_only_those_before_it(stage):
    names = [name.split(".") for name in imports_of(f"homework/diagnosing/{stage}")]
    own = {parts[3] for parts in names if parts[1:3] == ["homework", "diagnosing"]}
    assert own <= set(STAGES[: STAGES.index(stage) + 1])
