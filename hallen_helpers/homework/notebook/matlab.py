"""Write a line that contains MATLAB in Python, and state the rule behind each change.

This is advice, and nothing here is ever run. A line that is still not valid Python after the
changes is not shown.
"""

import ast
import builtins
import re
from collections.abc import Callable, Collection, Mapping

import numpy as np

POWER = "A power is written `**` in Python, not `^`."
END_OF_BLOCK = "Python has no `end` after a block. Delete it: the indentation shows the block."
INDEX = "An index goes in square brackets and counts from 0. The last entry of `S` is `S[-1]`."
COMMENT = "A comment begins with `#` in Python, not with `%`."
_RANGE = (
    "MATLAB's `1:N` is `range(1, N + 1)` in a loop, and `np.arange(1, N + 1)` as an array. Both "
    "stop before their second number."
)

# The Python form of a MATLAB name, where it is not the same name with "np." before it.
_VALUES = {"i": "1j", "j": "1j", "true": "True", "false": "False", "pi": "np.pi", "Inf": "np.inf"}
_VALUES |= {"inf": "np.inf", "NaN": "np.nan", "nan": "np.nan", "eps": "np.finfo(float).eps"}
_FUNCTIONS = {
    **dict.fromkeys(("length", "numel"), "len"),
    **dict.fromkeys(("mldivide", "linsolve"), "np.linalg.solve"),
    **{name: f"np.linalg.{name}" for name in ("inv", "pinv", "det", "norm", "cond", "solve")},
    **{f"a{name}": f"np.arc{name}" for name in ("sin", "cos", "tan", "tan2", "sinh")},
    **{"disp": "print", "ln": "np.log", "repmat": "np.tile", "circshift": "np.roll"},
    **{"double": "np.asarray", "num2str": "str", "fix": "np.trunc"},
}
# Functions whose arguments differ too: the Python form, and the rule.
_TRAPEZOID_NAME = "np.trapezoid" if hasattr(np, "trapezoid") else "np.trapz"
_TRAPEZOID = f"MATLAB's `trapz(x, y)` is `{_TRAPEZOID_NAME}(y, x)`, with the values first."
_INTEGRAL = "MATLAB's `integral(g, a, b)` is `hh.integral(g, a, b)`."
_INTEGRAL2 = "MATLAB's `integral2(g, xa, xb, ya, yb)` is `hh.integral2(g, xa, xb, ya, yb)`."
_WITHOUT_SCIPY = (
    "Use `hh.integral(g, a, b)` or `hh.integral2(g, xa, xb, ya, yb)` to integrate. They take "
    "complex functions, and return only the value."
)
_RULES = {
    **dict.fromkeys(("integral", "quadgk", "quadl"), _INTEGRAL),
    **dict.fromkeys(("trapz", "trapezoid"), _TRAPEZOID),
    **dict.fromkeys(
        ("zeros", "ones"),
        "NumPy takes the shape as one argument: `np.zeros(N)` is a vector and `np.zeros((N, N))` "
        "is a matrix. Add `dtype=complex` if the array must hold complex numbers.",
    ),
    **{
        name: f"`{name}` belongs to SciPy, and has not been imported. {_WITHOUT_SCIPY}"
        for name in ("quad", "dblquad", "fixed_quad", "simpson")
    },
    "integral2": _INTEGRAL2,
    "toeplitz": "NumPy has no `toeplitz`. Fill the matrix in a loop: its entry [m, n] is "
    "`row[abs(m - n)]`.",
    "size": "MATLAB's `size(A)` is `A.shape`, and `size(A, 1)` is `A.shape[0]`.",
    "fprintf": 'Print with `print`, as in `print(f"k = {k:.4f}")`.',
}

_TEXT = re.compile(
    r"""'''[\s\S]*?'''|\"\"\"[\s\S]*?\"\"\"|"[^"\n]*"|(?<![\w)\].'])[fr]?'[^'\n]*'|#.*"""
)
_NUMBER = r"(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"


def rule_for_name(name: str, is_called: bool = True) -> str:
    """Return how a MATLAB function or constant is written in Python, or "" if it is not one."""
    if name in ("i", "j"):
        return "The imaginary unit is `1j` in Python."
    if is_called and name in _RULES:
        return _RULES[name]
    python = _python_name(name, is_called)
    return f"Write `{python}` for `{name}`." if python else ""


def _python_name(name: str, is_called: bool) -> str:
    if not is_called:
        return _VALUES.get(name, "")
    return _FUNCTIONS.get(name) or (f"np.{name}" if callable(vars(np).get(name)) else "")


def open_brackets(code: str) -> int:
    """Return how many more brackets are opened than closed."""
    return sum(map(code.count, "([{")) - sum(map(code.count, ")]}"))


def without_text(source: str) -> str:
    """Return source code with its strings and comments hidden, and every column in its place."""
    return _TEXT.sub(
        lambda text: re.sub(r"[^\n]", " " if text[0][0] == "#" else "§", text[0]), source
    )


class Translator:
    """Rewrites the lines of one cell or function.

    Parameters
    ----------
    source : the whole cell or function, which shows the names that are variables.
    defined : the names that have a value where the line runs, and their values.
    """

    def __init__(self, source: str, defined: Mapping[str, object]) -> None:
        code = without_text(source)
        targets = re.findall(
            r"^[ \t]*\[?([\w, ]+?)\]? *(?:[(\[].*?[)\]] *)?=(?!=| *(?:@|lambda))", code, re.M
        )
        targets += re.findall(r"^[ \t]*(?:def|function)\b[^(\n]*\((.*)\)", code, re.M)
        targets += re.findall(r"(?:\bfor|\blambda|@\() *([\w, ]+?) *(?:\bin\b|[=:)])", code)
        targets += re.findall(r"\bimport\b(.*)", code)
        variables = set(re.findall(r"\w+", " ".join(targets)))
        functions = {name for name, value in defined.items() if callable(value)}
        numbers = {name for name, value in defined.items() if np.isscalar(value)}
        self._defined = {*defined, *variables, *vars(builtins), *re.findall(r"def (\w+)", code)}
        self._arrays = {*defined, *variables} - functions - numbers
        # A counter that Python's own `for` sets is taken to start from 0 already.
        self._from_zero = set(re.findall(r"\bfor +(\w+) +in\b(?!.*\+ *1 *\))", code))
        self._counters = {*re.findall(r"\bfor +(\w+)", code), *"NMnmij", "end", "len", "length"}
        self._rules: list[str] = []

    def translate(self, line: str, in_brackets: bool = False) -> tuple[str, list[str]]:
        """Return a line in Python ("" if there is none to show), and the rules that were used.

        `in_brackets` says that the line continues a statement from an earlier line.
        """
        self._rules = []
        if re.match(r"\s+%|%+ ", line):  # without a space it is a command of IPython
            return line.strip().replace("%", "#", 1), [COMMENT]
        code, comment = without_text(line), ""
        if mark := re.search(r";\s*%|\s%\s*[A-Za-z]+ +[A-Za-z]", code):
            start = code.index("%", mark.start())
            code, comment = code[:start], "  #" + line[start + 1 :]
            self._rules.append(COMMENT)
        strings = iter([line[m.start() : m.end()] for m in re.finditer("§+", code)])
        code = self._operators(code.strip().rstrip("; "))
        if not (in_brackets or open_brackets(code)):
            code = self._statement(code)
        code = _rewrite_brackets(_rewrite_brackets(code, self._colons), self._call)
        code = re.sub(r"(?<![\w.])[A-Za-z]\w*\b(?! *[(=])", self._value, code)
        code = re.sub("§+", lambda _: next(strings, ""), code)
        is_new = code != line.strip().rstrip("; ")
        python = code + comment if self._rules and is_new and _is_python(code) else ""
        return python, list(dict.fromkeys(self._rules))

    def _replace(self, code: str, pattern: str, python: str, rule: str) -> str:
        code, count = re.subn(pattern, python, code)
        self._rules += [rule] * bool(count)
        return code

    def _operators(self, code: str) -> str:
        elementwise = "`*` and `/` work entry by entry in Python, so they take no dot."
        for pattern, python, rule in (
            (r"\.?\^", "**", POWER),
            (r"(\binv\(\w+\) *)\*", r"\1@", "The matrix product is `@` in Python, not `*`."),
            (r"\[ *end *\]", "[-1]", INDEX),
            (r"(?<![\w)\]])\[([\w -]+:[\w :+-]+)\]", r"(\1)", _RANGE),
            (r"(\b[A-Za-z_]\w*|[)\]' ])\.([*/])", r"\1\2", elementwise),
            (rf"({_NUMBER})i\b", r"\1j", "An imaginary number ends in `j` in Python, as in `1j`."),
            (
                rf"({_NUMBER})(?![ej]\b|e[-+\d]|[xob][\da-f])([A-Za-z])",
                r"\1*\2",
                "Write every `*` of a product.",
            ),
            (r"\.'", ".T", "The transpose `U.'` is `U.T` in Python."),
            (
                r"(?<=[\w)\]])'(?!\w)",
                ".conj().T",
                "MATLAB's `U'` is the conjugate transpose, `U.conj().T`. The plain transpose is "
                "`U.T`, and a NumPy vector needs no transpose. A name cannot contain a prime, so "
                "write z′ as `zp`.",
            ),
            (r"~=", "!=", "“Not equal” is written `!=` in Python."),
            (r" *&& *", " and ", "Write `and` for `&&`."),
            (r" *\|\| *", " or ", "Write `or` for `||`."),
            (r"^elseif\b", "elif", "Write `elif` for `elseif`."),
            (
                r"\blambda\b(?![\w ,*]*:)",
                "wavelength",
                "`lambda` is a keyword, so it cannot be a variable.",
            ),
            (r"(^|[=(,] *)@\(([\w, ]*)\) *", r"\1lambda \2: ", "MATLAB's `@(x)` is `lambda x:`."),
            (r"([=(,] *)@(?=\w)", r"\1", "Pass a function by its name, without `@`."),
            (
                r"(?<=\S) *\.\.\.$",
                " \\\\",
                "To continue a line, end it with `\\` or stay inside brackets.",
            ),
            (
                "−",
                "-",
                "Type the minus sign on the keyboard. A copied one is a different character.",
            ),
        ):
            code = self._replace(code, pattern, python, rule)
        operand = r"[\w.]+(?:\((?:[^()]|\([^()]*\))*\))?|\((?:[^()]|\([^()]*\))*\)"
        rule = "MATLAB's `A\\B` is `np.linalg.solve(A, B)`."
        return self._replace(
            code, rf"({operand}) *\\ *(-?(?:{operand}))", r"np.linalg.solve(\1, \2)", rule
        )

    def _statement(self, code: str) -> str:
        if re.fullmatch(r"end(for|if|while|function)?", code):
            self._rules.append(END_OF_BLOCK)
            return ""
        if found := re.fullmatch(r"function +(?:\[?([\w, ]+?)\]? *= *)?(\w+ *\(.*\))", code):
            results = ", ".join(re.findall(r"\w+", found[1] or "result"))
            self._rules.append(
                "A function begins with `def` and a colon, and its lines are indented. It must "
                f"end with `return {results}`."
            )
            return f"def {found[2]}:"
        if found := re.fullmatch(r"for +(\w+) *(?:=|\bin\b) *(.+?):?", code):
            steps = self._range(found[2], "range") or self._range(found[2][1:-1], "range")
            if steps or "=" in code[: found.start(2)] or not code.endswith(":"):
                self._rules.append("A loop is written `for n in ...:`, with its lines indented.")
                return f"for {found[1]} in {steps or found[2]}:"
        if re.fullmatch(r"else|(if|elif|while|def)\b[^:]*[^\\:]", code):
            self._rules.append("A line that begins a block must end with a colon.")
            return f"{code}:"
        if found := re.fullmatch(r"(\w+ *= *|return +)(.+)", code):
            code = found[1] + (self._range(found[2], "np.arange") or found[2])
        if re.match(r"\w+\(.*\) *[-+]?=(?!=)", code) and _split(code, "=")[1:]:
            self._rules.append(INDEX)
        return code

    def _range(self, text: str, function: str) -> str:
        """Return the Python form of first:last or first:step:last, or "" for other text."""
        parts = _split(text, ":")
        if len(parts) not in (2, 3) or not all(parts) or "lambda" in text:
            return ""
        self._rules.append(_RANGE)
        first, *step, last = parts
        if not step or re.fullmatch(r"-?\d+", step[0]):
            stop = _plus(last, -1 if step and step[0].startswith("-") else 1)
        else:  # half a step more, so that rounding cannot lose the last value
            function, stop = "np.arange", f"{last} + ({step[0]})/2"
        return f"{function}({', '.join([first, stop, *step])})"

    def _colons(self, name: str, inside: str) -> str:
        """Rewrite brackets that are not valid Python, such as (1:N) and A(m, :)."""
        has_colon = len(_split(inside, ":")) > 1 and "lambda" not in inside
        if has_colon and name in self._arrays:
            return self._index(name, inside)
        if has_colon and (steps := self._range(inside, "np.arange")):
            return f"{name}({steps})" if name else steps
        return f"{name}({inside})"

    def _index(self, name: str, inside: str) -> str:
        def position(text: str) -> str:
            if re.fullmatch(r"end *(- *\d+)?", text):
                return str(-1 + int(text[3:].replace(" ", "") or 0))
            text = re.sub(r"(?<!/)/(?!/)", "//", re.sub(r"\bend\b", f"len({name})", text))
            return text if self._from_zero & set(re.findall(r"\w+", text)) else _plus(text, -1)

        def index(text: str) -> str:
            first, *rest = _split(text, ":")
            if not rest:
                return position(first)
            last = "" if rest[-1] == "end" else re.sub(r"^end *- *", "-", rest[-1])
            if rest[:-1] == ["-1"] and (first, last) == ("end", "1"):
                return "::-1"
            return ":".join(["" if first in ("", "1") else position(first), last, *rest[:-1]])

        self._rules.append(INDEX)
        return f"{name}[{', '.join(map(index, _split(inside, ',')))}]"

    def _call(self, name: str, inside: str) -> str:
        """Rewrite brackets that are valid Python but fail, such as S(end) and zeros(N, N)."""
        given, bare = _split(inside, ","), name.removeprefix("np.")
        words = set(re.findall(r"[A-Za-z_]\w*|\.", inside))
        if name and (
            "end" in given or (name in self._arrays and inside and words <= {*self._counters, name})
        ):
            return self._index(name, inside)
        sizes = [each for each in given if not re.search(r"=|\b(complex|float|int|bool)", each)]
        if bare in ("zeros", "ones") and len(sizes) == 2:
            sizes = [each for each in sizes if each != "1"] or ["1"]
            shape = f"({', '.join(sizes)})" if sizes[1:] else sizes[0]
            self._rules.append(_RULES[bare])
            return f"np.{bare}({shape}, dtype=complex)"
        is_missing = name not in self._defined if name == bare else bare not in vars(np)
        if not (is_missing and (rule := rule_for_name(bare))):
            return f"{name}({inside})"
        self._rules.append(rule)
        if rule == _INTEGRAL:
            return f"hh.integral({', '.join(given[:3])})"
        if rule == _INTEGRAL2:
            return f"hh.integral2({', '.join(given[:5])})"
        if rule == _TRAPEZOID:
            return f"{_TRAPEZOID_NAME}({', '.join(given[::-1] if name == 'trapz' else given)})"
        if bare == "size":
            return f"{given[0]}.shape" + "".join("[0]" if n == "1" else "[-1]" for n in given[1:])
        if name in ("zeros", "ones"):  # zeros(N) is a matrix in MATLAB, but may mean a vector
            return f"{name}({inside})"
        return f"{_python_name(bare, is_called=True) or name}({inside})"

    def _value(self, name: re.Match[str]) -> str:
        if name[0] in self._defined or name[0] not in _VALUES or _is_index(name):
            return name[0]
        self._rules.append(rule_for_name(name[0], is_called=False))
        return _VALUES[name[0]]


def _is_index(name: re.Match[str]) -> bool:
    return bool(re.search(r"\w\[[^\]]*$", name.string[: name.start()]))


def _plus(text: str, change: int) -> str:
    """Return an expression plus a whole number.

    >>> _plus("N", 1), _plus("N - 1", 1), _plus("2", -1)
    ('N + 1', 'N', '1')
    """
    if re.fullmatch(r"-?\d+", text):
        return str(int(text) + change)
    if found := re.fullmatch(r"(.*[\w)]) *([-+]) *(\d+)", text):
        text, change = found[1], change + int(found[2] + found[3])
    return f"{text} {'+' if change > 0 else '-'} {abs(change)}" if change else text


def _split(text: str, separators: Collection[str]) -> list[str]:
    """Split text at the separators that are outside all brackets."""
    parts, depth = [""], 0
    for letter in text:
        depth += (letter in "([{") - (letter in ")]}")
        if letter in separators and not depth:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts]


def _rewrite_brackets(code: str, rewrite: Callable[[str, str], str]) -> str:
    """Replace each ``name(inside)``, innermost first. The name may be empty."""
    levels = [""]
    for letter in code:
        if letter == "(":
            levels.append("")
        elif letter == ")" and len(levels) > 1:
            inside = levels.pop()
            name = re.split(r"[^\w.]", levels[-1])[-1]
            levels[-1] = levels[-1].removesuffix(name) + rewrite(name, inside)
        else:
            levels[-1] += letter
    return "(".join(levels)


def _is_python(line: str) -> bool:
    line = re.sub(r"^elif\b", "if", "if 1:" if line == "else:" else line)
    try:
        ast.parse(f"{line} pass" if line.endswith(":") else line)
    except (SyntaxError, ValueError):
        return False
    return True
