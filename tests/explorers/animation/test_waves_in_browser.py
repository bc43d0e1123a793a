"""The animation in real JupyterLab, in Chromium, on a laptop's screen."""

from explorers.laboratory.test_laboratory_in_browser import OVERFLOWING, box, lab  # noqa: F401

from tools.browsers.jupyter import slider

KERNEL = "window.jupyterapp.shell.currentWidget.sessionContext.session.kernel"
# Stay at a frame that the kernel cannot know from its clock, as after scrolling to the picture.
LINGER = """(image, frame) => {
    const [animation] = image.getAnimations();
    animation.playbackRate = 0;
    animation.currentTime = (36 + frame + 0.5) * 1000 / 24 + animation.effect.getTiming().delay;
}"""


def test_the_waves_move_by_themselves_and_obey_the_controls(lab):  # noqa: F811
    from playwright.sync_api import expect

    page = lab.page
    lab.write("waves.ipynb", ["import hallen_helpers as hh\nhh.explorers.waves()"])
    lab.open("waves.ipynb")
    lab.command("notebook:run-all-cells")
    explorer = page.locator(".hallen-explorer")
    image = explorer.locator("img.hallen-film")

    def settle():
        page.wait_for_function(f"{KERNEL}.status === 'idle'")
        image.evaluate("image => image.decode()")

    def looks(part=image):
        settle()
        return {page.wait_for_timeout(130) or part.screenshot() for _ in range(4)}

    explorer.get_by_text("86.7").wait_for()
    size, window = explorer.bounding_box(), page.locator(".jp-Notebook").bounding_box()
    assert size["height"] <= window["height"] and size["width"] >= 880
    assert explorer.evaluate(OVERFLOWING) == []
    settle()
    page.evaluate(f"window.messages = 0; {KERNEL}.anyMessage.connect(() => window.messages++)")
    assert len(looks()) > 1
    assert len(looks(explorer.locator(".hallen-figures"))) == 1  # no frame spills over the text
    assert page.evaluate("window.messages") == 0

    for frame in (23, 23, 7):
        image.evaluate(LINGER, frame)
        showing = image.screenshot()
        explorer.get_by_role("button", name="Pause").click()
        expect(box(explorer, "phase")).to_have_value(str(10 * frame), timeout=60_000)
        explorer.locator(".hallen-playing").wait_for(state="detached")
        assert image.screenshot() == showing
        explorer.get_by_role("button", name="Play").click()
        explorer.locator(f".hallen-playing.hallen-from-{frame}").wait_for()

    image.evaluate(LINGER, 35)
    explorer.get_by_role("button", name="+10°").click()
    explorer.locator(".hallen-playing").wait_for(state="detached")
    (stepped,) = looks()
    assert stepped != showing and box(explorer, "phase").input_value() == "0"

    slider(explorer, "length").press("ArrowRight")
    explorer.get_by_text("86.7").wait_for(state="detached")
    explorer.get_by_role("button", name="Play").click()
    explorer.get_by_role("button", name="Pause").wait_for()
    assert len(looks()) > 1

    box(explorer, "radius").fill("0.03")
    box(explorer, "radius").press("Enter")
    explorer.locator(".hallen-trouble", has_text="radius a = 0.03 λ").wait_for()
    assert explorer.bounding_box()["height"] == size["height"]
