// One cell of a notebook in the page: its editor, its buttons and its outputs.
import {button, fromHtml, make} from "./dom.js";
import {codeEditor, textEditor} from "./editor.js";
import {addPlots, clear} from "./plot.js";

/**
 * @typedef {{text?: string, error?: string, html?: string, plots?: import("./plot.js").Content[]}} Output
 * @typedef {{id: string, role: string, original: string, name?: string, locked?: boolean,
 *   folded?: boolean, handIn?: boolean, after?: string}} About
 *   `role` comes from editors.py. A cell that the student added is `after` a cell of the course.
 * @typedef {Record<"edit" | "run" | "check" | "hint" | "add", (cell: Cell) => void>} Actions
 */

export class Cell {
  output = make("div", {className: "cell-output", ariaLive: "polite"});
  report = make("div", {className: "cell-output", ariaLive: "polite"});
  hints = make("div", {ariaLive: "polite"});
  hintCount = 0;
  /** @type {Output[]} */
  outputs = [];

  /** @param {About} about @param {HTMLElement} element @param {string} text @param {Actions} actions */
  constructor(about, element, text, actions) {
    this.about = about;
    this.element = element;
    this.isCode = about.role !== "answer";
    element.className = `editable ${about.role}`;
    element.dataset.id = about.id;
    const onEdit = () => actions.edit(this);
    if (!this.isCode) {
      this.editor = textEditor(text, onEdit);
      element.replaceChildren(this.editor.element);
      return;
    }
    const run = () => actions.run(this), check = () => actions.check(this);
    this.editor = codeEditor(text, {
      label: about.name ? `Your code for ${about.name}` : "Python code",
      locked: Boolean(about.locked), onEdit, onRun: about.name ? check : run,
    });
    const buttons = make("div", {className: "cell-buttons"}, button(this.runsAll ? "Run all" : "Run", run));
    if (about.name) buttons.append(button("Check", check), button("Hint", () => actions.hint(this)));
    if (!about.folded) buttons.append(Object.assign(button("Add a cell", () => actions.add(this)),
      {className: "quiet", title: "Add an empty cell for code below this one"}));
    if (!about.locked && !about.after) {
      const reset = button("Reset", () => confirm("Replace this code by the code that the page "
        + "began with?") && this.editor.set(about.original));
      buttons.append(Object.assign(reset, {className: "quiet reset", hidden: !this.isChanged}));
    }
    const folded = make("details", {className: "folded-code"}, make("summary", {}, "Code"));
    if (about.folded) folded.append(this.editor.element);
    element.replaceChildren(about.folded ? folded : this.editor.element, buttons, this.output,
      this.report, this.hints);
  }

  /** Whether this cell shows the outcome of the whole program. */
  get runsAll() {
    return ["summary", "result"].includes(this.about.role);
  }

  get source() {
    return this.editor.get() || (this.isCode ? "" : this.about.original);
  }

  get isChanged() {
    return this.source !== this.about.original;
  }
}

/** Replace what an element shows. @param {HTMLElement} element @param {Output[]} outputs */
export function show(element, outputs) {
  clear(element);
  element.classList.remove("stale");
  for (const {text, error, html, plots} of outputs) {
    if (plots) addPlots(element, plots);
    else if (html) element.append(fromHtml(html));
    else element.append(make("pre", {className: error ? "printed error" : "printed"}, error ?? text ?? ""));
  }
}
