// Shows which lessons the reader has finished. The list never leaves the browser.
// Firefox gives each file on a disk its own storage, so one hidden page, storage.htm, keeps it.
import { assets } from "./data.js";
import { all, element } from "./dom.js";

/** @param {string[]} finished The addresses of the lessons. */
function show(finished) {
  for (const node of all("[data-lesson]")) {
    const isFinished = finished.includes(node.dataset.lesson ?? "");
    if (node instanceof HTMLInputElement) node.checked = isFinished;
    else node.classList.toggle("finished", isFinished);
  }
  const [summary] = all("#Progress"), count = all(".contents .finished").length;
  if (summary) summary.textContent = count === 0 ? ""
    : `You have finished ${count} of ${all(".contents [data-lesson]").length} lessons.`;
}

export function startProgress() {
  const frame = element("iframe", {src: new URL("storage.htm", assets).href, hidden: true});
  const course = all("[data-course]")[0].dataset.course;
  const [box] = /** @type {HTMLInputElement[]} */ (all("input[data-lesson]"));
  const ask = (change = {}) => frame.contentWindow?.postMessage({course, ...change}, "*");
  addEventListener("message", ({source, data}) => {
    if (source !== frame.contentWindow) return;
    show(data.finished);
    if (!box) return;
    box.disabled = !data.canKeep;
    all("#Kept")[0].textContent = data.canKeep ? "Only this browser remembers it."
      : "This browser does not allow the site to remember it.";
  });
  box?.addEventListener("change", () => ask({lesson: box.dataset.lesson, done: box.checked}));
  frame.addEventListener("load", () => ask());
  for (const event of ["pageshow", "focus"]) addEventListener(event, () => ask());
  document.body.append(frame);
}
