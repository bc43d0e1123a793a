"""Obtain the libraries in `libraries.toml` with npm and pip, and keep them in a cache."""

import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
from pathlib import Path

from platformdirs import user_cache_path

PINS = tomllib.loads(Path(__file__).with_name("libraries.toml").read_text(encoding="utf-8"))
_SECONDS = 300  # for one download


class UnavailableError(Exception):
    """A library cannot be obtained. The message gives the reason."""


def cache_folder() -> Path:
    """Return the folder of the cache, which the environment variable HALLEN_CACHE can name."""
    return Path(os.environ.get("HALLEN_CACHE") or user_cache_path("hallen_helpers", False))


def archive(name: str) -> Path:
    """Return the downloaded file of a library. Its name in the cache is its hash."""
    return cache_folder() / (PINS["npm"].get(name) or PINS[name])["sha256"]


def files_of(package: str) -> dict[str, bytes]:
    """Return the files of an npm package, by their paths inside it."""
    with tarfile.open(archive(package)) as tar:
        members = ((member.name.partition("/")[2], tar.extractfile(member)) for member in tar)
        return {name: file.read() for name, file in members if file}


def obtain() -> None:
    """Download each library that is not yet in the cache, or raise `UnavailableError`."""
    if os.environ.get("HALLEN_NO_RUNTIME"):
        raise UnavailableError("the environment variable HALLEN_NO_RUNTIME is set")
    try:
        if missing := [name for name in PINS["npm"] if not _is_cached(name)]:
            if not (npm := shutil.which("npm")):
                raise UnavailableError("the program npm is not installed")
            packages = [f"{name}@{PINS['npm'][name]['version']}" for name in missing]
            _download([npm, "pack", "--ignore-scripts", "--fetch-retries=0", *packages], missing)
        if not _is_cached("numpy"):
            pin = PINS["numpy"]
            options = ["--no-deps", "--only-binary=:all:", "--retries=1"]
            options += ["--python-version", pin["python"], "--platform", pin["platform"]]
            pip = [sys.executable, "-m", "pip", "download", *options, f"numpy=={pin['version']}"]
            _download(pip, ["numpy"])
    except OSError as error:
        raise UnavailableError(f"{error}. Set HALLEN_CACHE to a folder you can write to") from None


def _hash(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def _is_cached(name: str) -> bool:
    return archive(name).is_file() and _hash(archive(name)) == archive(name).name


def _download(command: list[str], names: list[str]) -> None:
    program = "pip" if names == ["numpy"] else "npm"
    cache_folder().mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache_folder()) as folder:
        try:
            subprocess.run(command, cwd=folder, capture_output=True, check=True, timeout=_SECONDS)
        except subprocess.SubprocessError:
            raise UnavailableError(f"{program} could not download {names[0]}") from None
        received = {_hash(path): path for path in Path(folder).iterdir() if path.is_file()}
        for name in names:
            if archive(name).name not in received:
                raise UnavailableError(f"the file that {program} gave for {name} has a wrong hash")
            received[archive(name).name].replace(archive(name))
