// A notebook with blanks as a page: editors, and the buttons that save, load and hand in the work.
import {button, download, find, make, messageOf, warning} from "./dom.js";
import {handIn} from "./hand_in.js";
import {fromNotebook, toNotebook} from "./notebook_file.js";
import {hint, markStale, run} from "./runner.js";
import {remember} from "./storage.js";
import {Work} from "./work.js";

/** @typedef {import("./cell.js").Cell} Cell */

const place = find("[data-notebook]"), fileName = place.dataset.name;
const blank = JSON.parse(place.dataset.notebook);
const message = make("div", {role: "status"}), preview = make("div", {className: "preview"});
const notKept = make("div", {className: "not-kept", role: "alert", hidden: true},
  warning("This browser cannot keep your work. Download it before you leave this page."),
  button("Download my notebook", () => save()));
let edits = 0, downloadedAt = 0;

const code = () => work.cells.filter(cell => cell.isCode);
/** @param {Cell} cell */
const upTo = cell => code().slice(0, code().indexOf(cell) + 1);

const work = new Work(blank, {
  edit(cell) {
    edits++;
    if (cell.isCode) markStale(code().slice(code().indexOf(cell)));
    preview.replaceChildren();
  },
  run: cell => run(cell.runsAll ? code() : upTo(cell), cell),
  add(cell) {
    work.addCell(cell);
  },
  check: cell => run(upTo(cell), cell, true),
  hint: cell => hint(code().slice(0, code().findIndex(each => each.about.name)), cell),
}, wasKept => notKept.hidden &&= wasKept);

function save() {
  download(fileName, toNotebook(blank, work.cells));
  downloadedAt = edits;
}

const chooser = make("input", {type: "file", hidden: true, onchange: async () => {
  const file = chooser.files?.[0];
  if (!file) return;
  try {
    const loaded = fromNotebook(await file.text(), blank, work.cells.filter(cell => !cell.about.after));
    if (!work.cells.some(cell => cell.isChanged) || confirm(`Replace the work in this page by the `
      + `work in ${file.name}? To keep both, choose Cancel and download your notebook first.`)) {
      work.replace(loaded);
      message.replaceChildren(`The code and the answers of ${file.name} are loaded. Changes to the `
        + "lesson's own text, and to its locked or folded code, are not loaded.");
    }
  } catch (error) {
    message.replaceChildren(warning(messageOf(error)));
  }
  chooser.value = "";
}});

const name = remember(make("input", {type: "text", autocomplete: "name"}), "name");
const id = remember(make("input", {type: "text", autocapitalize: "off"}), "student");
for (const box of [name, id]) box.addEventListener("input", () => preview.replaceChildren());

async function makeHandIn() {
  preview.replaceChildren();
  if (!name.value.trim() || !id.value.trim())
    return message.replaceChildren(warning("Type your name and your student ID first."));
  message.replaceChildren("Running all the cells…");
  const before = edits, cells = code();
  if (!await run(cells, cells[cells.length - 1]) || edits !== before)
    return message.replaceChildren(warning("The cells did not all run with the present code. Try again."));
  message.replaceChildren("Read your hand-in below, and then print it. To get a file, choose "
    + "“Save as PDF” as the printer.");
  preview.append(make("p", {}, button("Print the hand-in", () => print())),
    handIn(work.cells, name.value, id.value));
  message.scrollIntoView();
}

work.cells[0].element.before(make("div", {className: "report instructions"},
  make("p", {}, make("b", {}, "You can do this work in this page. "), "In each function, replace the "
    + "lines with YOUR CODE HERE and NotImplementedError by your own code, and press Check. Run and "
    + "Check first run the cells above. The first run takes several seconds, because it starts Python."),
  make("p", {}, "Your code and your answers stay in this browser. You can ",
    make("a", {href: "#your-work"}, "download them or hand them in"), " at the end of the page. "
    + "Shift+Enter checks a function. To leave an editor with the keyboard, press Esc and then Tab.")));
place.append(
  make("h2", {id: "your-work"}, "Save or hand in your work"),
  make("p", {}, "The notebook that you download contains your work, and runs in Jupyter. Download "
    + "it to keep a safe copy, to continue on another device, or if your lecturer asks for it."),
  make("p", {className: "cell-buttons"}, button("Download my notebook", save),
    button("Load a notebook", () => chooser.click()), chooser),
  make("p", {}, "The hand-in is a short report with your result, the checks, your code and your answers."),
  make("p", {className: "fields"}, make("label", {}, "Name", name), make("label", {}, "Student ID", id)),
  make("p", {}, button("Make the hand-in", makeHandIn)), message, preview);
document.body.append(notKept);

// The page's own link to the notebook must not give the empty one to a student who has worked here.
document.addEventListener("click", event => {
  const link = /** @type {Element} */ (event.target).closest("a[download]");
  const target = link?.getAttribute("download") || decodeURI(link?.getAttribute("href") ?? "");
  if (target !== fileName) return;
  event.preventDefault();
  event.stopPropagation();
  save();
}, true);
addEventListener("beforeunload", event => {
  if (!notKept.hidden && edits !== downloadedAt) event.preventDefault();
});
