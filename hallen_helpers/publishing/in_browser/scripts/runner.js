// Run cells so that every result belongs to the code as it is now: the earlier cells run first,
// and Python forgets its variables whenever a cell that has already run must run again.
import {show} from "./cell.js";
import {messageOf, warning} from "./dom.js";
import {Stopped, call} from "./python.js";

/** @typedef {import("./cell.js").Cell} Cell */

const STOPPED = "You stopped this cell. Your code is kept. If the cell did not finish, look for a "
  + "loop that never ends, here or in a function that it calls.";

/** @type {{cell: Cell, source: string, failed: boolean}[]} */
let ran = [];
let isBusy = false;
/** @type {Cell | undefined} */
let running;

/** @param {Cell} cell @param {string} source @param {HTMLElement} place @param {Cell} inView */
async function runSource(cell, source, place, inView) {
  running = cell;
  const result = await call("cells.run", {source});
  const top = inView.element.getBoundingClientRect().top;
  show(place, result.outputs);
  scrollBy({top: inView.element.getBoundingClientRect().top - top, behavior: "instant"});
  place.dataset.verdict = result.verdict ?? "";
  return result;
}

/** Make Python's variables those that these cells give. @param {Cell[]} cells @param {Cell} inView */
async function runInOrder(cells, inView) {
  const isValid = ran.length < cells.length
    && ran.every(({cell, source}, i) => cell === cells[i] && source === cell.source);
  if (!isValid || !ran.length) {
    ran = [];
    await call("cells.restart");
  }
  for (const cell of cells.slice(ran.length)) {
    const source = cell.source, {outputs, failed} = await runSource(cell, source, cell.output, inView);
    cell.outputs = outputs;
    ran.push({cell, source, failed});
  }
}

/** Do one job at a time, and return whether it finished.
 * @param {Cell} cell @param {() => Promise<unknown>} job */
async function alone(cell, job) {
  if (isBusy) return false;
  isBusy = document.body.classList.toggle("python-busy", true);
  running = cell;
  try {
    await job();
    for (const each of ran.filter(each => each.source !== each.cell.source)) markStale([each.cell, cell]);
    return true;
  } catch (error) {
    ran = [];
    show(running.output, []);
    running.output.append(warning(error instanceof Stopped ? STOPPED : messageOf(error)));
    running.output.scrollIntoView({block: "nearest"});
    return false;
  } finally {
    isBusy = document.body.classList.toggle("python-busy", false);
  }
}

/** Show that the outputs of these cells are older than the code. @param {Cell[]} cells */
export function markStale(cells) {
  for (const place of cells.flatMap(cell => [cell.output, cell.report]))
    place.classList.toggle("stale", place.hasChildNodes());
}

/** Run the cells, and then check the last one if that is asked for.
 * @param {Cell[]} cells @param {Cell} pressed @param {boolean} thenCheck */
export const run = (cells, pressed, thenCheck = false) => alone(pressed, async () => {
  await runInOrder(cells, pressed);
  const position = cells.indexOf(pressed), failed = ran.findIndex(each => each.failed);
  if (failed >= 0 && failed < position) {
    const name = cells[failed].about.name;
    pressed.output.prepend(warning(`An earlier cell${name ? `, which defines ${name},` : ""} `
      + "stopped with an error. Its message is below that cell."));
  }
  if (thenCheck && ran[position].failed) show(pressed.report, []);
  else if (thenCheck) await runSource(pressed, `check("${pressed.about.name}")`, pressed.report, pressed);
  else if (!pressed.output.hasChildNodes()) show(pressed.output, [{text: "The cell ran without an error."}]);
});

/** Show one more hint. @param {Cell[]} opening the cells before the first blank @param {Cell} cell */
export const hint = (opening, cell) => alone(cell, async () => {
  if (ran.length < opening.length) await runInOrder(opening, cell);
  show(cell.hints, await call("cells.hint", {name: cell.about.name, count: ++cell.hintCount}));
});
