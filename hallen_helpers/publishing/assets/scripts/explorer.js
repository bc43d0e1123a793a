// Shows recorded explorers. It calculates no physics: it looks up a setting, and draws what Python
// drew.
import { Control } from "./control.js";
import { load, received } from "./data.js";
import { all, element } from "./dom.js";
import { contextOf, drawPanel, images, imagesIn, isLoaded, loadImage } from "./drawing.js";
import { newPlayer } from "./player.js";
import { remember, remembered } from "./remembered.js";

/**
 * @typedef {import("./drawing.js").Pack} Pack
 * @typedef {import("./drawing.js").Setting} Setting
 * @typedef {{title: string, controls: import("./control.js").About[], fixed: string[],
 *   size: number[], boxes: number[][], phone: number[], sharpness: number, unitsPerPixel: number,
 *   rate: number, packSize: number, opening: Pack}} Description
 */
const phone = matchMedia("(max-width: 600px)");

class Explorer {
  /**
   * @param {HTMLElement} root
   * @param {string} key The name of the recording's data.
   * @param {number} position The explorer's position in the page.
   */
  constructor(root, key, position) {
    /** @type {Description} */
    const about = this.about = received.get(key);
    this.root = root;
    this.key = key;
    this.touched = false;
    this.controls = about.controls.map(control => new Control(control, notice => {
      this.notice.textContent = notice;
      remember(position, this.controls.map(each => each.values[each.index]));
      this.update();
      this.preload();
    }));
    this.openingIndex = this.settingIndex();
    this.canvases = about.boxes.map(box => this.newCanvas(box));
    this.label = element("div", {className: "label"});
    this.readout = element("div", {className: "readout"});
    this.notice = element("div", {className: "notice"});
    this.warnings = element("div", {className: "warnings"});
    this.code = element("div", {className: "solve-call"});
    this.picture = element("div", {className: "panels"}, this.label, ...this.canvases);
    this.picture.setAttribute("role", "img");
    this.picture.setAttribute("aria-label", `Plots of ${about.title}`);
    this.picture.style.setProperty("--shape", about.size.join(" / "));
    for (const text of [this.readout, this.notice]) text.setAttribute("aria-live", "polite");
    const count = about.opening.settings[0].frames?.length;
    this.player = count
      ? newPlayer({count, rate: about.rate}, this.picture, this.notice, () => this.drawFrame())
      : null;
    const controls = element("div", {className: "controls"},
      ...this.controls.map(control => control.node), ...this.player?.nodes ?? []);
    const fixed = about.fixed.length ? `Fixed on this page: ${about.fixed.join("; ")}.` : "";
    root.append(element("div", {className: "explorer"}, controls, this.picture, this.readout,
      this.notice, this.warnings, this.code, element("small", {}, fixed)));
    for (const event of ["pointerdown", "focusin"])
      controls.addEventListener(event, () => this.preload());
    phone.addEventListener("change", () => this.update());
    this.controls.forEach((control, i) => {
      const index = control.values.indexOf(remembered[position]?.[i]);
      if (index >= 0) control.set(index);
    });
    this.update();
  }

  /** @param {number[]} box */
  newCanvas([left, top, width, height]) {
    const {size: [across, down], sharpness} = this.about;
    const canvas = element("canvas", {width: width * sharpness, height: height * sharpness});
    const place = {left: left / across, top: top / down, width: width / across};
    for (const [side, share] of Object.entries(place))
      canvas.style.setProperty(`--${side}`, `${100 * share}%`);
    canvas.style.setProperty("--natural-width", `${width}px`);
    return canvas;
  }

  /** @returns {number} */
  settingIndex() {
    return this.controls.reduce((sum, control) => sum * control.values.length + control.index, 0);
  }

  /** @param {number} index */
  packKey(index) {
    return `${this.key}-${Math.floor(index / this.about.packSize)}`;
  }

  /** @param {Setting} setting */
  visiblePanels({panels}) {
    return panels ? this.about.phone.map((narrow, wide) => panels[phone.matches ? narrow : wide]) : [];
  }

  /**
   * @param {Pack} pack
   * @param {Setting} setting
   */
  imagesOf(pack, setting) {
    return setting.frames ?? this.visiblePanels(setting).flatMap(panel => imagesIn(pack, panel));
  }

  // Show the present setting: at once if its files are here, or else when they have arrived.
  update() {
    const index = this.settingIndex(), isOpening = index === this.openingIndex;
    /** @type {Pack} */
    const pack = isOpening ? this.about.opening : received.get(this.packKey(index));
    const setting = pack?.settings[isOpening ? 0 : index % this.about.packSize];
    const missing = pack ? this.imagesOf(pack, setting).filter(name => !isLoaded(name)) : [];
    const isWaiting = !pack || missing.length > 0;
    this.root.setAttribute("aria-busy", `${isWaiting}`);
    if (!isWaiting) return this.show(pack, setting);
    (pack ? Promise.all(missing.map(loadImage)) : load(this.packKey(index))).then(
      () => this.update(),
      () => {
        this.root.classList.toggle("failed", !this.setting);
        this.notice.textContent = "The picture for these values could not be loaded. Check the "
          + "connection, or copy the site again with its whole assets folder.";
      });
  }

  // After the first touch, load the rest of the recording in the background, nearest first.
  async preload() {
    if (this.touched || Reflect.get(navigator, "connection")?.saveData) return;
    this.touched = true;
    const {packSize} = this.about;
    const count = this.controls.reduce((product, control) => product * control.values.length, 1);
    const starts = Array.from({length: Math.ceil(count / packSize)}, (_, n) => n * packSize);
    while (starts.length) {
      const here = this.settingIndex() - packSize / 2;
      starts.sort((a, b) => Math.abs(b - here) - Math.abs(a - here));
      try {
        /** @type {Pack} */
        const pack = await load(this.packKey(starts.pop() ?? 0));
        await Promise.all(pack.settings.flatMap(each => this.imagesOf(pack, each)).map(loadImage));
      } catch {
        this.touched = false;  // `update` reports the failure if that pack is ever needed
        return;
      }
    }
    this.root.classList.add("loaded");
  }

  /**
   * @param {Pack} pack
   * @param {Setting} setting
   */
  show(pack, setting) {
    this.root.classList.remove("failed");
    this.picture.classList.toggle("stale", Boolean(setting.error));
    const [label, code, warnings, ...lines] =
      setting.error ? ["", "", setting.error] : setting.text.map(index => pack.texts[index]);
    this.label.textContent = label;
    this.label.classList.toggle("red", Boolean(setting.red));
    this.picture.classList.toggle("red", Boolean(setting.red));
    this.code.textContent = code;
    this.warnings.textContent = warnings;
    // The export has escaped these lines. Their only markup is <span> and <sub>.
    this.readout.replaceChildren(...lines.map(innerHTML => element("div", {innerHTML})));
    if (setting.error) return;
    this.setting = setting;
    this.drawFrame();
    this.visiblePanels(setting).forEach((panel, i) =>
      drawPanel(this.canvases[i], pack, panel, this.about.unitsPerPixel));
  }

  drawFrame() {
    const name = this.player && this.setting?.frames?.[this.player.phase.index];
    if (name) this.about.boxes.forEach(([left, top], i) =>
      contextOf(this.canvases[i]).drawImage(images[name], -left, -top));
  }
}

export function startExplorers() {
  all("[data-explorer]").forEach((root, position) => {
    const key = `explorers/${root.dataset.explorer}`;
    if (received.has(key)) new Explorer(root, key, position);
    else root.classList.add("failed");
  });
}
