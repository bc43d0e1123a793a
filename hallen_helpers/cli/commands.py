"""The arguments of the ``hallen`` command, and its subcommands ``solve`` and ``nec``."""

import argparse
import os
import sys
import warnings
from collections.abc import Iterable, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import NoReturn

from ..equation.kernels import KERNELS
from ..equation.sources import DeltaGap, Feed, FiniteGap, MagneticFrill
from ..high_order.convergence import converged
from ..model.dipole import EXERCISE_DIPOLE, EXERCISE_FREQUENCY, Dipole, Medium
from ..model.units import quantity
from ..model.validity import HallenWarning
from ..moments.bases import BASES
from ..moments.solver import solve
from ..moments.steps import END_CONDITIONS
from ..wires.dipole_deck import nec_deck
from . import check, export, flags, launcher, new_course, streams, student_copy

_METHOD_FLAGS = ("n_segments", "kernel", "end_condition", "basis")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message}. See '{self.prog} --help'.\n")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the subcommand that `argv` names, and return its exit status."""
    streams.spell_out_missing_symbols()
    words = list(sys.argv[1:] if argv is None else argv)
    try:
        if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
            return launcher.run(words[1:])  # argparse does not know JupyterLab's options
        with streams.ignore_broken_pipe():
            parser = _parser()
            args = parser.parse_args(words)
            if args.command is None:
                parser.print_help()
                return 0
            return args.run(args)
    except (ValueError, TypeError, OSError) as error:
        print(f"hallen: {error}", file=sys.stderr)
        return 2


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog="hallen",
        description="Find the current and input impedance of a centre-fed dipole from Hallén's "
        "equation, and open or check the exercises of the course.",
        epilog="For the options of one command, type 'hallen COMMAND --help'.",
    )
    parser.add_argument("--version", action="version", version=version("hallen_helpers"))
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND")
    for name, add_arguments, run, purpose in (
        ("lab", _add_lab_flags, None, "copy the notebooks to a folder and open them in JupyterLab"),
        ("solve", _add_solve_flags, _solve, "solve a dipole (by default, that of Exercise 2)"),
        (
            "check",
            check.add_arguments,
            check.run,
            "check results saved by MATLAB, Octave or Python, or mark a whole class",
        ),
        (
            "export",
            export.add_arguments,
            export.run,
            "write a notebook as one HTML file, or the whole course as a website",
        ),
        (
            "new-course",
            new_course.add_arguments,
            new_course.run,
            "write an example of a course file, in which a lecturer chooses the lessons, the "
            "homework and the marks",
        ),
        (
            "student-copy",
            student_copy.add_arguments,
            student_copy.run,
            "write a copy of the course for students, without the solutions",
        ),
        ("nec", _add_nec_flags, _nec, "write a dipole as a NEC-2 input file (a deck)"),
    ):
        description = f"{purpose[0].upper()}{purpose[1:]}."
        command = commands.add_parser(name, help=purpose, description=description)
        add_arguments(command)
        command.set_defaults(run=run)
    return parser


def _add_lab_flags(parser: argparse.ArgumentParser) -> None:
    text = f"the folder for your notebooks (default: {launcher.DEFAULT_FOLDER})"
    parser.add_argument("folder", nargs="?", help=text)
    parser.epilog = (
        "Files that are already in the folder are never replaced. Any other option, such as "
        "--no-browser, is passed to JupyterLab."
    )


def _add_dipole_flags(parser: argparse.ArgumentParser, about_segments: str) -> None:
    for flag, symbol, kind, default, unit in (
        ("--half-length", "H", flags.length, EXERCISE_DIPOLE.half_length, "m"),
        ("--radius", "A", flags.length, EXERCISE_DIPOLE.radius, "m"),
        ("--frequency", "F", flags.frequency, EXERCISE_FREQUENCY, "Hz"),
    ):
        typed = quantity(default, unit).replace(" ", "")
        text = f"the {flag[2:]}, in {unit} or with a unit (default: {typed})"
        parser.add_argument(flag, type=kind, default=default, metavar=symbol, help=text)
    parser.add_argument(
        "-N", "--n-segments", "--segments", type=flags.number, metavar="N", help=about_segments
    )


def _add_solve_flags(parser: argparse.ArgumentParser) -> None:
    _add_dipole_flags(
        parser,
        "the number of segments for pulses, odd or even. For triangles and sinusoids it is the "
        "number of nodes, and it must be odd (default: 9)",
    )
    add = parser.add_argument
    add("--kernel", help=f"the kernel: {_one_of(KERNELS)} (default: exact)")
    text = f"where the current of pulses is zero: {_one_of(END_CONDITIONS)} (default: the first)"
    add("--end-condition", help=text)
    add("--basis", help=f"the basis functions: {_one_of(BASES)} (default: pulse)")
    text = "the feed: a delta gap, a magnetic frill or a finite gap (default: delta)"
    add("--source", choices=["delta", "frill", "gap"], help=text)
    text = "the outer radius of the frill divided by the radius of the wire (default: 2.3)"
    add("--ratio", type=flags.number, help=text)
    add("--width", type=flags.length, help="the width of the finite gap, such as 1mm")
    add("--voltage", type=flags.voltage, default=1.0, help="the feed voltage V0 (default: 1V)")
    text = "the relative permittivity of the medium (default: 1)"
    add("--eps-r", type=flags.number, default=1.0, help=text)
    text = "course for c = 3e8 m/s and eta = 377 ohm, or si for exact values (default: course)"
    add("--constants", default="course", help=text)
    text = "find the converged solution, for which you give no N. Its default feed is the frill"
    add("--converged", action="store_true", help=text)
    text = "the relative error that --converged should reach (default: 1e-6)"
    add("--tolerance", type=flags.number, help=text)


def _add_nec_flags(parser: argparse.ArgumentParser) -> None:
    _add_dipole_flags(parser, "the number of segments, which must be odd (default: 51)")
    text = "write the deck to this file (default: print it)"
    parser.add_argument("-o", "--output", metavar="FILE", help=text)
    text = "allow --output to replace an existing file"
    parser.add_argument("--force", action="store_true", help=text)
    parser.epilog = "The programs 4nec2, xnec2c and nec2c can read the deck."


def _one_of(names: Iterable[str]) -> str:
    *others, last = names
    return f"{', '.join(others)} or {last}"


def _source(args: argparse.Namespace) -> Feed:
    implied = "frill" if args.converged or args.ratio is not None else "delta"
    kind = args.source or ("gap" if args.width is not None else implied)
    for flag, owner in (("ratio", "frill"), ("width", "gap")):
        if getattr(args, flag) is not None and kind != owner:
            raise ValueError(
                f"--{flag} {getattr(args, flag)} belongs to --source {owner}, but the source "
                f"is {kind}. Leave one of them out."
            )
    if kind == "gap":
        if args.width is None:
            raise ValueError("--source gap needs its width. Add it, as in --width 1mm.")
        return FiniteGap(args.width, args.voltage)
    if kind == "frill":
        return MagneticFrill(
            MagneticFrill.ratio if args.ratio is None else args.ratio, args.voltage
        )
    return DeltaGap(args.voltage)


def _solve(args: argparse.Namespace) -> int:
    dipole, medium = Dipole(args.half_length, args.radius), Medium(args.eps_r, args.constants)
    method = {name: value for name in _METHOD_FLAGS if (value := getattr(args, name)) is not None}
    if args.converged and method:
        name, value = method.popitem()
        flag = "--" + name.replace("_", "-")
        raise ValueError(f"--converged chooses its own method. Leave out {flag} {value}.")
    if args.tolerance is not None:
        if not args.converged:
            raise ValueError(f"--tolerance {args.tolerance} needs --converged. Add that option.")
        method["tolerance"] = args.tolerance
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", HallenWarning)  # the summary lists them
        solver = converged if args.converged else solve
        print(solver(dipole, args.frequency, source=_source(args), medium=medium, **method))
    return 0


def _nec(args: argparse.Namespace) -> int:
    count = {} if args.n_segments is None else {"n_segments": args.n_segments}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", HallenWarning)
        deck = nec_deck(Dipole(args.half_length, args.radius), args.frequency, **count)
    if args.output is None:
        print(deck, end="")
    else:
        path = Path(args.output).expanduser()
        if os.path.lexists(path) and not args.force:
            raise ValueError(f"--output {path} exists. Give another name, or add --force.")
        with path.open("w" if args.force else "x", encoding="ascii") as file:
            file.write(deck)
        print(f"Wrote {path.resolve()}")
    streams.warn(*(warning.message for warning in caught))
    return 0
