"""``hallen check``: check one results file, or mark a whole class.

The exit status is 0 if the work is right, 1 if it is wrong or unfinished, and 2 if it cannot be
checked or decided. For a class, it is the highest status of any student.
"""

import argparse
import csv
import glob
import io
import math
import sys
import tempfile
from collections.abc import Mapping
from itertools import zip_longest
from pathlib import Path

from ..homework.assignment import KERNEL_OF
from ..homework.course import Course
from ..homework.diagnosing import Verdict, asked_for, judge_file
from ..homework.marking import spreadsheet
from ..homework.marking.class_list import read_class_list
from ..homework.marking.folders import File, list_files
from ..homework.marking.gradebook import COLUMNS, Gradebook
from ..homework.marking.grading import grade
from ..homework.marking.layout import Layout
from ..homework.marking.marks import MarkingOptions, StudentMark, mark_student, note_shared_work
from ..homework.marking.matching import ClassList
from ..homework.marking.names import stem
from ..homework.marking.students import LAYOUTS, Student, find_students
from ..homework.report import UNDECIDED
from ..model.dipole import Dipole
from . import course_file, flags, streams


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the arguments of ``hallen check`` to its `parser`."""
    parser.epilog = (
        "The exit status is 0 if the work is right, 1 if it is wrong or unfinished, and 2 if it "
        "cannot be checked or decided. For a class, it is the highest status of any student."
    )
    add = parser.add_argument
    add(
        "file",
        nargs="+",
        help="a workspace saved by MATLAB, Octave or NumPy, or a table of the current. To mark a "
        "class, give several files, a folder or a zip archive",
    )
    add(
        "--exercise",
        type=int,
        choices=sorted(KERNEL_OF),
        help="the exercise: 2 has the exact kernel and 4 has the reduced kernel (default: 4)",
    )
    add(
        "--use",
        action="append",
        default=[],
        metavar="STEP=NAME",
        help="say which of your variables holds a step, as in --use I=cur, or which sheet of a "
        "workbook to read, as in --use sheet=Results. You can give this option several times",
    )
    text = "exit with status 0 only if I and Zin are both right, for the dipole that was set"
    add("--strict", action="store_true", help=text)

    add = parser.add_argument_group(
        "the dipole that was set",
        "Without these options, the values come from the file, or else from the exercises.",
    ).add_argument
    text = "a course file, which gives the exercise, the dipole and the marks for each step"
    add("--course", metavar="FILE", help=text)
    add("--student-id", metavar="ID", help="use the personal dipole of this student ID")
    add("--half-length", type=flags.length, metavar="H", help="the half-length h, such as 5mm")
    text = "the radius a, such as 0.65mm. Give it together with --half-length"
    add("--radius", type=flags.length, metavar="A", help=text)
    add("--frequency", type=flags.frequency, metavar="F", help="the frequency, such as 1GHz")
    add("-N", "--n-segments", "--segments", type=int, metavar="N", help="the number of segments")

    add = parser.add_argument_group("marking a class").add_argument
    text = "check each student against the personal dipole of their own ID"
    add("--personal", action="store_true", help=text)
    text = "a CSV, text or .xlsx file with the ID, and perhaps the name, of each student"
    add("--class-list", metavar="FILE", help=text)
    text = "say whether each file or each folder is one student (default: from the structure)"
    add("--student-is", choices=LAYOUTS, help=text)
    text = 'say where each student\'s work lies, as in --layout "{group}/{student}.mat"'
    add("--layout", metavar="PATTERN", help=text)
    text = (
        "Moodle's grading worksheet or an export of Canvas's gradebook. It is the class list. A "
        "copy with the marks, and the feedback files, are written beside it. Needs --course"
    )
    add("--gradebook", metavar="FILE", help=text)
    text = (
        "say which column of the gradebook holds the grade, the feedback or the student id, as in "
        '--column "grade=Homework 4". You can give this option several times'
    )
    add("--column", action="append", default=[], metavar="WHAT=HEADING", help=text)
    text = "write the marks to this file (default: print them)"
    add("-o", "--output", metavar="FILE.csv", help=text)
    add("--force", action="store_true", help="replace the files that an earlier run wrote")


def run(args: argparse.Namespace) -> int:
    """Print the report or the marks, and return the exit status.

    Raise ValueError or OSError if the arguments cannot be used or a single file cannot be checked.
    """
    course = course_file.load(args.course) or Course()
    options = _options(args, course)
    paths = [path for word in args.file for path in _expand_pattern(word)]
    path = paths[0]
    is_one_file = paths == [Path(args.file[0]).expanduser()] and not path.is_dir()
    is_class = args.output or args.class_list or args.gradebook or args.student_is or args.layout
    if is_class or path.suffix.lower() == ".zip" or not is_one_file:
        return _run_class(paths, args, options, course.marks)
    if options.personal:
        names = [stem(path.name), path.absolute().parent.name]
        student = Student(names[0], str(path), [File(path.name, str(path), path)], names)
        mark = mark_student(student, options)
        if mark.verdict is None:
            raise ValueError(f"{mark.trouble} For one student's file, add --student-id ID.")
        verdict = mark.verdict
    else:
        verdict = judge_file(path, options.exercise, options.asked, options.use)
    print(verdict.report)
    if args.strict and verdict.report and not verdict.is_complete:
        print(
            "\nThis does not pass --strict, which needs both I and Zin to be fully right for the "
            "dipole that was set."
        )
    return _status(verdict, args.strict)


def _options(args: argparse.Namespace, course: Course) -> MarkingOptions:
    use = {}
    for pair in args.use:
        step, _, name = pair.partition("=")
        if not name:
            raise ValueError(f"--use {pair} names no variable. Write it as in --use I=cur.")
        use[step] = name
    if (args.half_length is None) != (args.radius is None):
        raise ValueError("--half-length and --radius go together. Give both of them.")
    if args.personal and args.student_id is not None:
        raise ValueError("--personal finds the ID of each student itself. Leave out --student-id.")
    dipole = None if args.radius is None else Dipole(args.half_length, args.radius)
    asked = asked_for(args.student_id, dipole, args.frequency, args.n_segments)
    if args.exercise and course.exercise and args.exercise != course.exercise:
        raise ValueError(
            f"--exercise {args.exercise} contradicts {args.course}, which sets Exercise "
            f"{course.exercise}. Leave out --exercise."
        )
    if problem := course.problem:
        own = asked_for(None, problem.dipole, problem.frequency, problem.n_segments)
        if args.personal or any(not math.isclose(x, own.get(name, x)) for name, x in asked.items()):
            raise ValueError(
                f"{args.course} sets {problem}, and the options give another dipole. Leave out "
                "either those options or --course."
            )
        asked = own
    personal = args.personal or (course.personal and args.student_id is None)
    return MarkingOptions(args.exercise or course.exercise or 4, asked, use, personal)


def _expand_pattern(word: str) -> list[Path]:
    """Expand a pattern such as *.mat. The shells of Windows do not do this themselves."""
    path = Path(word).expanduser()
    matches = [] if path.exists() else sorted(glob.glob(str(path)))  # noqa: PTH207
    return [Path(match) for match in matches] or [path]


def _status(verdict: Verdict | None, strict: bool) -> int:
    if verdict is None or verdict.report.verdict == UNDECIDED:
        return 2
    return 0 if (verdict.is_complete if strict else verdict.report) else 1


def _run_class(
    paths: list[Path],
    args: argparse.Namespace,
    options: MarkingOptions,
    weights: Mapping[str, float],
) -> int:
    if args.layout and args.student_is:
        raise ValueError("--layout and --student-is both say who is who. Give only one of them.")
    layout = Layout(args.layout) if args.layout else None
    class_list, gradebook = _read_lists(args, options, weights)
    output = Path(args.output).expanduser() if args.output else None
    excluded = _own_files(args, output, gradebook)

    with tempfile.TemporaryDirectory(prefix="hallen-") as scratch:
        root = list_files(paths, Path(scratch), excluded)
        students, set_aside = find_students(root, class_list, args.student_is, layout)
        if not any(student.location for student in students):
            found = "".join(f" {file.name} is {file.why_unused}." for file in set_aside[:5])
            raise ValueError(
                f"{paths[0]} holds no results.{spreadsheet.printable_line(found)} Give the folder "
                "that holds the students' results files."
            )
        marks = _mark_with_progress(students, options)
        note_shared_work(marks)
    if gradebook:
        for mark in marks:
            gradebook.note_earlier_grade(mark, grade(mark, weights))
    grades = [grade(mark, weights) for mark in marks] if weights else []

    table = io.StringIO()
    headings = spreadsheet.HEADINGS + (spreadsheet.GRADE_HEADINGS if weights else ())
    rows = [
        spreadsheet.row(mark, options.exercise, own) for mark, own in zip_longest(marks, grades)
    ]
    csv.writer(table, lineterminator="\n").writerows([headings, *rows])
    lines = [spreadsheet.summary(marks, set_aside, options.exercise)]
    if weights:
        lines.append(spreadsheet.summary_of_grades(marks, grades, sum(weights.values())))
    if output:  # the byte-order mark tells Excel that the file is in UTF-8
        with output.open("w" if args.force else "x", encoding="utf-8-sig") as file:
            file.write(table.getvalue())
        lines.insert(0, f"Wrote {output}.")
    else:
        print(table.getvalue(), end="", flush=True)
    if gradebook:
        gradebook.write(marks, grades)
        lines.append(
            f"Wrote {gradebook.marked_path}, which has only the rows with a mark. The feedback "
            f"files are in {gradebook.feedback_path}."
        )
        lines += gradebook.warnings
    print(*lines, sep="\n", file=sys.stdout if output else sys.stderr)
    return max(_status(mark.verdict, args.strict) for mark in marks)


def _read_lists(
    args: argparse.Namespace, options: MarkingOptions, weights: Mapping[str, float]
) -> tuple[ClassList | None, Gradebook | None]:
    columns = {}
    for pair in args.column:
        what, _, heading = pair.partition("=")
        if what.lower() not in COLUMNS or not heading:
            raise ValueError(
                f"--column {pair} must begin with one of {', '.join(COLUMNS)}. Write it as in "
                '--column "grade=Homework 4".'
            )
        columns[what.lower()] = heading
    if not args.gradebook and columns.keys() - ({"id"} if args.class_list else set()):
        raise ValueError("--column names a column of the gradebook. Add --gradebook FILE.")
    class_list = gradebook = None
    if args.class_list:
        class_list = read_class_list(Path(args.class_list).expanduser(), columns.pop("id", None))
    if args.gradebook:
        if not weights:
            raise ValueError(
                "--gradebook needs the marks for each step. Give --course with a course file that "
                "has the section [marks]. To use the file only as a list, give --class-list."
            )
        gradebook = Gradebook(Path(args.gradebook).expanduser(), sum(weights.values()), columns)
        if class_list:
            gradebook.take_ids_from(class_list)
        class_list = gradebook.class_list
    if options.personal and class_list and not any(x.student_id for x in class_list.students):
        raise ValueError(
            f"{args.gradebook or args.class_list} has no student IDs, which the personal dipoles "
            "need. Name their column with --column id=HEADING, or give --class-list with a list "
            "of IDs and names."
        )
    return class_list, gradebook


def _own_files(
    args: argparse.Namespace, output: Path | None, gradebook: Gradebook | None
) -> dict[Path, str]:
    """Return the files that the command reads or writes, after checking that it may write them."""
    inputs = {"the class list": args.class_list, "the gradebook": args.gradebook}
    files = {Path(name).expanduser().resolve(): what for what, name in inputs.items() if name}
    if args.course:
        files[Path(args.course).expanduser().resolve()] = "the course file"
    written = {}
    if gradebook:
        written = {
            gradebook.marked_path: "the marked gradebook",
            gradebook.feedback_path: "the feedback",
        }
    for path, what in written.items():
        if path.exists() and not args.force:
            raise ValueError(f"{path} exists. Move it away, or add --force to replace it.")
        if files.setdefault(path.resolve(), what) != what:
            raise ValueError(f"{path} is {files[path.resolve()]}. Give that file another name.")
    if output:
        if output.resolve() in files:
            raise ValueError(f"--output {output} is {files[output.resolve()]}. Give another name.")
        if output.exists() and not args.force:
            raise ValueError(f"--output {output} exists. Give another name, or add --force.")
        if output.suffix.lower() != ".csv" or not output.absolute().parent.is_dir():
            raise ValueError(f"--output {output} must be a .csv file in a folder that exists.")
        files[output] = "the file of marks"
    return files


def _mark_with_progress(students: list[Student], options: MarkingOptions) -> list[StudentMark]:
    marks, progress = [], streams.Progress("Checking")
    progress(0)
    for student in students:
        marks.append(mark_student(student, options))
        progress(len(marks) / len(students))
    return marks
