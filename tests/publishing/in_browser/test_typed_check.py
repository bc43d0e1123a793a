"""The check page of a site without Python, in Chromium, compared with the checker."""

import pytest
from publishing.pages import write

import hallen_helpers as hh
from hallen_helpers.homework.diagnosing import known_impedances
from hallen_helpers.publishing import export_site

SUBMIT = """([exercise, text]) => {
    const form = document.forms[0], output = form.querySelector("output");
    form.exercise.value = exercise;
    form.impedance.value = text;
    form.requestSubmit();
    const names = [...output.querySelectorAll("li")].map(item => item.dataset.mistake);
    return [output.dataset.verdict, names];
}"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    folder = tmp_path_factory.mktemp("check")
    export_site(write(folder / "course/a.ipynb").parent, folder / "site")
    return (folder / "site/check-my-answer.html").as_uri()


@pytest.fixture
def check(page, address):
    page.goto(address)
    return lambda text, exercise=4: tuple(page.evaluate(SUBMIT, [exercise, text]))


def test_it_reads_what_programs_print(check):
    # The answer to Exercise 4 is 0.09080474 - j1173.1 ohm.
    expected = {
        "right": [
            "Zin =\n\n   9.0805e-02 - 1.1731e+03i\n\n>> ",
            "1.0e+03 *\n  0.000090805 - 1.173100000i",
            "(0.0908-1173.1j)",
            "Z_in = 0.0908 − j1173.1 Ω",
            "0,0908 - 1i*1173,1 ohm",
            "-1173.1*i + .0908;",
            "0.0908 + -1173.1i",
            "0.0000908 - 1.1731j kΩ",
            "np.complex128(0.09080474-1173.105j)",
            "0.0908 - 1,173.1i",
            "0,0908 - 1.173,1i",
            "0.0908 - 1 173.1i",
            "Y = 6.5983e-05 + 0.85244j mS",
            "information: 0.0908 - 1173.1i",
        ],
        "too few digits": ["Zin = 1.0e+03 * 0.0001 - 1.1731i", "0 - 1173i", "0.09 - 1e3j"],
        "near": ["0.0917 - 1181.3i"],
        "wrong": ["NaN + NaNi", "Inf - Infi", "73.1 + 42.5j"],
        "unreadable": [
            "",
            "1173.1",
            "-1173.1i",
            "0.09 1173i",
            "1+2i+3i",
            "1e999+1i",
            "information",
        ],
    }
    for verdict, texts in expected.items():
        assert {text: check(text)[0] for text in texts} == dict.fromkeys(texts, verdict)
    assert check("73.1 + 42.5j")[1] == []
    assert check("0.1134 - 1371.8i", exercise=2) == ("right", [])
    assert check("0.1134 - 1371.8i", exercise=4)[0] == "wrong"


@pytest.mark.parametrize("exercise", [2, 4])
def test_it_agrees_with_the_checker(check, exercise):
    rows = known_impedances(exercise)
    for mistake, Z in rows:
        verdict, names = check(f"{Z.real:.8e}{Z.imag:+.8e}i", exercise)
        assert (verdict, names) == ("right", []) if mistake is None else mistake.name in names
    right = rows[0][1]
    close = [Z for _, Z in rows if abs(Z.real / right.real - 1) + abs(Z / right - 1) < 0.2]
    for Z in [right * 1.0003, right * 1.37, *close, *(Z for _, Z in rows[10::30])]:
        verdict, names = check(f"{Z.real:.8e}{Z.imag:+.8e}i", exercise)
        report = hh.homework.diagnose(exercise=exercise, Zin=Z)
        if verdict != "near":  # for which the page says that it cannot tell
            assert verdict.startswith("right") == bool(report), Z
        if not report:
            assert bool(set(names) & set(report.mistakes)) == bool(names or report.mistakes), Z


def test_what_is_typed_stays_text(page, address, asked):
    page.goto(address)
    page.get_by_label("Exercise 2").tap()
    page.get_by_label("Your input impedance").fill("<img src=x onerror=alert(1)> = 0.1134-1371.8i")
    page.keyboard.press("Enter")
    assert page.locator("output[data-verdict=right]").is_visible()
    assert page.locator("img").count() == 0 and page.url == address and asked == []
