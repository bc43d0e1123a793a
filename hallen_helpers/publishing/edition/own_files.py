"""The course's own files. Anything else in its folder is private, unless a course file lists it."""

from pathlib import Path

OWN_FILES = tuple(
    Path(name)
    for name in """
    README.md
    01_start_here.ipynb
    02_hallen_equation.ipynb
    03_exercise_2.ipynb
    03_exercise_2_in_class.ipynb
    04_exercise_4.ipynb
    05_feed.ipynb
    06_far_field.ipynb
    07_explore.ipynb
    08_can_i_trust_it.ipynb
    09_triangle_basis.ipynb
    09b_basis_and_testing_functions.ipynb
    10_pocklington.ipynb
    11_receiving.ipynb
    12_near_field.ipynb
    13_one_real_wire.ipynb
    14_two_dipoles_and_a_yagi.ipynb
    background/1_charged_wire.ipynb
    background/2_maxwell_to_hallen.ipynb
    background/exercises.md
    background/glossary.md
    background/matlab_to_python.md
    matlab/check_exercise.m
    matlab/exercise_2_starter.m
    matlab/exercise_4_starter.m
    problems/1_frill.ipynb
    problems/2_far_field.ipynb
    problems/3_convergence.ipynb
    problems/4_find_the_bugs.ipynb
    problems/5_design_a_dipole.ipynb
    problems/6_design_a_yagi.ipynb
    solutions/04_exercise_4.ipynb
    solutions/exercise_2.m
    solutions/exercise_4.m
    solutions/problems/1_frill.ipynb
    solutions/problems/2_far_field.ipynb
    solutions/problems/3_convergence.ipynb
    solutions/problems/4_find_the_bugs.ipynb
    solutions/problems/5_design_a_dipole.ipynb
    solutions/problems/6_design_a_yagi.ipynb
    solutions/speaker_notes.md
    """.split()  # noqa: SIM905
)
