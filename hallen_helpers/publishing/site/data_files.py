"""Store data as a script, because a page that is opened from a disk may not fetch other files."""

import json
from pathlib import Path


def data_path(key: str) -> Path:
    """Return the path in the site of the data that assets/scripts/data.js loads by this key."""
    return Path("assets", f"{key}.js")


def data_file(key: str, content: object) -> dict[Path, bytes]:
    """Return the file that holds `content`, by its path."""
    arguments = json.dumps([key, content], separators=(",", ":"))[1:-1]
    return {data_path(key): f"hallenReceive({arguments});\n".encode()}
