"""The frame of every page: its style, its font, and its limits on scripts and fetching."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

ASSETS = Path(__file__).parents[1] / "assets"
FONT = ASSETS / "maths.woff2"
OWN_SCRIPTS = "script-src 'self' file:"

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; base-uri 'none'; \
form-action 'none'; style-src 'unsafe-inline'; \
img-src {sources}; font-src {sources}{script_sources}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
@font-face {{ font-family: "Course Maths"; src: url({font}); }}
{style}
</style>
{scripts}</head>
<body>
{body}
</body>
</html>
"""


def page(
    title: str,
    body: str,
    font: str,
    styles: Sequence[str] = (),
    scripts: Sequence[str] = (),
    policy: str = OWN_SCRIPTS,
) -> bytes:
    """Return a whole page in UTF-8.

    Parameters
    ----------
    title : str
        The title, as plain text.
    body : str
        The content, as HTML.
    font : str
        The address of the font. With a data URL, the page may load no other file.
    styles : sequence of str
        The names of style sheets in `ASSETS`, to add to page.css.
    scripts : sequence of str
        The addresses of scripts. With none, the browser is told to run no script.
        The first runs at once, and the others when the page has been read.
    policy : str
        The directives of the Content-Security-Policy that allow these scripts.
    """
    style = [(ASSETS / name).read_text(encoding="utf-8") for name in ("page.css", *styles)]
    html = _PAGE.format(
        title=escape(title),
        body=body,
        font=font,
        style="\n".join(style),
        sources="data:" if font.startswith("data:") else "data: 'self' file:",
        script_sources=f"; {policy}; frame-src 'self' file:" if scripts else "",
        scripts="".join(
            f'<script src="{escape(address)}"{" defer" * (index > 0)}></script>\n'
            for index, address in enumerate(scripts)
        ),
    )
    return html.encode("utf-8", "replace")
