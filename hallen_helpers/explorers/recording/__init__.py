"""Record what an explorer draws on a grid of its settings, so that a web page can show it.

`grid` chooses the settings, `shapes` turns curves into paths that a browser can draw, and
`recorder` goes through the settings. The script that shows a recording is
publishing/assets/scripts/explorer.js.
"""

from .grid import Grid, plan_grid
from .recorder import Recording, record, steps_to_record

__all__ = ["Grid", "Recording", "plan_grid", "record", "steps_to_record"]
