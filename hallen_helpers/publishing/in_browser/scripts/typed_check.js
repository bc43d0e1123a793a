// The check of a site without Python: compare a typed impedance with the table of typed_check.py.
import {find, make} from "./dom.js";
import {readImpedance} from "./typed_impedance.js";

/**
 * @typedef {import("./typed_impedance.js").Typed} Typed
 * @typedef {{impedance: number[], tolerance: number[], name: string, accepted: boolean}} Row
 */

const form = find("[data-answers]"), table = JSON.parse(form.dataset.answers);

/** @param {Typed} answer @param {Row} row */
const fits = ({value, rounding}, row, tolerance = row.tolerance) => [0, 1].every(part =>
  Math.abs(value[part] - row.impedance[part]) <= tolerance[part] + rounding[part] * (1 + 1e-9));

/**
 * Return the verdict, a headline, an explanation, and the names of the mistakes that fit.
 * @param {string} typed @param {Typed | null} answer @param {string} exercise
 * @returns {any[]}
 */
function judge(typed, answer, exercise) {
  if (/(^|[^a-z])[ij]?(nan|inf(inity)?)[ij]?(?![a-z])/i.test(typed.replace(/^[^]*=/, "")))
    return ["wrong", "This is not a finite number.", "This mistake fits:", table.notFinite];
  if (!answer) return ["unreadable", "I cannot read this.", "Type or paste one complex number, with "
    + "both its real part and its imaginary part. For example: 73.1 + 42.5i"];

  /** @type {{right: Row[], wrong: Row[]}} */
  const {right, wrong} = table.exercises[exercise];
  const fitting = wrong.filter(row => fits(answer, row));
  const names = [...new Set(fitting.map(row => row.name))];
  const isRounded = [0, 1].some(part => answer.rounding[part]
    > table.coarsestRounding * Math.abs(answer.value[part] || right[0].impedance[part]));
  const moreDigits = "In MATLAB, type `format long` and print the impedance again.";
  if (right.some(row => fits(answer, row))) {
    if (!isRounded && !names.length)
      return ["right", "Right.", `This is the input impedance of Exercise ${exercise}.`];
    const others = names.length ? " The same digits could also come from:" : "";
    return ["too few digits", "Right, as far as these digits go.",
      `There are too few digits to be sure. ${moreDigits}${others}`, names];
  }

  const isWrong = ["wrong", `This is not the answer to Exercise ${exercise}.`];
  if (names.length) {
    const text = (names.length > 1 ? "Each cause below fits" : "The cause below fits")
      + " your number. That is not a proof, because something else can give the same number."
      + (isRounded ? ` More digits would help. ${moreDigits}` : "");
    const isAccepted = ["right in method", "Right in method, but the number is not exact."];
    return [...fitting.some(row => row.accepted) ? isAccepted : isWrong, text, names];
  }
  if (right.some(row => fits(answer, row, row.impedance.map(x => table.near * Math.abs(x)))))
    return ["near", `This is within ${100 * table.near}% of the answer, but not equal to it.`,
      "I cannot tell why. Your method may be right: integration with too few points gives a "
      + "small error like this. Integrate more accurately, and see whether your answer changes."];
  return [...isWrong, "I cannot tell why, because none of the common mistakes gives this number. "
    + "The section below says how to find the step that is wrong."];
}

/** Text between backticks is code.
 * @param {keyof HTMLElementTagNameMap} tag @param {string} text @param {...Node} children */
const element = (tag, text, ...children) => make(tag, {},
  ...text.split("`").map((words, i) => i % 2 ? make("code", {}, words) : words), ...children);

form.hidden = false;
const output = form.querySelector("output");
form.addEventListener("input", () => {
  output.replaceChildren();
  delete output.dataset.verdict;
});
form.addEventListener("submit", (/** @type {Event} */ event) => {
  event.preventDefault();
  const typed = form.impedance.value, answer = readImpedance(typed);
  const [verdict, headline, text, names = []] = judge(typed, answer, form.exercise.value);
  const [R, X] = (answer?.value ?? []).map(part => Number(part?.toPrecision(10)));
  const number = `${R < 0 ? "−" : ""}${Math.abs(R)} ${X < 0 ? "−" : "+"} j${Math.abs(X)} Ω`;
  const understood = Number.isFinite(R + X) ? `I read your answer as ${number}.` : "";
  const items = names.map((/** @type {string} */ name) => {
    const {cause, fix} = table.mistakes[name];
    const item = element("li", `${cause} `, element("i", "Fix:"), element("span", ` ${fix}`));
    item.dataset.mistake = name;
    return item;
  });
  output.dataset.verdict = verdict;
  output.replaceChildren(element("p", "", element("b", headline)), element("p", text),
    element("ul", "", ...items), element("p", "", element("small", understood)));
});
