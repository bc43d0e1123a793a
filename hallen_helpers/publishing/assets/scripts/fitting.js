// On a narrow screen, a wide formula, table or printed text is wrapped or made smaller. What is still
// too wide is labelled as scrolling. A figure that has shrunk can be enlarged.
import { all, element } from "./dom.js";

// These are fractions of the usual size.
const WRAP_BELOW = 0.85, SMALLEST_TEXT = 0.72, SMALLEST_FIGURE = 0.8;

/** @param {HTMLElement} node */
const overflows = node => node.scrollWidth > node.clientWidth + 1;

/** @param {HTMLElement} node */
const scaleToFit = node => overflows(node) ? 0.96 * node.clientWidth / node.scrollWidth : 1;

// Each step measures every element before it changes any, so that the page is laid out only once.
function fit() {
  const wide = all("main :is(.display, .wide, .printed)");
  for (const node of wide) {
    node.style.removeProperty("--scale");
    node.classList.remove("wrapped");
  }
  for (const node of wide.filter(each => scaleToFit(each) < WRAP_BELOW)) node.classList.add("wrapped");
  wide.map(scaleToFit).forEach((scale, i) => {
    if (scale < 1) wide[i].style.setProperty("--scale", `${Math.max(scale, SMALLEST_TEXT)}`);
  });
  const scrolling = all("main :is(.display, .wide, pre, .cell, .figure > div)");
  scrolling.map(overflows).forEach((scrolls, i) => {
    scrolling[i].classList.toggle("scrolls", scrolls);
    if (scrolls) scrolling[i].tabIndex = 0;  // so that the arrow keys can scroll it
    else scrolling[i].removeAttribute("tabindex");
  });
  for (const figure of all(".figure")) {
    const natural = parseFloat(figure.style.getPropertyValue("--natural"));
    figure.classList.toggle("shrunk", figure.clientWidth < SMALLEST_FIGURE * natural);
  }
}

/** @param {HTMLImageElement} image */
function allowEnlarging(image) {
  const view = element("div"), button = element("button", {type: "button"}, "Enlarge the figure");
  const figure = element("div", {className: "figure"}, view, button);
  const measure = () => figure.style.setProperty("--natural",
    `${parseInt(image.getAttribute("width") ?? "") || image.naturalWidth}px`);
  const toggle = (across = 0) => {
    if (!figure.matches(".shrunk")) return;
    const isLarge = figure.classList.toggle("large");
    button.textContent = isLarge ? "Show the whole figure" : "Enlarge the figure";
    fit();
    view.scrollLeft = across * view.scrollWidth - view.clientWidth / 2;
  };
  image.replaceWith(figure);
  view.append(image);
  measure();
  image.addEventListener("load", measure);
  image.addEventListener("click", event => toggle(event.offsetX / image.width));
  button.addEventListener("click", () => toggle());
}

export function startFitting() {
  const images = /** @type {HTMLImageElement[]} */ (all("main img:only-child:not(a img, td img)"));
  images.filter(image => !image.parentElement?.textContent?.trim()).forEach(allowEnlarging);
  let frame = 0;
  const fitSoon = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(fit);
  };
  // A cell changes size when a font or a slide appears. An explorer may change at every move of a
  // slider, which this would make slow.
  const resized = new ResizeObserver(fitSoon);
  for (const part of all("main > div, .cell"))
    if (!part.querySelector("[data-explorer]")) resized.observe(part);
  addEventListener("resize", fitSoon);
  addEventListener("toggle", fitSoon, true);
  addEventListener("load", fit);
  fit();
}
