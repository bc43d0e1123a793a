"""In generated classes, nobody is lost, merged or given another's work without a note.

Each file holds its true owner's number, so the test knows the answer without reading any name.
"""

import io
import random
import unicodedata
import zipfile
from typing import NamedTuple

import pytest

from hallen_helpers.homework.marking.folders import list_files
from hallen_helpers.homework.marking.layout import Layout
from hallen_helpers.homework.marking.matching import ClassList, ListedStudent
from hallen_helpers.homework.marking.students import find_students

# Many of these contain one another, differ by one mark, or are English words.
NAMES = [
    "Maria Garcia",
    "Ana Maria Garcia",
    "Maria Garcia Lopez",
    "Nguyen Van An",
    "Nguyen Van",
    "Trần Thúy",
    "Trần Thùy",
    "Wang Yang",
    "Li Nan",
    "Lin An",
    "Wei Li",
    "Wei Li Chen",
    "王伟",
    "王伟明",
    "김민준",
    "さくら",
    "सुनीत",
    "सुनीता",
    "محمد علي",
    "Иван Петров",
    "Γιώργος",
    "สมชาย",
    "Søren Ås",
    "José Núñez",
    "Mary O'Neil",
    "Jean-Luc Roy",
    "My",
    "Mat",
    "Run",
    "New",
    "Old",
    "May",
]
DOWNLOADS = ("Moodle", "Canvas", "Blackboard", "Brightspace")
OWN_LAYOUTS = ("files", "folders", "archives", "groups of files", "groups of folders")
GROUPS = (
    ["Mon", "Tue"],
    ["Group 1", "Group 2", "Group 3"],
    ["2026-10-03", "2026-10-04"],
    ["EE3010", "EE4010"],  # these have the form of a student ID
)
WORK = (
    ["results.mat"],
    ["results.mat", "main.m", "report.pdf"],
    ["results.mat", "old/results.mat"],
    ["results.mat", "results_final.mat"],
    ["run_2026-10-03.mat", "run_2026-10-13.mat"],
    ["strom.mat", "strom.csv"],
    ["a.mat", "b.mat"],
    ["hw4/results.npz", ".venv/x.txt"],
    ["main.m"],
    ["report.pdf"],
)


class Person(NamedTuple):
    name: str
    student_id: str
    number: str  # the system's own number, which may be another student's ID
    group: str


def make_class(rng):
    size = rng.randint(2, 8)
    names = rng.choices(NAMES, k=size) if rng.random() < 0.5 else rng.sample(NAMES[:12], size)
    names[-1] = names[0] if rng.random() < 0.3 else names[-1]
    form = rng.choice(["{}", "S10{}", "2026-10{}", "77001{}", "202610{}"])
    ids = [form.format(n) for n in rng.sample(range(10, 20), size)]
    numbers = map(str, rng.sample(range(10, 20), size))
    groups = rng.choices(rng.choice(GROUPS), k=size)
    return list(map(Person, names, ids, numbers, groups))


def downloaded(rng, system, person):
    flat = [name.replace("/", " ") for name in rng.choice(WORK) if name[0] != "."]
    name, number, day = person.name, person.number, rng.randint(10, 19)
    if system == "Moodle":
        return [f"{name}_{number}_assignsubmission_file/{file}" for file in rng.choice(WORK)]
    if system == "Canvas":
        start = "".join(name.lower().split()) + rng.choice(["", "", "_LATE"])
        return [f"{start}_{number}_9{number}{n}_{file}" for n, file in enumerate(flat)]
    if system == "Blackboard":
        start = f"HW_4_u_{number}x_attempt_2026-10-{day}-14-22-1"
        return [f"{start}0.txt", *(f"{start}{n}_{file}" for n, file in enumerate(flat))]
    return [f"{number}-5 - {name} - Oct {day}, 2026 {n + 1}12 PM/{x}" for n, x in enumerate(flat)]


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return stream.getvalue()


def hand_in(rng, kind, people):
    """Return the members of the class's archive, and the students who handed something in."""
    members, present, taken = {}, set(), set()
    label = rng.choice(["{0}", "{1}", "{0} {1}", "{1}_hw4", "{0} - 2026-10-13", "results - {0}"])
    wrapper, form = rng.choice(["", "", "Antennas/", "EE3010/hw/"]), rng.choice(["NFC", "NFD"])
    for owner, person in enumerate(people):
        own = f"{person.group}/" * kind.startswith("groups") + label.format(*person)
        if (owner > 1 and rng.random() < 0.15) or (own in taken and kind in OWN_LAYOUTS):
            continue
        taken.add(own)
        present.add(owner)
        if kind in DOWNLOADS:
            paths = downloaded(rng, kind, person)
        elif kind.endswith("files"):
            endings = rng.choice([[".mat"], [".mat"], [".mat", ".m"], [".csv"], [".pdf"], [".m"]])
            paths = [own + ending for ending in endings]
        else:
            paths = [f"{own}/{file}" for file in rng.choice(WORK)]
        files = {path: f"{owner} {path}" for path in paths}
        if kind == "archives":
            files = {f"{own}.zip": zipped({x.split("/", 1)[1]: text for x, text in files.items()})}
        members |= {unicodedata.normalize(form, wrapper + x): text for x, text in files.items()}
    return members, present


def make_list(rng, kind, people):
    """Return the list, which lacks some students, and the owner of each of its lines."""
    # Nothing can tell a listed student from one of the same name who is missing from the list.
    names = [person.name.replace(" ", "").lower() for person in people]
    system = rng.choice(["", "Moodle", "Canvas"])
    lines = {
        ListedStudent(x.student_id, x.name, (f"u_{x.number}x",), x.number if system else ""): owner
        for owner, x in enumerate(people)
        if owner == 0 or names.count(names[owner]) > 1 or rng.random() < 0.8
    }
    return ClassList(lines, system), lines


@pytest.mark.parametrize("kind", DOWNLOADS + OWN_LAYOUTS)
@pytest.mark.parametrize(
    "seeds", [range(50), pytest.param(range(50, 500), marks=pytest.mark.slow)], ids=["few", "many"]
)
def test_nobody_is_lost_or_merged_without_a_note(tmp_path, monkeypatch, kind, seeds):
    # Programs and documents are unpacked too, so that their owners can be read.
    monkeypatch.setattr("hallen_helpers.homework.marking.folders._is_wanted", lambda *_: True)
    for seed in seeds:
        rng = random.Random(f"{kind} {seed}")
        people = make_class(rng)
        members, present = hand_in(rng, kind, people)
        class_list, owner_of = make_list(rng, kind, people) if seed % 2 else (None, {})
        is_stated = kind in OWN_LAYOUTS and seed % 5 == 0
        layout = Layout("{group}/" * kind.startswith("groups") + "{student}") if is_stated else None
        (tmp_path / "class.zip").write_bytes(zipped(members))
        root = list_files([tmp_path / "class.zip"], tmp_path, {})
        students, _ = find_students(root, class_list, layout=layout)

        case, seen = (seed, sorted(members), class_list and class_list.students), []
        for student in students:
            files = [file for file in student.files if file.is_work]
            owners = {int(file.path.read_bytes().split()[0]) for file in files}
            seen += owners
            if kind in DOWNLOADS or is_stated:
                assert len(owners) <= 1, case
            if student.notes:
                continue
            if len(owners) > 1:  # only programs or documents were joined, and the summary says so
                assert student.name in GROUPS[-1] and student.is_assumed, case
                assert sum(not file.why_unused for file in files) <= 1, case
                continue
            assert not student.listed or owners <= {owner_of[student.listed]}, case
            if sum(not file.why_unused for file in files) > 1:
                assert student.download or student.listed or is_stated, case
        assert set(seen) == present, case
        # With only one group, its folder cannot be told from a folder that wraps the class.
        has_groups = len({people[owner].group for owner in present}) > 1
        if (kind in DOWNLOADS and kind != "Canvas") or (is_stated and has_groups):
            assert len(seen) == len(present), case  # nobody has two rows
