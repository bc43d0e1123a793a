"""The conda file, the wheel and the docs stay in step with the project."""

import ast
import os
import re
import subprocess
import sys
import textwrap
import tomllib
import zipfile
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest
import yaml
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import hallen_helpers as hh
from tools.oldest import at_lower_bounds, dependencies

ROOT = Path(__file__).resolve().parents[1]


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def test_the_conda_environment_matches_pyproject():
    project = tomllib.loads(read("pyproject.toml"))["project"]
    *conda, pip, through_pip = yaml.safe_load(read("environment.yml"))["dependencies"]
    *from_pypi, itself = through_pip["pip"]
    assert {*conda, *from_pypi} == {"python" + project["requires-python"], *dependencies()}
    assert (pip, itself) == ("pip", "-e .")


def allows(name, version):
    (requirement,) = (r for r in map(Requirement, dependencies()) if r.name == name)
    return version in requirement.specifier


def test_versions_known_to_fail_are_not_allowed():
    assert not allows("matplotlib", "3.8.4")  # most notebooks fail
    assert not allows("ipywidgets", "7.7.0")  # its front end shows no explorer
    assert not (allows("ipykernel", "7.0") and allows("jupyterlab", "4.6"))  # threaded callbacks


def test_every_lower_bound_is_pinned_for_the_oldest_run():
    assert at_lower_bounds(["a>=1.26", "b-c>=6.29,<7"]) == ["a==1.26", "b-c==6.29"]
    assert len(at_lower_bounds(dependencies())) == len(dependencies())
    with pytest.raises(ValueError, match="no lower bound"):
        at_lower_bounds(["ipykernel<7"])


def test_what_the_package_imports_is_a_dependency():
    paths = (ROOT / "hallen_helpers").rglob("*.py")  # only nbgrader itself loads for_nbgrader
    code = [path.read_text(encoding="utf-8") for path in paths if path.stem != "for_nbgrader"]
    imported = set()
    for node in (node for text in code for node in ast.walk(ast.parse(text))):
        if isinstance(node, ast.Import):
            imported |= {alias.name.partition(".")[0] for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and not node.level:
            imported.add(node.module.partition(".")[0])
    declared = {canonicalize_name(Requirement(text).name) for text in dependencies()}
    declared |= {"ipython", "jupyter-client", "traitlets", "tornado"}  # parts of ipykernel
    providers = packages_distributions()
    for module in imported - sys.stdlib_module_names - {"hallen_helpers"}:
        assert declared & {canonicalize_name(name) for name in providers[module]}, module


def test_a_wheel_carries_the_notebooks(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
    program = (
        "import pathlib; from hallen_helpers import lab\n"
        "assert lab.shipped_notebooks().parents[1].name == 'site'\n"
        "assert lab.editions.read_record(lab.editions.FIRST_RELEASE)\n"
        "from hallen_helpers.publishing import page; assert page.FONT.exists()\n"
        "lab.copy_notebooks(pathlib.Path('out'))"
    )
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    subprocess.run([sys.executable, "-c", program], cwd=tmp_path, env=environment, check=True)
    for notebook in (ROOT / "notebooks").glob("[0-9]*.ipynb"):
        assert (tmp_path / "out" / notebook.name).read_bytes() == notebook.read_bytes()


def test_the_reference_names_everything_public():
    reference = read("docs/reference.md")
    assert [name for name in [*hh.__all__, *hh.plots.__all__] if name not in reference] == []


def test_the_readme_example_prints_what_it_says(capsys):
    (example,) = re.findall(r"```python\n(.*?)```", read("README.md"), re.S)
    exec(example, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"print\(.*  # (.*)", example)


def test_the_readme_shows_the_lines_of_the_solver():
    shown = re.search(r"```\n(N, kernel.*?)```", read("README.md"), re.S)[1]
    source = read("hallen_helpers/moments/hallen.py")
    assert textwrap.indent(shown, "    ") + "    return" in source and shown.count("\n") == 8
