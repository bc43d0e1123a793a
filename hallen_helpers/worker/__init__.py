"""The Python that runs inside the website, in a background thread of the browser (a web worker).

A page sends a request as JSON, and `answer` returns the reply as JSON. `checking` checks a
results file, `cells` runs a student's program, and `design` solves an antenna. `figures` takes
the place of `hh.plots`, because the browser has no matplotlib.

May import the physics, `homework`, the colours of `plots`, and no package except NumPy.
"""

import json
from importlib import import_module


def answer(name: str, arguments: str) -> str:
    """Call a function such as "cells.run", and return its result or its complaint as JSON."""
    module, function = name.split(".")
    call = getattr(import_module(f".{module}", __name__), function)
    try:
        return json.dumps({"result": call(**json.loads(arguments))}, allow_nan=False)
    except (ValueError, TypeError, OSError) as error:
        return json.dumps({"error": str(error)})
