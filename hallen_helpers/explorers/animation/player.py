"""The part of the animation that runs in the browser.

The frames are one image, each below the last, and a CSS animation moves it behind a window.
Only the browser knows which frame is on the screen, so it stops there and tells the kernel.
"""

from html import escape

import ipywidgets as widgets

from ..widgets.picture import WIDTH
from .scene import HEIGHT

FRAMES, RATE = 36, 24  # frames per period, and frames per second

_STYLE = f"""
.hallen-film {{ aspect-ratio: {WIDTH} / {HEIGHT}; object-fit: cover; }}
.hallen-playing {{ animation: hallen-film {FRAMES / RATE}s steps({FRAMES}, jump-none) infinite; }}
@keyframes hallen-film {{ from {{ object-position: 0 0%; }} to {{ object-position: 0 100%; }} }}
""" + "".join(f".hallen-from-{i} {{ animation-delay: {-i / RATE:.4f}s; }}" for i in range(FRAMES))

# A kernel cannot send a script, so an empty image runs this one when it loads. The listener is
# called before the button's own, so the kernel receives the position before the click.
_SCRIPT = """
document.hallenStop ??= event => {
    const button = event.target.closest?.(".hallen-stops");
    const root = button?.closest(".hallen-explorer");
    const film = root?.querySelector(".hallen-film"), animation = film?.getAnimations()[0];
    if (!animation) return;
    if (animation.playState === "paused") {  // a second click, before the kernel has answered
        if (button.matches(".hallen-play")) animation.play();
        return;
    }
    const now = animation.currentTime, report = root.querySelector(".hallen-position input");
    animation.pause();
    animation.currentTime = now;
    report.value = parseFloat(getComputedStyle(film).objectPosition.split(" ")[1]);
    report.dispatchEvent(new Event("input", {bubbles: true}));
};
document.addEventListener("click", document.hallenStop, true);
"""
_EMPTY_IMAGE = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E"


class Player:
    """Shows the frames of an image in a loop, or shows one of them.

    Attributes
    ----------
    frame : the frame at which the loop last started or stopped.
    playing : whether the loop is running.
    tray : a hidden widget that must be in the explorer.
    """

    def __init__(self, image: widgets.Image) -> None:
        self._image, self.frame, self.playing = image, 0, True
        self._position = widgets.Text()  # in per cent of the way from the first frame to the last
        self._position.add_class("hallen-position")
        self._position.observe(lambda change: self._stopped_at(change["new"]), "value")
        page = f'<style>{_STYLE}</style><img src="{_EMPTY_IMAGE}" onload="{escape(_SCRIPT)}">'
        self.tray = widgets.Box([widgets.HTML(page), self._position], layout={"display": "none"})
        image.layout.overflow = "hidden"  # Jupyter's own style would show the neighbouring frames
        self.go_to(0, playing=True)

    def go_to(self, frame: int, playing: bool) -> None:
        """Show this frame, and either stay there or play on from it."""
        self.frame, self.playing = frame % FRAMES, playing
        self._image.layout.object_position = f"0 {100 * self.frame / (FRAMES - 1):.5f}%"
        moving = ["hallen-playing", f"hallen-from-{self.frame}"] if playing else []
        self._image._dom_classes = ["hallen-film", *moving]
        self._position.value = ""  # so that the same position can be reported again

    def _stopped_at(self, per_cent: str) -> None:
        if per_cent:
            self.frame = round(float(per_cent) / 100 * (FRAMES - 1))
