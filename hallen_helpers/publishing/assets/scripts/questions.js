// Questions with choices, and questions that take a typed number. Both are folds in the notebook.
import { all, element } from "./dom.js";

const NUMBER = /^([+-]?[\d.,]*\d\.?)(?:(?:e|[x×*·]10\^)\(?([+-]?\d+)\)?)?(.*)$/i;

export function markChoices() {
  let position = 0;
  for (const choice of all("details.choice")) {
    position = choice.matches(".choice + *") ? position + 1 : 0;
    const [summary] = all("summary", choice), letter = String.fromCharCode(65 + position);
    summary?.setAttribute("data-letter", letter);
    // A formula alone does not give the choice a name for a screen reader.
    if (summary?.querySelector("math")) summary.title = `Choice ${letter}`;
    choice.classList.toggle("right", all("summary ~ * strong", choice)[0]?.textContent === "Right.");
  }
}

/** Write a unit in one way. @param {string} unit */
function spelling(unit) {
  return unit.normalize("NFKC").replace(/\s/g, "").replace(/ohms?/i, "Ω").replace(/^u(?=.)/, "μ")
    .replace(/^deg(rees?)?$/, "°").replace(/^(lambda|wavelengths?)$/, "λ");
}

/**
 * Return each value that the digits can mean: 1,173 is 1173 in some countries and 1.173 in others.
 * @param {string} digits
 * @param {string} exponent
 */
function readings(digits, exponent) {
  const forms = [digits.replace(",", ".")];
  if (/^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) forms.push(digits.replace(/,/g, ""));
  return forms.map(form => Number(`${form}e${exponent}`)).filter(Number.isFinite);
}

/**
 * @param {string} typed
 * @param {DOMStringMap} question
 * @returns {["right" | "wrong" | "unread", string]}
 */
function judge(typed, {answer, unit = "", tolerance = "0.05"}) {
  const compact = typed.normalize("NFKC").replace(/[−–]/g, "-").trim()
    .replace(/(\d) (?=\d{3}\b)/g, "$1").replace(/\s+(?!\d)|([^\d\s])\s+/g, "$1");
  const [, digits = "x", exponent = "0", rest = ""] = compact.match(NUMBER) ?? [];
  const values = readings(digits, exponent), right = Number(answer);
  if (!values.length || (rest && spelling(rest) !== spelling(unit)))
    return ["unread", `Type one number${unit && `, in ${unit}`}. Examples are 12.5 and -3e-4.`];
  const isNear = (/** @type {number} */ factor) => values.some(value =>
    Math.abs(factor * value - right) <= (Number(tolerance) + 1e-12) * Math.abs(right));
  if (isNear(1)) return ["right", "Right."];
  const remark = isNear(-1) ? "The size is right, but the sign is not."
    : [1e-9, 1e-6, 1e-3, 1e3, 1e6, 1e9].some(isNear)
      ? "The digits are right, but the power of ten is not." : "Try again, or open the answer.";
  return ["wrong", `Not right. ${remark}`];
}

export function startNumbers() {
  for (const fold of /** @type {HTMLDetailsElement[]} */ (all("details.number[data-answer]"))) {
    const box = element("input", {type: "text", autocomplete: "off", spellcheck: false});
    const verdict = element("output");
    const form = element("form", {className: "typed-number"},
      element("label", {}, "Your answer ", box, ` ${fold.dataset.unit ?? ""}`),
      element("button", {}, "Check"), verdict);
    box.setAttribute("autocapitalize", "off");
    box.addEventListener("input", () => verdict.replaceChildren());
    form.addEventListener("submit", event => {
      event.preventDefault();
      [verdict.className, verdict.textContent] = judge(box.value, fold.dataset);
      if (verdict.className === "right") fold.open = true;
    });
    fold.before(form);
  }
}
