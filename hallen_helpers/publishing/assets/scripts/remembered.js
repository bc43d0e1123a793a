// Keeps the values of a page's controls in the browser's tab, for Back, Forward and a reload.
// A page that is reached by a link opens at the lesson's own values.

const [visit] = /** @type {PerformanceNavigationTiming[]} */ (
  performance.getEntriesByType("navigation"));
const key = `hallen controls: ${location.pathname}`;
/** @type {Record<number, unknown[]>} The values of each explorer, by its position in the page. */
export const remembered = {};

function store() {
  try {
    sessionStorage.setItem(key, JSON.stringify(remembered));
  } catch { /* Without storage, the controls and the results return to the opening values. */ }
}

/**
 * @param {number} position
 * @param {unknown[]} values
 */
export function remember(position, values) {
  remembered[position] = values;
  store();
}

try {
  if (visit?.type !== "navigate")
    Object.assign(remembered, JSON.parse(sessionStorage.getItem(key) ?? "{}"));
} catch { /* As above. */ }
addEventListener("pageshow", store);
