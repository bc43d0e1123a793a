// Loads the site's data. A page that is opened from a disk may not fetch a file, but it may load
// a script. So site/data_files.py stores the data as scripts that call `hallenReceive`.
import { element } from "./dom.js";

export const assets = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src);
/** @type {Map<string, any>} */
export const received = new Map();
/** @type {Map<string, Promise<unknown>>} */
const requests = new Map();

Object.assign(window, {hallenReceive: received.set.bind(received)});

/**
 * Request a file once. A request that fails is forgotten, so that it can be made again.
 * @param {string} file
 * @param {(how: {src: string, onload: (e: Event) => void, onerror: () => void}) => unknown} start
 */
export function request(file, start) {
  const promise = requests.get(file) ?? new Promise((onload, onerror) =>
    start({onload, onerror, src: new URL(file, assets).href}));
  promise.catch(() => requests.delete(file));
  requests.set(file, promise);
  return promise;
}

/** @param {string} key The path of a data file inside `assets`, without its ending. */
export async function load(key) {
  if (!received.has(key))
    await request(`${key}.js`, how => document.head.append(element("script", how)));
  if (!received.has(key)) throw new Error(`${key}.js is damaged`);
  return received.get(key);
}
