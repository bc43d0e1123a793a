// The check of a site without Python: compare a typed impedance with the table of typed_check.py.
// What the student types is only ever shown as text.
"use strict";

addEventListener("DOMContentLoaded", () => {
  const form = document.querySelector("[data-answers]"), table = JSON.parse(form.dataset.answers);
  const NUMBER = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
  const TERM = new RegExp(String.raw`^([+-]*)(1?[ij]\*|[ij])?([+-]?${NUMBER})(\*1?[ij]|[ij])?`);

  // Return {value: [R, X], rounding: [R, X]} in ohms, or null if the text is not one impedance.
  // The rounding is half a unit of the last digit. A part that is not given is null.
  function parse(typed) {
    let text = typed.normalize("NFKC").toLowerCase().split(/[=:]/).at(-1).replace(/>>\s*$/, "");
    if (/\d\s+[\d.]/.test(text)) return null;
    text = text.replace(/[−–]/g, "-").replace(/(\d),(\d)/g, "$1.$2").replace(/[×·]/g, "*");
    text = text.replace(/[\s()[\]]/g, "").replace(/[;.]$/, "");
    let scale = 1;
    text = text.replace(/(k?)(?:ω|ohms?)$/, (_, kilo) => { scale *= kilo ? 1e3 : 1; return ""; });
    text = text.replace(/^(1(?:\.0*)?e[+-]?\d+)\*/, (_, factor) => { scale *= factor; return ""; });
    const value = [null, null], rounding = [0, 0];
    for (let isFirst = true; text || isFirst; isFirst = false) {
      const [whole, signs, before, digits, after] = text.match(TERM) ?? [];
      const part = before || after ? 1 : 0;
      if (!whole || (before && after) || value[part] !== null || (!isFirst && !signs)) return null;
      const [mantissa, exponent = 0] = digits.split("e");
      value[part] = scale * digits * (signs.split("-").length % 2 ? 1 : -1);
      rounding[part] = scale * 10 ** (exponent - (mantissa.split(".")[1] ?? "").length) / 2;
      text = text.slice(whole.length);
    }
    return value.every(part => part === null || Number.isFinite(part)) ? {value, rounding} : null;
  }

  const fits = ({value, rounding}, row, tolerance = row.tolerance) => [0, 1].every(part =>
    Math.abs(value[part] - row.impedance[part]) <= tolerance[part] + rounding[part] * (1 + 1e-9));

  // Return the verdict, a headline, an explanation, and the names of the mistakes that fit.
  function judge(typed, answer, exercise) {
    const unreadable = ["unreadable", "I cannot read this."], example = "For example: 73.1 + 42.5i";
    if (/(^|[^a-z])(nan|inf)/i.test(typed.split("=").at(-1)))
      return ["wrong", "This is not a finite number.", "This mistake fits:", table.notFinite];
    if (!answer) return [...unreadable, `Type or paste one complex number. ${example}`];
    if (answer.value.includes(null))
      return [...unreadable, `Give both the real part and the imaginary part. ${example}`];

    const {right, wrong} = table.exercises[exercise];
    const fitting = wrong.filter(row => fits(answer, row));
    const names = [...new Set(fitting.map(row => row.name))];
    const isRounded = [0, 1].some(part => answer.rounding[part]
      > table.coarsestRounding * Math.abs(answer.value[part] || right[0].impedance[part]));
    const moreDigits = "In MATLAB, type `format long` and print the impedance again.";
    if (right.some(row => fits(answer, row))) {
      if (!isRounded && !names.length)
        return ["right", "Right.", `This is the input impedance of Exercise ${exercise}.`];
      const others = names.length ? " The same digits could also come from:" : "";
      return ["too few digits", "Right, as far as these digits go.",
        `There are too few digits to be sure. ${moreDigits}${others}`, names];
    }

    const isWrong = ["wrong", `This is not the answer to Exercise ${exercise}.`];
    if (names.length) {
      const text = (names.length > 1 ? "Each cause below fits" : "The cause below fits")
        + " your number. That is not a proof, because something else can give the same number."
        + (isRounded ? ` More digits would help. ${moreDigits}` : "");
      const isAccepted = ["right in method", "Right in method, but the number is not exact."];
      return [...fitting.some(row => row.accepted) ? isAccepted : isWrong, text, names];
    }
    if (right.some(row => fits(answer, row, row.impedance.map(x => table.near * Math.abs(x)))))
      return ["near", `This is within ${100 * table.near}% of the answer, but not equal to it.`,
        "I cannot tell why. Your method may be right: integration with too few points gives a "
        + "small error like this. Integrate more accurately, and see whether your answer changes."];
    return [...isWrong, "I cannot tell why, because none of the common mistakes gives this number. "
      + "The section below says how to find the step that is wrong."];
  }

  // Text between backticks is code.
  function element(tag, text, ...children) {
    const node = document.createElement(tag);
    const pieces = text.split("`").map((words, i) => i % 2 ? element("code", words) : words);
    node.append(...pieces, ...children);
    return node;
  }

  form.hidden = false;
  const output = form.querySelector("output");
  form.addEventListener("input", () => {
    output.replaceChildren();
    delete output.dataset.verdict;
  });
  form.addEventListener("submit", event => {
    event.preventDefault();
    const typed = form.impedance.value, answer = parse(typed);
    const [verdict, headline, text, names = []] = judge(typed, answer, form.exercise.value);
    const [R, X] = (answer?.value ?? []).map(part => Number(part?.toPrecision(10)));
    const number = `${R < 0 ? "−" : ""}${Math.abs(R)} ${X < 0 ? "−" : "+"} j${Math.abs(X)} Ω`;
    const understood = Number.isFinite(R + X) ? `I read your answer as ${number}.` : "";
    const items = names.map(name => {
      const {cause, fix} = table.mistakes[name];
      const item = element("li", `${cause} `, element("i", "Fix:"), element("span", ` ${fix}`));
      item.dataset.mistake = name;
      return item;
    });
    output.dataset.verdict = verdict;
    output.replaceChildren(element("p", "", element("b", headline)), element("p", text),
      element("ul", "", ...items), element("p", "", element("small", understood)));
  });
});
