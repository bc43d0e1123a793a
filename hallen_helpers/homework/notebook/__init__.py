"""The checks in a notebook with blanks: call a student's functions, and report on them.

- `task` defines a function to be written, and checks one. `calling` calls it safely, and
  `variables` finds the notebook's variables that it reads. The hints are in hints.toml.
- `checker` has the three calls that a student uses: the check, the hints and the summary.
- `exercises` lists the functions of Exercises 2 and 4, and `step_judge` judges their results.
- `error_advice` explains Python's errors, and `matlab` writes a line of MATLAB in Python.
- `cells` shows that advice under a notebook cell that fails.
- `students_work` selects the short hand-in, and `saving` has the notebook saved for it.
- `for_nbgrader` repairs a notebook before nbgrader marks it.

May import the physics, the modules at the top of `homework`, `reading` and `diagnosing`.
"""
