"""The rules that tie the numbers of a lesson's text to its results."""

import nbformat
import pytest

from tools.lesson_numbers import down, up
from tools.lesson_numbers.text import passage, passages
from tools.lesson_numbers.ties import Tie, Value, faults


@pytest.mark.parametrize(
    ("markdown", "numbers"),
    [
        (r"$Z = 0.7 - j7\ \Omega$ at $N = 9$, or 3% of 100,000", "0.7 7 9 3 100,000"),
        (r"$3 \times 10^8$, $10^{-6}$, $2 \times 10^{-3}$, $5\lambda$", "3e8 1e-6 2e-3 5"),
        (r"$\Delta z = 92a$, $R \approx4\ \Omega$ and λ/30", "92 4 30"),
        (r"$\frac{1}{4\pi} A_{11} u^2 = 2h$, $I_N = 0$, `range(12)`", ""),
        ("**2.** See notebooks 8 and 9b, Table 8.2 and [11. Title](11_a.ipynb) (Wu, 2001).", ""),
        ('<details data-answer="4.06" data-tolerance="0.05">It is 4.1 Ω.</details>', "4.06 4.1"),
        ("<!-- SITE It is 12 mm. -->", "12"),
    ],
)
def test_quantities_are_found_but_not_labels_or_algebra(markdown, numbers):
    found = passage(markdown)
    assert [found.text[start:end] for start, end in found.numbers] == numbers.split()


@pytest.mark.parametrize(
    ("written", "value", "is_right"),
    [
        ("4.6", Value(4.58), True),
        ("4.5", Value(4.58), False),
        ("4.60", Value(4.58), False),
        ("-4.6", Value(4.58), False),
        ("five", Value(4.58), True),
        ("four", Value(4.58), False),
        ("$0.7 - j7.5$", Value(0.71 - 7.48j), True),
        ("$0.7 + j7.5$", Value(0.71 - 7.48j), False),
        (r"$2 \times 10^{-3}$", Value(0.0026), False),
        ("5", up(4.1), True),
        ("4", up(4.1), False),
        ("6", up(4.1), False),
        ("4", down(4.9), True),
        ("5", down(4.9), False),
    ],
)
def test_a_number_must_be_the_result_rounded_to_the_digits_shown(written, value, is_right):
    found = faults([passage(f"It is {written} Ω.")], [Tie("is {} Ω", (value,))])
    assert [fault[:5] for fault in found] == ([] if is_right else ["wrong"])


def test_a_new_number_and_a_missing_phrase_are_faults():
    cell = nbformat.v4.new_markdown_cell("At $N = 9$ and $N = 91$.")
    cell.metadata["speaker"] = {"minutes": 2, "say": "It is 9 Ω."}
    texts = passages(nbformat.v4.new_notebook(cells=[cell]))
    assert faults(texts, [Tie("N = 9"), Tie("N = 21")]) == [
        "not in the text: N = 21",
        "not tied: At N = 9 and N = «91».",
        "not tied: It is «9» Ω.",
    ]
