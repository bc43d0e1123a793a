"""A student's program for either exercise, and the edits that put mistakes into it.

It shares no code with the package: the integrals are SciPy's, at default tolerances.
"""

import warnings

PROGRAM = """
import numpy as np
from numpy import pi, exp, sqrt, sin, cos
from scipy.integrate import quad, dblquad
from scipy.linalg import toeplitz

c = 3e8
eta = 377
k = 2*pi*f/c
dz = 2*h/N
m = np.arange(1, N + 1)
z = (m - 0.5)*dz - h

def wave(R):
    return exp(-1j*k*R)/R

def reduced(lower, upper):
    return quad(lambda zp: wave(sqrt(a**2 + (z[0] - zp)**2)), lower, upper, complex_func=True)[0]

def exact(lower, upper):
    if lower < z[0] < upper: return exact(lower, z[0]) + exact(z[0], upper)
    def G(phi, zp):
        return wave(sqrt(4*a**2*sin(phi/2)**2 + (z[0] - zp)**2))/(2*pi)
    re = 2*dblquad(lambda p, zp: G(p, zp).real, lower, upper, 0, pi)[0]
    im = 2*dblquad(lambda p, zp: G(p, zp).imag, lower, upper, 0, pi)[0]
    return re + 1j*im

integral = exact if exercise == 2 else reduced
row = np.array([integral(zn - dz/2, zn + dz/2) for zn in z])/(4*pi)
U = np.zeros((N, N), dtype=complex)
for i in range(N):
    U[i, i:] = row[:N - i]
    U[i, i] = row[0]/2
A = U + U.T
B = cos(k*z)
C = -1j/(2*eta)*sin(k*abs(z))
D = np.linalg.inv(A) @ B
S = np.linalg.inv(A) @ C
xi0 = -S[-1]/D[-1]
I = xi0*D + S
Zin = 1/I[N//2]
"""
STEPS = ("z", "A", "B", "C", "D", "S", "xi0", "I", "Zin")
PARAMETERS = {"h": 0.005, "a": 0.00065, "f": 1e9, "N": 9}
HALF_WAVE = {"h": 0.24, "a": 0.004, "f": 3e8, "N": 13}

_FRILL = """
def E(s):
    return (wave(sqrt(s**2 + a**2)) - wave(sqrt(s**2 + (2.3*a)**2)))/(2*np.log(2.3))
C = -1j/(2*eta)*np.array([
    quad(lambda s: sin(k*abs(zm - s))*E(s), -h, h, points=[0, zm], complex_func=True)[0]
    for zm in z])
"""

# The mistake, the first step that it spoils, and the edit that makes it in Exercise 4.
EDITS = [
    ("k-without-2pi", "A", "k = 2*pi*f/c", "k = f/c"),
    ("units", "A", "k = 2*pi*f/c", "k = 2*pi*(f/1e6)/c"),
    ("half-segment-off", "z", "(m - 0.5)*dz", "m*dz"),
    ("half-segment-off", "z", "(m - 0.5)*dz", "(m - 1)*dz"),
    ("index-off", "z", "np.arange(1, N + 1)", "np.arange(N)"),
    ("index-off", "z", "(m - 0.5)*dz", "(m + 0.5)*dz"),
    ("not-centred", "z", "*dz - h", "*dz"),
    ("half-length-segments", "z", "dz = 2*h/N", "dz = h/N"),
    ("tip-to-tip", "z", "(m - 0.5)*dz - h", "np.linspace(-h, h, N)"),
    ("tip-to-tip", "z", "dz = 2*h/N", "dz = 2*h/(N - 1)"),
    ("other-kernel", "A", "exercise == 2", "exercise == 4"),
    ("diameter", "A", "sqrt(a**2", "sqrt((2*a)**2"),
    ("half-radius", "A", "sqrt(a**2", "sqrt((a/2)**2"),
    ("positive-exponent", "A", "exp(-1j", "exp(1j"),
    ("imaginary-part-dropped", "A", ", complex_func=True", ""),
    ("imaginary-part-dropped", "A", ", dtype=complex", ""),
    ("not-integrated", "A", "integral(zn - dz/2, zn + dz/2)", "dz*wave(np.hypot(a, z[0] - zn))"),
    ("kernel-without-dz", "A", "integral(zn - dz/2, zn + dz/2)", "wave(np.hypot(a, z[0] - zn))"),
    ("missing-4pi", "A", "/(4*pi)", ""),
    ("missing-2pi", "A", "True)[0]", "True)[0]*quad(lambda phi: 1, -pi, pi)[0]"),
    ("missing-both-factors", "A", "/(4*pi)", "*quad(lambda phi: 1, -pi, pi)[0]"),
    ("extra-2pi", "A", "exp(-1j*k*R)/R", "exp(-1j*k*R)/(2*pi*R)"),
    ("extra-4pi", "A", "exp(-1j*k*R)/R", "exp(-1j*k*R)/(4*pi*R)"),
    ("running-sum", "A", "U = np.zeros", "row = np.cumsum(row)\nU = np.zeros"),
    ("observer-second", "A", "a**2 + (z[0] - zp)", "a**2 + (z[1] - zp)"),
    ("2pi-for-4pi", "A", "/(4*pi)", "/(2*pi)"),
    ("times-pi", "A", "/(4*pi)", "/4*pi"),
    ("conjugate-transpose", "A", "U + U.T", "U + U.conj().T"),
    ("conjugate-transpose", "A", "U + U.T", "toeplitz(row)"),
    ("diagonal-doubled", "A", "row[0]/2", "row[0]"),
    ("diagonal-halved", "A", "U + U.T", "U + np.triu(U, 1).T"),
    ("triangle-only", "D", "U + U.T", "U"),
    ("k-overwritten", "A", "k = 2*pi*f/c", "k = N"),
    ("degrees", "B", "cos(k*z)", "cos(np.radians(k*z))"),
    ("elementwise-inverse", "D", "np.linalg.inv(A)", "A**-1"),
    (
        "B-and-C-swapped",
        "D",
        "D = np.linalg.inv(A) @ B\nS = np.linalg.inv(A) @ C",
        "D, S = np.linalg.solve(A, np.array([C, B]).T).T",
    ),
    ("normalised-too-early", "I", "I = xi0*D + S", "I = xi0*D + S\nI = I/abs(I).max()"),
    ("sine-in-B", "B", "B = cos", "B = sin"),
    ("no-absolute-value", "C", "abs(z)", "z"),
    ("true-frill", "C", "C = -1j/(2*eta)*sin(k*abs(z))", _FRILL),
    ("C-sign", "C", "C = -1j", "C = 1j"),
    ("C-without-j", "C", "C = -1j", "C = -1"),
    ("j-overwritten", "C", "C = -1j", "for j in m: pass\nC = -j"),
    ("C-factor-2", "C", "/(2*eta)", "/eta"),
    ("times-eta", "C", "/(2*eta)", "/2*eta"),
    ("xi0-sign", "xi0", "-S[-1]/D[-1]", "S[-1]/D[-1]"),
    ("xi0-upside-down", "xi0", "-S[-1]/D[-1]", "-D[-1]/S[-1]"),
    ("xi0-segment", "xi0", "-S[-1]/D[-1]", "-S[1]/D[1]"),
    ("S-subtracted", "I", "xi0*D + S", "xi0*D - S"),
    ("current-conjugated", "I", "xi0*D + S", "(xi0*D + S).conj().T"),
    ("current-magnitude", "I", "xi0*D + S", "abs(xi0*D + S)"),
    ("wrong-segment", "Zin", "I[N//2]", "I[(N + 1)//2]"),
    ("wrong-segment", "Zin", "I[N//2]", "I[-1]"),
    ("parts-swapped", "I", "I = xi0*D + S", "I = xi0*D + S\nI = I.imag + 1j*I.real"),
    ("current-units", "I", "xi0*D + S", "1000*(xi0*D + S)"),
    ("admittance", "Zin", "1/I[N//2]", "I[N//2]/1"),
    ("impedance-magnitude", "Zin", "1/I[N//2]", "1/abs(I[N//2])"),
]


def edit_for(mistake):
    return next((old, new) for name, _, old, new in EDITS if name == mistake)


def edited(text, *edits):
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return text


def run(*edits, exercise=4, setting=PARAMETERS):
    """Return the steps of the program after each (old, new) edit."""
    variables = {"exercise": exercise, **setting}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # as the student did
        exec(edited(PROGRAM, *edits), variables)
    return {step: variables[step] for step in STEPS}
