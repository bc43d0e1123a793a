"""Read a notebook file, and say plainly what is wrong with one that cannot be read."""

import json
from pathlib import Path

import nbformat
from nbformat import NotebookNode

_RESAVE = "Save it again from Jupyter if it opens there, or use the copy in .ipynb_checkpoints."


def read_notebook(path: Path) -> NotebookNode:
    """Return a notebook in format 4, or raise ValueError with the reason and what to do."""
    if not path.is_file():
        raise ValueError(f"{path} does not exist. Name a notebook, as in 04_exercise_4.ipynb.")
    content = path.read_bytes()
    try:
        stored = json.loads(content)
    except UnicodeDecodeError:
        stored, reason = None, "it is not Unicode text"
    except json.JSONDecodeError as error:
        stored, reason = None, f"line {error.lineno} is not valid JSON"
        if b"\n<<<<<<< " in content:
            raise ValueError(
                f"{path} holds a git conflict. Keep one side of each <<<<<<< block."
            ) from None
    else:
        reason = "it has no cells"
    if not isinstance(stored, dict) or not {"cells", "worksheets"} & set(stored):
        if path.suffix.lower() != ".ipynb":
            raise ValueError(f"{path} is not a notebook. Name a file that ends in .ipynb.")
        reason = reason if content.strip() else "it is empty"
        raise ValueError(f"{path} cannot be read as a notebook: {reason}. {_RESAVE}")
    try:
        notebook = nbformat.convert(nbformat.reader.reads(json.dumps(stored)), 4)
        for cell in notebook.cells:
            if not isinstance(cell.cell_type, str) or not isinstance(cell.source, str):
                raise ValueError("a cell has no type or no text")
    except (nbformat.ValidationError, ValueError, AttributeError, KeyError, TypeError) as error:
        raise damaged(path, error) from None
    return notebook


def read_text(path: Path) -> str:
    """Return the text of a UTF-8 file, or raise ValueError if it has another encoding."""
    return decode_text(path.read_bytes(), path)


def decode_text(content: bytes, path: Path) -> str:
    """Return the text in the `content` of a file, with the same line ends on every system."""
    try:
        return content.decode("utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError:
        raise ValueError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None


def damaged(path: Path, error: Exception) -> ValueError:
    """Return the error for a notebook that does not follow the notebook format."""
    return ValueError(f"{path} is a damaged notebook ({str(error)[:100]}). {_RESAVE}")
