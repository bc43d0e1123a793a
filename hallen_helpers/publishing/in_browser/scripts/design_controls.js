// The boxes and sliders of a design.
import {MOST_ELEMENTS, rounded, wavelength} from "./design.js";
import {button, make} from "./dom.js";

/** @typedef {import("./design.js").Design} Design */

/**
 * Return a box for `owner[key]`, with a slider if it has a range.
 * @param {string} label @param {any} owner @param {string | number} key
 * @param {() => void} onChange @param {() => number[]} [range]
 */
function control(label, owner, key, onChange, range) {
  const box = make("input", {type: "number", step: "any", min: "0", required: true, ariaLabel: label});
  const slider = make("input", {type: "range", ariaLabel: `${label}, slider`});
  function refresh() {
    const value = owner[key], [low, high] = range?.() ?? [0, 1];
    const step = 10 ** Math.floor(Math.log10((high - low) / 150));
    const [min, max] = [Math.floor(Math.min(low, value) / step), Math.ceil(Math.max(high, value) / step)];
    if (document.activeElement !== slider) Object.assign(slider, {min: min * step, max: max * step, step});
    slider.value = value;
    if (box.valueAsNumber !== value && !Number.isNaN(value)) box.value = value;
  }
  box.oninput = () => (owner[key] = box.valueAsNumber, onChange());
  slider.oninput = () => (owner[key] = Number(slider.valueAsNumber.toPrecision(8)), onChange());
  const element = make("label", {className: range ? "size" : ""}, make("span", {}, label),
    ...range ? [slider] : [], box);
  return {element, label, refresh, isEmpty: () => Number.isNaN(owner[key])};
}

/**
 * Fill an element with the controls of a design, and return them.
 * @param {HTMLElement} parent @param {Design} design
 * @param {() => void} onChange @param {() => void} onNewElements
 */
export function showControls(parent, design, onChange, onNewElements) {
  /** @param {number} low @param {number} high */
  const inWavelengths = (low, high) => () => [low * wavelength(design), high * wavelength(design)];
  /** @param {string} label @param {string} key @param {() => number[]} [range] */
  const single = (label, key, range) => control(label, design, key, onChange, range);
  const isYagi = design.antenna === "yagi", isLoaded = design.antenna === "loaded";

  const sizes = design.lengths.flatMap((_, n) => {
    if (!isYagi)
      return [control("Length (mm)", design.lengths, 0, onChange, inWavelengths(0.1, isLoaded ? 0.5 : 1.5))];
    const name = ["Reflector", "Driven element"][n] ?? `Director ${n - 1}`;
    const length = control(`${name}: length (mm)`, design.lengths, n, onChange, inWavelengths(0.38, 0.56));
    return n === 1 ? [length] : [length, control(`${name}: spacing (mm)`, design.spacings,
      Math.max(n - 1, 0), onChange, inWavelengths(0.05, 0.4))];
  });
  if (isLoaded) sizes.push(
    single("Coil: distance from centre (mm)", "position",
      () => [1.5 * design.gap, design.lengths[0] / 2 - design.gap]),
    single("Coil: inductance (µH)", "inductance", () => [0, 250 / design.frequency]));
  sizes.push(single("Radius (mm)", "radius", inWavelengths(0.0001, 0.006)));
  const settings = [
    single("Frequency (MHz)", "frequency"), single("Band shown (%)", "band"), single("Feed line (Ω)", "line"),
    ...isLoaded ? [single("Q of the coils", "q"), single("Gap width (mm)", "gap")] : [],
  ];

  const add = button("Add a director", () => {
    design.lengths.push(rounded(0.43 * wavelength(design)));
    design.spacings.push(rounded(0.25 * wavelength(design)));
    onNewElements();
  });
  const remove = button("Remove a director", () => {
    design.lengths.pop();
    design.spacings.pop();
    onNewElements();
  });
  add.disabled = design.lengths.length >= MOST_ELEMENTS;
  remove.disabled = design.lengths.length <= 2;
  parent.replaceChildren(...sizes.map(each => each.element),
    make("p", {className: "cell-buttons", hidden: !isYagi}, add, remove),
    make("p", {className: "fields"}, ...settings.map(each => each.element)));
  return [...sizes, ...settings];
}
