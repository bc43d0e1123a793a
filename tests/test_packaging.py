"""The conda file, the wheel and the docs stay in step with the project."""

import os
import re
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml
from hatchling.builders.wheel import WheelBuilder

import hallen_helpers as hh

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_conda_environment_matches_pyproject():
    project = tomllib.loads(read("pyproject.toml"))["project"]
    *conda, pip, through_pip = yaml.safe_load(read("environment.yml"))["dependencies"]
    assert conda == ["python" + project["requires-python"], *project["dependencies"]]
    assert (pip, through_pip) == ("pip", {"pip": ["-e ."]})
    assert "ipykernel<7" in conda


def test_a_wheel_carries_the_notebooks(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    program = (
        "import pathlib; from hallen_helpers import lab\n"
        "assert lab.shipped_notebooks().parents[1].name == 'site'\n"
        "lab.copy_notebooks(pathlib.Path('out'))"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=environment, check=True)
    for notebook in (ROOT / "notebooks").glob("[0-9]*.ipynb"):
        assert (tmp_path / "out" / notebook.name).read_bytes() == notebook.read_bytes()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_in_the_docs_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:|#)([^)#]+)", read(page))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_reference_names_everything_public():
    reference = read("docs/reference.md")
    assert [name for name in [*hh.__all__, *hh.plots.__all__] if name not in reference] == []


def test_the_readme_example_prints_what_it_says(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", read("README.md"), re.S)
    exec(example, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*  # (.*)", example)
