"""The ``hallen`` command. It may import any other folder, and no other folder imports it."""

import sys
from collections.abc import Sequence

__all__ = ["main"]


def main(argv: Sequence[str] | None = None) -> int:
    """Run the ``hallen`` command.

    Parameters
    ----------
    argv : the words after ``hallen``. By default they come from the command line.

    Returns
    -------
    The exit status: 0 for success, 1 for wrong homework, 2 for input that cannot be used, and
    130 after Ctrl+C.
    """
    try:
        from . import commands  # here, so that Ctrl+C during the slow import is caught too

        return commands.main(argv)
    except KeyboardInterrupt:
        new_line = "\n" if sys.stderr.isatty() else ""  # after ^C, and perhaps a progress bar
        print(f"{new_line}hallen: Stopped by Ctrl+C before it had finished.", file=sys.stderr)
        return 130
