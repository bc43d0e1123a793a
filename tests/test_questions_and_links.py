"""The questions of the lessons, and the links to the glossary and to the next lesson."""

import re
import shutil
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from urllib.parse import quote

import nbformat
import pytest

from tools.browsers.jupyter import find_chromium, jupyterlab
from tools.generate.refresh_notebooks import NOTEBOOKS, every_notebook

ROUTE = [
    "01_start_here.ipynb",
    "background/1_charged_wire.ipynb",
    "02_hallen_equation.ipynb",
    "03_exercise_2.ipynb",
    "04_exercise_4.ipynb",
    "05_feed.ipynb",
    "06_far_field.ipynb",
    "07_explore.ipynb",
]
NEXT = dict(pairwise(ROUTE)) | {
    "background/2_maxwell_to_hallen.ipynb": "02_hallen_equation.ipynb",
    "03_exercise_2_in_class.ipynb": "04_exercise_4.ipynb",
}
LESSONS = [name for name in NEXT if name != "04_exercise_4.ipynb"]
GLOSSARY = (NOTEBOOKS / "background" / "glossary.md").read_text(encoding="utf-8")
TERMS = re.findall(r"^### (.*)", GLOSSARY.partition("## Symbols")[0], re.M)
CHOICE = r'<details class="choice"[^>]*><summary>(.*?)</summary>\s*(.*?)\s*</details>\s*'


def text_of(path):
    cells = nbformat.read(path, 4).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


@dataclass
class Question:
    choices: list[str]
    explanations: list[str]

    @property
    def right(self):
        (index,) = (i for i, text in enumerate(self.explanations) if text.startswith("**Right.**"))
        return index

    @property
    def lengths(self):
        """The number of characters that a reader sees in each choice."""
        return [len(re.sub(r"\\text|[$_^{}]|(?<=\\)[a-z]+", "", text)) for text in self.choices]


def questions_in(text):
    found, end = [], None
    for match in re.finditer(CHOICE, text, re.S):
        if match.start() != end:
            found.append(Question([], []))
        found[-1].choices.append(match[1])
        found[-1].explanations.append(match[2])
        end = match.end()
    return found


@pytest.mark.parametrize("name", LESSONS)
def test_every_fold_is_a_choice_with_its_explanation_or_a_numerical_answer(name):
    text = text_of(NOTEBOOKS / name)
    assert len(questions_in(text)) >= 4
    assert not re.search(r'<details(?! class="(choice|number)")', text)
    for question in questions_in(text):
        assert 2 <= len(set(question.choices)) == len(question.choices) <= 4, question
        for i, explanation in enumerate(question.explanations):
            verdict = "**Right.** " if i == question.right else "**Not right.** "
            assert explanation.startswith(verdict) and len(explanation.split()) > 8, question
    numbers = r'data-answer="([^"]*)".*?data-tolerance="([^"]*)"(.*?)</details>'
    for answer, tolerance, body in re.findall(numbers, text, re.S):
        stated = [float(x) for x in re.findall(r"\d+(?:\.\d+)?", body.partition("</summary>")[2])]
        assert pytest.approx(float(answer), rel=float(tolerance)) in stated


def best(scores):
    return [i for i, score in enumerate(scores) if score == max(scores)]


GUESSES = {
    "first": lambda lengths: [0],
    "second": lambda lengths: [1],
    "last": lambda lengths: [len(lengths) - 1],
    "longest": best,
    "shortest": lambda lengths: best([-n for n in lengths]),
    "of middle length": lambda lengths: best(
        [-abs(n - sum(lengths) / len(lengths)) for n in lengths]
    ),
}


@pytest.mark.parametrize("guess", GUESSES)
def test_guessing_by_place_or_length_scores_about_as_well_as_chance(guess):
    # The version to fill in repeats questions of notebook 3.
    names = [name for name in LESSONS if "in_class" not in name]
    questions = [q for name in names for q in questions_in(text_of(NOTEBOOKS / name))]
    picks = [GUESSES[guess](question.lengths) for question in questions]
    score = sum((q.right in pick) / len(pick) for q, pick in zip(questions, picks, strict=True))
    chance = sum(1 / len(question.choices) for question in questions)
    assert abs(score - chance) < 0.1 * len(questions)


@pytest.mark.parametrize("name", LESSONS)
def test_no_right_choice_stands_out_and_no_place_is_right_throughout_a_lesson(name):
    questions = questions_in(text_of(NOTEBOOKS / name))
    for question in questions:
        wrong = question.lengths
        right = wrong.pop(question.right)
        assert min(wrong) - 10 <= right <= max(wrong) + 10, question.choices
    places = Counter(question.right for question in questions)
    assert max(places.values()) <= 0.6 * len(questions)


@pytest.mark.parametrize("name", LESSONS)
def test_a_term_that_a_lesson_defines_links_to_its_own_entry(name):
    unlinked = re.findall(r"(?<!\[)\*\*([^*]+?)s?\*\*", text_of(NOTEBOOKS / name))
    assert {word.lower() for word in unlinked} & {term.lower() for term in TERMS} == set()


def test_every_link_to_the_glossary_has_an_anchor_that_jupyterlab_finds():
    # JupyterLab keeps the capitals of a heading, and does not decode the anchor of a link.
    anchors = {heading.replace(" ", "-") for heading in re.findall(r"^#+ (.*)", GLOSSARY, re.M)}
    anchors |= set(re.findall(r'<div id="([^"]+)"', GLOSSARY))
    text = "\n".join(map(text_of, every_notebook()))
    text += (NOTEBOOKS / "background" / "exercises.md").read_text(encoding="utf-8")
    links = {quote(link, safe="'%") for link in re.findall(r"glossary\.md#([^)]+)", text)}
    assert len(links) > 50 and links <= anchors


@pytest.mark.parametrize("name", LESSONS)
def test_the_last_sentence_names_the_next_lesson(name):
    last = text_of(NOTEBOOKS / name).splitlines()[-1]
    link = re.match(r"Next: \[[^]]+\]\(([^)]+)\)[^.]*\.$", last)[1]
    assert ((NOTEBOOKS / name).parent / link).resolve() == NOTEBOOKS / NEXT[name]


def test_the_readme_lists_every_notebook_and_page_for_students():
    readme = (NOTEBOOKS / "README.md").read_text(encoding="utf-8")
    pages = [*every_notebook(), *NOTEBOOKS.glob("background/*.md")]
    listed = {NOTEBOOKS / link for link in re.findall(r"\]\(([^)]+)\)", readme)}
    assert listed == {
        path for path in pages if "solutions" not in path.relative_to(NOTEBOOKS).parts
    }


@pytest.mark.slow
def test_in_jupyterlab_a_choice_opens_and_a_link_finds_its_entry_with_no_cell_run(
    require, tmp_path
):
    chromium = require(find_chromium(), "no Chromium is on the PATH or in HALLEN_CHROMIUM")
    links = {"method of moments": "Method-of-moments", "Hallén's integral": "Hallén's-equation"}
    with jupyterlab(tmp_path, chromium) as lab:
        shutil.copytree(NOTEBOOKS, lab.folder, dirs_exist_ok=True)
        lab.open(ROUTE[0])
        for words, anchor in links.items():
            lab.page.locator(".jp-Notebook a", has_text=words).first.click()
            lab.page.wait_for_function(
                """anchor => [...document.querySelectorAll(".jp-MarkdownViewer h3")].some(heading =>
                    (heading.dataset.jupyterId ?? heading.id) === anchor && heading.offsetHeight
                    && Math.abs(heading.getBoundingClientRect().top - 100) < 100)""",
                arg=anchor,
            )
            lab.page.locator(".lm-TabBar-tab", has_text=ROUTE[0]).click()
        lab.page.evaluate(
            "async () => { await jupyterapp.shell.currentWidget.content.scrollToItem(7) }"
        )
        choice = lab.page.locator(".choice", has_text="A quarter period later")
        assert not choice.locator("p").is_visible()
        choice.locator("summary").click()
        assert choice.locator("p").inner_text().startswith("Right.")
