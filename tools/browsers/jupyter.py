"""Drive a real JupyterLab in headless Chromium, for the browser tests and the benchmark."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import nbformat

if TYPE_CHECKING:
    from playwright.sync_api import Locator, Page

PROJECT = Path(__file__).resolve().parents[2]
# What a 1366×768 screen leaves for the page, after a task bar and the browser's own bars.
LAPTOP = {"width": 1366, "height": 625}
_PATIENCE = 90  # seconds
OFFLINE = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",  # no name can be looked up
]


def find_chromium() -> str | None:
    """Return the browser named by HALLEN_CHROMIUM, or else one on the PATH."""
    names = [os.environ.get("HALLEN_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


@dataclass(frozen=True)
class Lab:
    """A JupyterLab that serves `folder`, and a browser `page` to look at it with."""

    folder: Path
    page: "Page"
    url: str
    token: str

    def write(self, name: str, cells: Sequence[str]) -> None:
        """Make a notebook of code cells."""
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c) for c in cells])
        notebook.metadata["kernelspec"] = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / name)

    def open(self, name: str) -> None:
        """Open a notebook alone, in a workspace of its own, and wait for its kernel."""
        workspace = secrets.token_hex(4)
        self.page.goto(f"{self.url}lab/workspaces/{workspace}/tree/{name}?token={self.token}")
        self.page.wait_for_function(
            """name => {
                const panel = window.jupyterapp?.shell.currentWidget;
                return panel?.context?.path === name
                    && panel.sessionContext.session?.kernel?.status === "idle";
            }""",
            arg=name,
        )

    def command(self, name: str) -> None:
        """Run one of JupyterLab's commands, such as "notebook:run-all-cells", to its end."""
        self.page.evaluate("async name => { await window.jupyterapp.commands.execute(name) }", name)

    def stop_kernels(self) -> None:
        """Leave the page and shut every kernel down, as closing JupyterLab would."""
        self.page.goto("about:blank")
        for session in _request(self.url, self.token, "GET", "sessions"):
            _request(self.url, self.token, "DELETE", f"sessions/{session['id']}")


def slider(explorer: "Locator", label: str) -> "Locator":
    """Return the handle of the slider with this label, in ipywidgets 7 or 8."""
    return explorer.locator(".widget-slider", has_text=label).locator(
        ".noUi-handle, .ui-slider-handle"
    )


@contextmanager
def jupyterlab(scratch: Path, chromium: str) -> Iterator[Lab]:
    """Start JupyterLab and Chromium. All that they write goes under `scratch`."""
    from playwright.sync_api import sync_playwright

    folder, token = scratch / "notebooks", secrets.token_hex(16)
    folder.mkdir()
    with _server(scratch, folder, token) as url, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        page = browser.new_page()
        page.set_viewport_size({"width": LAPTOP["width"], "height": LAPTOP["height"]})
        page.set_default_timeout(1000 * _PATIENCE)
        page.on("dialog", lambda dialog: dialog.accept())  # "Leave this page?"
        try:
            yield Lab(folder, page, url, token)
        finally:
            browser.close()


@contextmanager
def _server(scratch: Path, folder: Path, token: str) -> Iterator[str]:
    """Run JupyterLab on a free loopback port, with no user settings and no outside requests."""
    homes = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"]
    environment = os.environ | {name: str(scratch / name.lower()) for name in homes}
    environment |= {"JUPYTER_TOKEN": token, "PYTHONPATH": str(PROJECT)}
    environment.pop("MPLBACKEND", None)
    options = [
        "--no-browser",
        "--allow-root",
        "--expose-app-in-browser",
        "--ServerApp.ip=127.0.0.1",
        "--ServerApp.port=0",
        f"--ServerApp.root_dir={folder}",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    settings = scratch / "jupyter_config_dir/lab/user-settings/@jupyterlab/apputils-extension"
    settings.mkdir(parents=True)
    (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}', "utf-8")
    log, url = scratch / "server.log", None
    with log.open("wb") as output:
        command = [sys.executable, "-m", "jupyterlab", *options]
        server = subprocess.Popen(command, env=environment, stdout=output, stderr=output)
    try:
        url = _wait_for(server, scratch / "jupyter_runtime_dir", token, log)
        yield url
    finally:
        if url:
            with suppress(OSError):
                _request(url, token, "POST", "shutdown")  # which also stops its kernels
        try:
            server.wait(15 if url else 0)
        except subprocess.TimeoutExpired:
            server.kill()
            server.wait()


def _wait_for(server: "subprocess.Popen[bytes]", runtime: Path, token: str, log: Path) -> str:
    deadline = time.monotonic() + _PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        for record in runtime.glob("jpserver-*.json"):
            with suppress(OSError, ValueError):
                url: str = json.loads(record.read_text(encoding="utf-8"))["url"]
                _request(url, token, "GET", "status")
                return url
        time.sleep(0.1)
    raise RuntimeError(f"JupyterLab did not start:\n{log.read_text('utf-8', errors='replace')}")


def _request(url: str, token: str, method: str, path: str) -> Any:
    headers = {"Authorization": f"token {token}"}
    request = urllib.request.Request(f"{url}api/{path}", method=method, headers=headers)
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    with direct.open(request, timeout=30) as response:
        return json.loads(response.read() or "null")
