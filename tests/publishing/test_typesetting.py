"""Formulas as students type them. Each reads as it does in Jupyter."""

import unicodedata
from pathlib import Path

import pytest
from bs4 import BeautifulSoup

from hallen_helpers.publishing.rendering.markup import Markup


def shown(source):
    markup = Markup(Path("report.ipynb"))
    return BeautifulSoup(markup.markdown(source), "html.parser"), markup.warnings


def letters(tag):
    text = unicodedata.normalize("NFKC", tag.get_text())
    return "".join(letter for letter in text if letter.isprintable() and letter != " ")


@pytest.mark.parametrize(
    ("source", "expected", "element"),
    [
        (r"$Z_{in} = 0.09 - j1173\,\Omega$", "Zin=0.09−j1173Ω", "msub"),
        (r"$a_1 * b_2$ and $c_3 * d_4$", "a1∗b2andc3∗d4", "msub"),
        ("$\\pi\u00a0z’$", "πz′", "msup"),
        (r"$h<a$, $b>c$", "h<a,b>c", "mo"),
        (r"$Z_{\rm in}$, ${\bf A}^{-1}$", "Zin,A−1", "msup"),
        (r"\\(x^2\\) and \\[y\\]", "x2andy", "msup"),
        ("$$\na\n- b\n$$", "a−b", "mo"),
        ("> $$\n> a\n> $$", "a", "mi"),
        ("| a |\n|---|\n| $|z|$ |", "a|z|", "td"),
        ("<details><summary>$x$</summary>$y_1$</details>", "xy1", "msub"),
        (r"\begin{align*} a &= b \\[4pt] c &= d \end{align*}", "a=bc=d", "mtr"),
        (r"\begin{eqnarray} a &=& b \end{eqnarray}", "a=b", "mtd"),
        (r"$$\begin{split} a &= b \\ &= c \end{split}$$", "a=b=c", "mtr"),
        (r"$$a \\ b$$", "ab", "mtr"),
        (r"$$a = b \tag{3a}$$", "a=b(3a)", "mtd"),
        (r"$\text{first_row, 5% if $x>0$}$", "first_row,5%ifx>0", "mtext"),
        (r"$\mbox{if } \Large x$", "ifx", "mtext"),
        (r"$x = \boxed{\frac{λ}{2}}$", "x=λ2", "menclose"),
        (r"$\newcommand{\d}{D}$ $\newcommand{\d}[1]{E#1} \d z$", "Ez", "mi"),
        (r"$\DeclareMathOperator{\sinc}{sinc} \sinc x$", "sincx", "mi"),
        (r"$\text{<b>x</b>} + a + b + c + d$", "<b>x</b>+a+b+c+d", "mtext"),
    ],
)
def test_it_is_typeset(source, expected, element):
    soup, warnings = shown(source)
    assert (letters(soup), warnings) == (expected, [])
    assert soup.math and soup.find(element)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"\$5 and \$6", "$5 and $6"),
        ("$5\n\nand $6", "$5\nand $6"),
        ("`$x$` and `$`", "$x$ and $"),
        ("```\n$a_1$ < b\n```", "$a_1$ < b"),
        ("a\n\n<!-- hidden\n\n$x$ `b`\n-->", "a"),
        ("    $a_1$", "$a_1$"),
        ('<span class="mathjax_ignore">$x$</span>', "$x$"),
    ],
)
def test_a_dollar_is_not_always_maths(source, expected):
    soup, _ = shown(source)
    assert (soup.get_text().strip(), soup.math) == (expected, None)


def test_a_wrong_formula_is_shown_as_typed_with_a_warning():
    soup, (warning,) = shown(r"$5\,\Ohm$ but $x$")
    assert soup.code.get_text() == r"$5\,\Ohm$" and soup.math
    assert r'Unknown command "\Ohm"' in warning


def test_a_long_formula_may_break_only_between_terms():
    soup, _ = shown(r"$$K(z - u) = -a + b, \qquad c = d$$")
    pieces = [[letters(piece) for piece in clause("math")] for clause in soup.select(".clause")]
    assert pieces == [["K(z−u)", "=−a", "+b,"], ["c", "=d"]]


def test_a_long_formula_may_break_inside_its_box():
    soup, _ = shown(r"$$\boxed{K(z - u) = a + b}$$")
    assert [letters(piece) for piece in soup.select(".boxed math")] == ["K(z−u)", "=a", "+b"]


def test_a_line_does_not_break_between_a_formula_and_its_brackets():
    soup, _ = shown("at 30 GHz ($x$).")
    assert letters(soup.select_one(".inline")) == "(x)."
