// A student's work as a Jupyter notebook, and back.

/**
 * @typedef {import("./cell.js").Cell} Cell
 * @typedef {{id?: string, cell_type: string, source: string | string[], metadata?: any}} FileCell
 * @typedef {{cells: FileCell[]}} Notebook
 * @typedef {{id: string, role: string, after: string}} Added
 */

// Jupyter and Colab give a new cell a random id. Any other cell is from a version of the course.
const RANDOM_ID = /^(?:[0-9a-f]{8}[-0-9a-f]*|(?=.+[A-Z])[\w-]{12})$/;

/** @param {FileCell} cell */
export const sourceOf = cell => [cell.source].flat().join("");

/** @param {FileCell} cell @param {number} index */
export const idOf = (cell, index) => String(cell.id ?? `cell-${index}`);

/** @param {FileCell} cell @returns {string | undefined} */
const nameOf = cell => cell.cell_type !== "code" ? cell.metadata?.nbgrader?.grade_id
  : sourceOf(cell).match(/^def (\w+)/m)?.[1];

export const newId = () => Math.random().toString(16).slice(2, 10).padEnd(8, "0");

/** Return the course's notebook with the work in it. @param {Notebook} blank @param {Cell[]} cells */
export function toNotebook(blank, cells) {
  const filled = blank.cells.flatMap((original, index) => {
    const id = idOf(original, index), own = cells.find(cell => cell.about.id === id);
    const added = cells.filter(cell => cell.about.after === id && cell.source.trim());
    return [{...original, source: own?.source ?? original.source}, ...added.map(cell => ({
      id: cell.about.id, metadata: {}, source: cell.source,
      ...cell.isCode ? {cell_type: "code", outputs: [], execution_count: null} : {cell_type: "markdown"},
    }))];
  });
  return `${JSON.stringify({...blank, cells: filled}, null, 1)}\n`;
}

/** The first cell of an earlier version cannot run here, so only the student's imports are taken.
 * @param {string} old @param {string} present */
function withImportsOf(old, present) {
  const imports = old.match(/^(?:import|from) (?!scipy|IPython).*/gm) ?? [];
  return [...imports.filter(line => !present.includes(line)), present].join("\n");
}

/**
 * Return the work in a notebook file: the text of each cell by its id, and the cells that were added.
 * The course's own text and its locked or folded code are not taken, because they may be older.
 * @param {string} text @param {Notebook} blank @param {Cell[]} cells those of the course
 */
export function fromNotebook(text, blank, cells) {
  /** @type {FileCell[]} */
  let given;
  let isOlder;
  try {
    const file = JSON.parse(text);
    isOlder = !file.metadata?.hallen_own_text;
    given = file.cells.map((/** @type {FileCell} */ c) => ({...c, source: sourceOf(c)}));
  } catch {
    throw new Error("This file is not a Jupyter notebook. Choose a file whose name ends in .ipynb.");
  }
  const ids = blank.cells.map(idOf), open = cells.filter(c => !c.about.locked && !c.about.folded);
  /** @type {Map<string, string>} */
  const sources = new Map();
  /** @type {Added[]} */
  const added = [];
  let after = ids[0];
  for (const cell of given) {
    const source = sourceOf(cell), grade = cell.metadata?.nbgrader?.grade_id, name = nameOf(cell);
    const match = [
      (/** @type {FileCell} */ own) => cell.id && own.id === cell.id,
      (/** @type {FileCell} */ own) => grade && own.metadata?.nbgrader?.grade_id === grade,
      (/** @type {FileCell} */ own) => sourceOf(own) === source,
      (/** @type {FileCell} */ own) => name && nameOf(own) === name,
    ].map(fits => blank.cells.findIndex((own, i) => own.cell_type === cell.cell_type
      && !sources.has(ids[i]) && fits(own))).find(index => index >= 0);
    if (match !== undefined) {
      after = ids[match];
      const own = open.find(own => own.about.id === after)?.about.original;
      const isOldSetup = own && isOlder && /^check = /m.test(source);
      if (own !== undefined) sources.set(after, isOldSetup ? withImportsOf(source, own) : source);
    } else if (source.trim() && (!cell.id || RANDOM_ID.test(cell.id))) {
      const id = newId();
      added.push({id, role: cell.cell_type === "code" ? "code" : "answer", after});
      sources.set(id, source);
    }
  }
  const defines = (/** @type {Cell} */ cell) => new RegExp(`\\b${cell.about.name}\\b`);
  const blanks = cells.filter(cell => cell.about.name);
  const found = blanks.filter(cell => defines(cell).test(sources.get(cell.about.id) ?? ""));
  if (found.length < 0.7 * blanks.length)
    throw new Error("This notebook is not the one of this page, so nothing was loaded.");
  return {sources, added};
}
