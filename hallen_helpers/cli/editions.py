"""Find out whether a student's copy of a lesson comes from an older version of the course.

The edition of a notebook is a list with a hash of the text of each cell. For another file it has
a hash of each line. Running or saving a notebook therefore does not change its edition. A record
in the student's folder holds the edition of each file that was copied there.
Version 0.1.0 kept no record, so its editions are in editions_0.1.0.json.
"""

import hashlib
import json
from contextlib import suppress
from pathlib import Path

RECORD = ".hallen-editions.json"
FIRST_RELEASE = Path(__file__).with_name("editions_0.1.0.json")

Edition = list[str]


def edition_of(path: Path, content: bytes | None = None) -> Edition:
    """Return the edition of a file, or of its `content` if given; [] if it cannot be read."""
    try:
        content = path.read_bytes() if content is None else content
        if path.suffix == ".ipynb":
            parts = [_wording(cell).encode("utf-8") for cell in json.loads(content)["cells"]]
        else:
            parts = content.splitlines()
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return []
    return [hashlib.sha256(part).hexdigest()[:8] for part in parts if part.strip()]


def is_damaged(path: Path) -> bool:
    """Tell whether a file is empty, or is a notebook that cannot be read."""
    if not path.is_file():
        return False
    try:
        content = path.read_bytes()
        return not content or (path.suffix == ".ipynb" and "cells" not in json.loads(content))
    except (OSError, ValueError, TypeError):
        return True


def _wording(cell: dict) -> str:
    slide = cell.get("metadata", {}).get("slideshow", {}).get("slide_type") or ""
    return " ".join([slide, *"".join(cell["source"]).split()])


def is_outdated(name: str, copy: Edition, current: Edition, record: dict[str, Edition]) -> bool:
    """Tell whether the student's `copy` of the file `name` began as an older edition.

    The copy is taken to come from the edition with which it shares the most cells. If there is a
    tie, the edition in the `record` is chosen.
    """
    first = read_record(FIRST_RELEASE).get(name, current)
    origin = max(record.get(name, first), first, current, key=lambda e: len({*e} & {*copy}))
    return current not in (copy, origin)


def read_record(path: Path) -> dict[str, Edition]:
    """Return the edition of each file. The result is empty if the record is missing or damaged."""
    try:
        stored = json.loads(path.read_bytes())
        return {name: text.split() for name, text in stored.items()}
    except (OSError, ValueError, AttributeError):
        return {}


def write_record(path: Path, record: dict[str, Edition]) -> None:
    """Store the editions, if the folder can be written to."""
    text = json.dumps({name: " ".join(edition) for name, edition in record.items()}, indent=0)
    with suppress(OSError):
        path.write_text(text + "\n", encoding="utf-8", newline="\n")
