"""The names of `edition.solutions`, at their released path."""

from .edition.solutions import (
    is_solution,
    notebook_bytes,
    published_notebook,
    remove_solution_links,
    slide_type,
    student_version,
)

__all__ = [
    "is_solution",
    "notebook_bytes",
    "published_notebook",
    "remove_solution_links",
    "slide_type",
    "student_version",
]
