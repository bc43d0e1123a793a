"""The pages of the site that run Python: the check, the editors, and the design of an antenna.

`libraries` obtains Pyodide, NumPy, the editor and the plots. `runtime` packs Python and this
package, with the help of `compiling`, and `linking` joins the JavaScript in `scripts`.
`editors` marks the cells of a notebook with blanks. The pages call the folder `worker`.
Without the libraries, `typed_check` gives a check of Z_in that needs no Python.
"""

import json
from dataclasses import dataclass
from html import escape
from pathlib import Path

from nbformat import NotebookNode

from ...homework.course import Course
from . import editors, libraries, linking, runtime, typed_check

# The worker and its modules come from data: addresses. No page may connect to anything.
POLICY = "script-src 'self' file: data: 'wasm-unsafe-eval'; worker-src data:"
CHECK, DESIGN = Path("check-my-answer.html"), Path("design-an-antenna.html")
_FOLDER = Path("assets", "python")
_PAGES = Path(__file__).with_name("pages")
_WITHOUT_RUNTIME = (
    "The site has no editors, no check of results files and no design page, because {}. To get "
    "them, install Node.js, which includes npm, and export again with a network. They are "
    "downloaded only once."
)
_PRACTICE = (
    " **Your homework has another dipole.** Use this page to test your program with the dipole of "
    "the exercises, and then change its four numbers to those of your homework."
)


@dataclass(frozen=True)
class OwnPage:
    """A page that comes from no notebook. The HTML in `form` replaces the word FORM."""

    address: Path
    markdown: str
    form: str
    scripts: list[Path]


class InBrowser:
    """What a site needs in order to run Python. Creating it obtains the libraries.

    Attributes
    ----------
    files : the scripts, by their place in the site.
    pages : the check page and, if the libraries were obtained, the design page.
    warnings : why the libraries could not be obtained.
    """

    def __init__(self, course: Course | None = None) -> None:
        self.files: dict[Path, bytes] = {}
        self.warnings: list[str] = []
        course = course or Course()
        try:
            libraries.obtain()
        except libraries.UnavailableError as reason:
            self.warnings.append(_WITHOUT_RUNTIME.format(reason))
            self._has_runtime = False
            is_other = course.problem is not None or course.personal
            text = _text("typed_check.md").replace("{practice}", _PRACTICE * is_other)
            self.pages = [OwnPage(CHECK, text, typed_check.form(), self._script("typed_check"))]
            return
        self._has_runtime = True
        self.files = {_FOLDER / name: content for name, content in runtime.scripts().items()}
        check = _text("check_page.html").replace("{course}", escape(_homework(course)))
        self.pages = [
            self._page(CHECK, "check_page", check),
            self._page(DESIGN, "design_page", _text("design_page.html")),
        ]
        self._script("notebook_page")

    def notebook(
        self, notebook: NotebookNode, name: Path, parts: list[str]
    ) -> tuple[list[str], list[Path]]:
        """Return the HTML of each cell of a lesson, and the scripts that make its editors."""
        if not (self._has_runtime and editors.has_blanks(notebook)):
            return parts, []
        return editors.with_editors(notebook, name.name, parts), self._script("notebook_page")

    def _page(self, address: Path, name: str, form: str) -> OwnPage:
        return OwnPage(address, _text(f"{name}.md"), form, self._script(name))

    def _script(self, name: str) -> list[Path]:
        """Add a page's script, which begins by adding the style sheet, and return its place."""
        address = _FOLDER / f"{name}.js"
        if address not in self.files:
            style = json.dumps(_text("style.css"))
            adding = (
                f"document.head.appendChild(document.createElement('style')).append({style});\n"
            )
            self.files[address] = (adding + linking.link(address.name)).encode("utf-8")
        return [address]


def _text(name: str) -> str:
    return (_PAGES / name).read_text(encoding="utf-8")


def _homework(course: Course) -> str:
    """Return as JSON what the check page offers first. Sizes are in mm, and f is in MHz."""
    homework: dict[str, object] = {"exercise": course.exercise or 4, "personal": course.personal}
    if course.problem:
        numbers = course.problem.numbers()
        factors = {"h": 1e3, "a": 1e3, "f": 1e-6, "N": 1}
        dipole = {name: float(f"{numbers[name] * x:.15g}") for name, x in factors.items()}
        homework |= {"dipole": dipole, "text": repr(course.problem)}
    return json.dumps(homework)
