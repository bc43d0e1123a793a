"""Write the README's animation, docs/waves.png: ``python -m tools.generate.make_waves``."""

from pathlib import Path

import hallen_helpers as hh

PICTURE = Path(__file__).resolve().parents[2] / "docs" / "waves.png"


def loop() -> bytes:
    """Return the animation of the half-wave dipole, as a notebook stores it."""
    return hh.explorers.waves()._picture.still([], footnote="")[0]


if __name__ == "__main__":
    PICTURE.write_bytes(loop())
    print(f"{PICTURE.name}: {PICTURE.stat().st_size / 1e6:.2f} MB")
