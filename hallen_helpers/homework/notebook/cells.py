"""Follow the cells that a student runs, and give advice under those that fail.

In Jupyter, IPython runs the cells. In a page of the website, `run_cell` does.
"""

import ast
import linecache
import os
import re
import sys
import time
from collections.abc import Collection
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from ..report import NOT_ATTEMPTED, WRONG, Report
from .calling import Namespace
from .error_advice import Advice, advice_on_error, advice_on_syntax
from .saving import NOT_SAVED, just_saved
from .students_work import EXPORT_COMMAND, digest

# The name that a line defines, in Python or in either of MATLAB's two forms.
_DEFINITION = re.compile(r"^(?:def +|function +(?:.*= *)?|(?=\w+ *= *(?:@|lambda\b)))(\w+)", re.M)
_cell_numbers = count(1)
_running: list["CellWatcher"] = []  # the watcher of the cell that `run_cell` is running


class CellWatcher(ast.NodeTransformer):
    """Remembers which cells failed, and lets a student name a function that does not exist yet."""

    def __init__(self, namespace: Namespace) -> None:
        self.namespace = namespace
        self.code_run: list[str] = []  # the execution count and the digest of each cell
        self._check: object = None
        self._names: Collection[str] = ()
        self._before: dict[str, object] = {}
        # For each function whose cell failed: the definition that remained, and the advice.
        self._failed: dict[str, tuple[object, Advice]] = {}
        self._undefined: set[str] = set()

    def serve(self, check: object, names: Collection[str]) -> None:
        """Work for this `Checker` or `Problems`, which asks for the functions with these names."""
        self._check, self._names = check, names
        self.before_cell()

    def failed_definition(self, name: str) -> Report | None:
        """Return a report if the latest cell that should have defined this function failed."""
        if name not in self._failed or self._failed[name][0] is not self.namespace.get(name):
            return None
        remaining, advice = self._failed[name]
        remark = "Correct that cell and run it. Then run this check again."
        if callable(remaining):
            remark = f"Python still holds an older definition, which was not checked. {remark}"
        headline = f"{name}: wrong. The cell that defines it stopped with an error."
        return Report(WRONG, headline, advice, _remarks=(remark,), first_wrong=name)

    def before_cell(self) -> None:
        self._before = {name: self.namespace.get(name) for name in self._names}

    def after_error(self, error: BaseException, source: str) -> Report | None:
        """Note the functions that a cell failed to define, and return the advice to show."""
        advice = _advice(error, source, self.namespace)
        for name in set(_DEFINITION.findall(source)) & set(self._names):
            if self.namespace.get(name) is self._before[name]:
                described = ("Error", f"{type(error).__name__}: {getattr(error, 'msg', error)}")
                self._failed[name] = self.namespace.get(name), (described, *advice)
        return advice_for_cell(error, source, self.namespace)

    def visit_Module(self, cell: ast.Module) -> ast.AST:
        """Find the functions that neither the notebook nor this cell has defined."""
        nodes = list(ast.walk(cell))
        assigned = {n.id for n in nodes if isinstance(n, ast.Name) and type(n.ctx) is ast.Store}
        assigned |= {n.arg for n in nodes if isinstance(n, ast.arg)}
        assigned |= {n.name for n in nodes if isinstance(n, ast.FunctionDef)}
        self._undefined = set(self._names) - assigned - set(self.namespace)
        return self.generic_visit(cell) if self._undefined else cell

    def visit_Call(self, call: ast.Call) -> ast.AST:
        """Turn ``check(name)`` and ``check.hint(name)`` into calls with the name as text."""
        match call:
            case ast.Call(
                func=ast.Name(owner) | ast.Attribute(ast.Name(owner), "hint"), args=[ast.Name(name)]
            ) if name in self._undefined and self.namespace.get(owner) is self._check:
                call.args = [ast.copy_location(ast.Constant(name), call.args[0])]
        return self.generic_visit(call)


class ShellWatcher(CellWatcher):
    """A `CellWatcher` that IPython calls before and after each cell."""

    def __init__(self, shell: Any) -> None:
        super().__init__(shell.user_ns)
        self._folder = Path(shell.starting_dir or ".")
        self._last_cell_ended = time.time()
        history = shell.history_manager.input_hist_raw if shell.history_manager else []
        self.source = history[-1] if history else ""  # of the cell that is running
        self.code_run = [f"{number}:{digest(source)}" for number, source in enumerate(history)]
        shell.ast_transformers.append(self)
        shell.events.register("pre_run_cell", self._pre_run_cell)
        shell.events.register("post_run_cell", self._post_run_cell)

    def saved_notebooks(self) -> list[Path]:
        """Have the notebook saved, and return the files that can be its present state."""
        return just_saved(self._folder, self._last_cell_ended)

    def _pre_run_cell(self, info: Any) -> None:
        self.source = info.raw_cell
        self.before_cell()
        command = EXPORT_COMMAND.search(self.source)
        if command and ".ipynb" in command[0] and not self.saved_notebooks():
            os.environ[NOT_SAVED] = "1"

    def _post_run_cell(self, result: Any) -> None:
        from IPython.display import display

        os.environ.pop(NOT_SAVED, None)
        self._last_cell_ended = time.time()
        if result is None:
            return
        self.code_run.append(f"{result.execution_count}:{digest(result.info.raw_cell)}")
        error = result.error_before_exec or result.error_in_exec
        if isinstance(error, Exception):
            advice = self.after_error(error, result.info.raw_cell)
            if advice is not None:
                display(advice)


def shell_watcher() -> ShellWatcher | None:
    """Return the watcher of the IPython shell, which is made if necessary, or None without one."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        return None
    earlier = (each for each in shell.ast_transformers if isinstance(each, ShellWatcher))
    return next(earlier, None) or ShellWatcher(shell)


def watch_cells(check: object, names: Collection[str]) -> CellWatcher | None:
    """Return the watcher of the notebook that is running, or None in an ordinary program."""
    watcher = _running[-1] if _running else shell_watcher()
    if watcher:
        watcher.serve(check, names)
    return watcher


def _advice(error: BaseException, source: str, namespace: Namespace) -> Advice:
    if isinstance(error, SyntaxError):
        return advice_on_syntax(error, source, namespace)
    return advice_on_error(error, namespace)


def advice_for_cell(error: BaseException, source: str, namespace: Namespace) -> Report | None:
    """Return the advice to show under a cell that failed, or None if no fix is known."""
    advice = _advice(error, source, namespace)
    if any(label == "Fix" for label, _ in advice):
        return Report(NOT_ATTEMPTED, "Advice on this error", advice)
    return None


@dataclass(frozen=True)
class CellResult:
    """The value of a cell's last line, or else its error and any advice on that error."""

    value: object = None
    error: BaseException | None = None
    advice: Report | None = None


def run_cell(source: str, namespace: Namespace) -> CellResult:
    """Run one cell of a notebook without IPython. An error in the cell is returned, not raised."""
    watcher = namespace.setdefault("__watcher__", CellWatcher(namespace))
    file = f"<cell {next(_cell_numbers)}>"
    linecache.cache[file] = (len(source), None, source.splitlines(keepends=True), file)
    watcher.before_cell()
    _running.append(watcher)
    try:
        cell = watcher.visit(ast.parse(source, file))
        last = cell.body.pop() if cell.body and isinstance(cell.body[-1], ast.Expr) else None
        exec(compile(cell, file, "exec"), namespace)
        value = last and eval(compile(ast.Expression(last.value), file, "eval"), namespace)
        return CellResult(None if source.rstrip().endswith(";") else value)
    except (Exception, SystemExit) as error:
        return CellResult(error=error, advice=watcher.after_error(error, source))
    finally:
        _running.pop()
