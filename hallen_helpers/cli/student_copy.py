"""``hallen student-copy``: write the course without its solutions and speaker notes."""

import argparse
import os
from pathlib import Path

from ..homework.course import COURSE_FILE, Course
from . import course_file, launcher


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the arguments of ``hallen student-copy`` to its `parser`."""
    parser.add_argument("folder", help="a new or empty folder")
    parser.add_argument("--course", metavar="FILE", help=course_file.HELP)
    parser.epilog = (
        "The copy has only the course's own files and those that the course file lists. It has no "
        "speaker notes, and no solutions unless the course file asks for them."
    )


def run(args: argparse.Namespace) -> int:
    """Write the copy and return 0. Raise ValueError if the folder is not new or empty."""
    folder = Path(args.folder).expanduser()
    if os.path.lexists(folder) and (not folder.is_dir() or any(folder.iterdir())):
        raise ValueError(
            f"{folder} already exists and is not an empty folder. Nothing was written. "
            "Give the name of a new folder."
        )
    if folder.resolve().is_relative_to(launcher.shipped_notebooks()):
        raise ValueError(f"{folder} is inside the course's own folder. Give a folder outside it.")
    from ..publishing.edition import make_edition  # here, so that the other commands start quickly

    course = course_file.load(args.course)
    edition = make_edition(launcher.shipped_notebooks(), course or Course())
    folder.mkdir(parents=True, exist_ok=True)
    (folder / launcher.STUDENT_MARKER).write_text(
        "While this file exists, 'hallen lab' treats this folder as a copy for students.\n",
        encoding="utf-8",
    )
    if course:
        (folder / COURSE_FILE).write_text(course.for_students(), encoding="utf-8")
    launcher.update(folder, edition.files)
    course_file.report(edition)
    solutions = "with its" if course and course.solutions else "without"
    print(f"Wrote the course {solutions} solutions to {folder.resolve()}")
    print("Students who have installed the course can open it with 'hallen lab FOLDER'.")
    return 0
