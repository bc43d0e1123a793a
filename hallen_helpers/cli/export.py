"""``hallen export``: a notebook as one HTML file, or the course as a site."""

import argparse
from pathlib import Path

from ..homework.course import remembered_course, shipped_notebooks
from . import course_file, streams

DEFAULT_SITE = "hallen-site"
# The flags that suit only one kind of export, by their names in the parsed arguments.
_NOTEBOOK_FLAGS = {
    "afresh": "--run",
    "short": "--short",
    "name": "--name",
    "student_id": "--student-id",
}
_SITE_FLAGS = {"no_solutions": "--no-solutions", "stills": "--stills", "course": "--course"}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the arguments of ``hallen export`` to its parser."""
    add = parser.add_argument
    add("notebook", nargs="?", help="a notebook, or a folder of them (default: the whole course)")
    add(
        "-o",
        "--output",
        help=f"the new file or folder to write (default: NOTEBOOK.html, or {DEFAULT_SITE})",
    )
    add = parser.add_argument_group("for one notebook").add_argument
    add(
        "--short",
        action="store_true",
        help="write the short hand-in: the result, the checks, your code and your answers "
        "(default name: NOTEBOOK-short.html)",
    )
    add("--name", default="", help="your name, to show at the top of the page")
    add("--student-id", default="", metavar="ID", help="your student ID, to show beside your name")
    add("--run", dest="afresh", action="store_true", help="run every cell first")
    add = parser.add_argument_group("for a site").add_argument
    add("--course", metavar="FILE", help=course_file.HELP)
    add("--no-solutions", action="store_true", help="leave out the solutions and the links to them")
    add(
        "--stills",
        action="store_true",
        help="show still pictures instead of working sliders; this takes seconds and not minutes",
    )


def run(args: argparse.Namespace) -> int:
    """Write the page or the site, print the warnings, and return the exit status."""
    source = shipped_notebooks() if args.notebook is None else Path(args.notebook).expanduser()
    output = Path(args.output).expanduser() if args.output else None
    warnings, message = (_site if source.is_dir() else _notebook)(args, source, output)
    streams.warn(*warnings)
    print(message)
    return 0


def _site(args: argparse.Namespace, source: Path, output: Path | None) -> tuple[list[str], str]:
    from ..publishing import export_site  # here, so that the other commands start quickly
    from ..publishing.edition import make_edition
    from ..publishing.edition.solutions import is_solution

    _refuse(args, _NOTEBOOK_FLAGS, "{0} is for one notebook. Name a notebook, or leave out {0}.")
    output = output or Path(DEFAULT_SITE)
    course = course_file.load(args.course) or remembered_course(source)
    edition = make_edition(source, course, not args.no_solutions)
    course_file.report(edition)  # before the minutes of recording
    progress = streams.Progress("Recording the explorers")
    warnings = export_site(
        source, output, not args.no_solutions, stills=args.stills, progress=progress, course=course
    )
    message = f"Wrote the site. Open {output.resolve() / 'index.html'}"
    if any(map(is_solution, edition.files)):
        message += "\nThe site includes the solutions. To leave them out, add --no-solutions."
    return warnings, message


def _notebook(args: argparse.Namespace, source: Path, output: Path | None) -> tuple[list[str], str]:
    from ..publishing import export_notebook  # here, so that the other commands start quickly

    _refuse(args, _SITE_FLAGS, "{0} is for a site. Name a folder, or leave out {0}.")
    is_named = output is not None and not output.is_dir()
    if output is None or not is_named:
        output = (output or source.parent) / f"{source.stem}{'-short' if args.short else ''}.html"
    if output.suffix.lower() not in (".html", ".htm"):
        raise ValueError(
            f"--output {args.output} does not end in .html. Give a name that does. "
            "For a PDF, print that page from a browser."
        )
    warnings = export_notebook(
        source,
        output,
        args.afresh,
        short=args.short,
        name=args.name,
        student_id=args.student_id,
        keep_earlier=not is_named,
    )
    return warnings, f"Wrote {output.resolve()}\nFor a PDF, open it in a browser and print it."


def _refuse(args: argparse.Namespace, flags: dict[str, str], message: str) -> None:
    for name, flag in flags.items():
        if getattr(args, name, False):
            raise ValueError(message.format(flag))
