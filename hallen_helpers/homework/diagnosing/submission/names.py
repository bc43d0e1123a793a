"""What a variable's name suggests that it holds."""

import re
from functools import lru_cache

_BEFORE = "(mat(rix)?|vec(tor)?|col)?"
_AFTER = "(mn|nm|m|n|t|mat(rix)?|v|vec(tor)?|col|full|complete|total)*"
_UNIT = "(mm|cm|m|ghz|mhz|hz)?"

# Underscores never matter. Case matters only in a single letter, because a workspace holds
# both a and A, c and C, z and Z. For each role, the likelier spellings come first.
QUANTITIES = {
    "z": (
        "zm",
        "z",
        "z(n|c|mm|pos|vec|mid|match|cent(re|er)s?|points?)|matchpoints?|pos(itions?)?",
    ),
    "A": ("A", f"{_BEFORE}a{_AFTER}", "a1n?|a?(first)?row1?|afirst"),
    **{x: (x, f"{_BEFORE}{x.lower()}{_AFTER}") for x in "BCDS"},
    "xi0": ("xi[0o]?", "(ksi|xsi|zeta|psi)[0o]?"),
    "I": ("I", "i[nz]|currents?", r"i(m|vec|total|dist|dipole|cur\w*)|curr?|current\w+|J|jz"),
    "Zin": ("zin|zinput|inputimpedance", "impedance|Z", r"zin\w+|z(i|a|ant|dipole|feed)|\w*imp\w*"),
}
SETTINGS = {
    "h": (f"(h|hl|half|halflen(gth)?|lhalf|hdipole){_UNIT}|H",),
    "a": (f"(a|a0|rad|radius|wireradius|awire){_UNIT}",),
    "f": (f"(f|f[0oc]|fop|fr|freq|frequency){_UNIT}",),
    "N": ("N", "n(um)?(of)?seg(ment)?s?|seg(ment)?s?|ns|M|nn|ntot(al)?"),
    "eps_r": ("e(ps(ilon)?)?r",),
    "V0": ("v[0o]", r"V|v|v(s|i|in|g|src|source|feed|gap)|volt\w*|u0|U"),
}
OTHERS = {
    "length": (f"L|(l|len|length|ltotal|(full|total|dipole)length|ldipole){_UNIT}",),
    "c": ("c|c[0o]",),
    "eta": ("eta[0o]?",),
    "k": ("k|k[0o]|kk|beta|wavenumber",),
    "dz": ("dz|del(ta)?z?|step",),
    "wavelength": ("lam(b?da)?0?|wavelength",),
    "omega": ("w|omega",),
    "eps0": ("e(ps(ilon)?)?[0o]",),
    "mu0": ("(mu|u|miu)[0o]",),
    "R": ("R|r(in|a|rad)|resistance|zre(al)?",),
    "X": ("X|x(in|a)|reactance|zim(ag)?",),
}
_SPELLINGS = QUANTITIES | SETTINGS | OTHERS


@lru_cache(maxsize=2**16)
def name_rank(name: str, role: str) -> int | None:
    """Return 0 for a role's usual name, a higher number for a rarer one, and otherwise None.

    >>> name_rank("res.Z_in", "Zin"), name_rank("MatA", "A"), name_rank("a", "A")
    (0, 1, None)
    """
    plain = re.sub(r"\(.*\)$", "", name).rpartition(".")[2].replace("_", "")
    for rank, pattern in enumerate(_SPELLINGS[role]):
        if len(plain) > 1 and re.fullmatch(pattern, plain.lower()):
            return rank
        if len(plain) == 1 and re.fullmatch(pattern, plain) and not (role in "ABCDS" and rank):
            return rank
    return None


def how_to_name(role: str, name: str) -> str:
    """Return the instruction for naming a variable, on the command line and in a notebook."""
    return f'add `--use {role}={name}` (in a notebook, `use={{"{role}": "{name}"}}`)'
