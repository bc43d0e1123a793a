// On a page from a disk, a browser shows a linked file instead of saving it. So the file is loaded
// as data, and saved from memory.
import { load } from "./data.js";
import { all, element } from "./dom.js";

/** @param {HTMLAnchorElement} link */
async function save(link) {
  /** @type {string} One character for each byte. */
  const content = await load(`downloads/${link.dataset.copy}`);
  const bytes = Uint8Array.from(content, character => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], {type: "application/octet-stream"}));
  element("a", {href, download: link.download}).click();
}

export function startDownloads() {
  if (location.protocol !== "file:") return;
  for (const link of /** @type {HTMLAnchorElement[]} */ (all("a[data-copy]")))
    link.addEventListener("click", event => {
      event.preventDefault();
      save(link).catch(() => location.assign(link.href));
    });
}
