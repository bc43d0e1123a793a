// Searches the index that site/search.py writes. A section must contain every word of the query.
import { assets, load } from "./data.js";
import { all, element } from "./dom.js";

/** @typedef {{address: string, page: string, heading: string, text: string}} Section */
const MOST_RESULTS = 30;

/**
 * Return text in lower case and without accents or signs. Each character keeps its position.
 * @param {string} text
 */
function plain(text) {
  const bare = text.replace(/[À-ž]/g, letter => letter.normalize("NFD")[0]);
  return bare.toLowerCase().replace(/[^\p{L}\p{N}]/gu, sign => " ".repeat(sign.length));
}

/**
 * Return a pattern for the start of each word. "Z_in" also finds Zin, and a plural its singular.
 * @param {string} query
 */
function patternsFor(query) {
  const words = query.normalize("NFKC").replace(/['’]s\b/g, "").split("_").map(plain).join("_");
  return words.split(" ").filter(word => /[^_]/.test(word)).map(word =>
    word.replace(/(..[^s])s$/, "$1").replace(/_+/g, " ?"));
}

/** @param {string} pattern */
const atStartOfWord = pattern => new RegExp(`(^| )(${pattern})`, "g");

/**
 * A word in the heading counts most, then the words side by side, and then how often they occur.
 * @param {Section} section
 * @param {string[]} patterns
 */
function score(section, patterns) {
  const [heading, text] = [section.heading, section.text].map(plain);
  const count = (/** @type {string} */ where, /** @type {string} */ pattern) =>
    where.match(atStartOfWord(pattern))?.length ?? 0;
  if (!patterns.every(pattern => count(heading, pattern) || count(text, pattern))) return 0;
  const phrase = patterns.join("\\S* +(?:s +)?");
  const inHeading = patterns.filter(pattern => count(heading, pattern)).length / patterns.length;
  return 1 + 10 * inHeading + count(heading, phrase) * (10 + 100 / heading.length)
    + Math.min(count(text, phrase), 8);
}

/**
 * Return the text near the first match, with the matches marked.
 * @param {string} text
 * @param {string[]} patterns
 */
function excerpt(text, patterns) {
  const matches = [...plain(text).matchAll(atStartOfWord(`(?:${patterns.join("|")})\\S*`))];
  const start = text.lastIndexOf(" ", (matches[0]?.index ?? 0) - 40) + 1;
  const end = `${text} `.indexOf(" ", Math.min(start + 160, text.length));
  const node = element("span", {}, start ? "… " : "");
  let done = start;
  for (const {index, 1: space, 2: word} of matches.filter(match => match.index < end)) {
    const from = index + space.length;
    node.append(text.slice(done, from), element("mark", {}, text.slice(from, from + word.length)));
    done = from + word.length;
  }
  node.append(text.slice(done, end), end < text.length ? " …" : "");
  return node;
}

export function startSearch() {
  const [dialog] = /** @type {HTMLDialogElement[]} */ (all("#Search"));
  const [box] = /** @type {HTMLInputElement[]} */ (all("input", dialog));
  const [status, list] = all("output, ol", dialog);

  async function search() {
    /** @type {Section[]} */
    const sections = await load("search");
    const patterns = patternsFor(box.value);
    const found = (patterns.length ? sections : [])
      .map(section => ({...section, points: score(section, patterns)}))
      .filter(section => section.points).sort((a, b) => b.points - a.points);
    list.replaceChildren(...found.slice(0, MOST_RESULTS).map(({address, page, heading, text}) =>
      element("li", {}, element("a", {href: new URL(`../${address}`, assets).href},
        element("b", {}, heading), element("small", {}, page === heading ? "" : page),
        excerpt(text, patterns)))));
    const more = found.length > MOST_RESULTS ? ` These are the best ${MOST_RESULTS}.` : "";
    status.textContent = !patterns.length ? ""
      : found.length ? `${found.length} ${found.length > 1 ? "sections" : "section"} found.${more}`
        : "No section contains all of these words. Try fewer words, or another spelling.";
  }

  const update = () => search().catch(() => {
    status.textContent = "The index could not be loaded. Check the connection, or copy the site "
      + "again with its whole assets folder.";
  });
  all("#Open-search")[0].addEventListener("click", () => { dialog.showModal(); update(); });
  box.addEventListener("input", update);
  box.addEventListener("keydown", event => {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    event.preventDefault();
    if (event.key === "Escape") dialog.close();
    else all("a", list)[0]?.focus();
  });
  dialog.addEventListener("click", ({target}) => {
    if (target === dialog || (target instanceof Element && target.closest("a, button")))
      dialog.close();
  });
}
