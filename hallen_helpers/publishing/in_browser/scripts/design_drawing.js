// The antenna, drawn to scale. Its round handles change a length, a spacing or a coil's place.
import {rounded, wavelength} from "./design.js";

/** @typedef {import("./design.js").Design} Design */

const WIDTH = 340, HEIGHT = 200, MARGIN = 22;
const REACH = 24;  // a finger need not land exactly on a handle

/** @param {string} tag @param {Record<string, string | number>} attributes */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

export class Drawing {
  element = /** @type {SVGSVGElement} */ (shape("svg", {viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img",
    "aria-label": "The antenna, drawn to scale", class: "plot"}));
  /** @type {{cx: number, cy: number, move: (x: number, z: number) => void}[]} `move` takes mm. */
  #handles = [];
  /** @type {number | undefined} The handle that is held. The scale then stays as it is. */
  #held;
  #scale = 1;
  #origin = 0;

  /** @param {() => void} onChange */
  constructor(onChange) {
    const svg = this.element;
    /** @param {PointerEvent} event */
    const place = event =>
      new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()?.inverse());
    svg.onpointerdown = event => {
      const {x, y} = place(event), distances = this.#handles.map(({cx, cy}) => Math.hypot(cx - x, cy - y));
      if (Math.min(...distances) > REACH) return;
      this.#held = distances.indexOf(Math.min(...distances));
      svg.setPointerCapture(event.pointerId);
    };
    svg.onpointermove = event => {
      if (this.#held === undefined) return;
      const {x, y} = place(event);
      this.#handles[this.#held].move((x - this.#origin) / this.#scale, (HEIGHT / 2 - y) / this.#scale);
      onChange();
    };
    svg.onlostpointercapture = () => (this.#held = undefined, onChange());
  }

  /** @param {Design} design */
  draw(design) {
    const {lengths, spacings} = design, least = wavelength(design) / 50;
    let sum = -(spacings[0] ?? 0);
    const places = [sum, ...spacings.map(spacing => sum += spacing)], boom = sum - places[0];
    if (this.#held === undefined) {
      this.#scale = Math.min((HEIGHT - 2 * MARGIN) / Math.max(...lengths), (WIDTH - 4 * MARGIN) / boom);
      this.#origin = WIDTH / 2 - this.#scale * (places[0] + sum) / 2;
    }
    if (!(this.#scale > 0 && this.#scale < Infinity)) return;
    /** @param {number} x @param {number} z */
    const at = (x, z) => ({cx: this.#origin + this.#scale * x, cy: HEIGHT / 2 - this.#scale * z});
    /** @param {{cx: number, cy: number}} from @param {{cx: number, cy: number}} to @param {string} stroke */
    const line = (from, to, stroke, width = 1) =>
      shape("line", {x1: from.cx, y1: from.cy, x2: to.cx, y2: to.cy, stroke, "stroke-width": width});
    this.#handles = [];
    /** @param {{cx: number, cy: number}} point @param {(x: number, z: number) => void} move */
    const handle = (point, move) => (this.#handles.push({...point, move}), shape("circle", {...point, r: 6}));

    const parts = [line(at(places[0], 0), at(sum, 0), "#999")];
    const fed = spacings.length ? 1 : 0;
    places.forEach((x, n) => {
      const top = at(x, lengths[n] / 2), color = ["#0072B2", "#D55E00"][n] ?? "#009E73";
      parts.push(line(top, at(x, -lengths[n] / 2), color, Math.max(3, 2 * design.radius * this.#scale)),
        handle(top, (_, z) => lengths[n] = rounded(Math.max(2 * z, least))));
      if (n === fed)
        parts.push(shape("rect", {x: top.cx - 4, y: HEIGHT / 2 - 4, width: 8, height: 8, fill: "#000"}));
      else parts.push(handle(at(x, 0), to =>
        spacings[Math.max(n - 1, 0)] = rounded(Math.max(n ? to - places[n - 1] : -to, least))));
    });
    if (design.antenna === "loaded") for (const side of [-1, 1]) parts.push(
      handle(at(0, side * design.position), (_, z) => design.position = rounded(Math.abs(z))),
      shape("text", {x: this.#origin + 12, y: at(0, side * design.position).cy + 4}, "coil"));
    const size = fed ? `Boom ${rounded(boom)} mm = ${(boom / wavelength(design)).toFixed(3)} λ`
      : `Length ${(lengths[0] / wavelength(design)).toFixed(3)} λ`;
    parts.push(shape("text", {x: 4, y: HEIGHT - 5}, size));
    this.element.replaceChildren(...parts);
  }
}
