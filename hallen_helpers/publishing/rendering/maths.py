"""LaTeX to MathML, which a browser typesets with no script and no network."""

import re
from collections.abc import Callable
from html import escape, unescape
from xml.etree import ElementTree

from math_core import LatexError, LatexToMathML

# As in Jupyter, a formula does not run over a blank line, nor end at a dollar inside \text.
_BODY = r"(?>\\text[a-z]*\{[^{}\n]*\}|\\.|(?!\n[ \t]*\n)[^\\])+?"
FORMULA = (
    rf"\$\$(?P<display>{_BODY})\$\$|\$(?!\$)(?P<inline>{_BODY})\$"
    rf"|(?P<environment>\\begin\{{(?P<name>[a-zA-Z]+\*?)\}}{_BODY}\\end\{{(?P=name)\}})"
)
_IN_TEXT = re.compile(
    rf"\\\$|(?P<start>\(?)"
    rf"(?:{FORMULA}|\\\[(?P<brackets>{_BODY})\\\]|\\\((?P<parentheses>{_BODY})\\\))"
    r"(?P<stop>[.,;:?!)]*)",
    re.S,
)

# What Jupyter's MathJax accepts and math-core does not, as (pattern, nearest equivalent).
_MATHJAX_TO_MATH_CORE = [
    ("\u00a0", " "),
    ("’", "'"),
    (r"\\begin\{eqnarray\*?\}", r"\\begin{darray}{rcl}"),
    (r"\\end\{eqnarray\*?\}", r"\\end{darray}"),
    (r"\\(begin|end)\{(?:split|alignedat)\}(?:\{\d+\})?", r"\\\1{aligned}"),
    (r"\\(begin|end)\{(?:alignat|flalign)(\*?)\}(?:\{\d+\})?", r"\\\1{align\2}"),
    (r"\\(begin|end)\{smallmatrix\}", r"\\\1{matrix}"),
    (r"\\DeclareMathOperator\*?\{(\\\w+)\}\{([^{}]*)\}", r"\\def\1{\\operatorname{\2}}"),
    (r"\\(?:re)?newcommand\s*\{?(\\[a-zA-Z]+)\}?", r"\\providecommand{\1}{}\\renewcommand{\1}"),
    (r"\\\\\[\s*-?[\d.]+\s*[a-z]{2}\s*\]|\\newline\b", r"\\\\"),
    (r"\\[mh]box\b", r"\\text"),
    (r"\\require\{\w+\}", ""),
    (r"\\(?:tiny|scriptsize|small|normalsize|[lL]arge|LARGE|[hH]uge|hfill)(?![a-zA-Z])", " "),
]
_MACROS = {
    "fbox": r"\boxed{\text{#1}}",
    "substack": r"\begin{subarray}{c}#1\end{subarray}",
    "pmatrix": r"\begin{pmatrix}#1\end{pmatrix}",
    "cr": r"\\",
}
_WORDS = re.compile(r"(\\text(?:rm|bf|it|tt|sf)?)\s*\{((?:[^{}]|\{[^{}]*\})*)\}")
_NUMBERED = re.compile(r"\\begin\{(?:equation|align|gather|multline)\*?\}")
_BREAK_BEFORE = set("=≈≤≥<>→⟶⇒⟹+−")


class Typesetter:
    """Typesets the formulas of one page, and remembers its macros and equation numbers.

    Parameters
    ----------
    warn : callable
        Called with a message for each formula that cannot be typeset.
    """

    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn = warn
        self._converter = LatexToMathML(
            macros=_MACROS, global_group=True, allow_unreliable_rendering=True, fancy_error=False
        )

    def text(self, text: str) -> str:
        """Return plain text as HTML, with the formulas in it typeset."""
        parts, done = [], 0
        for match in _IN_TEXT.finditer(text):
            parts += [escape(text[done : match.start()], quote=False), self._formula(match)]
            done = match.end()
        return "".join(parts) + escape(text[done:], quote=False)

    def _formula(self, match: re.Match[str]) -> str:
        if match[0] == r"\$":
            return "$"
        block = match["display"] or match["environment"] or match["brackets"]
        latex = block or match["inline"] or match["parentheses"]
        try:
            mathml = self._converter.convert_with_global_state(
                _translated(latex, bool(block)), displaystyle=bool(block)
            )
        except LatexError as error:
            reason = re.sub(r"^\d+: ", "", str(error))
            self._warn(f"the formula {' '.join(latex.split())[:60]} is shown as typed. {reason}")
            return f'<code class="not-typeset">{escape(match[0])}</code>'
        kind = "display" if block else "inline"
        return f'<span class="{kind}">{match["start"]}{_breakable(mathml)}{match["stop"]}</span>'


def _translated(latex: str, block: bool) -> str:
    for pattern, replacement in _MATHJAX_TO_MATH_CORE:
        latex = re.sub(pattern, replacement, latex)
    latex = _WORDS.sub(_plain_words, latex)
    if block and not _NUMBERED.search(latex):
        if r"\\" in latex and not re.search(r"\\(?:begin|substack|pmatrix)", latex):
            latex = f"\\begin{{gathered}}{latex}\n\\end{{gathered}}"
        if tag := re.search(r"\\tag\*?\{[^{}]*\}", latex):
            latex = f"\\begin{{equation}}{latex.replace(tag[0], '')}\n{tag[0]}\\end{{equation}}"
    return latex


def _plain_words(match: re.Match[str]) -> str:
    """MathJax takes the inside of \\text literally, except for formulas between dollars."""
    parts = re.split(r"(?<!\\)\$", match[2])
    for i in range(0, len(parts), 2):
        words = re.sub(r"\\?([_%&#])", r"{\\\1}", parts[i])  # braces keep the space that follows
        parts[i] = f"{match[1]}{{{words}}}"
    return parts[0] if len(parts) == 1 else "{" + "".join(parts) + "}"


def _breakable(mathml: str) -> str:
    """Cut a formula where a narrow screen may break it, which browsers do not do themselves.

    A wide space ends a clause. Only a clause too long for a line breaks, before a sign.
    """
    root = ElementTree.fromstring(re.sub(r"&\w+;", lambda name: escape(unescape(name[0])), mathml))
    if len(root) == 1 and root[0].get("notation") == "box" and len(root[0]) == 1:
        root[:] = list(root[0][0] if root[0][0].tag == "mrow" else root[0])
        return f'<span class="boxed">{_in_clauses(root)}</span>'
    return _in_clauses(root) if len(root) >= 8 else mathml


def _in_clauses(root: ElementTree.Element) -> str:
    clauses: list[list[list[ElementTree.Element]]] = [[[]]]
    depth = 0
    for node in root:
        first = next(node.iter("mo"), node) if node.tag in ("msub", "msup", "msubsup") else node
        sign = first.text if first.tag == "mo" and (first is node or first is node[0]) else None
        depth += (sign in ("(", "[", "{")) - (sign in (")", "]", "}"))
        piece = clauses[-1][-1]
        if not depth and node.text in _BREAK_BEFORE and piece and not _is_sign(piece[-1]):
            node.set("form", node.get("form", "infix"))
            clauses[-1].append([])
        clauses[-1][-1].append(node)
        if not depth and node.tag == "mspace" and node.get("width") in ("1em", "2em"):
            clauses.append([[]])
    style = ' displaystyle="true"' if root.get("display") == "block" else ""

    def joined(piece: list[ElementTree.Element]) -> str:
        nodes = (ElementTree.tostring(n, "unicode", short_empty_elements=False) for n in piece)
        return f"<math{style}>{''.join(nodes)}</math>"

    return "".join(f'<span class="clause">{"".join(map(joined, c))}</span>' for c in clauses)


def _is_sign(node: ElementTree.Element) -> bool:
    return node.tag == "mo" and node.text not in (")", "]", "}", "|")
