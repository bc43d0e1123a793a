// On a narrow screen, a wide formula or table is made a little smaller. What is still too wide is
// labelled as something that scrolls. A figure that has shrunk can be enlarged.
import { all, element } from "./dom.js";

const SMALLEST_TEXT = 0.75, SMALLEST_FIGURE = 0.8;  // as fractions of the usual size

/** @param {HTMLElement} node */
const overflows = node => node.scrollWidth > node.clientWidth + 1;

function fit() {
  const shrinking = all("main :is(.display, .wide)");
  for (const node of shrinking) node.style.fontSize = "";
  const scales = shrinking.map(node => overflows(node) && 0.97 * node.clientWidth / node.scrollWidth);
  scales.forEach((scale, i) => {
    if (scale) shrinking[i].style.fontSize = `${Math.max(scale, SMALLEST_TEXT)}em`;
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
    view.scrollLeft = across > 0.5 ? view.scrollWidth : 0;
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
  // The size of `main` changes with the screen, and when a font, a fold or a slide appears.
  let frame = 0;
  new ResizeObserver(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(fit);
  }).observe(all("main")[0]);
  addEventListener("load", fit);
  fit();
}
