"""Style the slides and check that they fit the screen: ``python -m tools.slides``."""

import argparse
import sys
import tempfile
from pathlib import Path

import nbformat

from tools.browsers.jupyter import find_chromium, jupyterlab

from . import notes, style
from .deck import every_deck, slides_of
from .projector import present


def _store_the_style(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    if not style.is_styled(notebook):
        notebook.metadata[style.KEY] = style.STYLE
        path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")


def _all_fit(paths: list[Path], chromium: str, pictures: Path | None) -> bool:
    any_fault = False
    with tempfile.TemporaryDirectory() as scratch, jupyterlab(Path(scratch), chromium) as lab:
        for path in paths:
            for number, (slide, found) in enumerate(present(lab, path), start=1):
                any_fault |= bool(found)
                print(f"{path.stem} {number:2} {slide.title}: {'; '.join(found) or 'fits'}")
                if pictures:
                    picture = pictures / f"{path.stem}_{number:02}.png"
                    lab.page.screenshot(path=picture, animations="disabled")
            lab.stop_kernels()
    return not any_fault


def main() -> int:
    """Run the command, and return the exit status: 1 if a slide has a fault, and 0 if not."""
    parser = argparse.ArgumentParser(prog="python -m tools.slides", description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: every deck")
    parser.add_argument("--pictures", type=Path, metavar="FOLDER", help="save each slide there")
    parser.add_argument(
        "--notes", action="store_true", help=f"write {notes.PAGE.name}, and do nothing else"
    )
    arguments = parser.parse_args()
    try:
        if arguments.notes:
            notes.PAGE.write_text(notes.page(), encoding="utf-8", newline="\n")
            return 0
        paths = arguments.notebooks or every_deck()
        for path in paths:
            print(f"{path.name}: {sum(slide.minutes for slide in slides_of(path)):g} minutes")
            _store_the_style(path)
    except (OSError, ValueError) as problem:
        parser.error(str(problem))
    if not (chromium := find_chromium()):
        parser.error("the fit was not checked: put Chromium on the PATH or in HALLEN_CHROMIUM.")
    return 0 if _all_fit(paths, chromium, arguments.pictures) else 1


if __name__ == "__main__":
    sys.exit(main())
