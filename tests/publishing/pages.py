"""Make small notebooks, and read the pages that are exported from them."""

import base64
import io

import nbformat
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_notebook, new_output
from PIL import Image

from hallen_helpers.publishing import export_site
from tools import javascript

FONT_LOADED = "document.fonts.ready.then(fonts => [...fonts][0].status === 'loaded')"


def png(*colours):
    first, *rest = (Image.new("RGB", (40, 30), colour) for colour in colours)
    first.save(file := io.BytesIO(), "PNG", save_all=True, append_images=rest, duration=100)
    return file.getvalue()


def text_of(content):
    return base64.b64encode(content).decode()


def shows(*bundles, **metadata):
    outputs = [new_output("display_data", bundle) for bundle in bundles]
    return new_code_cell("show()", execution_count=1, outputs=outputs, metadata=metadata)


def write(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(new_notebook(cells=list(cells)), path)
    return path


def export(folder, site, **options):
    """Export a site as on a computer without npm, and return the other warnings."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HALLEN_NO_RUNTIME", "1")
        return [text for text in export_site(folder, site, **options) if "npm" not in text]


def read(path):
    return BeautifulSoup(path.read_bytes(), "html.parser")


def explorer_cell(source, **metadata):
    still = {"image/png": text_of(png("red")), "text/plain": "<Explorer: a still>"}
    outputs = [new_output("display_data", still)]
    return new_code_cell(source, execution_count=1, outputs=outputs, metadata=metadata)


def choices(*verdicts):
    fold = '<details class="choice"><summary>Choice {}</summary>\n\n**{}.** Why.\n\n</details>'
    return "\n".join(fold.format(*choice) for choice in enumerate(verdicts))


def accessibility_faults(browser):
    """Open every fold of the page in a `webdriver.Browser`, and return what axe-core finds."""
    if not (axe := javascript.MODULES / "axe-core/axe.min.js").exists():
        javascript.install()
    browser.run(f"void function () {{ {axe.read_text(encoding='utf-8')}\n }}()")
    browser.run("document.querySelectorAll('main details').forEach(fold => fold.open = true)")
    browser.run("await document.fonts.ready && dispatchEvent(new Event('load'))")
    return browser.run(
        """(await axe.run({iframes: false, resultTypes: ['violations']})).violations.map(
            fault => `${fault.id} (${fault.nodes.length}): ${fault.nodes[0].html.slice(0, 150)}`)"""
    )
