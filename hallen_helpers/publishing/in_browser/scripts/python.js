// Python in a worker. It is loaded at the first call, and a bar shows what it is doing.
import {button, make} from "./dom.js";

const FOLDER = /** @type {HTMLScriptElement} */ (document.currentScript).src;
const PARTS = ["worker", "package", "library", "numpy", "pyodide"];
const STEPS = PARTS.length + 3;  // the worker reports three more

const text = make("span", {role: "status"});
const progress = make("progress", {max: STEPS, ariaLabel: "Starting Python"});
const bar = make("section", {className: "python-status", ariaLabel: "Python", hidden: true},
  text, progress, button("Stop", () => stop()));

/** The reason for which a call ends when the reader presses Stop. */
export class Stopped extends Error {}

/** @type {Worker | undefined} */
let worker;
/** @type {Promise<unknown> | undefined} */
let started;
/** @type {Map<number, {resolve: (value: any) => void, reject: (error: Error) => void}>} */
const waiting = new Map();
let nextId = 0;

/** End the worker, which is the only way to interrupt it. The next call starts another.
 * @param {Error} reason */
function stop(reason = new Stopped("Python was stopped.")) {
  worker?.terminate();
  worker = started = undefined;
  for (const call of waiting.values()) call.reject(reason);
  waiting.clear();
  bar.hidden = true;
}

/** @param {string} why */
const failure = why => new Error(`Python stopped unexpectedly (${why}). Try again. If this is `
  + "repeated, close other tabs to free memory, or use a newer browser.");

/** @param {string} name @returns {Promise<string>} */
function load(name) {
  const parts = () => /** @type {any} */ (globalThis).hallenRuntime ?? {};
  return new Promise((resolve, reject) => {
    if (parts()[name]) return resolve(parts()[name]);
    const script = make("script", {src: new URL(`${name}.js`, FOLDER).href});
    script.onload = () => resolve(parts()[name]);
    script.onerror = () => reject(new Error(`The file ${name}.js of this site could not be `
      + "loaded. Check your connection, or copy the whole folder of the site, and try again."));
    document.head.append(script);
  });
}

/** @param {(id: number) => unknown} send */
const request = send => new Promise((resolve, reject) => {
  waiting.set(++nextId, {resolve, reject});
  send(nextId);
});

/** @param {number} id */
async function start(id) {
  text.textContent = "Starting Python…";
  progress.value = 0;
  bar.hidden = progress.hidden = false;
  document.body.append(bar);
  try {
    const [source, ...packed] = await Promise.all(
      PARTS.map(name => load(name).finally(() => progress.value++)));
    if (!waiting.has(id)) return;
    worker = new Worker(`data:text/javascript;base64,${source}`, {type: "module"});
    worker.onerror = event => stop(failure(event.message || "the worker did not start"));
    worker.onmessage = ({data}) => {
      if (data.step) return progress.value++;
      if (data.failure) return stop(failure(data.failure));
      waiting.get(data.id)?.resolve(data.reply);
      waiting.delete(data.id);
    };
    worker.postMessage({id, packed});
  } catch (error) {
    stop(/** @type {Error} */ (error));
  }
}

/**
 * Call a function in the package's folder `worker`, and return its result.
 * @param {string} name such as "cells.run"
 * @param {object} values its arguments
 * @returns {Promise<any>}
 */
export async function call(name, values = {}) {
  await (started ??= request(start));
  text.textContent = "Python is running…";
  bar.hidden = progress.hidden = true;
  const slow = setTimeout(() => bar.hidden = false, 700);
  try {
    const message = {name, values: JSON.stringify(values)};
    const reply = JSON.parse(await request(id => worker?.postMessage({id, ...message})));
    if ("error" in reply) throw new Error(reply.error);
    return reply.result;
  } finally {
    clearTimeout(slow);
    if (!waiting.size) bar.hidden = true;
  }
}
