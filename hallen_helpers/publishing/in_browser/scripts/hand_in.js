// The short hand-in: the result, the checks, the student's code and their written answers.
import {show} from "./cell.js";
import {make, warning} from "./dom.js";
import {NO_ANSWER} from "./editor.js";

/** @typedef {import("./cell.js").Cell} Cell */

/** Return a cell's outputs, with each plot as a picture that can be printed. @param {Cell} cell */
function outputsOf(cell) {
  const copy = make("div"), canvases = [...cell.output.querySelectorAll("canvas")];
  show(copy, cell.outputs.filter(output => !output.plots));
  copy.append(...canvases.map(canvas => make("img", {src: canvas.toDataURL(), alt: canvas.ariaLabel ?? ""})));
  return copy;
}

/** Return an answer after its question, which is the text above it. @param {Cell} cell */
function answerOf(cell) {
  const question = make("div", {className: "question"});
  const above = cell.about.after ? null : cell.element.previousElementSibling;
  question.append(...[...above?.childNodes ?? []].map(node => node.cloneNode(true)));
  question.querySelectorAll("h2, h3, details, button, input").forEach(part => part.remove());
  const isEmpty = ["", NO_ANSWER].includes(cell.source.trim());
  return make("div", {}, question,
    isEmpty ? warning("Not answered.") : make("p", {className: "written"}, cell.source));
}

/** @param {Cell[]} cells all of which have just run @param {string} name @param {string} id */
export function handIn(cells, name, id) {
  /** @param {string} role */
  const withRole = role => cells.filter(cell => cell.about.role === role);
  const results = withRole("result"), tagged = results.filter(cell => cell.about.handIn);
  const own = cells.filter(({isCode, isChanged, about}) =>
    isCode && (about.name || isChanged || (about.handIn && about.role === "code")));
  const sections = {
    "Result": (tagged.length ? tagged : results).filter(cell => cell.outputs.length).map(outputsOf),
    "Checks": withRole("summary").map(outputsOf),
    "Code": own.flatMap(cell => [make("pre", {className: "code"}, cell.source), outputsOf(cell)]),
    "Written answers": withRole("answer").map(answerOf),
  };
  if (!sections.Result.length)
    sections.Result.push(warning("There is no result, because a function is not right yet."));
  return make("section", {className: "hand-in short", ariaLabel: "Your hand-in"},
    make("h2", {}, document.querySelector("main h1")?.textContent ?? document.title),
    make("p", {}, make("b", {}, "Name: "), name, make("br"), make("b", {}, "Student ID: "), id),
    make("p", {}, make("small", {}, `Run in the browser on ${new Date().toLocaleString()}.`)),
    ...Object.entries(sections).flatMap(([title, parts]) =>
      parts.length ? [make("h3", {}, title), ...parts] : []));
}
