"""``hallen new-course``: write a commented example of a course file."""

import argparse
import os
from pathlib import Path

from ..homework.course import COURSE_FILE

_EXAMPLE = """\
# Your own course. Every key is optional. A line that begins with # is a comment.
#
#     hallen student-copy for-students --course {name}
#     hallen export --course {name}
#     hallen check hand-ins --course {name} -o marks.csv

title = "EE 412 Antennas"

# The lessons, in your order. Remove the # before a lesson to add it. You can also
# name a notebook of your own that is beside this file. Without this key, students
# get every lesson. The glossary and the MATLAB starter files are always included.
lessons = [
{lessons}]

# Further files for students, such as the pictures in a notebook of your own.
# files = ["syllabus.pdf"]

# true gives students the worked solutions and the model answers.
solutions = false

[homework]
exercise = 4           # 2 has the exact kernel, and 4 has the reduced kernel
half_length = 0.0075   # h in metres, or with a unit, as in "7.5 mm"
radius = 0.0005        # a in metres
frequency = 1.5e9      # f in hertz, or with a unit, as in "1.5 GHz"
n_segments = 11        # N, which must be odd

# To give each student a different dipole, replace the four numbers by this line.
# personal = true

# The marks for each step. The steps are z, A, B, C, D, S, xi0, I and Zin.
# A mistake in a step that is not listed leaves the mark blank, for you to decide.
# Write B = 0 if a mistake in B should cost nothing.
[marks]
z = 2
A = 8
C = 3
I = 4
Zin = 3
"""
_CHOSEN = ("01", "02", "03", "04")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the arguments of ``hallen new-course`` to its `parser`."""
    text = f"the file to write, which must not exist (default: {COURSE_FILE})"
    parser.add_argument("file", nargs="?", default=COURSE_FILE, help=text)


def run(args: argparse.Namespace) -> int:
    """Write the example and return 0. Raise ValueError if the file exists."""
    from ..publishing.edition.selection import lesson_names  # slow to import

    path = Path(args.file).expanduser()
    if os.path.lexists(path):
        raise ValueError(f"{path} exists, and it was not changed. Give the name of a new file.")
    if not path.absolute().parent.is_dir():
        raise ValueError(f"The folder {path.parent} does not exist. Make it first.")
    lines = [f'    {"" if x.startswith(_CHOSEN) else "# "}"{x}",\n' for x in lesson_names()]
    with path.open("x", encoding="utf-8") as file:
        file.write(_EXAMPLE.format(name=path.name, lessons="".join(lines)))
    print(f"Wrote {path.resolve()}\nEdit it with any text editor. Its comments explain each key.")
    return 0
