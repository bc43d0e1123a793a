"""An edition of the course: the files that students receive, as a folder or as a site.

`selection` chooses the files, and `builder` passes each through the other modules.
"""

from .builder import Edition, make_edition

__all__ = ["Edition", "make_edition"]
