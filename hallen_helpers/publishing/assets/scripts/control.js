// One slider, list or tick box of a recorded explorer.
import { element } from "./dom.js";

/** @typedef {{kind: string, label: string, unit: string, values: any[], start: number}} About */

/** @param {number} value */
const rounded = value => String(Number(value.toPrecision(5)));

export class Control {
  /**
   * @param {About} about
   * @param {(notice: string) => void} onMove
   */
  constructor({kind, label, unit, values, start}, onMove) {
    this.label = label;
    this.unit = unit;
    this.values = values;
    this.onMove = onMove;
    /** The position of the present value in `values`. */
    this.index = start;
    const words = unit ? `${label} (${unit})` : label, name = element("span", {}, words);
    if (kind === "slider") {
      const box = this.box = element("input", {type: "text", autocomplete: "off"});
      box.setAttribute("aria-label", `Value of ${words}`);
      box.style.setProperty("--digits", `${Math.max(5, ...values.map(v => rounded(v).length))}`);
      if (values[0] >= 0) box.inputMode = "decimal";
      box.addEventListener("change", () => this.acceptTyped(box.value.trim()));
      this.input = element("input", {type: "range", max: `${values.length - 1}`});
      this.node = element("div", {className: "slider"}, name, this.input, box);
    } else if (kind === "choice") {
      this.input = element("select", {}, ...values.map((text, i) => new Option(text, `${i}`)));
      this.node = element("label", {}, name, this.input);
    } else {
      this.input = this.tick = element("input", {type: "checkbox", disabled: values.length < 2});
      this.node = element("label", {}, this.input, name);
    }
    this.input.setAttribute("aria-label", words);
    // Otherwise the browser restores the control after Back, without telling the explorer.
    this.input.setAttribute("autocomplete", "off");
    this.input.addEventListener("input", () => {
      this.set(Number(this.tick ? this.tick.checked : this.input.value));
      onMove("");
    });
    this.set(start);
  }

  /** @param {number} index */
  set(index) {
    this.index = index;
    // After Back, WebKit resets each control to its default, so the default is set too.
    if (this.tick) this.tick.checked = this.tick.defaultChecked = this.values[index];
    else if (this.input instanceof HTMLSelectElement)
      for (const option of this.input.options)
        option.selected = option.defaultSelected = option.index === index;
    else this.input.value = this.input.defaultValue = `${index}`;
    if (this.box) {
      this.box.value = this.box.defaultValue = rounded(this.values[index]);
      this.input.setAttribute("aria-valuetext", `${this.values[index]} ${this.unit}`);
    }
  }

  /** @param {string} text */
  acceptTyped(text) {
    const typed = Number(text.replace("−", "-").replace(",", "."));
    if (!text || !Number.isFinite(typed)) {
      this.set(this.index);
      return this.onMove(`"${text}" is not a number.`);
    }
    const gaps = this.values.map(value => Math.abs(value - typed));
    this.set(gaps.indexOf(Math.min(...gaps)));
    const shown = Number(rounded(this.values[this.index]));
    this.onMove(shown === typed ? "" : `This page has no result for ${this.label} = ${typed}, `
      + `so it shows the nearest value, ${shown}.`);
  }
}
