"""`make_edition`: turn a folder of notebooks and a course into the files to publish."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from ...homework.course import COURSE_FILE, Course, shipped_notebooks
from ..notebook_files.reading import read_notebook, read_text
from . import blanks, disclosure, homework, route, selection
from .own_files import OWN_FILES
from .sentences import link_targets
from .solutions import for_students, is_solution, notebook_bytes, remove_solution_links, tags

README = Path("README.md")
_ADDED = "added-for-course"  # the tag of a cell that an edition adds
_HEADING_ONLY = re.compile(r"\s*(##+ .*)?\s*")  # a title always stays


@dataclass
class Edition:
    """The files that students receive. All names are relative to the course's folder.

    Attributes
    ----------
    files : the final content of each file.
    sources : where each file was read from.
    lessons : the chosen lessons in order. It is empty if the course file chooses none.
    title : the course's title as plain text, or None.
    homework : a Markdown paragraph that states the dipole that was set, or "".
    missing : the course's own files that are not in this edition.
    left_out : the files in the folder that are neither the course's own nor listed.
    notes : what else the lecturer should know.
    """

    sources: dict[Path, Path]
    files: dict[Path, bytes] = field(default_factory=dict)
    lessons: tuple[Path, ...] = ()
    title: str | None = None
    homework: str = ""
    missing: frozenset[Path] = frozenset()
    left_out: tuple[Path, ...] = ()
    notes: list[str] = field(default_factory=list)

    def prune(self, markdown: str, page: Path = OWN_FILES[0]) -> str:
        """Return the text of a `page` without its references to missing files."""
        return route.prune(markdown, page, self.missing, self.lessons)

    def write(self, folder: Path) -> None:
        """Write the files into a folder. No file is replaced."""
        for name, content in self.files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            with (folder / name).open("xb") as file:
                file.write(content)


def make_edition(folder: Path, course: Course | None = None, solutions: bool = True) -> Edition:
    """Return what is to be published of a folder. Nothing is written, and no code is run.

    Parameters
    ----------
    folder : the notebooks. Of the course's own folder, or with a `course`, only the course's own
        files and those that the course file lists are taken. Any other folder is taken as it is.
    course : the lecturer's course, or None.
    solutions : False leaves out the solutions, even if the `course` has them.
    """
    if course is None and folder.resolve() != shipped_notebooks():
        edition = Edition(selection.files_of_any_folder(folder, solutions))
        for name, path in edition.sources.items():
            edition.files[name] = _unedited(path, solutions)
        return edition
    course = course or Course(solutions=True)
    return _Builder(folder, replace(course, solutions=solutions and course.solutions)).build()


def _unedited(path: Path, solutions: bool) -> bytes:
    if path.suffix == ".ipynb":
        return notebook_bytes(for_students(read_notebook(path), solutions))
    if path.suffix == ".md" and not solutions:
        return remove_solution_links(read_text(path)).encode("utf-8")
    return path.read_bytes()


class _Builder:
    def __init__(self, folder: Path, course: Course) -> None:
        self.folder, self.course, self.exercise = folder, course, course.exercise or 4
        sources = selection.files_of_course(folder, course)
        self.edition = edition = Edition(sources, title=course.title)
        for name in sorted(sources.keys() & homework.STARTERS.values()):
            if not homework.is_blank_starter(read_text(sources[name])):
                edition.notes.append(
                    f"{name.as_posix()} has been filled in, so it was left out. Restore the "
                    "original file, and run this command again."
                )
                del sources[name]
        edition.lessons = selection.chosen_lessons(course)
        edition.homework = homework.summary(course)
        edition.missing = frozenset(OWN_FILES) - sources.keys()
        known = {*OWN_FILES, *sources, COURSE_FILE, README}
        edition.left_out = tuple(x for x in selection.visible_files(folder) if x not in known)
        self.notebooks = {name: self._read(name) for name in sources if name.suffix == ".ipynb"}
        self.titles = {name: route.title_of(x, name) for name, x in self.notebooks.items()}

    def build(self) -> Edition:
        edition = self.edition
        for name, path in edition.sources.items():
            if name in self.notebooks:
                content = notebook_bytes(self._notebook(name))
            elif name.suffix == ".md":
                content = self._page(name).encode("utf-8")
            elif edition.homework and name == homework.STARTERS[self.exercise]:
                content = homework.state_in_starter(read_text(path), self.course).encode("utf-8")
            else:
                content = path.read_bytes()
            edition.files[name] = content
        if (edition.title or edition.lessons or edition.homework) and (
            README.name not in self.course.files
        ):
            edition.files[README] = self._contents().encode("utf-8")
            edition.sources.setdefault(README, self.folder / README)
        edition.notes += disclosure.notes(self.course, edition.files)
        return edition

    def _read(self, name: Path) -> NotebookNode:
        """Read a notebook. One with blanks is made again if someone has worked in it."""
        notebook = read_notebook(self.edition.sources[name])
        if (worked := selection.worked_version(name)) is None:
            return notebook
        if not blanks.is_untouched(notebook):
            place = self.folder if (self.folder / worked).is_file() else shipped_notebooks()
            self.edition.notes.append(
                f"{name.as_posix()} has been changed or filled in. Students get a new blank, "
                f"made from {worked.as_posix()}."
            )
            return blanks.blank_of(place / worked)
        for cell in notebook.cells:  # these outputs may come from a run with someone's results
            if cell.cell_type == "code" and (
                "results.mat" in cell.source or "hand-in-result" in tags(cell)
            ):
                cell.update(outputs=[], execution_count=None)
        return notebook

    def _notebook(self, name: Path) -> NotebookNode:
        edition, notebook = self.edition, for_students(self.notebooks[name], self.course.solutions)
        notebook.cells = [cell for cell in notebook.cells if _ADDED not in tags(cell)]
        ending = self._set_next(name)
        notebook.cells = [cell for cell in notebook.cells if self._prune_cell(cell, name)]
        if ending:
            _add_cell(notebook, len(notebook.cells), "next-lesson", ending)
        if edition.homework and name == homework.NOTEBOOKS[self.exercise]:
            homework.state_in_notebook(notebook, self.course)
            if place := homework.place_for_instructions(notebook):
                _add_cell(notebook, place, "homework-numbers", homework.instructions(self.course))
            _add_cell(notebook, 1, "homework-summary", f"> {edition.homework}")
        if edition.title and name == (edition.lessons or OWN_FILES)[0]:
            _add_cell(notebook, 0, "course-title", f"**{route.plain(edition.title)}**")
        if selection.worked_version(name):
            blanks.mark_untouched(notebook)
        return notebook

    def _set_next(self, name: Path) -> str | None:
        lessons = self.edition.lessons
        # A blank that is not listed follows its worked lesson, and a solution follows its blank.
        twins = (name, selection.worked_version(name), Path(*name.parts[1:]))
        lesson = next((x for x in twins[: 2 + is_solution(name)] if x in lessons), None)
        if lesson is None:
            return None
        after = lessons[lessons.index(lesson) + 1 :]
        following = route.link(name, after[0], self.titles[after[0]]) if after else None
        notebook = self.notebooks[name]
        return route.set_next(notebook, name, following, lambda x: self.edition.prune(x, name))

    def _prune_cell(self, cell: NotebookNode, name: Path) -> bool:
        """Remove a cell's references to missing files, and tell whether anything remains."""
        if self.edition.lessons and "whole-course" in tags(cell):
            return False
        if cell.cell_type != "markdown":
            return True
        old = blanks.IN_CLASS.sub("", cell.source) if self.edition.lessons else cell.source
        cell.source = self._pruned(old, name)
        return cell.source == old or not _HEADING_ONLY.fullmatch(cell.source)

    def _page(self, name: Path) -> str:
        text = read_text(self.edition.sources[name])
        return self._pruned(text if self.course.solutions else remove_solution_links(text), name)

    def _pruned(self, markdown: str, name: Path) -> str:
        for target in link_targets(markdown) if name not in OWN_FILES else ():
            if route.resolve(name, target) in self.edition.missing:
                self.edition.notes.append(
                    f"{name.as_posix()} links to {target}, which is not in this course. The "
                    "sentence with that link was left out."
                )
            elif route.resolve(name, target) not in self.edition.sources:
                self.edition.notes.append(
                    f"{name.as_posix()} links to {target}, which students do not receive. Add "
                    "it to 'files' in the course file, or remove the link."
                )
        return self.edition.prune(markdown, name)

    def _contents(self) -> str:
        """Return the README, with the lecturer's title, lessons and homework."""
        edition = self.edition
        if edition.lessons or README not in edition.files:
            names = edition.lessons or [name for name in self.titles if not is_solution(name)]
            links = [f"- {route.link(README, name, self.titles[name])}" for name in names]
            text = "\n".join(["Read the lessons in this order.", "", *links])
        else:
            text = edition.files[README].decode("utf-8").partition("\n")[2].strip()
        title = route.plain(edition.title) if edition.title else "The notebooks"
        return "\n\n".join(filter(None, [f"# {title}", edition.homework, text])) + "\n"


def _add_cell(notebook: NotebookNode, place: int, name: str, markdown: str) -> None:
    cell = new_markdown_cell(markdown, id=name, metadata={"tags": [_ADDED]})
    if any("slideshow" in other.metadata for other in notebook.cells):
        cell.metadata["slideshow"] = {"slide_type": "skip"}
    if notebook.nbformat_minor < 5:  # cells have had an ID only since format 4.5
        del cell["id"]
    notebook.cells.insert(place, cell)
