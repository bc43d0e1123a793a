"""Choose the files of an edition, and find where each is stored."""

from pathlib import Path
from urllib.parse import unquote

from ...homework.course import COURSE_FILE, Course, did_you_mean
from .own_files import OWN_FILES
from .solutions import is_solution

_SPEAKER_NOTES = "speaker_notes.md"
_OWN_LESSONS = [name for name in OWN_FILES if name.suffix == ".ipynb" and not is_solution(name)]


def lesson_names() -> list[str]:
    """Return the names of the lessons. A version to fill in comes with its worked lesson."""
    names = [name.with_suffix("").as_posix() for name in _OWN_LESSONS]
    return [name for name in names if not name.endswith("_in_class")]


def worked_version(name: Path) -> Path | None:
    """Return the worked notebook of one of the course's notebooks with blanks, or else None."""
    lesson = name.with_stem(name.stem.removesuffix("_in_class"))
    candidates = [Path("solutions", name), *([lesson] if lesson != name else [])]
    return next((x for x in candidates if name in _OWN_LESSONS and x in OWN_FILES), None)


def visible_files(folder: Path) -> list[Path]:
    """Return the relative path of each file in a folder, except those that are hidden."""
    names = sorted(path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return [name for name in names if not any(x.startswith((".", "__")) for x in name.parts)]


def files_of_any_folder(folder: Path, solutions: bool) -> dict[Path, Path]:
    """Return the notebooks, pages and programs in a folder, and the files that these name."""
    names = [name for name in visible_files(folder) if name.name != _SPEAKER_NOTES]
    names = [name for name in names if solutions or not is_solution(name)]
    pages = [name for name in names if name.suffix in (".ipynb", ".md", ".m")]
    text = unquote(b"".join((folder / x).read_bytes() for x in pages).decode("utf-8", "replace"))
    return {x: folder / x for x in names if x in pages or x.name in text or not x.name.isascii()}


def chosen_lessons(course: Course) -> tuple[Path, ...]:
    """Return the lessons in order. The name of one of the course's folders stands for its own."""
    lessons: list[Path] = []
    for name in course.lessons or ():
        in_folder = [x for x in _OWN_LESSONS if x.parent == Path(name)]
        lessons += in_folder or [Path(f"{name}.ipynb")]
    return tuple(dict.fromkeys(lessons))


def files_of_course(folder: Path, course: Course) -> dict[Path, Path]:
    """Return the course's own files that are wanted, and those that the course file lists."""
    lessons = chosen_lessons(course)
    wanted = set(lessons or _OWN_LESSONS)
    wanted |= {name for name in _OWN_LESSONS if worked_version(name) in wanted}
    if course.solutions:
        wanted |= {Path("solutions", name) for name in wanted}
    own = [x for x in OWN_FILES if x in wanted or x.suffix != ".ipynb"]
    own = [x for x in own if x.name != _SPEAKER_NOTES and (course.solutions or not is_solution(x))]
    sources = {name: folder / name for name in own if (folder / name).is_file()}
    for key, names in (("lessons", lessons), ("files", map(Path, course.files))):
        sources |= {name: _find(key, name, folder, course) for name in names}
    return sources


def _find(key: str, name: Path, folder: Path, course: Course) -> Path:
    given = name.as_posix().removesuffix(".ipynb" if key == "lessons" else "")
    holds = f"In the course file, {key} holds {given!r}"
    if is_solution(name) and not course.solutions:
        raise ValueError(f"{holds}, a solution. Remove it, or set solutions = true.")
    if name == COURSE_FILE:
        raise ValueError(f"{holds}. Remove it, because a copy gets its own.")
    for place in (folder, course.folder):
        if place and name in _spelt_exactly(place, name):
            return place / name
    if key == "files":
        raise ValueError(f"{holds}, which is not a file beside the course file.")
    known = [x for x in lesson_names() if (folder / f"{x}.ipynb").is_file()]
    raise ValueError(
        f"{holds}, which is unknown. {did_you_mean(given, known)}Name a notebook "
        f"beside the course file, or one of these: {', '.join(known)}."
    )


def _spelt_exactly(place: Path, name: Path) -> list[Path]:
    """List the files beside `name`. On Windows and macOS, `is_file` alone would ignore case."""
    return [x.relative_to(place) for x in (place / name.parent).glob("*") if x.is_file()]
