// The cells of the page, with the student's work in them. The browser keeps every change.
import {Cell} from "./cell.js";
import {make} from "./dom.js";
import {idOf, newId, sourceOf} from "./notebook_file.js";
import {keep, recall} from "./storage.js";

/** @typedef {import("./notebook_file.js").Added} Added */

/** @param {string} id */
const keyOf = id => `work:${location.pathname}:${id}`;
const ADDED = " added cells";  // no cell has a space in its id

export class Work {
  /** @type {Cell[]} The cells in the order of the page. */
  cells = [];

  /**
   * @param {import("./notebook_file.js").Notebook} blank
   * @param {import("./cell.js").Actions} actions
   * @param {(wasKept: boolean) => void} onKeep
   */
  constructor(blank, actions, onKeep) {
    this.blank = blank;
    this.onKeep = onKeep;
    this.actions = {...actions, edit: (/** @type {Cell} */ cell) => {
      this.#keep(cell.about.id, cell.isChanged ? cell.source : null);
      cell.element.querySelector(".reset")?.toggleAttribute("hidden", !cell.isChanged);
      actions.edit(cell);
    }};
    for (const element of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-cell]"))) {
      const {index, ...about} = JSON.parse(element.dataset.cell ?? "");
      const id = idOf(blank.cells[index], index), original = sourceOf(blank.cells[index]);
      if (about.role === "hidden") element.hidden = true;
      else this.cells.push(new Cell({...about, id, original}, element,
        (about.locked ? null : recall(keyOf(id))) ?? original, this.actions));
    }
    this.#showAdded();
    this.#keep(" trial", "yes");
    addEventListener("storage", ({key, newValue}) => {  // this page is open in another tab too
      if (key?.endsWith(keyOf(ADDED))) this.#showAdded();
      const cell = this.cells.find(cell => key?.endsWith(keyOf(cell.about.id)));
      const text = newValue ?? cell?.about.original ?? "";
      if (cell && text !== cell.source) cell.editor.set(text);
    });
  }

  /** @param {string} id @param {string | null} text */
  #keep(id, text) {
    this.onKeep(keep(keyOf(id), text));
  }

  /** @returns {Added[]} */
  get #added() {
    return this.cells.flatMap(({about: {id, role, after}}) => after ? [{id, role, after}] : []);
  }

  #showAdded() {
    /** @type {Added[]} */
    const kept = JSON.parse(recall(keyOf(ADDED)) ?? "[]");
    for (const added of kept.filter(({id}) => !this.cells.some(cell => cell.about.id === id)))
      this.#insert(added, recall(keyOf(added.id)) ?? "");
  }

  /** Put a cell below the last editable cell that precedes it. @param {Added} added @param {string} text */
  #insert(added, text) {
    const ids = this.blank.cells.map(idOf);
    if (!ids.includes(added.after)) added = {...added, after: ids[ids.length - 1]};
    /** @param {{id: string, after?: string}} about */
    const position = about => ids.indexOf(about.after ?? about.id);
    const count = this.cells.filter(cell => position(cell.about) <= position(added)).length;
    const cell = new Cell({...added, original: ""}, make("div"), text, this.actions);
    if (count) this.cells[count - 1].element.after(cell.element);
    else this.cells[0].element.before(cell.element);
    this.cells.splice(count, 0, cell);
    return cell;
  }

  /** Add an empty cell for code below another. @param {Cell} above */
  addCell({about}) {
    const cell = this.#insert({id: newId(), role: "code", after: about.after ?? about.id}, "");
    this.#keep(ADDED, JSON.stringify(this.#added));
    /** @type {HTMLElement | null} */ (cell.element.querySelector(".cm-content"))?.focus();
  }

  /** Replace all the work. @param {{sources: Map<string, string>, added: Added[]}} loaded */
  replace({sources, added}) {
    for (const cell of this.cells.filter(cell => cell.about.after)) {
      cell.element.remove();
      this.#keep(cell.about.id, null);
    }
    this.cells = this.cells.filter(cell => !cell.about.after);
    for (const each of added) this.#insert(each, "");
    this.#keep(ADDED, JSON.stringify(this.#added));
    for (const cell of this.cells.filter(cell => !cell.about.locked))
      cell.editor.set(sources.get(cell.about.id) ?? cell.about.original);
  }
}
