"""Make sure that the file of the running notebook holds what the student sees.

A kernel cannot read unsaved text. So JupyterLab is asked to save, and the file is then watched.
"""

import os
import time
from contextlib import suppress
from pathlib import Path

NOT_SAVED = "HALLEN_NOT_SAVED"  # this environment variable stops a cell's `!hallen export`
SAVE_FIRST = "Save the notebook with Ctrl+S (Cmd+S on a Mac). Then run only this cell again."
_SECONDS_TO_SAVE = 15
_SECONDS_SINCE_OWN_SAVE = 60
# The page has no public way to save, so this presses the keys. The script is saved with the
# notebook, and the test of the time keeps it from acting when the notebook is opened later.
_PRESS_SAVE = """if (Math.abs(Date.now() / 1000 - %d) < 300) setTimeout(() => {
  const key = /Mac|iP/.test(navigator.platform) ? "metaKey" : "ctrlKey";
  const keys = {key: "s", code: "KeyS", keyCode: 83, [key]: true, bubbles: true, cancelable: true};
  document.body.dispatchEvent(new KeyboardEvent("keydown", keys));
}, 300);"""


def just_saved(folder: Path, since: float) -> list[Path]:
    """Have the running notebook saved, and return the notebooks in its folder that were saved.

    If the editor does not save, as in VS Code, a save by the student counts. It must be recent,
    and later than the time `since`. The newest file is first.
    """
    before = _times_of_saving(folder)
    if "JPY_SESSION_NAME" in os.environ and "NBGRADER_EXECUTION" not in os.environ:
        from IPython.display import display

        script = {"application/javascript": _PRESS_SAVE % time.time(), "text/plain": ""}
        request = display(script, raw=True, display_id=True)
        deadline = time.monotonic() + _SECONDS_TO_SAVE
        while _times_of_saving(folder) == before and time.monotonic() < deadline:
            time.sleep(0.1)
        time.sleep(0.3)  # the file may still be being written
        request.update({"text/plain": ""}, raw=True)
    times, earliest = _times_of_saving(folder), max(since, time.time() - _SECONDS_SINCE_OWN_SAVE)
    saved = [path for path, at in times.items() if at != before.get(path) or at > earliest]
    return sorted(saved, key=times.__getitem__, reverse=True)


def _times_of_saving(folder: Path) -> dict[Path, float]:
    times = {}
    for path in folder.glob("[!.]*.ipynb"):
        with suppress(OSError):
            times[path] = path.stat().st_mtime
    return times
