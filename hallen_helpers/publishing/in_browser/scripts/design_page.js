// "Design an antenna": solve the design whenever it changes, and judge it against a specification.
import {fromAddress, newDesign, rounded, toAddress} from "./design.js";
import {showControls} from "./design_controls.js";
import {Drawing} from "./design_drawing.js";
import {button, download, find, fromHtml, make, messageOf, warning} from "./dom.js";
import {Plot} from "./plot.js";
import {call} from "./python.js";
import {remember} from "./storage.js";

const page = find(".design"), view = find(".design-view"), verdict = find(".design-verdict");
const messages = find(".design-messages"), numbers = find(".design-numbers");
const student = remember(find("#student"), "student");
const drawing = new Drawing(changed);
/** @type {Record<string, Plot>} */
const plots = {current: new Plot(), pattern: new Plot(), impedance: new Plot(), vswr: new Plot()};
/** @type {Record<string, import("./design.js").Design>} The last design of each kind. */
const earlier = {};

let design = newDesign("dipole"), version = 0, isSolving = false;
/** @type {ReturnType<typeof showControls>} */
let controls = [];
/** @type {{id: string, limits: object} | undefined} */
let specification;

function changed() {
  version++;
  controls.forEach(control => control.refresh());
  if (!controls.some(control => control.isEmpty())) drawing.draw(design);
  page.dataset.state = "changed";
  if (!isSolving) solve();
}

/** Solve the latest design. The slower results wait until it has stopped changing. */
async function solve() {
  isSolving = true;
  const mine = version, values = {design: structuredClone(design)};
  /** @type {Set<string>} */
  const warnings = new Set();
  /** @param {string} name */
  async function draw(name) {
    const result = await call(name, values);
    for (const [key, content] of Object.entries(result.plots))
      plots[key].draw({.../** @type {any} */ (content), ...key === "vswr" && specification?.limits});
    result.warnings.forEach((/** @type {string} */ text) => warnings.add(text));
    messages.replaceChildren(...[...warnings].map(warning));
    return result;
  }
  try {
    const empty = controls.find(control => control.isEmpty());
    if (empty) throw new Error(`Type a number in the box “${empty.label}”.`);
    const result = await draw("design.at_frequency");
    numbers.replaceChildren(...result.numbers.map((/** @type {string} */ text) => make("span", {}, text)));
    if (mine === version) {
      page.dataset.state = "drawn";
      await draw("design.over_band");
    }
    if (mine === version) {
      page.dataset.state = "swept";
      await judge(values);
    }
    if (mine === version) page.dataset.state = "finished";
  } catch (error) {
    messages.replaceChildren(warning(messageOf(error)));
    page.dataset.state = "failed";
  }
  isSolving = false;
  if (mine === version) writeAddress();
  else solve();
}

let addressTimer = 0;
/** Safari limits how often the address may change, so the change waits a moment. */
function writeAddress() {
  clearTimeout(addressTimer);
  if (controls.some(control => control.isEmpty())) return;
  addressTimer = setTimeout(() => history.replaceState(null, "", toAddress(design)), 350);
}

/** @param {object} values */
async function judge(values) {
  const short = find(".design-short-verdict");
  verdict.dataset.verdict = "";
  if (!specification) return [verdict, short].forEach(part => part.replaceChildren());
  try {
    const report = await call("specifications.judge", {...values, student_id: specification.id});
    verdict.dataset.verdict = report.verdict;
    short.textContent = report.summary;
    verdict.replaceChildren(fromHtml(report.html),
      make("p", {}, "To hand in this design, copy this function into the page of the problem."),
      make("pre", {className: "printed"}, report.code),
      button("Copy the function", () => {
        getSelection()?.selectAllChildren(find(".design-verdict pre"));
        document.execCommand("copy");  // the newer clipboard interface needs a secure server
      }));
  } catch (error) {
    short.textContent = "Not checked against your specification.";
    verdict.replaceChildren(warning(messageOf(error)));
  }
}

/** @param {import("./design.js").Design} next */
function open(next) {
  if (next.antenna !== design.antenna) {
    specification = undefined;
    find(".design-specification").replaceChildren();
  }
  earlier[design.antenna] = design;
  design = next;
  find("#antenna").value = design.antenna;
  controls = showControls(find(".design-controls"), design, changed, () => open(design));
  changed();
}

function openAddress() {
  try {
    const given = fromAddress(location.hash);
    if (given || !controls.length) open(given ?? design);
  } catch (error) {
    find(".design-address").replaceChildren(warning(messageOf(error)));
    open(design);
  }
}

/** Set the values that the specification fixes, and keep the other sizes in wavelengths. */
async function useSpecification() {
  const place = find(".design-specification"), id = student.value, antenna = design.antenna;
  try {
    const {rows, fixed, limits} = await call("specifications.specification", {antenna, student_id: id});
    if (antenna !== design.antenna) return;
    const isUsable = design.frequency > 0 && !controls.some(control => control.isEmpty());
    const now = isUsable && design.lengths.length !== 2 ? design : newDesign(antenna);
    const ratio = now.frequency / fixed.frequency;
    /** @param {number} size */
    const scaled = size => ratio === 1 ? size : rounded(size * ratio);
    specification = {id, limits};
    find(".design-address").replaceChildren();
    place.replaceChildren(make("table", {}, ...rows.map((/** @type {string[]} */ row) =>
      make("tr", {}, make("th", {}, row[0]), make("td", {}, row[1])))));
    open({...now,
      lengths: now.lengths.slice(0, 3).map(scaled), spacings: now.spacings.slice(0, 2).map(scaled),
      radius: scaled(now.radius), position: scaled(now.position), inductance: scaled(now.inductance),
      ...fixed});
  } catch (error) {
    find(".design-address").replaceChildren(warning(messageOf(error)));
  }
}

/** @param {string} name @param {string} ending */
async function save(name, ending) {
  const place = find(".design-files");
  try {
    if (controls.some(control => control.isEmpty())) throw new Error("Type a number in every box first.");
    const {text, warnings} = await call(name, {design});
    download(`${design.antenna}.${ending}`, text);
    place.replaceChildren(...warnings.map(warning));
  } catch (error) {
    place.replaceChildren(warning(messageOf(error)));
  }
}

// On a narrow screen only one panel is shown, and a row of buttons chooses it.
const panels = {"Drawing": drawing, "Current": plots.current, "Pattern": plots.pattern,
  "R and X": plots.impedance, "VSWR": plots.vswr};
const tabs = Object.entries(panels).map(([name, panel]) => {
  const tab = button(name, () => {
    tabs.forEach(each => each.ariaPressed = String(each === tab));
    Object.values(panels).forEach(each => each.element.classList.toggle("chosen", each === panel));
  });
  return tab;
});
view.prepend(make("div", {className: "tabs"}, ...tabs),
  make("div", {className: "plots"}, ...Object.values(panels).map(panel => panel.element)));
plots.pattern.element.classList.add("tall");
plots.impedance.element.classList.add("band");
plots.vswr.element.classList.add("band");
tabs[2].click();

find("#antenna").onchange = () => open(earlier[find("#antenna").value] ?? newDesign(find("#antenna").value));
find("#use-specification").onclick = useSpecification;
find("#save-deck").onclick = () => save("design.deck", "nec");
find("#save-program").onclick = () => save("design.program", "py");
addEventListener("hashchange", openAddress);
page.hidden = false;
openAddress();
