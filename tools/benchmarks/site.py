"""Measure the exported site against its targets: ``python -m tools.benchmarks.site [SITE]``.

With no argument, the whole course is first exported to a temporary folder, and that is timed.
The time of a move is measured in Chromium, from the slider's event to the frame that shows the
new picture. It is given in screen frames, whose length is measured in the same run. Other work on
the machine inflates it, so the CPU time of the page's main thread is printed too.
"""

import argparse
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import urlparse
from urllib.request import url2pathname

from hallen_helpers.cli import main as hallen
from hallen_helpers.publishing.in_browser import DESIGN
from tools.browsers.jupyter import find_chromium

if TYPE_CHECKING:
    from playwright.sync_api import Browser, Page

MOST_SECONDS, MOST_SITE_MB, MOST_PAGE_MB, MOST_FRAMES = 300, 80, 2, 2
SCREENS = {"phone": (390, 800), "projector": (1366, 768)}
# Moves each slider in turn to scattered positions. Returns the time from each move to the start
# of the frame after the one that shows it, and the length of a frame in which nothing happens.
_MOVES = """async root => {
    const frame = () => new Promise(requestAnimationFrame), times = [], idle = [];
    for (let i = 0; i < 11; i++) { const start = await frame(); idle.push(await frame() - start); }
    const sliders = root.querySelectorAll("[type=range]");
    for (let move = 1; sliders.length && move <= 30; move++) {
        const slider = sliders[move % sliders.length];
        const start = await frame();
        slider.value = Math.round((move * 0.618034 % 1) * slider.max);
        slider.dispatchEvent(new Event("input"));
        while (root.getAttribute("aria-busy") === "true") await frame();
        times.push(await frame() - start);
    }
    return [times, idle];
}"""


def _line(name: str, value: float, target: float, unit: str) -> bool:
    print(f"{name:<68}{value:7.2f} {unit:<7}target {target}{'' if value <= target else ', MISSED'}")
    return value <= target


def _export(site: Path) -> bool:
    start = time.perf_counter()
    if hallen(["export", "--output", str(site)]):
        sys.exit("The export failed.")
    seconds, used = time.perf_counter() - start, os.times()
    print(f"The export used {sum(used[:4]):.0f} s of CPU time, on {os.cpu_count()} cores.")
    return _line("Time to export", seconds, MOST_SECONDS, "s")


def _open(browser: "Browser", path: Path, screen: str) -> tuple["Page", float]:
    """Open a page, and return it with the megabytes that it loads before it is touched."""
    width, height = SCREENS[screen]
    page, loaded = browser.new_page(viewport={"width": width, "height": height}), set()
    page.on("request", lambda request: loaded.add(request.url))
    page.goto(path.as_uri())
    page.wait_for_function("() => !document.querySelector('[aria-busy=true]')")
    files = (Path(url2pathname(urlparse(url).path)) for url in loaded if url.startswith("file:"))
    return page, sum(file.stat().st_size for file in files) / 1e6


def _frames_per_move(page: "Page", done: set[str]) -> dict[str, tuple[list[float], float]]:
    """For each explorer that is not `done`, return the frames of each move and the mean CPU ms."""
    frames, tools = {}, page.context.new_cdp_session(page)
    tools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def cpu_seconds() -> float:
        metrics = tools.send("Performance.getMetrics")["metrics"]
        return float(next(each["value"] for each in metrics if each["name"] == "TaskDuration"))

    for explorer in page.locator("[data-explorer]").all():
        if (name := str(explorer.get_attribute("data-explorer"))) not in done:
            done.add(name)
            explorer.locator("input, select").first.focus()
            explorer.and_(page.locator(".loaded")).wait_for(timeout=300_000)
            start = cpu_seconds()
            times, idle = explorer.evaluate(_MOVES)
            if times:
                milliseconds = 1e3 * (cpu_seconds() - start) / len(times)
                frames[name] = [each / statistics.median(idle) for each in times], milliseconds
    return frames


def _measure(site: Path, browser: "Browser") -> list[bool]:
    files = [path for path in site.rglob("*") if path.is_file()]
    size = sum(path.stat().st_size for path in files) / 1e6
    met = [_line(f"Size of the site ({len(files)} files)", size, MOST_SITE_MB, "MB")]
    for screen in SCREENS:
        sizes, done = {}, set[str]()
        moves: dict[str, tuple[list[float], float]] = {}
        for path in sorted(set(site.rglob("*.html")) - {site / DESIGN}):  # see benchmarks.browser
            page, sizes[path.name] = _open(browser, path, screen)
            if not path.stem.endswith("-slides"):
                moves |= _frames_per_move(page, done)
            page.close()
        largest = max(sizes, key=sizes.__getitem__)
        met.append(_line(f"{screen}: largest page, {largest}", sizes[largest], MOST_PAGE_MB, "MB"))
        for name, (frames, milliseconds) in moves.items():
            slow = round(statistics.quantiles(frames, n=10)[-1], 1)
            words = f"{screen}: 9 in 10 moves of {name} ({milliseconds:.1f} ms CPU)"
            met.append(_line(words, slow, MOST_FRAMES, "frames"))
    return met


def main() -> int:
    """Print each measurement beside its target, and return 1 if any is missed."""
    from playwright.sync_api import sync_playwright

    parser = argparse.ArgumentParser(prog="python -m tools.benchmarks.site", description=__doc__)
    parser.add_argument("site", nargs="?", type=Path, help="a site that is already exported")
    site = parser.parse_args().site
    if not (chromium := find_chromium()):
        parser.error("put Chromium on the PATH or in HALLEN_CHROMIUM.")
    with tempfile.TemporaryDirectory() as scratch:
        met = [] if site else [_export(Path(scratch))]
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
            met += _measure((site or Path(scratch)).resolve(), browser)
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
