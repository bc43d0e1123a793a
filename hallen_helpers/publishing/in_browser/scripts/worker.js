// The worker that runs Python. It may fetch nothing, so the page sends it every file.

/** Return the files of one script that runtime.py has written. @param {string} base64 */
async function unpack(base64) {
  const text = atob(base64), zipped = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) zipped[i] = text.charCodeAt(i);
  const stream = new Response(zipped).body?.pipeThrough(new DecompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  let end = bytes.indexOf(10) + 1;
  /** @type {[string, number][]} */
  const index = JSON.parse(new TextDecoder().decode(bytes.subarray(0, end)));
  return new Map(index.map(([name, size]) => [name, bytes.subarray(end, end += size)]));
}

/** @param {string[]} packed @returns {Promise<(name: string, values: string) => string>} */
async function start(packed) {
  const [course, library, numpy, core] = packed.map(unpack);
  const files = await core;
  /** @param {string} name */
  const module = name => import(`data:text/javascript,${
    encodeURIComponent(new TextDecoder().decode(files.get(name)))}`);
  globalThis.fetch = async address => {
    const name = String(address).replace(/.*\//, "");
    const type = name.endsWith(".wasm") ? "application/wasm" : "application/octet-stream";
    const content = files.get(name) ?? (await library).get(name);
    return new Response(content, {status: content ? 200 : 404, headers: {"Content-Type": type}});
  };
  const [{loadPyodide}, {default: createPyodideModule}] =
    await Promise.all([module("pyodide.mjs"), module("pyodide.asm.mjs")]);
  postMessage({step: true});
  const pyodide = await loadPyodide({indexURL: "file:///python/", createPyodideModule});
  postMessage({step: true});
  for (const [name, content] of [...await numpy, ...await course]) {
    const path = `/packages/${name}`;
    pyodide.FS.mkdirTree(path.replace(/\/[^/]*$/, ""));
    pyodide.FS.writeFile(path, content, {canOwn: true});
  }
  pyodide.runPython("import sys; sys.path.insert(0, '/packages'); import numpy");
  postMessage({step: true});
  return pyodide.pyimport("hallen_helpers.worker").answer;
}

/** @type {(name: string, values: string) => string} */
let answer;

onmessage = async ({data: {id, packed, name, values}}) => {
  try {
    if (packed) answer = await start(packed);
    postMessage({id, reply: packed ? "" : answer(name, values)});
  } catch (error) {
    postMessage({failure: String(error).match(/^.*Error\b.*/gm)?.at(-1) ?? String(error)});
  }
};
