"""Time the laboratory against plain ``interact``: ``python start.py benchmark-explorer``.

Both run in one notebook in JupyterLab under Chromium, and take turns. The clock is the
page's own: it starts at the key press and stops at the first animation frame after the
new picture has loaded. Both solve the same problem, sweep the same number of frequencies
and draw the same four panels, with the converged solution and the error.
"""

import argparse
import inspect
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from ..browsers.jupyter import find_chromium, jupyterlab, slider

if TYPE_CHECKING:
    from playwright.sync_api import Locator

TARGET = 9.0
CONTROLS = ("segments N", "radius a", "frequency", "length 2h")
_STOPWATCH = """root => {
    window.lap = new Promise(done => {
        let pressed;
        const start = event => pressed = event.timeStamp;
        document.addEventListener("keydown", start, {once: true, capture: true});
        const loaded = event => {
            if (event.target.tagName !== "IMG") return;
            root.removeEventListener("load", loaded, true);
            requestAnimationFrame(() => done(performance.now() - pressed));
        };
        root.addEventListener("load", loaded, true);
    });
}"""


def plain_interact() -> Any:
    """The peer, as a teaching notebook would write it. Its source is run in the kernel."""
    import ipywidgets as widgets
    import matplotlib.pyplot as plt
    import numpy as np

    import hallen_helpers as hh
    from hallen_helpers.explorers.laboratory.comparison import TOLERANCE
    from hallen_helpers.explorers.laboratory.explorer import SWEEP_POINTS
    from hallen_helpers.moments.errors import converged_reference, errors_against

    def draw(n: int, a: float, f: float, length: float) -> None:
        dipole = hh.Dipole(length / 2, a)
        solution = hh.solve(dipole, f, n)
        converged = converged_reference(dipole, f, solution.source, solution.medium, TOLERANCE)
        band = hh.sweep(dipole, np.linspace(0.47e9, 70e9, SWEEP_POINTS), n)
        figure = plt.figure(figsize=(9.4, 2.8))
        size, phase = figure.add_subplot(2, 3, 1), figure.add_subplot(2, 3, 4)
        ohms = hh.plots.impedance(band, figure.add_subplot(1, 3, 2))
        polar = figure.add_subplot(1, 3, 3, projection="polar")
        for each, legend in ((solution, {}), (converged, {"label": "converged"})):
            hh.plots.current(each, size, "magnitude", **legend)
            hh.plots.current(each, phase, "phase")
            hh.plots.pattern(each, polar)
        Z = solution.impedance
        ohms.plot([f, f], [Z.real, Z.imag], "o")
        plt.show()
        print(f"Z = {Z:.5g}, errors {errors_against(solution, converged)}")

    return widgets.interact(
        draw,
        n=widgets.IntSlider(9, min=3, max=201, step=2, description="segments N"),
        a=widgets.FloatLogSlider(0.00065, min=-7.3, max=-2.6, step=0.0235, description="radius a"),
        f=widgets.FloatLogSlider(1e9, min=8.5, max=10.8, step=0.0117, description="frequency"),
        length=widgets.FloatLogSlider(
            0.01, min=-2.5, max=-0.2, step=0.0117, description="length 2h"
        ),
    )


def press(widget: "Locator", control: str, key: str) -> float:
    """Return the milliseconds from a key press on a slider to the new picture."""
    handle = slider(widget, control)
    widget.scroll_into_view_if_needed()
    handle.focus()
    widget.evaluate(_STOPWATCH)
    # Wait until the page has finished with the last move and the change of active cell.
    widget.page.wait_for_timeout(250)
    widget.page.keyboard.press(key)
    return float(widget.page.evaluate("window.lap"))


def measure(chromium: str, steps: int) -> dict[str, dict[str, list[float]]]:
    """Move each slider `steps` stops one way and back, and return the times of each widget."""
    with tempfile.TemporaryDirectory() as scratch, jupyterlab(Path(scratch), chromium) as lab:
        setup = "import warnings\nfrom typing import Any\nimport hallen_helpers as hh\n"
        setup += "warnings.simplefilter('ignore', hh.HallenWarning)\n"
        setup += inspect.getsource(plain_interact)
        lab.write("race.ipynb", [setup, "hh.explore()", "plain_interact();"])
        lab.page.set_viewport_size({"width": 1366, "height": 2000})  # both in view, no scrolling
        lab.open("race.ipynb")
        lab.command("notebook:run-all-cells")
        compared = {
            "explorer": lab.page.locator(".hallen-explorer"),
            "interact": lab.page.locator(".widget-interact"),
        }
        for widget in compared.values():
            widget.locator("img").wait_for()
            for key in ("ArrowRight", "ArrowLeft"):  # warm up
                press(widget, CONTROLS[0], key)
        times_ms: dict[str, dict[str, list[float]]] = {}
        for control in CONTROLS:
            times_ms[control] = {name: [] for name in compared}
            for key in ["ArrowRight"] * steps + ["ArrowLeft"] * steps:
                for name, widget in compared.items():
                    times_ms[control][name].append(press(widget, control, key))
        return times_ms


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--steps", type=int, default=15, choices=range(1, 21), metavar="1..20")
    steps, chromium = parser.parse_args().steps, find_chromium()
    if not chromium:
        sys.exit("No Chromium is on the PATH. Install it, or name it in HALLEN_CHROMIUM.")
    times_ms = measure(chromium, steps)
    times_ms["all"] = {
        name: [time for control in CONTROLS for time in times_ms[control][name]]
        for name in ("explorer", "interact")
    }
    print("Milliseconds from key press to picture: median (95th percentile)")
    print(f"{'slider':<12}{'presses':>8}{'explorer':>14}{'interact':>14}{'times faster':>16}")
    ratios = []
    for control, both in times_ms.items():
        ours, theirs = (np.percentile(times, [50, 95]) for times in both.values())
        ratio = theirs / ours
        ratios.append(ratio[0])
        cells = "".join(f"{f'{median:.0f} ({tail:.0f})':>14}" for median, tail in (ours, theirs))
        print(f"{control:<12}{len(both['explorer']):>8}{cells}{ratio[0]:>10.1f} ({ratio[1]:.1f})")
    print(f"The target is {TARGET:g} times, by the median for each slider.")
    return 0 if min(ratios) >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
