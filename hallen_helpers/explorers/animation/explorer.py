"""The animation of the waves. The browser plays the loop, so the kernel is idle meanwhile."""

from collections.abc import Sequence

import numpy as np
from PIL import Image

from ...high_order.convergence import ConvergedSolution, converged
from ...model.dipole import Dipole
from ...model.units import complex_text, quantity
from ..widgets import slider_values
from ..widgets.controls import Slider, Switch, button, row
from ..widgets.explorer import Explorer, Reading
from ..widgets.picture import WIDTH, Picture
from ..widgets.starting_values import starting_value
from . import apng
from .colors import PALETTE, SHADES, WHITE, lettering, stamp
from .player import FRAMES, RATE, Player
from .scene import FIELD_WIDTH, HEIGHT, MOVING, Scene

_STORED_FRAMES, _STORED_RATE = 32, 22  # which keeps a notebook under 1.5 MB
_STEP = 360 // FRAMES
_FREQUENCY = 300e6  # so that λ = 1 m
_LENGTHS, _RADII = (0.1, 1.6), (1e-4, 0.03)
_STANDARD = Dipole(0.25, 0.001)  # the half-wave dipole, which sets the scale of the field
_TOLERANCE = 1e-5
_FOOT = 24
_ZOOM = 1.25  # pixels per screen pixel; a larger value would make the sliders slow


class Film(Picture):
    """One period of a solution, as frames for a `Player`.

    Attributes
    ----------
    solution : the solution that is shown.
    scale_to_fit : whether the scales follow the solution. Otherwise they are fixed.
    rate : the number of frames per second of `loop`.
    boxes : the parts of the picture, which a narrow screen can show one above the other.
    """

    format = "png"
    inline = False  # a loop is too large to make a good URL
    footnote = "Run the cell to get the controls."
    rate = RATE

    def __init__(self) -> None:
        self.panels, self.height, self.mark = (), HEIGHT, None
        self.solution: ConvergedSolution | None = None
        self.scale_to_fit = False
        self.boxes = [(0, 0, FIELD_WIDTH, HEIGHT), (FIELD_WIDTH, 0, WIDTH - FIELD_WIDTH, HEIGHT)]
        self._standard = converged(_STANDARD, _FREQUENCY, tolerance=_TOLERANCE)
        self._strip = b""
        self._painted: object = None

    def frame(self) -> bytes:
        """Return a PNG of all the frames, each below the last."""
        if self._painted != (self.solution, self.scale_to_fit):
            strip = apng.compressed(np.vstack(self._paint(_ZOOM, FRAMES)))
            self._strip = apng.looped([strip], PALETTE, RATE)
            self._painted = self.solution, self.scale_to_fit
        return self._strip

    def loop(self) -> list[Image.Image]:
        """Return the frames of one period, from phase 0 and without a warning label."""
        images = [Image.fromarray(pixels) for pixels in self._scene(1.0).frames(FRAMES)]
        for image in images:
            image.putpalette(PALETTE)
        return images

    def still(self, lines: Sequence[str], footnote: str) -> tuple[bytes, int]:
        """Return the loop, small enough to store, with its setting and the footnote under it."""
        assert self.solution
        dipole, foot = self.solution.dipole, np.zeros((_FOOT, WIDTH), np.uint8)
        setting = f"A dipole of length {dipole.length:g} λ and radius {dipole.radius:g} λ"
        words = lettering(f"{setting}, with 1 V at the feed. {footnote}", 13)
        stamp(foot, words, words.shape[1] / 2 + 2, _FOOT / 2)
        first, *rest = self._paint(1.0, _STORED_FRAMES)
        parts = [np.vstack([first, WHITE * SHADES + foot]), *(pixels[:MOVING] for pixels in rest)]
        loop = apng.looped(list(map(apng.compressed, parts)), PALETTE, _STORED_RATE)
        return loop, HEIGHT + _FOOT

    def _scene(self, zoom: float) -> Scene:
        assert self.solution
        return Scene(self.solution, self._standard, self.scale_to_fit, zoom)

    def _paint(self, zoom: float, count: int) -> list[np.ndarray]:
        frames = self._scene(zoom).frames(count)
        covered, colours = self._mark_at(zoom)
        for pixels in frames:
            pixels.flat[covered] = colours
        return frames

    def _mark_at(self, zoom: float) -> tuple[np.ndarray, np.ndarray]:
        """Return which pixels the `mark` covers, and their colours."""
        if not self.mark:
            return np.zeros(0, int), np.zeros(0, np.uint8)
        size, palette = (round(WIDTH * zoom), round(HEIGHT * zoom)), Image.new("P", (1, 1))
        palette.putpalette(PALETTE)
        marked = self.mark.on(Image.new("RGBA", size))
        covered = np.flatnonzero(np.asarray(marked.getchannel("A")))
        colours = marked.convert("RGB").quantize(palette=palette, dither=Image.Dither.NONE)
        return covered, np.asarray(colours).flat[covered]


def waves(length: float = 0.5, radius: float = 0.001, *, scale_to_fit: bool = False) -> Explorer:
    """Animate the current and the charge on a dipole, and the electric field that it radiates.

    The current is the converged solution for a 1 V magnetic frill. The colour shows E_θ times
    the distance, so a wave keeps its colour as it spreads. The field has the same scale for
    every dipole, so a dipole that radiates little power has few field lines and pale colours.
    A thin wire is drawn wider than it is.

    Parameters
    ----------
    length : the starting length 2h in wavelengths, from 0.1 to 1.6.
    radius : the starting radius in wavelengths, from 0.0001 to 0.03.
    scale_to_fit : whether the box "Scale to fit" is ticked at the start. The field, the current
        and the charge are then scaled to fill the picture, and the field's factor is shown.

    Returns
    -------
    Explorer
        A widget with sliders for the length, the radius and the phase.
    """
    film = Film()
    size = Slider("length 2h", 0.5, _LENGTHS, "λ", spread=slider_values.linear, count=151)
    thickness = Slider("radius a", 0.001, _RADII, "λ", count=51)
    phase = Slider("phase ωt", 0, (0, 360 - _STEP), "°", spread=slider_values.linear, count=FRAMES)
    size.set(starting_value("length", length, _LENGTHS, "wavelengths"))
    thickness.set(starting_value("radius", radius, _RADII, "wavelengths"))
    fit = Switch("Scale to fit", bool(scale_to_fit))

    def draw(length: float, radius: float, fit: bool) -> Reading:
        dipole = Dipole(length / 2, radius)
        if film.solution is None or (film.solution.dipole, film.scale_to_fit) != (dipole, fit):
            film.solution = converged(dipole, _FREQUENCY, tolerance=_TOLERANCE)
            film.scale_to_fit = fit
        solution = film.solution
        peak = abs(solution.current_at(np.linspace(0, length / 2, 201))).max()
        power = quantity(solution.radiated_power, "W", 3)
        figures = [
            f"Z_in = {complex_text(solution.impedance, 4)} Ω",
            "V_0 = 1 V",
            f"largest current = {quantity(peak, 'A', 3)}",
            f"radiated power = {power}",
        ]
        return Reading([figures], solution.warnings)

    def go_to(frame: int, playing: bool) -> None:
        player.go_to(frame, playing)
        phase.set(player.frame * _STEP)
        play.description = "Pause" if playing else "Play"
        (phase.widget.add_class if playing else phase.widget.remove_class)("hallen-stale")
        size.on_move()

    play = button(
        "Pause", "Stop or start the animation", lambda: go_to(player.frame, not player.playing)
    )
    play.layout.width = "80px"
    phase.widget.add_class("hallen-stale")  # pale, because it cannot follow the playing loop
    back = button(f"−{_STEP}°", "Go back one frame", lambda: go_to(player.frame - 1, False))
    on = button(f"+{_STEP}°", "Go forward one frame", lambda: go_to(player.frame + 1, False))
    play.add_class("hallen-play")
    for each in (play, back, on):
        each.add_class("hallen-stops")
    rows = [row(size.widget, thickness.widget), row(phase.widget, back, on, play, fit.widget)]
    controls = {"length": size, "radius": thickness, "fit": fit}
    explorer = Explorer("the waves", controls, film, draw, rows)
    player = Player(explorer._image)
    explorer.children += (player.tray,)
    phase.on_move = lambda: go_to(round(phase.value / _STEP), False)
    phase.on_refusal = size.on_refusal
    return explorer
