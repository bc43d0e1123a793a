// Read a typed impedance. Only a site without Python needs this; the checker has its own reader.

const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const TERM = new RegExp(String.raw`^([+-]*)(1?[ij]\*|[ij])?([+-]?${NUMBER})(\*1?[ij]|[ij])?`);
const UNIT = /([kmμun]?)(?:(ω|ohms?)|s|siemens)$/;
/** @type {Record<string, number>} */
const PREFIXES = {"k": 1e3, "": 1, "m": 1e-3, "μ": 1e-6, "u": 1e-6, "n": 1e-9};

/** @typedef {{value: number[], rounding: number[]}} Typed R and X in ohms, and half a last digit. */

/** Remove thousands separators, and write decimal commas as points. @param {string} text */
function withPoints(text) {
  const mark = /\.\d{3},\d/.test(text) ? "." : text.includes(".") ? "," : "";
  const thousands = new RegExp(String.raw`(^|[^\d.,])([1-9]\d{0,2})[${mark}' ](?=\d{3}(?!\d))`, "g");
  return text.replace(thousands, "$1$2").replace(/(\d),(\d)/g, "$1.$2");
}

/** Return the impedance that belongs to an admittance. @param {Typed} admittance @returns {Typed} */
function inverted({value: [G, B], rounding: [dG, dB]}) {
  const R = G / (G * G + B * B), X = -B / (G * G + B * B);
  const along = Math.abs(R * R - X * X), across = Math.abs(2 * R * X);
  return {value: [R, X], rounding: [along * dG + across * dB, across * dG + along * dB]};
}

/** Return the impedance in a text, or null if it is not one complex number with both parts.
 * @param {string} typed @returns {Typed | null} */
export function readImpedance(typed) {
  let text = typed.normalize("NFKC").toLowerCase().replace(/^[^]*[=:]/, "").replace(/>>\s*$/, "");
  text = withPoints(text.replace(/(?:np\.|numpy\.)?complex\d*/, ""));
  if (/\d\s+[\d.]/.test(text)) return null;
  text = text.replace(/[−–]/g, "-").replace(/[×·]/g, "*").replace(/[\s()[\]]/g, "").replace(/[;.]$/, "");
  const unit = text.match(UNIT);
  let scale = PREFIXES[unit?.[1] ?? ""];
  text = text.replace(UNIT, "").replace(/^(1(?:\.0*)?e[+-]?\d+)\*/, (_, factor) => (scale *= factor, ""));
  const value = [NaN, NaN], rounding = [0, 0];
  for (let isFirst = true; text; isFirst = false) {
    const [whole, signs, before, digits, after] = text.match(TERM) ?? [];
    const part = before || after ? 1 : 0;
    if (!whole || (before && after) || !Number.isNaN(value[part]) || (!isFirst && !signs)) return null;
    const [mantissa, exponent = 0] = digits.split("e");
    value[part] = scale * Number(digits) * (signs.split("-").length % 2 ? 1 : -1);
    rounding[part] = scale * 10 ** (Number(exponent) - (mantissa.split(".")[1] ?? "").length) / 2;
    text = text.slice(whole.length);
  }
  const answer = unit && !unit[2] ? inverted({value, rounding}) : {value, rounding};
  return answer.value.every(Number.isFinite) ? answer : null;
}
