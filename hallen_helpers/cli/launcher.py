"""``hallen lab``: copy the notebooks to the student's own folder, and open JupyterLab."""

import os
import sys
import sysconfig
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

from ..homework.course import Course, remembered_course, shipped_notebooks
from . import editions

DEFAULT_FOLDER = "hallen-notebooks"
FIRST_NOTEBOOK = "01_start_here.ipynb"
STUDENT_MARKER = ".hallen-student-copy"  # marks a folder that `hallen student-copy` wrote


def lesson_files() -> list[Path]:
    """Return the paths of the course's files, relative to its folder."""
    source = shipped_notebooks()
    names = sorted(path.relative_to(source) for path in source.rglob("*") if path.is_file())
    return [
        name
        for name in names
        if name.name != "results.mat" and not any(p.startswith((".", "__")) for p in name.parts)
    ]


def _course_for(folder: Path) -> tuple[dict[Path, bytes], Path]:
    """Return the content of each file that belongs in a student's folder, and the first lesson."""
    source, course = shipped_notebooks(), remembered_course(folder)
    if course is None and not _is_students_copy(folder):
        return {name: (source / name).read_bytes() for name in lesson_files()}, Path(FIRST_NOTEBOOK)
    from ..publishing.edition import make_edition  # slow to import

    course = course or Course()

    def is_known(name: str) -> bool:
        """A lecturer's own file cannot be restored, and a newer release may lack a lesson."""
        here = folder / name
        return (source / name).exists() or (here.is_file() and not editions.is_damaged(here))

    lessons = [x for x in course.lessons or () if is_known(f"{x}.ipynb") or (source / x).is_dir()]
    if course.lessons and not lessons:
        return {}, Path(FIRST_NOTEBOOK)
    course = replace(
        course, lessons=tuple(lessons) or None, files=tuple(filter(is_known, course.files))
    )
    edition = make_edition(source, course)
    files = {x: text for x, text in edition.files.items() if edition.sources[x] == source / x}
    return files, edition.lessons[0] if edition.lessons else Path(FIRST_NOTEBOOK)


def copy_notebooks(folder: Path) -> tuple[list[Path], list[Path]]:
    """Copy the files of the course that a folder does not have. No file is ever replaced.

    Returns
    -------
    copied : the files that were copied, relative to `folder`.
    kept : the files that were left as they are, although they differ from the course's.
    """
    return _copy(_course_for(folder)[0], folder)


def _copy(course: dict[Path, bytes], folder: Path) -> tuple[list[Path], list[Path]]:
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"FOLDER={str(folder)!r} is a file. Name a folder for the notebooks.")
    copied, kept = [], []
    for name, content in course.items():
        target = folder / name
        if os.path.lexists(target) or any((folder / x).is_file() for x in name.parents):
            if not target.is_file() or target.read_bytes() != content:
                kept.append(name)
            continue
        target.parent.mkdir(parents=True, exist_ok=True)
        file = target.open("xb")
        try:
            with file:
                file.write(content)
        except BaseException:  # such as a full disk; a part of a file would never be replaced
            target.unlink()
            raise
        copied.append(name)
    return copied, kept


def update(folder: Path, course: dict[Path, bytes] | None = None) -> list[str]:
    """Add the missing files of the `course` to a `folder`, and return the lines to print."""
    course = _course_for(folder)[0] if course is None else course
    copied, kept = _copy(course, folder)
    if folder.resolve() == shipped_notebooks().resolve():  # git updates a clone's own notebooks
        return []
    damaged = [name for name in kept if editions.is_damaged(folder / name)]
    record = editions.read_record(folder / editions.RECORD)
    known, outdated = dict(record), []
    for name in (name for name in course if name not in damaged):
        key, current = name.as_posix(), editions.edition_of(name, course[name])
        copy = editions.edition_of(folder / name) if name in kept else current
        if editions.is_outdated(key, copy, current, known):
            outdated.append(key)
        else:
            record[key] = current
    if record != known:
        editions.write_record(folder / editions.RECORD, record)
    lines = []
    if copied and copied == list(course):
        lines.append(f"Copied {len(copied)} files to {folder.resolve()}")
    elif copied:
        lines += [f"Added to {folder.resolve()}:", *(f"    {name.as_posix()}" for name in copied)]
    if outdated:
        lines += [
            "These files have a newer version. Your copies were not changed, and they still work:",
            *(f"    {name}" for name in outdated),
            "To get one of the new files, rename your copy and run this command again.",
            "To get all of them, give the name of a new folder after 'hallen lab'."
            if not _is_students_copy(folder)
            else "Ask your lecturer first, because the copy may hold your lecturer's own changes.",
        ]
    if damaged:
        lines += [
            "These files are damaged and cannot be opened. A full disk can cause this:",
            *(f"    {name.as_posix()}" for name in damaged),
            "To get a new file, rename the damaged one and run this command again.",
            "The folder .ipynb_checkpoints may hold an earlier copy of your own work.",
        ]
    return lines


def _is_students_copy(folder: Path) -> bool:
    return (folder / STUDENT_MARKER).exists()


def split_folder(words: list[str]) -> tuple[Path, list[str]]:
    """Return the folder among the `words` after ``hallen lab``, and JupyterLab's options."""
    for i, word in enumerate(words):
        before = words[i - 1] if i else "="
        if not word.startswith("-") and (
            "=" in before or before in ("--no-browser", "--allow-root")
        ):
            return Path(word).expanduser(), words[:i] + words[i + 1 :]
    is_in_copy = _is_students_copy(Path()) and not Path(DEFAULT_FOLDER).exists()
    return Path("." if is_in_copy else DEFAULT_FOLDER), words


def jupyter_options(
    folder: Path, extra: list[str], first: Path = Path(FIRST_NOTEBOOK)
) -> list[str]:
    """Return the arguments that make JupyterLab open the `first` notebook in `folder`.

    JupyterLab listens only on this computer, and asks for its token. The user's own options
    in `extra` replace these defaults.
    """
    defaults = {
        ("ip",): "--ip=127.0.0.1",
        ("root_dir", "notebook_dir"): f"--ServerApp.root_dir={folder.resolve()}",
        ("default_url",): f"--LabApp.default_url=/lab/tree/{quote(first.as_posix())}",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults["allow_root",] = "--allow-root"
    given = {word.split("=")[0].lstrip("-").split(".")[-1].replace("-", "_") for word in extra}
    return [option for names, option in defaults.items() if given.isdisjoint(names)] + extra


def run(words: list[str]) -> int:
    """Carry out ``hallen lab [FOLDER] [JupyterLab's options]``."""
    folder, extra = split_folder(words)
    try:
        course, first = _course_for(folder)
    except ValueError as error:  # the student must still be able to open their work
        print(f"hallen: warning: {error} No file was added.", file=sys.stderr)
        course, first = {}, Path(FIRST_NOTEBOOK)
    for line in update(folder, course):
        print(line)
    print("Opening JupyterLab. Leave this window open. To stop it, press Ctrl+C twice.", flush=True)

    # The notebooks must get this environment's kernel and `hallen`, not another Python's.
    os.environ.setdefault("JUPYTER_PREFER_ENV_PATH", "1")
    os.environ["PATH"] = sysconfig.get_path("scripts") + os.pathsep + os.environ.get("PATH", "")
    from jupyterlab.labapp import LabApp

    LabApp.launch_instance(argv=jupyter_options(folder, extra, first))
    return 0
