"""The numbers, files and verdicts of the page "Design an antenna"."""

import json

import matplotlib.pyplot as plt
import numpy as np
import pytest

import hallen_helpers as hh
from hallen_helpers.worker import answer

SHARED = {"frequency": 300, "line": 50, "band": 10, "position": 40, "inductance": 0.2, "q": 150}
DIPOLE = SHARED | {"antenna": "dipole", "radius": 1, "lengths": [500], "spacings": [], "gap": 10}
LOADED = DIPOLE | {"antenna": "loaded", "lengths": [250]}
YAGI = DIPOLE | {"antenna": "yagi", "lengths": [490, 475, 450], "spacings": [200, 150]}


def ask(name, **arguments):
    reply = json.loads(answer(name, json.dumps(arguments)))
    return reply.get("result", reply)


def test_a_half_wave_dipole_has_the_reference_values():
    numbers = ask("design.at_frequency", design=DIPOLE)["numbers"]
    assert numbers[0] == "Z = 86.7 + j48.3 Ω"  # tests/reference_values.json
    assert float(numbers[2].split()[-2]) == pytest.approx(2.15, abs=0.05)
    plots = ask("design.over_band", design=DIPOLE)["plots"]
    R, X = (np.interp(300, c["x"], c["y"]) for c in plots["impedance"]["curves"])
    reflection = abs((36.696 + 48.288j) / (136.696 + 48.288j))
    assert complex(R, X) == pytest.approx(86.696 + 48.288j, rel=1e-3)
    assert plots["vswr"]["curves"][0]["y"][12] == pytest.approx(
        (1 + reflection) / (1 - reflection), 1e-3
    )


def test_the_beam_of_a_yagi_points_to_the_right_in_both_planes():
    for curve in ask("design.at_frequency", design=YAGI)["plots"]["pattern"]["curves"]:
        assert curve["x"][np.argmax(curve["y"])] == pytest.approx(np.pi / 2)


@pytest.mark.filterwarnings("ignore:.*non-interactive")
@pytest.mark.parametrize("design", [DIPOLE, LOADED, YAGI], ids=lambda design: design["antenna"])
def test_the_downloaded_program_gives_the_pages_impedance(design):
    exec(ask("design.program", design=design)["text"], program := {})
    plt.close("all")
    curves = ask("design.over_band", design=design)["plots"]["impedance"]["curves"]
    for page, own in ((0, 0), (12, 20), (-1, -1)):
        Z = complex(curves[0]["y"][page], curves[1]["y"][page])
        assert program["sweep"].impedance[own] == pytest.approx(Z, rel=2e-3)
    wires = [
        line for line in ask("design.deck", design=design)["text"].splitlines() if "GW" in line
    ]
    assert len(wires) >= len(design["lengths"])


@pytest.mark.parametrize(
    ("design", "message"),
    [
        (DIPOLE | {"frequency": 0}, "The frequency is 0"),
        (DIPOLE | {"frequency": 3e8}, "Reduce the sizes or the frequency"),
        (DIPOLE | {"radius": 200}, "radius of 200 mm"),
        (DIPOLE | {"band": 250}, "250%"),
        (YAGI | {"spacings": [200, 1]}, "radius of 1 mm"),
        (YAGI | {"lengths": [490, -1, 450]}, "The length is -1"),
        (LOADED | {"position": 124}, "A coil at 124 mm"),
    ],
)
def test_a_bad_design_is_refused_in_the_pages_own_units(design, message):
    assert message in ask("design.at_frequency", design=design)["error"]


def test_a_thick_wire_has_a_warning_every_time():
    for _ in range(2):
        assert (
            "too thick" in ask("design.at_frequency", design=DIPOLE | {"radius": 40})["warnings"][0]
        )


@pytest.mark.parametrize(("design", "problem"), [(DIPOLE, 5), (LOADED, 5), (YAGI, 6)])
def test_the_verdict_is_that_of_the_problems_own_check(design, problem):
    who = {"student_id": "A1234567"}
    assert "was not checked" in ask("specifications.judge", design=design, **who)["error"]
    fixed = ask("specifications.specification", antenna=design["antenna"], **who)["fixed"]
    sizes = {x: [300 / fixed["frequency"] * v for v in design[x]] for x in ("lengths", "spacings")}
    judged = ask("specifications.judge", design=design | sizes | fixed, **who)

    exec(judged["code"], namespace := {})
    check = hh.homework.Problems(problem)
    check.specification("A1234567")
    report = check(namespace[judged["code"].split()[1].partition("(")[0]])
    assert judged["html"] == report._repr_html_() and "VSWR" in judged["html"]
