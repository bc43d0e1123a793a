"""Write students' files, and read the marks."""

import csv

import numpy as np
from homework.student_program import PARAMETERS, run


def hand_in(path, *edits, setting=PARAMETERS, leave_out="", **changed):
    path.parent.mkdir(parents=True, exist_ok=True)
    # No two students' files are identical unless a test copies one.
    values = setting | run(*edits, setting=setting) | {"saved_as": str(path)} | changed
    np.savez(
        path, **{name: value for name, value in values.items() if name not in leave_out.split()}
    )
    return str(path)


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return {row["student"]: row for row in csv.DictReader(file)}
