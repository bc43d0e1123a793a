"""Drive Chromium, Firefox and WebKit through one interface, with Debian's packages alone.

All three obey the commands of W3C WebDriver. Selenium is not used, because it reaches Firefox
only through geckodriver, which Debian lacks. Firefox takes the same commands on its own
Marionette socket.
"""

import base64
import json
import os
import shutil
import signal
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

from tools.browsers.jupyter import OFFLINE, find_chromium

PROGRAMS = {
    "chromium": ["chromedriver"],
    "firefox": ["firefox-esr"],
    "webkit": ["WebKitWebDriver", "xvfb-run"],
}
PATIENCE = 90  # seconds
_KEYS = {
    **{"Backspace": "\ue003", "Tab": "\ue004", "Enter": "\ue007", "Shift": "\ue008"},
    **{"Control": "\ue009", "Escape": "\ue00c", "PageUp": "\ue00e", "PageDown": "\ue00f"},
    **{"End": "\ue010", "Home": "\ue011", "ArrowLeft": "\ue012", "ArrowUp": "\ue013"},
    **{"ArrowRight": "\ue014", "ArrowDown": "\ue015", "Space": " "},
}
# Marionette's name for each command, and the request that gives it to the other two browsers.
_REQUESTS = {
    "Navigate": "POST url",
    "Back": "POST back",
    "Refresh": "POST refresh",
    "ExecuteScript": "POST execute/sync",
    "ElementClick": "POST element/{id}/click",
    "ElementSendKeys": "POST element/{id}/value",
    "PerformActions": "POST actions",
    "SetWindowRect": "POST window/rect",
    "SetTimeouts": "POST timeouts",
    "TakeScreenshot": "GET screenshot",
    "DevTools": "POST goog/cdp/execute",
}
Send = Callable[[str, dict[str, Any]], Any]
T = TypeVar("T")


class BrowserError(RuntimeError):
    """A browser refused a command, or a script raised an error."""


class Browser:
    """One tab. A selector is CSS, and a command waits until its element exists.

    Chromium and Firefox save files in the folder `downloads`. WebKit's test browser saves none.
    """

    def __init__(self, engine: str, send: Send, downloads: Path) -> None:
        self.engine, self.downloads, self._send = engine, downloads, send
        send("SetTimeouts", {"script": 1000 * PATIENCE})

    def open(self, page: Path | str) -> None:
        """Load a file or an address, even if only its fragment differs from the present one."""
        self._send("Navigate", {"url": "about:blank"})
        self._send("Navigate", {"url": page.as_uri() if isinstance(page, Path) else page})

    def back(self) -> None:
        self._send("Back", {})

    def reload(self) -> None:
        self._send("Refresh", {})

    def run(self, expression: str, *arguments: Any) -> Any:
        """Return the value of a JavaScript expression, which may use `await` and `args`."""
        script = f"return (async (...args) => ({expression}))(...arguments)"
        return self._send("ExecuteScript", {"script": script, "args": arguments})

    def wait(self, expression: str, *arguments: Any) -> Any:
        """Return the value of an expression as soon as it is true."""
        return until(lambda: self.run(expression, *arguments), f"{expression} {arguments}")

    def text(self, selector: str) -> str:
        """Return the visible text of an element."""
        return str(self.run("args[0].innerText", self._find(selector)))

    def click(self, selector: str) -> None:
        element = self._find(selector)
        self.run("args[0].scrollIntoView({block: 'center', behavior: 'instant'})", element)
        self._send("ElementClick", {"id": next(iter(element.values()))})

    def type(self, selector: str, text: str | Path) -> None:
        """Replace the text of a box by typing, or give a file to an ``<input type="file">``."""
        if isinstance(text, str):
            self.click(selector)
            if self.engine == "webkit" and text:  # its pressed keys can arrive after the text
                self.run("args[0].select()", self._find(selector))
            else:
                self.press("Control+a", "Backspace")
        element = next(iter(self._find(selector).values()))
        self._send("ElementSendKeys", {"id": element, "text": str(text)})

    def press(self, *keys: str) -> None:
        """Press keys in turn, each named as in "f", "Enter" or "Shift+Tab"."""
        actions = []
        for key in keys:
            held = [_KEYS.get(name, name) for name in key.split("+")]
            actions += [{"type": "keyDown", "value": value} for value in held]
            actions += [{"type": "keyUp", "value": value} for value in reversed(held)]
        self._send("PerformActions", {"actions": [{"type": "key", "id": "k", "actions": actions}]})

    def resize(self, width: int, height: int) -> None:
        """Set the size of the page itself, without the browser's bars."""
        if self.engine == "chromium":  # its window cannot be as narrow as a phone
            size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
            self._send("DevTools", {"cmd": "Emulation.setDeviceMetricsOverride", "params": size})
        else:
            across, down = self.run("[outerWidth - innerWidth, outerHeight - innerHeight]")
            self._send("SetWindowRect", {"width": width + across, "height": height + down})
        self.wait("innerWidth === args[0]", width)

    def screenshot(self) -> bytes:
        """Return the visible part of the page as a PNG."""
        return base64.b64decode(self._send("TakeScreenshot", {"full": False}))

    def _find(self, selector: str) -> dict[str, str]:
        return dict(self.wait("document.querySelector(args[0])", selector))


def is_installed(engine: str) -> bool:
    return all(map(shutil.which, PROGRAMS[engine]))


def until(attempt: Callable[[], T], what: str) -> T:
    """Repeat `attempt` until it returns a true value. A missing file or server counts as false."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        with suppress(OSError):
            if value := attempt():
                return value
        time.sleep(0.05)
    raise TimeoutError(f"Waited {PATIENCE} s for {what}")


@contextmanager
def start(engine: str, dark: bool = False) -> Iterator[Browser]:
    """Start "chromium", "firefox" or "webkit" with a new profile and a page of a phone's size."""
    with ExitStack() as stack:
        home = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        (downloads := home / "Downloads").mkdir()
        starter = {"chromium": _chromium, "firefox": _firefox, "webkit": _webkit}[engine]
        browser = Browser(engine, starter(stack, home, dark), downloads)
        browser.resize(390, 800)
        yield browser


def _chromium(stack: ExitStack, home: Path, dark: bool) -> Send:
    scheme = f"--blink-settings=preferredColorScheme={int(not dark)}"
    options = {
        "binary": find_chromium(),
        "args": ["--headless", "--no-sandbox", "--hide-scrollbars", scheme, *OFFLINE],
        "prefs": {"download.default_directory": str(home / "Downloads")},
    }
    return _http_session(stack, home, ["chromedriver"], {"goog:chromeOptions": options})


def _webkit(stack: ExitStack, home: Path, dark: bool) -> Send:
    (style := home / ".config/gtk-3.0").mkdir(parents=True)
    narrow = "* { min-width: 0; padding: 0; margin: 0; font-size: 4px }"  # for the window's bar
    (style / "gtk.css").write_text(narrow, encoding="utf-8")
    theme = "GTK_THEME=Adwaita" + ":dark" * dark
    screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 2000x1300x24"]
    return _http_session(stack, home, ["env", theme, *screen, "WebKitWebDriver"], {})


def _http_session(stack: ExitStack, home: Path, command: list[str], wanted: dict) -> Send:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    _launch(stack, home, [*command, f"--port={port}"])
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def request(method: str, path: str, content: dict[str, Any]) -> Any:
        body = json.dumps(content).encode() if method == "POST" else None
        message = urllib.request.Request(f"http://127.0.0.1:{port}/{path}", body, method=method)
        try:
            with direct.open(message, timeout=2 * PATIENCE) as response:
                return json.load(response)["value"]
        except urllib.error.HTTPError as error:
            raise BrowserError(json.load(error)["value"]) from None

    until(lambda: request("GET", "status", {}), command[-1])
    session = request("POST", "session", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
    stack.callback(request, "DELETE", f"session/{session}", {})

    def send(name: str, content: dict[str, Any]) -> Any:
        method, path = _REQUESTS[name].format_map(content).split()
        return request(method, f"session/{session}/{path}", content)

    return send


def _firefox(stack: ExitStack, home: Path, dark: bool) -> Send:
    preferences = {
        "marionette.port": 0,
        "network.dns.disabled": True,
        "security.fileuri.strict_origin_policy": True,  # as for a reader; Marionette turns it off
        "ui.systemUsesDarkTheme": int(dark),
        "ui.useOverlayScrollbars": 1,
        "browser.download.folderList": 2,
        "browser.download.dir": str(home / "Downloads"),
        "browser.download.alwaysOpenPanel": False,
        "toolkit.legacyUserProfileCustomizations.stylesheets": True,
    }
    lines = (f'user_pref("{name}", {json.dumps(value)});' for name, value in preferences.items())
    (home / "user.js").write_text("\n".join(lines), encoding="utf-8")
    (home / "chrome").mkdir()
    narrow = ":root { min-width: 0 !important } #navigator-toolbox { display: none !important }"
    (home / "chrome/userChrome.css").write_text(narrow, encoding="utf-8")
    _launch(stack, home, ["firefox-esr", "--headless", "--marionette", "--profile", str(home)])
    port = until(lambda: (home / "MarionetteActivePort").read_text(encoding="utf-8"), "Firefox")
    connection = socket.create_connection(("127.0.0.1", int(port)), timeout=2 * PATIENCE)
    stream = stack.enter_context(stack.enter_context(connection).makefile("rb"))

    def receive() -> Any:
        length = b""
        while (digit := stream.read(1)).isdigit():
            length += digit
        return json.loads(stream.read(int(length)))

    def send(name: str, content: dict[str, Any]) -> Any:
        if name == "ExecuteScript":
            content["sandbox"] = None  # so that the script sees the page's own variables
        message = json.dumps([0, 1, f"WebDriver:{name}", content]).encode()
        connection.sendall(b"%d:%b" % (len(message), message))
        _, _, error, result = receive()
        if error:
            raise BrowserError(error["message"])
        return (result or {}).get("value")

    receive()  # the greeting
    send("NewSession", {})
    return send


def _launch(stack: ExitStack, home: Path, command: list[str]) -> None:
    """Start a program, which is ended with all its children when `stack` closes."""
    process = subprocess.Popen(
        command,
        env=os.environ | {"HOME": str(home), "XDG_CONFIG_HOME": str(home / ".config")},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        start_new_session=True,
    )
    stack.callback(process.wait)
    stack.callback(os.killpg, process.pid, signal.SIGTERM)
