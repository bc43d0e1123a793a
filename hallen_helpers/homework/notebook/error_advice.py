"""Explain Python's errors to a student who knows MATLAB.

A fix is offered only if both the error and the student's own code point to it.
"""

import linecache
import math
import re
import traceback
from collections.abc import Iterable
from dataclasses import dataclass
from types import CodeType
from warnings import WarningMessage

import numpy as np

from . import matlab
from .calling import Function, Namespace, names_in, names_used_by, namespace_of

Advice = tuple[tuple[str, str], ...]  # each is a label and a sentence

QUAD_RETURNS_TWO = (
    "`quad` returns the integral and its error. Write `quad(...)[0]` for the integral."
)
_MOST_LINES = 6
_INTEGRATORS = {"quad", "fixed_quad", "quad_vec", "dblquad", "nquad"}
_PASS_A_FUNCTION = (
    "The integral needs a function of only its own variables, such as `lambda x: np.cos(k * x)`."
)
# The fixes that follow from the words of the error alone.
_FIX_FOR_MESSAGE = {
    r"for \^|bitwise_xor": matlab.POWER,
    r"'(numpy.ndarray|list|tuple|range)' object is not callable": matlab.INDEX,
    r"'(function|builtin\w+|numpy.ufunc|numpy._Array\w+)' object is not subscriptable": (
        "Call a function with round brackets. Square brackets are for an index."
    ),
    r"assignment index out of range": (
        "A list does not grow when you assign to it. Create the whole array first, as in "
        "`np.zeros(N, dtype=complex)`."
    ),
    r"out of bounds|index out of range": "In Python an index runs from 0 to N − 1.",
    r"only integers|indices must be integers|'(numpy.)?float\d*' object cannot be interpreted": (
        "This needs a whole number. `/` always gives a float, and `//` gives a whole number."
    ),
    r"too many indices": "A NumPy vector has only one index: write `z[n]`, not `z[0, n]`.",
    r"invalid index to scalar|(float|int|complex)\d*' object is not subscriptable": (
        "This value is a single number, so it cannot take an index."
    ),
    r"'int' object is not iterable": "To count from 0 to N − 1, write `for n in range(N):`.",
    r"'NoneType'": "A value here is None. A function gives None if it has no `return` statement.",
    r"operand type.*'function'": "A function is used as a number. Call it with its arguments.",
    r"has no attribute 'H'": "The conjugate transpose is `U.conj().T`. The plain one is `U.T`.",
    r"truth value of an array": "`if` needs one value, but this is an array. Use a loop over it.",
    r"could not (be )?broadcast": "These arrays have different sizes. Print the `.shape` of each.",
    r"invalid callable|must be a callable": _PASS_A_FUNCTION,
    r"integral2?\(\) got an unexpected": "Give only the function and the limits. Complex values "
    "need no option.",
}
_FIX_FOR_SYNTAX = {
    r"indent|tabs": "Python uses indentation in place of `end`. Indent the lines of a function by "
    "four spaces, and the lines of a loop inside it by four more.",
    r"'return' outside": "Indent this line, so that it belongs to the function.",
    r"never closed|unmatched|does not match": "The opening and closing brackets do not match.",
    r"forgot a comma": "An operator or a comma is missing. Write every `*` of a product, and "
    "separate the entries of an array with commas, as in `np.array([1, 2, 3])`.",
}
_INSTEAD_OF = {
    "scipy": (
        "SciPy is not available here. Remove the line that imports it, and use these "
        "functions, which work in Jupyter too. `hh.integral(f, a, b)` replaces `quad`, and "
        "`hh.integral2(f, xa, xb, ya, yb)` replaces `dblquad`. Both accept complex values and "
        "return the integral alone. `np.linalg.solve` replaces `scipy.linalg.solve`. In place of "
        "`toeplitz`, fill the matrix in a loop. In place of `scipy.optimize`, try values in a loop."
    ),
    "matplotlib": (
        "Matplotlib is not available here. Remove the line that imports it, and draw with "
        '`ax = hh.plots.panels(xlabel="z", ylabel="I")` and `ax.plot(x, y)`. That works in '
        "Jupyter too."
    ),
    "IPython": "Remove the line that imports IPython. The function `display` needs no import.",
}
_NO_SUCH_MODULE = (
    "Check the spelling of the name. The course's website has only NumPy and Python's own modules, "
    "so use Jupyter if you need another package."
)


@dataclass(frozen=True)
class _Place:
    """A line of a student's code. Its text is empty if Python has not kept the source."""

    line: str
    function_names: set[str]  # the names in the whole function
    values: Namespace
    inside: str  # the module of integration in which the error arose, or ""

    @property
    def in_scipy(self) -> bool:
        return "scipy" in self.inside

    @property
    def names(self) -> set[str]:
        return set(re.findall(r"\w+", matlab.without_text(self.line))) or self.function_names

    @property
    def uses_math(self) -> bool:
        modules = (getattr(self.values.get(name), "__module__", name) for name in self.names)
        return any(self.values.get(name) is math for name in self.names) or bool(
            {"math", "cmath"} & set(map(str, modules))
        )


def advice_on_syntax(error: SyntaxError, cell: str, namespace: Namespace) -> Advice:
    """Return the Python form of each line of MATLAB in a cell that Python could not read."""
    translator = matlab.Translator(cell, namespace)
    advice, rules = list[tuple[str, str]](), set[str]()
    lines = zip(cell.splitlines(), matlab.without_text(cell).splitlines(), strict=False)
    shown, depth, is_explained = 0, 0, False
    for number, (line, code) in enumerate(lines, 1):
        is_code = code.strip("§ ") and not code.lstrip().startswith("§")
        python, used = translator.translate(line, depth > 0) if is_code else ("", [])
        depth += matlab.open_brackets(code)
        is_explained |= bool(used) and number == error.lineno
        if used and shown < _MOST_LINES and (python or not rules.issuperset(used)):
            advice += _line_advice(number, line, python, [r for r in used if r not in rules])
            rules.update(used)
            shown += 1
    if not is_explained:
        advice += [("Fix", fix) for fix in _matching(_FIX_FOR_SYNTAX, error.msg)[:1]]
    return tuple(advice)


def advice_on_error(error: BaseException, namespace: Namespace) -> Advice:
    """Return the student's line at which an error arose, and the fix if it is known."""
    frames = list(traceback.walk_tb(error.__traceback__))
    theirs = [(frame, number) for frame, number in frames if frame.f_globals is namespace]
    if not theirs:
        return ()
    frame, number = theirs[-1]
    file = frame.f_code.co_filename
    module = frames[-1][0].f_globals.get("__name__", "")
    inside = module if "integrate" in module else ""
    values = namespace | {k: v for each, _ in theirs for k, v in each.f_locals.items()}
    place = _Place(linecache.getline(file, number).strip(), names_in(frame.f_code), values, inside)
    fix, python, rules = _fix(error, place), "", list[str]()
    if fix and place.line:
        translator = matlab.Translator(_source(frame.f_code), values)
        python, rules = translator.translate(place.line)
        if place.line.startswith("function "):  # valid Python if it has a list of results
            fix = next(iter(rules), fix)
        if fix not in rules:  # the translation would not remove this error
            python, rules = "", []
    if "run_line_magic" in place.line:  # IPython has rewritten a line that began with %
        return ((f"Line {number}", "It begins with `%`."), ("Fix", matlab.COMMENT))
    return _line_advice(number, place.line, python, dict.fromkeys([fix, *rules] if fix else []))


def advice_on_warnings(caught: Iterable[WarningMessage], function: Function) -> Advice:
    """Return a function's first two warnings, with the fix for a lost imaginary part."""
    advice: dict[str, Advice] = {}
    for warning in caught:
        message = " ".join(str(warning.message).split()).split(". ")[0]
        if message in advice:
            continue
        advice[message] = (("Python's warning", message),)
        if issubclass(warning.category, np.exceptions.ComplexWarning):
            inside = "scipy" if "scipy" in warning.filename else ""
            line = "" if inside else linecache.getline(warning.filename, warning.lineno).strip()
            place = _Place(line, names_used_by(function), namespace_of(function), inside)
            advice[message] += ((f"Line {warning.lineno}", f"`{line}`"),) * bool(line)
            advice[message] += tuple(("Fix", fix) for fix in [_fix_for_real_only(place)] if fix)
    return sum(list(advice.values())[:2], ())


def _line_advice(number: int, line: str, python: str, fixes: Iterable[str]) -> Advice:
    in_python = [("In Python", f"`{python}`")] if python else []
    quoted = f"`{line.strip()}`" if line else "(Python has not kept the text of this line.)"
    return ((f"Line {number}", quoted), *in_python, *(("Fix", fix) for fix in fixes))


def _source(code: CodeType) -> str:
    last = max(line or 0 for *_, line in code.co_lines())
    return "".join(linecache.getlines(code.co_filename)[code.co_firstlineno - 1 : last])


def _matching(fixes: dict[str, str], message: str) -> list[str]:
    return [fix for pattern, fix in fixes.items() if re.search(pattern, message)]


def _fix(error: BaseException, place: _Place) -> str:
    message = str(error)
    if isinstance(error, ModuleNotFoundError):
        return _INSTEAD_OF.get(str(error.name).partition(".")[0], _NO_SUCH_MODULE)
    if isinstance(error, NameError) and (name := re.search(r"'(\w+)'", message)):
        return _fix_for_name(name[1], place, isinstance(error, UnboundLocalError))
    if name := re.search(r"module 'numpy' has no attribute '(\w+)'", message):
        return matlab.rule_for_name(name[1])
    if re.search("as a data type|given by name", message) and place.names & {
        "zeros",
        "ones",
        "empty",
    }:
        return matlab.rule_for_name("zeros")
    if re.search(r"data type|positional arguments", message) and "array" in place.names:
        return "`np.array` takes one list, as in `np.array([1, 2, 3])`."
    if re.search(r"real number, not '?complex|convert complex", message):
        return _fix_for_real_only(place)
    if place.inside and re.search(r"not callable|missing \d+ required", message):
        return _PASS_A_FUNCTION
    if re.search(r"only (length-1|size-1|0-dimensional) arrays", message) and place.uses_math:
        return "The functions of `math` and `cmath` take one number. Use NumPy's for an array."
    if re.search(r"(float|int|complex)\d*' object is not callable", message):
        return (
            "A number is followed by a bracket. Write every `*` of a product, and do not give a "
            "variable the name of a function."
        )
    is_subscripted = re.search(r"invalid index to scalar|cannot unpack non-iterable", message)
    if is_subscripted and place.names & {"integral", "integral2"}:
        return "`hh.integral` returns only the value. It needs no `[0]` and no second result."
    if fixes := _matching(_FIX_FOR_MESSAGE, message):
        return fixes[0]
    if re.search(r"\b(sequence|list|tuple|range)\b", message):
        return _fix_for_sequence(message, place)
    return ""


def _fix_for_name(name: str, place: _Place, is_local: bool) -> str:
    code = matlab.without_text(place.line)
    if is_local:
        if callable(place.values.get(name)):
            return f"`{name}` is the name of a function. Give the variable another name."
        return f"`{name}` is used before this function gives it a value."
    if re.search(rf"%.*\b{name}\b", code) and not re.search(rf"\b{name}\b.*%", code):
        return matlab.COMMENT
    if name == "end":
        return matlab.END_OF_BLOCK if code.strip("; ") == "end" else matlab.INDEX
    if re.match(rf"{name}\[.*\] *=", code):
        return f"Create the array before you fill it, as in `{name} = np.zeros(N, dtype=complex)`."
    if name == "hh":
        return "Run the cell with `import hallen_helpers as hh`."
    if name in ("np", "numpy"):
        return "Run the cell with `import numpy as np`, and write `np` for NumPy."
    is_called = bool(re.search(rf"\b{name} *\(", code))
    is_index = re.search(rf"\w\[[^\]]*\b{name}\b", code)
    rule = matlab.rule_for_name(name, is_called) or ("" if code else matlab.rule_for_name(name))
    if rule and not is_index:
        return rule
    if name == "e" and re.search(r"\be *(\*\*|\^)", code):
        return "Write `np.exp(x)` for e to the power x."
    if similar := [other for other in place.values if other.lower() == name.lower()]:
        return f"Capital and small letters differ in a name: `{name}` is not `{similar[0]}`."
    return (
        f"`{name}` has no value here. Check its spelling, and run the cell that defines it. A "
        "variable that is set inside one function does not exist in another."
    )


def _fix_for_real_only(place: _Place) -> str:
    """Return the fix for a complex number that was given to something that takes real ones."""
    if place.in_scipy:
        if place.function_names & {"dblquad", "nquad"}:
            return "`dblquad` takes a real function. Integrate each of the two parts separately."
        return (
            "Give `quad` the option `complex_func=True`. Without it, `quad` takes real values only."
        )
    stores_an_entry = not place.line or re.match(r"\w+\[.*\] *[-+*/]?=|.*fill_diagonal", place.line)
    if place.uses_math:
        return "The functions of `math` take real numbers only. Use NumPy's, such as `np.exp`."
    if "float" in place.names:
        return "`float` cannot hold a complex number. Leave it out, or use `complex`."
    if stores_an_entry:
        return (
            "The array was created real, so it cannot hold complex numbers. Create it with "
            "`dtype=complex`, as in `np.zeros(N, dtype=complex)`."
        )
    return ""


def _fix_for_sequence(message: str, place: _Place) -> str:
    """Return the fix for arithmetic on a list, a range or the pair that `quad` returns."""
    used = {name: type(place.values.get(name)).__name__ for name in sorted(place.names)}
    kinds = set(re.findall(r"\b(list|tuple|range)\b", message)) or set(used.values())
    if not kinds & {"list", "tuple", "range"} and not place.names & _INTEGRATORS:
        kinds = {"range"} if "range" in place.names and "for" not in place.names else {"list"}
        if "array element" in message:
            return "One entry of an array can hold only one number, but this value has several."
    if "range" in kinds:
        return (
            "`range` is only for loops. For arithmetic use an array, as in `np.arange(1, N + 1)`."
        )
    if "list" in kinds:
        lists = [name for name, kind in used.items() if kind == "list"]
        array = f"np.array({lists[0] if lists else '...'})"
        return f"Arithmetic does not work on a Python list. Make it an array with `{array}`."
    return QUAD_RETURNS_TWO if place.function_names & _INTEGRATORS else ""
