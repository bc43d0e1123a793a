"""Inspect a student's function, and call it with a time limit or with some names replaced."""

import inspect
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import wraps
from itertools import count
from types import CodeType, FrameType
from typing import Any

import numpy as np

Function = Callable[..., Any]
Namespace = dict[str, Any]


class TimeLimitReached(BaseException):
    """A function was stopped. A student's own ``except Exception`` does not catch this."""


def namespace_of(function: Function) -> Namespace:
    """Return the global variables of a function, which are those of the student's notebook."""
    return getattr(inspect.unwrap(function), "__globals__", {})


def names_in(code: CodeType) -> set[str]:
    """Return the global names and attributes in some code, including its inner functions."""
    inner = (names_in(value) for value in code.co_consts if isinstance(value, CodeType))
    return set(code.co_names).union(*inner)


def names_used_by(function: Function) -> set[str]:
    """Return the names in a function, and in every function of the notebook that it calls."""
    namespace, names, unread = namespace_of(function), set[str](), [function]
    while unread:
        code = getattr(inspect.unwrap(unread.pop()), "__code__", None)
        new = names_in(code) - names if code else set()
        names |= new
        values = [namespace[name] for name in new & namespace.keys()]
        unread += [each for each in values if callable(each) and namespace_of(each) is namespace]
    return names


@contextmanager
def replaced(namespace: Namespace, values: Mapping[str, Any]) -> Iterator[None]:
    """Give some names other values inside a ``with`` block, and restore them afterwards."""
    before = {name: namespace[name] for name in values if name in namespace}
    namespace.update(values)
    try:
        yield
    finally:
        for name in values:
            namespace.pop(name, None)
        namespace.update(before)


def extended_to_arrays(function: Function, how_many: int) -> Function:
    """Return a function that is called once for each entry of its first few arguments."""

    @wraps(function)
    def extended(*arguments: Any, **keywords: Any) -> Any:
        first, rest = arguments[:how_many], arguments[how_many:]
        if not any(map(np.ndim, first)):
            return function(*arguments, **keywords)
        entries = np.broadcast(*first)
        return np.reshape([function(*entry, *rest, **keywords) for entry in entries], entries.shape)

    return extended


def call_with_time_limit(call: Callable[[], Any], seconds: float) -> Any:
    """Return the result of ``call()``, or raise `TimeLimitReached` inside it.

    The limit is on processor time, so that a busy machine does not fail right work. A call that
    only waits is stopped after five times as long. A second thread raises the exception, because
    Windows has no alarm signal. It does so repeatedly, because a bare ``except:`` can catch it.
    """
    caller, finished = threading.get_ident(), threading.Event()
    processor_start, clock_start = time.process_time(), time.monotonic()

    def run() -> Any:
        return call()

    def is_running() -> bool:
        stack = traceback.walk_stack(sys._current_frames()[caller])
        return any(frame.f_code is run.__code__ for frame, _ in stack)

    def watch() -> None:
        pause = 0.1
        while not finished.wait(pause):
            elapsed = time.monotonic() - clock_start
            if max(min(time.process_time() - processor_start, elapsed), elapsed / 5) > seconds:
                if not is_running():
                    return
                import ctypes  # here, because Python in a browser need not have it

                stop = ctypes.py_object(TimeLimitReached)
                ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(caller), stop)
                pause = 0.01

    watcher = threading.Thread(target=watch, daemon=True)
    with suppress(RuntimeError):
        watcher.start()
    if watcher.ident is None:
        return _call_with_tracing(call, seconds)
    try:
        return run()
    finally:
        finished.set()
        watcher.join()


def _call_with_tracing(call: Callable[[], Any], seconds: float) -> Any:
    """Apply the time limit in a browser, which has no threads, by reading the clock at each line.

    This is slower, and a loop with a bare ``except:`` escapes it. The page can still end Python.
    """
    deadline, lines = time.monotonic() + seconds, count()

    def at_line(frame: FrameType, event: str, _: object) -> Any:
        if next(lines) % 200 == 0 and time.monotonic() > deadline:
            raise TimeLimitReached
        return at_line

    def at_call(frame: FrameType, event: str, _: object) -> Any:
        return None if frame.f_globals.get("__package__") else at_line  # only the student's code

    earlier = sys.gettrace()
    sys.settrace(at_call)
    try:
        return call()
    finally:
        sys.settrace(earlier)
