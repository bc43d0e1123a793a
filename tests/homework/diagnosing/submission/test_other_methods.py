"""Programs that follow other textbook methods. They share no code with the package."""

import numpy as np
import pytest
from homework.student_program import edited

from hallen_helpers.homework import diagnose
from hallen_helpers.homework.diagnosing import judge_file

START = """
from numpy import abs, append, arange, array, column_stack, cos, exp, hypot, linspace, pi, sin
from numpy.linalg import solve
from numpy.polynomial.legendre import leggauss

def integral(g, low, high):
    t, w = leggauss(24)
    return (high - low)/2*w @ g((high + low + (high - low)*t)/2)

def green(u):
    return exp(-1j*k*hypot(a, u))/(4*pi*hypot(a, u))

h, a, f, eta, N = 0.005, 0.00065, 1e9, 377, 9
k, dz = 2*pi*f/3e8, 2*h/N
z = (arange(N) + 0.5)*dz - h
"""
POCKLINGTON = """
def field(u):
    R = hypot(a, u)
    return green(u)*((1 + 1j*k*R)*(2*R**2 - 3*a**2) + (k*a*R)**2)/R**4

Zmn = 1j*eta*dz/k*array([[integral(field, p - q - dz/2, p - q + dz/2) for q in z] for p in z])
V = 1.0*(arange(N) == N//2)
I = solve(Zmn, V)
Zin = 1/I[N//2]
"""
EXTRA_POINT = """
zm = append(z, h)
G = array([[integral(green, p - q - dz/2, p - q + dz/2) for q in z] for p in zm])
A = column_stack([G, -0.3j*cos(k*zm)])
del G
x = solve(A, -1j/(2*eta)*sin(k*abs(zm)))
I = x[:N]
Zin = 1/I[N//2]
"""
ONE_ARM = """
N, dz = 6, h/6
z = (arange(N) + 0.5)*dz
A = array([
    [integral(lambda s: green(p - s) + green(p + s), q - dz/2, q + dz/2) for q in z] for p in z
])
A[:, -1] = -cos(k*z)
I = append(solve(A, -1j/(2*eta)*sin(k*z))[:-1], 0)
Zin = 1/I[0]
"""
TRIANGLES = """
z, dz = linspace(-h, h, N), 2*h/(N - 1)
A = array([
    [integral(lambda s: (1 - s/dz)*(green(p - q - s) + green(p - q + s)), 0, dz) for q in z]
    for p in z
])
D, S = solve(A, cos(k*z)), solve(A, -1j/(2*eta)*sin(k*abs(z)))
I = S - S[-1]/D[-1]*D
Zin = 1/I[N//2]
"""
GALERKIN = """
def mean(g, p):
    return (integral(g, p - dz/2, p) + integral(g, p, p + dz/2))/dz

def potential(points):
    return array([integral(green, p - dz/2, p + dz/2) for p in points])

A = array([[mean(potential, p - q) for q in z] for p in z])
D = solve(A, [mean(lambda s: cos(k*s), p) for p in z])
S = solve(A, [mean(lambda s: -1j/(2*eta)*sin(k*abs(s)), p) for p in z])
I = S - S[-1]/D[-1]*D
Zin = 1/I[N//2]
"""
LAST_COLUMN = """
A = array([[integral(green, p - q - dz/2, p - q + dz/2) for q in z] for p in z])
A[:, -1] = 1j/eta*cos(k*z)
C = -1j/(2*eta)*sin(k*abs(z))
I = append(solve(A, C)[:-1], 0)
Zin = 1/I[N//2]
"""
METHODS = {
    "Pocklington's equation": POCKLINGTON,
    "an extra match point at the tip": EXTRA_POINT,
    "one arm with its mirror image": ONE_ARM,
    "triangular basis functions": TRIANGLES,
    "Galerkin's method with pulses": GALERKIN,
}


def results(program, *edits):
    variables = {}
    exec(START + edited(program, *edits), variables)
    return {
        name: x
        for name, x in variables.items()
        if isinstance(x, np.ndarray | complex | float | int)
    }


@pytest.fixture
def judge(tmp_path):
    def judge(program, *edits):
        np.savez(tmp_path / "results.npz", **results(program, *edits))
        return judge_file(tmp_path / "results.npz", 4, {}, {})

    return judge


@pytest.mark.parametrize("method", METHODS)
def test_a_correct_solution_is_said_to_use_another_method(judge, method):
    verdict = judge(METHODS[method])
    assert (verdict.report.verdict, verdict.method, verdict.is_complete) == ("right", method, False)
    assert "but it is not the method of the exercise" in verdict.feedback


def test_an_impedance_alone_shows_the_method():
    assert "Pocklington" in diagnose(Zin=results(POCKLINGTON)["Zin"])._headline


@pytest.mark.parametrize(
    ("program", "edit", "mistakes", "observed"),
    [
        (ONE_ARM, ("-1j/(2*eta)", "1j/(2*eta)"), ("C-sign",), "I is exactly -1 times"),
        (EXTRA_POINT, ("abs(zm)", "zm"), ("no-absolute-value",), "the same on both arms"),
        (EXTRA_POINT, ("I[N//2]", "I[N//2 + 1]"), ("wrong-segment",), "next to the feed"),
        (POCKLINGTON, ("eta*dz/k", "eta/k"), (), "I is exactly Δz"),
    ],
    ids=["one arm", "extra point", "extra point, segment", "Pocklington"],
)
def test_a_mistake_is_sought_in_the_students_own_method(judge, program, edit, mistakes, observed):
    verdict = judge(program, edit)
    assert (verdict.report.verdict, verdict.report.mistakes) == ("wrong", mistakes)
    assert METHODS[verdict.method] == program
    assert observed in verdict.cause


def test_an_unknown_variant_is_neither_blamed_nor_passed(judge):
    assert judge(POCKLINGTON, ("3*a**2", "a**2")).report.verdict == "undecided"


def test_a_column_for_xi0_in_place_of_the_last_current_is_the_exercises_method(judge):
    assert judge(LAST_COLUMN).is_complete
    report = judge(LAST_COLUMN, ("abs(z)", "z")).report
    assert (report.first_wrong, report.mistakes) == ("C", ("no-absolute-value",))
