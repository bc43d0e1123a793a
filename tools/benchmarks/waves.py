"""Time the animation in JupyterLab and Chromium: ``python -m tools.benchmarks.waves``.

The frame rate counts the pictures that Chromium paints. A renewal runs from a key press on
a slider until the new loop has been decoded.
"""

import statistics
import sys
import tempfile
from pathlib import Path
from typing import Any

from ..browsers.jupyter import Lab, find_chromium, jupyterlab, slider

_RENEW = """handle => new Promise(done => {
    const image = handle.closest(".hallen-explorer").querySelector("img"), at = performance.now();
    const decoded = () => image.decode().then(() => done(performance.now() - at));
    image.addEventListener("load", decoded, {once: true});
    const arrow = {key: "ArrowRight", keyCode: 39, bubbles: true};
    for (const type of ["keydown", "keyup"]) handle.dispatchEvent(new KeyboardEvent(type, arrow));
})"""


def frame_rate(lab: Lab, seconds: float = 5) -> float:
    """Return how many different pictures the page shows in a second."""
    session = lab.page.context.new_cdp_session(lab.page)
    frames: list[dict[str, Any]] = []

    def painted(frame: dict[str, Any]) -> None:
        if not frames or frame["data"] != frames[-1]["data"]:
            frames.append(frame)
        session.send("Page.screencastFrameAck", {"sessionId": frame["sessionId"]})

    session.on("Page.screencastFrame", painted)
    session.send("Page.startScreencast", {"format": "jpeg", "maxWidth": 200})
    lab.page.wait_for_timeout(1000 * seconds)
    session.send("Page.stopScreencast")
    times = [frame["metadata"]["timestamp"] for frame in frames]
    return (len(times) - 1) / (times[-1] - times[0])


def main() -> None:
    chromium = find_chromium() or sys.exit("No Chromium is on the PATH or in HALLEN_CHROMIUM.")
    with tempfile.TemporaryDirectory() as scratch, jupyterlab(Path(scratch), chromium) as lab:
        lab.write("waves.ipynb", ["import hallen_helpers as hh\nhh.explorers.waves()"])
        lab.open("waves.ipynb")
        lab.command("notebook:run-all-cells")
        explorer = lab.page.locator(".hallen-explorer")
        explorer.locator("img.hallen-film").click()  # so that no cursor blinks
        print(f"{frame_rate(lab):.1f} frames a second")
        for name in ("length", "radius"):
            took = []
            for _ in range(9):
                lab.page.wait_for_timeout(300)
                took.append(slider(explorer, name).evaluate(_RENEW))
            middle, worst = statistics.median(took), max(took)
            print(f"{name}: renewed in {middle:.0f} ms, at worst {worst:.0f} ms")


if __name__ == "__main__":
    main()
