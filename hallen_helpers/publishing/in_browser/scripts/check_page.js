// "Check my work": give a file or a text to the checker, and show its report.
import {find, fromHtml, make, messageOf, warning} from "./dom.js";
import {addPlots, clear} from "./plot.js";
import {call} from "./python.js";
import {remember} from "./storage.js";

const MOST_BYTES = 50e6;
const form = find("form.check"), output = find(".check-result");
const homework = JSON.parse(form.dataset.course);
let latest = 0;

/** Show the boxes that belong to the chosen dipole. */
function showBoxes() {
  for (const part of form.querySelectorAll("[data-for]"))
    part.hidden = part.dataset.for !== form.dipole.value;
}

function clearReport() {
  latest++;
  clear(output);
  delete output.dataset.verdict;
}

/** Return the arguments that tell the checker which dipole was set. */
function dipole() {
  const typed = ["h", "a", "f", "N"].map(name => [name, form[name].valueAsNumber]);
  return {
    set: {dipole: homework.dipole},
    personal: {student_id: form.student.value},
    other: {dipole: Object.fromEntries(typed)},
  }[/** @type {"set"} */ (form.dipole.value)];
}

/** @param {File} file @returns {Promise<string>} */
const base64 = file => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve(String(reader.result).split(";base64,")[1] ?? "");
  reader.onerror = () => reject(new Error(`${file.name} could not be read. Choose it again.`));
  reader.readAsDataURL(file);
});

/** @param {File} file */
async function check(file) {
  clearReport();
  const mine = latest;
  output.append("Checking…");
  try {
    if (file.size > MOST_BYTES)
      throw new Error(`${file.name} is too large for this page. Save only the results, as in `
        + "save results.mat A B C I Zin.");
    if (form.dipole.value === "personal" && !form.student.value.trim())
      throw new Error("Type your student ID above, and then check again.");
    const given = {name: file.name, content: await base64(file), exercise: +form.exercise.value};
    const report = await call("checking.check", {...given, ...dipole()});
    if (mine !== latest) return;
    output.replaceChildren(make("p", {}, "Report on ", make("b", {}, file.name)), fromHtml(report.html));
    addPlots(output, report.plots);
    const text = make("pre", {className: "printed", tabIndex: 0}, report.text);
    output.append(make("details", {}, make("summary", {}, "The report as text, to copy"), text));
    output.dataset.verdict = report.verdict;
  } catch (error) {
    if (mine !== latest) return;
    output.replaceChildren(warning(messageOf(error)));
    output.dataset.verdict = "unreadable";
  }
  output.scrollIntoView({block: "nearest"});
}

form.exercise.value = homework.exercise;
find("[data-set]").hidden = !homework.dipole;
find("[data-set] span").textContent = homework.text ?? "";
form.dipole.value = homework.dipole ? "set" : homework.personal ? "personal" : "exercises";
remember(form.student, "student");
showBoxes();
addEventListener("pageshow", showBoxes);
form.hidden = false;

form.addEventListener("input", (/** @type {Event} */ event) => {
  showBoxes();
  if (event.target !== form.file) clearReport();
});
form.show.addEventListener("click", async () => {
  try {
    const lines = await call("checking.personal_dipole", {student_id: form.student.value});
    form.numbers.replaceChildren(...lines.map((/** @type {string} */ line) => make("p", {}, line)));
  } catch (error) {
    form.numbers.replaceChildren(warning(messageOf(error)));
  }
});
form.student.addEventListener("input", () => form.numbers.replaceChildren());
form.file.addEventListener("change", async () => {
  if (form.file.files[0]) await check(form.file.files[0]);
  form.file.value = "";  // so that the same file can be chosen again after a correction
});
form.addEventListener("submit", (/** @type {Event} */ event) => {
  event.preventDefault();
  if (form.pasted.value.trim()) check(new File([form.pasted.value], "your text"));
  else output.replaceChildren(warning("Choose a file, or paste or type your results in the box."));
});
addEventListener("dragover", event => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", event => {
  const files = [...event.dataTransfer?.files ?? []];
  if (!files.length) return;
  event.preventDefault();
  if (files.length === 1) return check(files[0]);
  clearReport();
  output.append(warning(`You dropped ${files.length} files. Drop one file at a time.`));
});
