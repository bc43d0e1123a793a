"""Run ruff on all Python, mypy on the source, and ESLint and tsc on the JavaScript."""

import subprocess
import sys

from tools import javascript

if __name__ == "__main__":
    javascript.install()
    checks = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"])
    commands = [[sys.executable, "-m", *check] for check in checks] + javascript.commands()
    sys.exit(max(abs(subprocess.call(command)) for command in commands))
