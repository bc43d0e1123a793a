// A design as numbers, and its place in the page's address. worker/antenna.py explains each number.

/**
 * @typedef {{antenna: string, frequency: number, radius: number, lengths: number[],
 *   spacings: number[], line: number, band: number, position: number, inductance: number,
 *   q: number, gap: number}} Design
 */

export const MOST_ELEMENTS = 15;
const COILS = {position: 40, inductance: 0.2, q: 150, gap: 10};
/** @type {Record<string, Partial<Design>>} */
const STARTS = {
  dipole: {lengths: [500], spacings: [], line: 75, band: 24},
  loaded: {lengths: [250], spacings: [], radius: 0.5},
  yagi: {lengths: [510, 470, 430], spacings: [200, 150]},
};

/** @param {string} antenna @returns {Design} */
export const newDesign = antenna => structuredClone(/** @type {Design} */ (
  {antenna, frequency: 300, radius: 1, line: 50, band: 10, ...COILS, ...STARTS[antenna]}));

/** The wavelength in mm, which sets the ranges of the sliders. @param {Design} design */
export const wavelength = design => 3e5 / design.frequency;

/** @param {number} value */
export const rounded = value => Number(value.toPrecision(4));

/** @param {Design} design */
export function toAddress(design) {
  const used = Object.entries(design).filter(([name, value]) =>
    String(value) && (design.antenna === "loaded" || !(name in COILS)));
  return `#${used.map(([name, value]) => `${name}=${String(value).replaceAll("+", "")}`).join("&")}`;
}

/** Return the design in an address, or null if it has none. Only numbers are taken from it.
 * @param {string} hash */
export function fromAddress(hash) {
  const given = new URLSearchParams(hash.slice(1)), antenna = given.get("antenna");
  if (antenna === null) return null;
  /** @param {string} name */
  const damaged = name => new Error(`The design in this address is damaged: “${name}” cannot be `
    + "read. Check that you have the whole address. The page shows another design.");
  if (!Object.hasOwn(STARTS, antenna)) throw damaged("antenna");
  /** @type {any} */
  const design = newDesign(antenna);
  for (const name of Object.keys(design).filter(name => name !== "antenna" && given.has(name))) {
    const values = (given.get(name) ?? "").split(",").map(text => text ? Number(text) : NaN);
    const isList = Array.isArray(design[name]);
    if (!values.every(value => value >= 0 && value < Infinity) || (!isList && values.length > 1))
      throw damaged(name);
    design[name] = isList ? values : values[0];
  }
  const count = design.lengths.length;
  if (antenna === "yagi" ? count < 2 || count > MOST_ELEMENTS : count !== 1) throw damaged("lengths");
  if (design.spacings.length !== count - 1) throw damaged("spacings");
  return /** @type {Design} */ (design);
}
