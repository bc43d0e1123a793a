// Presents the page that site/slides.py writes: one slide at a time, scaled to fit the screen.
// The address ends in the number of the slide and of its step, as in #4.2.
import { all } from "./dom.js";

/** @type {Record<string, string>} */
const KEYS = {
  ArrowRight: "forward", ArrowDown: "forward", PageDown: "forward", " ": "forward",
  ArrowLeft: "back", ArrowUp: "back", PageUp: "back", Home: "first", End: "last",
  f: "screen", F: "screen",
};

/**
 * A step is a fragment, a folded answer or the right choice. An answer that opens a fragment
 * unfolds with it. The right choice waits for the figures that follow its question.
 * @param {HTMLElement} slide
 */
function stepsOf(slide) {
  const [steps, waiting] = /** @type {HTMLElement[][][]} */ ([[], []]);
  for (const fragment of all("[data-step]", slide)) {
    if (!fragment.querySelector(".output")) steps.push(...waiting.splice(0));
    const answers = all("details:not(.folded-code, .choice)", fragment);
    const opens = fragment.previousElementSibling && answers.length
      && fragment.textContent?.trim().startsWith(answers[0].textContent?.trim() ?? "");
    steps.push([fragment, ...answers.splice(0, opens ? 1 : 0)], ...answers.map(answer => [answer]));
    waiting.push(...all(".choice.right", fragment).map(choice => [choice]));
  }
  return [...steps, ...waiting];
}

/**
 * @param {HTMLElement} slide
 * @param {number} count
 */
function reveal(slide, count) {
  stepsOf(slide).forEach((parts, index) => parts.forEach(part => {
    if (part instanceof HTMLDetailsElement) part.open = index < count;
    else part.classList.toggle("later", index >= count);
  }));
}

/**
 * A control keeps the keys that it needs. Page Up and Page Down always change the slide.
 * @param {KeyboardEvent} event
 */
function isForControl({key, target}) {
  if (key.startsWith("Page") || !(target instanceof Element)) return false;
  if (target.matches("[type='range']")) return key !== " " && key !== "f";
  if (target.matches("[type='text'], select")) return true;
  return key === " " && target.matches("main :is(button, [type='checkbox'])");
}

export function startSlides() {
  const slides = all("[data-slide]"), [bar] = all("body > .deck-bar");
  const phone = matchMedia("(max-width: 600px)");
  let number = 0, shown = 1;  // the present slide, and how many of its steps are shown

  // Folds with the same name open one at a time, so that each explanation follows its own choice.
  let question = 0;
  for (const choice of all(".choice"))
    choice.setAttribute("name", `${choice.matches(".choice + *") ? question : ++question}`);

  // The scale suits the slide with every step shown, so that the text does not move as they appear.
  let fullHeight = 0;
  function fit() {
    const slide = slides[number];
    fullHeight = Math.max(fullHeight, slide.offsetHeight);
    const room = innerHeight - bar.offsetHeight;
    const scale = Math.min(innerWidth / slide.offsetWidth, room / fullHeight);
    slide.style.transform = phone.matches ? "" : `scale(${scale})`;
  }

  /**
   * @param {number} toNumber
   * @param {number} toShown
   */
  function go(toNumber, toShown) {
    const slide = slides[toNumber];
    if (!slide) return;
    if (toNumber !== number) scrollTo(0, 0);
    if (toNumber !== number || toShown !== shown)
      for (const choice of all(".choice:not(.right)")) choice.removeAttribute("open");
    number = toNumber;
    shown = Math.max(1, Math.min(toShown, stepsOf(slide).length));
    slides.forEach(each => each.classList.toggle("current", each === slide));
    reveal(slide, Infinity);
    fullHeight = 0;
    fit();
    reveal(slide, shown);
    if (phone.matches && shown > 1) stepsOf(slide)[shown - 1][0].scrollIntoView({block: "nearest"});
    all("output", bar)[0].textContent = `${number + 1} / ${slides.length}`;
    const address = `#${number + 1}${shown > 1 ? `.${shown}` : ""}`;
    if (location.hash !== address) history.replaceState(null, "", address);
  }

  /** @type {Record<string, () => unknown>} */
  const actions = {
    forward: () => shown < stepsOf(slides[number]).length
      ? go(number, shown + 1) : go(number + 1, 1),
    back: () => shown > 1 ? go(number, shown - 1) : go(number - 1, Infinity),
    first: () => go(0, 1),
    last: () => go(slides.length - 1, 1),
    screen: () => document.fullscreenElement
      ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
  };
  for (const button of all("button", bar)) button.onclick = actions[button.dataset.action ?? ""];
  all("[data-action='screen']", bar)[0].hidden = !document.fullscreenEnabled;

  addEventListener("keydown", event => {
    const action = event.key === " " && event.shiftKey ? "back" : KEYS[event.key];
    if (event.key === "Escape") all(":focus")[0]?.blur();
    if (!action || event.ctrlKey || event.metaKey || event.altKey || isForControl(event)) return;
    event.preventDefault();
    all(":focus")[0]?.blur();
    actions[action]();
  });

  // An answer that is opened by hand counts as a step, so that the next key does not repeat it.
  addEventListener("toggle", ({target}) => {
    const next = stepsOf(slides[number])[shown]?.[0];
    if (next === target && next.matches("details[open]")) go(number, shown + 1);
  }, true);

  function followAddress() {
    const name = decodeURIComponent(location.hash.slice(1));
    const [, slide, step = "1"] = name.match(/^(\d+)(?:\.(\d+))?$/) ?? [];
    const wanted = slide ? Math.min(Number(slide), slides.length) - 1
      : slides.findIndex(each => each.contains(document.getElementById(name)));
    go(wanted < 0 ? number : wanted, Number(step));
  }

  const resized = new ResizeObserver(fit);
  slides.forEach(slide => resized.observe(slide));
  for (const event of ["resize", "load"]) addEventListener(event, () => go(number, shown));
  addEventListener("hashchange", followAddress);
  followAddress();
}
