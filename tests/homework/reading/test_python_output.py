"""What a Python program prints or saves, when it does not name every given value."""

import numpy as np
import pytest
from homework.student_program import edit_for, run

import hallen_helpers as hh


@pytest.mark.parametrize(("edits", "verdict"), [([], "right"), ([edit_for("C-sign")], "wrong")])
def test_several_printed_arrays_are_read(tmp_path, edits, verdict):
    steps = run(*edits)
    text = f"first row = {steps['A'][0]}\nz: {steps['z']}\nCurrent:\n{steps['I']}\n"
    (tmp_path / "out.txt").write_text(f"{text}Zin = {steps['Zin']} ohm\n", encoding="utf-8")
    report = hh.homework.check_file(tmp_path / "out.txt")
    assert report.verdict == verdict and report._currents.student is not None


def test_a_wavenumber_from_the_si_speed_of_light_is_not_another_frequency(tmp_path):
    steps = run(("c = 3e8", "c = 299792458"), edit_for("xi0-sign"))
    np.savez(tmp_path / "out.npz", k=2e9 * np.pi / 299792458, **steps)
    report = hh.homework.check_file(tmp_path / "out.npz")
    assert report.first_wrong == "xi0" and "1.00069" not in str(report)
