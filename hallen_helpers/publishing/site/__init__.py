"""The course as a website. `builder` puts it together from the other modules here."""

from .builder import export_site
from .contents import TITLE

__all__ = ["TITLE", "export_site"]
