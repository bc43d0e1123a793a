// Making elements and files. Text always stays text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** @param {string} text @param {() => unknown} onclick */
export const button = (text, onclick) => make("button", {type: "button", onclick}, text);

/** @param {string} text */
export const warning = text => make("p", {className: "warning"}, text);

/** @param {unknown} error */
export const messageOf = error => error instanceof Error ? error.message : String(error);

/** @param {string} selector @returns {any} */
export const find = selector => document.querySelector(selector);

const TAGS = /^(b|br|code|div|i|li|p|pre|span|sub|sup|table|tbody|td|th|thead|tr|ul)$/;

/**
 * Return a report or a table. A student's program can write any HTML, so only plain tags remain.
 * @param {string} html
 */
export function fromHtml(html) {
  /** @param {Node} node @returns {(Node | string)[]} */
  function copy(node) {
    if (!(node instanceof HTMLElement)) return node instanceof Text ? [node.data] : [];
    const children = [...node.childNodes].flatMap(copy);
    if (!TAGS.test(node.localName)) return children;
    const element = make(/** @type {"div"} */ (node.localName), {}, ...children);
    element.style.borderLeft = node.style.borderLeft;
    element.style.fontWeight = node.style.fontWeight;
    if (node.style.borderLeft) element.className = "report";
    return [element];
  }
  const template = make("template", {innerHTML: html});
  return make("div", {className: "shown"}, ...[...template.content.childNodes].flatMap(copy));
}

/** Save text as a file on the reader's device. @param {string} name @param {string} text */
export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], {type: "application/octet-stream"}));
  make("a", {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
