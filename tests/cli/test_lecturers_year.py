"""The commands of docs/course.md, as they stand there, from the course file to the marks."""

import csv
import io
import re
import shlex
import tomllib
import zipfile
from pathlib import Path
from urllib.parse import unquote

import scipy.io
from bs4 import BeautifulSoup
from homework.student_program import PROGRAM, STEPS

from hallen_helpers.cli import launcher, main

PAGE = (Path(__file__).parents[2] / "docs" / "course.md").read_text(encoding="utf-8")
THIS_YEAR = {"h": 0.0075, "a": 0.0005, "f": 1.5e9, "N": 11}
LAST_YEAR = {"h": 0.005, "a": 0.00065, "f": 1e9, "N": 9}
STUDENTS = {
    "Ann Li": (PROGRAM, THIS_YEAR),
    "Bo Wu": (PROGRAM.replace("U + U.T", "U + U.conj().T"), THIS_YEAR),
    "Cy Oh": (PROGRAM, LAST_YEAR),
}


def download_from_moodle():
    """Write the hand-ins and the worksheet, and return the impedance that Ann found."""
    rows = [["Identifier", "Full name", "Grade", "Maximum Grade", "Last modified (grade)"]]
    rows[0].append("Feedback comments")
    impedances = []
    with zipfile.ZipFile("hand-ins.zip", "w") as archive:
        for number, (name, (program, dipole)) in enumerate(STUDENTS.items(), 101):
            exec(program, variables := dipole | {"exercise": 4})
            scipy.io.savemat(saved := io.BytesIO(), {x: variables[x] for x in (*STEPS, *dipole)})
            archive.writestr(f"{name}_{number}_assignsubmission_file/results.mat", saved.getvalue())
            rows.append([f"Participant {number}", name, "", "20.00", "-", ""])
            impedances.append(variables["Zin"])
    with Path("grades.csv").open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows(rows)
    return impedances[0]


def table(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_year(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HALLEN_NO_RUNTIME", "1")
    new, solve, copy, export, check = (
        shlex.split(line) for line in re.findall(r"(?m)^hallen (.*)", PAGE)
    )
    impedance = download_from_moodle()
    reactance = f"{-impedance.imag:.4f}"[:-2]

    assert main(new) == 0
    shown = re.search(r"(?s)```toml\n(.*?)```", PAGE)[1]
    assert tomllib.loads(Path("course.toml").read_text(encoding="utf-8")) == tomllib.loads(shown)
    assert main(new) == 2
    assert main(solve) == 0
    assert f"j{reactance}" in capsys.readouterr().out

    assert main(copy) == main([*export, "--stills"]) == 0  # recording takes minutes
    assert "includes the solutions" not in capsys.readouterr().out
    assert launcher.update(Path("for-students")) == []
    for folder in Path("for-students"), Path("site"):
        assert sorted({path.name[:2] for path in folder.rglob("*.ipynb")}) == [
            "01",
            "02",
            "03",
            "04",
        ]
        assert "h = 0.0075;" in (folder / "matlab/exercise_4_starter.m").read_text(encoding="utf-8")
        for path in (x for x in folder.rglob("*") if x.suffix in (".ipynb", ".html", ".md", ".m")):
            assert reactance not in path.read_text(encoding="utf-8"), path
    assert "EE 412 Antennas" in Path("site/index.html").read_text(encoding="utf-8")
    assert "7.5 mm" in Path("site/04_exercise_4.html").read_text(encoding="utf-8")
    for page in Path("site").rglob("*.html"):
        html = BeautifulSoup(page.read_bytes(), "html.parser")
        targets = {unquote(link["href"].split("#")[0]) for link in html("a", href=True)}
        assert [x for x in targets if ":" not in x and not (page.parent / x).exists()] == [], page
        assert not re.search(r"(?i)\b(notebook|lesson) ([5-9]|1\d)", html.body.text), page

    assert main(check) == 1
    marks = {row["student"]: row["mark"] for row in table("marks.csv")}
    assert marks == {"Ann Li": "20", "Bo Wu": "12", "Cy Oh": ""}  # Bo loses the 8 marks of A
    grades = {row["Identifier"]: float(row["Grade"]) for row in table("grades-marked.csv")}
    assert grades == {"Participant 101": 20, "Participant 102": 12}
    with zipfile.ZipFile("grades-feedback.zip") as archive:
        assert b"conjugate" in archive.read("Bo Wu_102_assignsubmission_file/feedback.txt")
