"""Make the command's output suit a limited character set, a closed pipe or a log file."""

import codecs
import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, TextIO

from ..model.printing import spelt

_BAR_LENGTH = 30


class _IgnoreBrokenPipe:
    """A stream that discards its text once the pipe is closed, as it is by ``| head -1``."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def flush(self) -> None:
        self.write("")

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives EINVAL
                raise
            with Path(os.devnull).open("wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
        return len(text)


@contextmanager
def ignore_broken_pipe() -> Iterator[None]:
    """Let the command finish with its own exit status, even if its output is no longer read."""
    with (
        redirect_stdout(_IgnoreBrokenPipe(sys.stdout)),
        redirect_stderr(_IgnoreBrokenPipe(sys.stderr)),
    ):
        yield


class Progress:
    """Shows on standard error how much is done: a bar in a terminal, and one line in a file."""

    def __init__(self, label: str) -> None:
        self._label, self._percent = label, -1

    def __call__(self, fraction: float) -> None:
        is_first, percent = self._percent < 0, int(100 * fraction)
        if sys.stderr.isatty() and percent != self._percent:
            bar = ("#" * int(_BAR_LENGTH * fraction)).ljust(_BAR_LENGTH)
            line = f"\r{self._label} [{bar}] {percent:3}%"
            print(line, end="\n" if percent == 100 else "", file=sys.stderr, flush=True)
        elif is_first:
            print(f"{self._label}...", file=sys.stderr, flush=True)
        self._percent = percent


def warn(*warnings: object) -> None:
    """Print each warning on standard error."""
    for warning in warnings:
        print(f"hallen: warning: {warning}", file=sys.stderr)


def spell_out_missing_symbols() -> None:
    """Write symbols such as Ω and λ as words if the output's encoding lacks them."""

    def spell(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return spelt(error.object, error.start), error.start + 1

    codecs.register_error("hallen-spell", spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="hallen-spell")
