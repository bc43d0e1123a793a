"""The names of `edition.solutions`, for the site."""

from .edition.solutions import (
    is_solution,
    notebook_bytes,
    published_notebook,
    remove_solution_links,
    slide_type,
)

__all__ = [
    "is_solution",
    "notebook_bytes",
    "published_notebook",
    "remove_solution_links",
    "slide_type",
]
