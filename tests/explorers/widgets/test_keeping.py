"""What Keep sends to the page. That the page makes a cell of it is tested in the browser."""

import base64
import io
import json

import ipywidgets as widgets
import numpy as np
from bs4 import BeautifulSoup
from explorers.explorer_hands import Hands, every
from PIL import Image

import hallen_helpers as hh
from hallen_helpers.explorers.widgets.controls import Slider
from hallen_helpers.explorers.widgets.curves import point
from hallen_helpers.explorers.widgets.explorer import Explorer, Reading
from hallen_helpers.explorers.widgets.panels import WHOLE, Axis, Graph


def parcel(hands):
    tray = hands.explorer.children[-1]
    return BeautifulSoup(next(every(tray, widgets.HTML)).value, "html.parser").div


def grey(picture):
    return np.asarray(Image.open(io.BytesIO(picture)).convert("L"), dtype=float)


def test_the_view_is_the_present_one_and_is_sent_until_it_has_arrived():
    lab = Hands(hh.explore())
    opening = grey(lab.picture)
    lab.press("Reduced kernel")
    lab.press("Keep")
    cell = json.loads(parcel(lab)["data-cell"])
    kept = grey(base64.b64decode(parcel(lab).img["src"].split(",")[1]))
    assert abs(kept - grey(lab.picture)).mean() < 2 < abs(kept - opening).mean()
    assert lab.text("code") in cell["source"] and "− j151.61 Ω" in cell["source"]

    lab.press("Keep")  # a double click
    assert json.loads(parcel(lab)["data-cell"]) == cell

    receipt = next(every(lab.explorer.children[-1], widgets.Text))
    receipt.value = "kept-another"
    assert parcel(lab) is not None
    receipt.value = cell["id"]
    assert parcel(lab) is None and lab.find(widgets.Button, "Kept").disabled
    lab.type("radius", 0.5)
    lab.press("Keep")
    assert json.loads(parcel(lab)["data-cell"])["id"] != cell["id"]
    lab.type("radius", 7)  # a ring, and so nothing to keep
    assert lab.find(widgets.Button, "Keep").disabled


def test_an_explorer_with_no_code_keeps_its_settings_and_its_words_are_not_markup():
    graph = Graph(WHOLE)

    def draw(gap):
        graph.plot(Axis("x"), Axis("y"), [point(gap, 1, "black")])
        return Reading([["a < 2*b*c"]])

    controls = {"gap": Slider("gap", 0.2, (0.1, 0.4), "mm")}
    hands = Hands(Explorer("a toy", controls, [graph], draw, keep=True))
    hands.press("Keep")
    source = json.loads(parcel(hands)["data-cell"])["source"]
    assert source.endswith("gap = 200 mm  \na &lt; 2&#42;b&#42;c")
