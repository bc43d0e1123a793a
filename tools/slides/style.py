"""How slides look. The rules are stored in each notebook, and act only while it is presented."""

from nbformat import NotebookNode

KEY = "@deathbeds/jupyterlab-fonts"  # the extension that turns this metadata into a style sheet

_OUTPUT = ".jp-OutputArea-output"
_ANSWER = ".jp-MarkdownOutput details:not(.choice)"
_CHOICE = ".jp-MarkdownOutput details.choice"
_GREEN_BAR = {"border-left": "0.2em solid #009e73", "padding": "0 1.5em 0 0.6em"}
_LETTER = {"content": "counter(choice, upper-alpha) '. '", "font-weight": "bold"}
_RULES: dict[str, dict[str, str]] = {
    "": {
        # One pixel of a 1366 × 768 screen, so that any other screen shows the same slide.
        "--px": "min(100vh / 768, 100vw / 1366)",
        "--scale": "tan(atan2(var(--px), 1px))",  # the same as a pure number, which zoom needs
        "--jp-content-font-size1": "calc(26 * var(--px))",
        "--jp-content-line-height": "1.35",
        "--jp-code-font-size": "calc(21 * var(--px))",
    },
    ".jp-Collapser": {"display": "none"},
    ".jp-WindowedPanel-outer": {"padding": "0"},
    ".jp-MarkdownOutput :is(h1, h2, h3)": {
        "font-size": "calc(38 * var(--px))",
        "margin": "0 0 0.3em !important",
        "line-height": "1.2",
    },
    ".jp-MarkdownOutput :is(p, ul, ol, table, details, blockquote, mjx-container[display])": {
        "margin": "0.35em 0 !important"
    },
    ".jp-MarkdownOutput table": {"font-size": "0.9em"},
    ".jp-MarkdownOutput blockquote": {"font-size": "0.85em"},
    ".jp-MarkdownOutput mjx-container:not([display])": {"display": "inline-block"},
    ".jp-InternalAnchorLink": {"display": "none"},
    ".jp-MarkdownOutput pre": {
        "margin": "0.2em 0 !important",
        "padding-left": "0.5em",
        "border-left": "0.2em solid #e69f00",
    },
    ".jp-MarkdownOutput pre code": {"font-size": "var(--jp-code-font-size)"},
    # An answer is a fragment of its own, so the key that reaches it also unfolds it.
    f"{_ANSWER}::details-content": {"content-visibility": "visible"},
    _ANSWER: _GREEN_BAR,
    _OUTPUT: {
        "zoom": "calc(1.35 * var(--scale))",
        "--jp-content-font-size1": "15px",
        "--jp-code-font-size": "15px",
        "--jp-ui-font-size1": "15px",
        "--jp-widgets-font-size": "14px",
    },
    f"[data-jpf-cell-tags*='tall'] {_OUTPUT}": {"zoom": "calc(1.1 * var(--scale))"},
    "[data-jpf-cell-tags*='hide-code'] .jp-Cell-inputWrapper": {"display": "none"},
    "[data-jpf-cell-tags*='hide-numbers'] .hallen-figures": {"display": "none"},
    "[data-jpf-cell-tags*='hide-numbers'] div:has(> .hallen-figures)": {
        "min-height": "18px !important"  # one line remains free for a warning
    },
    f"{_OUTPUT}.jp-RenderedLatex": {"font-size": "23px"},
    f"{_OUTPUT}.jp-RenderedImage": {"text-align": "center"},
    ".hallen-explorer": {"max-width": "900px !important", "margin": "0 auto"},
}
# These need a browser that can style the body of a fold. An older one shows ordinary folds.
_FOLD_RULES: dict[str, dict[str, str]] = {
    f"{_ANSWER} summary": {"display": "none"},
    # The choices stand in one row, with letters for a vote. A click opens one below the row.
    ".jp-MarkdownOutput:has(> .choice)": {
        "display": "flex",
        "flex-wrap": "wrap",
        "column-gap": "0.6em",
        "counter-reset": "choice",
    },
    _CHOICE: {"display": "contents"},
    f"{_CHOICE} summary": {
        "display": "block",
        "counter-increment": "choice",
        "padding": "0 0.5em",
        "border": "1px solid var(--jp-border-color0)",
        "border-radius": "0.2em",
        "cursor": "pointer",
    },
    f"{_CHOICE} summary::before": _LETTER,
    f"{_CHOICE} p:first-of-type::before": _LETTER,
    f"{_CHOICE}::details-content": {"display": "none", "order": "1", "flex-basis": "100%"},
    # An explanation uses the room of the parts that are still hidden, and closes when they appear.
    ".jp-mod-active:has(.choice[open]) ~ .jp-Cell:not(.jp-deck-mod-visible)": {
        "height": "0",
        "padding": "0",
        "overflow": "hidden",
    },
    f".jp-mod-active {_CHOICE}[open]::details-content": {"display": "block"},
    f".jp-mod-active {_CHOICE}[open] summary": {"background": "var(--jp-layout-color2)"},
}


def _while_presenting(rules: dict[str, dict[str, str]]) -> dict[str, dict[str, str]]:
    return {f"&.jp-Deck {selector}".strip(): rule for selector, rule in rules.items()}


STYLE = {
    "styles": {
        ":root": {
            **_while_presenting(_RULES),
            # If such a slide were centred, its choices would move away from the mouse at a click.
            "&.jp-Deck:has(.jp-deck-mod-onscreen .choice)": {"justify-content": "start"},
            "@supports selector(::details-content)": _while_presenting(_FOLD_RULES),
        }
    }
}


def is_styled(notebook: NotebookNode) -> bool:
    """Return whether the notebook's metadata holds the current style."""
    return bool(notebook.metadata.get(KEY) == STYLE)
