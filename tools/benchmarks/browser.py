"""Time the pages that run Python: ``python -m tools.benchmarks.browser [ENGINE ...]``.

Each time is printed beside that of the same work in this computer's own Python, in the same run.
"""

import base64
import io
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import nbformat
import numpy as np

import hallen_helpers as hh
from hallen_helpers.publishing import export_site
from hallen_helpers.worker import checking, design
from tools.browsers import webdriver

REPEATS = 11
_DIPOLE = {"antenna": "dipole", "lengths": [500], "spacings": []}
_YAGI = {"antenna": "yagi", "lengths": [490, 475, 440, 435, 435, 430], "spacings": [200] * 5}
_OTHERS = {"frequency": 300, "radius": 1, "line": 50, "band": 10}
_COILS = {"position": 40, "inductance": 0.2, "q": 150, "gap": 10}
# Start some work, and return the milliseconds until each condition holds and a frame is drawn.
_TIMED = """(async (start, ...conditions) => {
    const began = performance.now(), times = [];
    start();
    for (const holds of conditions) {
        while (!holds()) await new Promise(resolve => setTimeout(resolve, 2));
        await new Promise(requestAnimationFrame);
        times.push(performance.now() - began);
    }
    return times;
})"""
_CHECK = f"""{_TIMED}(() => {{
    const dataTransfer = new DataTransfer();
    const bytes = Uint8Array.from(atob(args[0]), c => c.charCodeAt(0));
    dataTransfer.items.add(new File([bytes], "r.npz"));
    dispatchEvent(Object.assign(new Event("drop"), {{dataTransfer}}));
}}, () => document.querySelector(".check-result").dataset.verdict)"""
_STATE = "document.querySelector('.design').dataset.state"
_MOVE = f"""{_TIMED}(() => {{
    const slider = document.querySelector(".design [type=range]");
    slider.value = slider.valueAsNumber + Number(slider.step);
    slider.dispatchEvent(new Event("input"));
}}, () => {_STATE} !== "changed", () => {_STATE} === "finished")"""


def _wrong_results() -> str:
    """Return in base64 the workspace of a program whose matrix has a conjugated triangle."""
    right = hh.solve(hh.Dipole(0.005, 0.00065), 1e9, 9, "reduced")
    A = np.triu(right.A) + np.tril(right.A, -1).conj()
    D, S = np.linalg.solve(A, right.B), np.linalg.solve(A, right.C)
    I = S - S[-1] / D[-1] * D
    np.savez(file := io.BytesIO(), z=right.z, A=A, B=right.B, C=right.C, I=I, Zin=1 / I[4])
    return base64.b64encode(file.getvalue()).decode()


def _native(work: Callable[[int], object]) -> float:
    times = []
    for n in range(REPEATS):
        start = time.perf_counter()
        work(n)
        times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times)


def _report(name: str, milliseconds: float, native: float | None = None) -> None:
    peer = f", {milliseconds / native:.1f} times the {native:.0f} ms of Python" if native else ""
    print(f"  {name:<44}{milliseconds:7.0f} ms{peer}")


def _measure(browser: webdriver.Browser, site: Path) -> None:
    browser.open(site / "check-my-answer.html")
    results = _wrong_results()
    first, *later = (browser.run(_CHECK, results)[0] for _ in range(4))
    _report("Start of Python, and the first check", first)
    native = _native(lambda _: checking.check("r.npz", results, 4))
    _report("A further check of a wrong file", statistics.median(later), native)
    for name, antenna in (("a dipole", _DIPOLE), ("a six-element Yagi", _YAGI)):
        values = antenna | _OTHERS
        fragment = "&".join(f"{key}={str(x).strip('[]')}" for key, x in values.items() if x)
        browser.open(f"{(site / 'design-an-antenna.html').as_uri()}#{fragment.replace(' ', '')}")
        browser.wait(f"{_STATE} === 'finished'")
        drawn, swept = np.median([browser.run(_MOVE) for _ in range(REPEATS)], axis=0)
        designs = [values | _COILS | {"radius": 1 + n / 100} for n in range(REPEATS)]
        _report(f"Redraw of {name}", drawn, _native(lambda n, d=designs: design.at_frequency(d[n])))  # type: ignore[misc]
        _report("    with the plots over the band", swept)


def main(engines: list[str]) -> None:
    with tempfile.TemporaryDirectory() as name:
        course, site = Path(name, "course"), Path(name, "site")
        course.mkdir()
        nbformat.write(nbformat.v4.new_notebook(), course / "empty.ipynb")
        if warnings := export_site(course, site):
            sys.exit(warnings[0])
        size = sum(path.stat().st_size for path in site.glob("assets/python/*"))
        print(f"All the scripts of these pages have {size / 1e6:.1f} MB.")
        for engine in engines:
            print(engine)
            with webdriver.start(engine) as browser:
                _measure(browser, site)


if __name__ == "__main__":
    main(sys.argv[1:] or list(webdriver.PROGRAMS))
