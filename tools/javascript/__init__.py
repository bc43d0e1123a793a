"""The programs that check the site's JavaScript and its accessibility, obtained with npm."""

import json
import shutil
import subprocess
from pathlib import Path

from hallen_helpers.publishing.in_browser.libraries import PINS

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
MODULES = ROOT / "node_modules"
TOOLS = {
    "eslint": "9.39.5",
    "@eslint/js": "9.39.5",
    "globals": "16.5.0",
    "typescript": "5.9.3",
    "axe-core": "4.14.1",
}
# The type check reads the declarations of the libraries that the scripts import.
VERSIONS = TOOLS | {name: pin["version"] for name, pin in PINS["npm"].items() if name != "pyodide"}


def _installed_version(name: str) -> str | None:
    path = MODULES / name / "package.json"
    return json.loads(path.read_bytes())["version"] if path.is_file() else None


def install() -> None:
    """Put the programs in the folder node_modules, unless they are there."""
    if all(_installed_version(name) == version for name, version in VERSIONS.items()):
        return
    if not (npm := shutil.which("npm")):
        raise SystemExit("The checks of the JavaScript need npm. Install Node.js 18 or newer.")
    options = ["--no-save", "--no-package-lock", "--ignore-scripts", "--no-audit", "--no-fund"]
    packages = [f"{name}@{version}" for name, version in VERSIONS.items()]
    subprocess.run([npm, "install", "--prefix", str(ROOT), *options, *packages], check=True)


def commands() -> list[list[str]]:
    """Return the commands that run ESLint and TypeScript's type check."""
    eslint, tsc = MODULES / "eslint/bin/eslint.js", MODULES / "typescript/bin/tsc"
    return [
        ["node", str(eslint), "--config", str(HERE / "eslint.config.mjs"), "hallen_helpers"],
        ["node", str(tsc), "--project", str(HERE / "tsconfig.json")],
    ]
