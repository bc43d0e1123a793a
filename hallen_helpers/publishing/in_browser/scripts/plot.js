// Draw the curves that worker/figures.py has recorded.
import {Chart} from "chart.js";
import {make} from "./dom.js";

/**
 * @typedef {{x: number[], y: number[], label: string, color: string, line: string,
 *   marker: boolean}} Curve
 * @typedef {{polar: boolean, curves: Curve[], levels: number[], bands: number[][], title?: string,
 *   xlabel?: string, ylabel?: string, xscale?: string, yscale?: string, xlim?: number[],
 *   ylim?: number[]}} Content
 */

/** @type {Record<string, number[]>} */
const DASHES = {"--": [7, 4], ":": [2, 3], "-.": [7, 3, 2, 3]};
const INK = "#1a1a1a";  // a plot has a white ground in both colour schemes, as the figures have

/** @param {Content} content @returns {[number, number]} */
function radialRange({ylim, curves}) {
  const [low, high] = ylim ?? [0, Math.max(...curves.flatMap(curve => curve.y))];
  return [low, high];
}

/** @param {Content} content @param {Curve} curve */
function points(content, curve) {
  if (!content.polar) return curve.x.map((x, i) => ({x, y: curve.y[i]}));
  const [low, high] = radialRange(content);
  return curve.x.map((angle, i) => {
    const r = Math.max(0, (curve.y[i] - low) / (high - low));
    return {x: r * Math.sin(angle), y: r * Math.cos(angle)};
  });
}

/** Draw what lies behind the curves: a polar grid, or bands and levels.
 * @param {Chart} chart @param {Content} content */
function drawGuides({ctx, scales: {x, y}, chartArea: area}, content) {
  ctx.save();
  ctx.fillStyle = "#fff";
  ctx.fillRect(0, 0, ctx.canvas.width, ctx.canvas.height);
  ctx.beginPath();
  if (content.polar) {
    const [low, high] = radialRange(content), centre = [x.getPixelForValue(0), y.getPixelForValue(0)];
    const radius = x.getPixelForValue(1) - centre[0];
    Object.assign(ctx, {strokeStyle: "#ddd", fillStyle: "#555", font: "11px sans-serif",
      textAlign: "center", textBaseline: "middle"});
    /** @param {number} r @param {number} degrees @returns {[number, number]} */
    const at = (r, degrees) => [centre[0] + r * Math.sin(degrees * Math.PI / 180),
      centre[1] - r * Math.cos(degrees * Math.PI / 180)];
    for (const part of [1 / 3, 2 / 3, 1]) {
      ctx.moveTo(...at(part * radius, 90));
      ctx.arc(centre[0], centre[1], part * radius, 0, 2 * Math.PI);
      ctx.fillText(String(+(low + part * (high - low)).toPrecision(2)), ...at(part * radius, 197));
    }
    for (let degrees = 0; degrees < 360; degrees += 45) {
      ctx.moveTo(...at(0, 0));
      ctx.lineTo(...at(radius, degrees));
      ctx.fillText(`${degrees}°`, ...at(radius + (degrees % 180 ? 15 : 8), degrees));
    }
  } else {
    ctx.rect(area.left, area.top, area.width, area.height);
    ctx.clip();
    ctx.beginPath();
    Object.assign(ctx, {strokeStyle: INK, fillStyle: "#e6e6e6"}).setLineDash(DASHES[":"]);
    for (const [left, right] of content.bands.map(band => band.map(v => x.getPixelForValue(v))))
      ctx.fillRect(left, area.top, right - left, area.height);
    for (const level of content.levels.map(value => y.getPixelForValue(value))) {
      ctx.moveTo(area.left, level);
      ctx.lineTo(area.right, level);
    }
  }
  ctx.stroke();
  ctx.restore();
}

/** @param {Content} content @param {"x" | "y"} name @returns {any} */
function axis(content, name) {
  if (content.polar) return {display: false, min: -1, max: 1};
  const text = content[`${name}label`], [min, max] = content[`${name}lim`] ?? [];
  const levels = name === "y" && content.levels.length ? content.levels : [NaN];
  /** @param {number} value */
  const callback = value => String(+value.toPrecision(5)).replace("-", "−");
  const isLog = content[`${name}scale`] === "log";
  return {
    type: isLog ? "logarithmic" : "linear", min, max,
    suggestedMin: Math.min(...levels), suggestedMax: Math.max(...levels),
    title: {display: Boolean(text), text, color: INK, padding: 0},
    ticks: {color: INK, maxTicksLimit: 7, maxRotation: 0, autoSkipPadding: 10,
      includeBounds: false, callback},
  };
}

/** Give both axes of a polar plot one scale, with room for the labels. @param {Chart} chart */
function makeRound({scales: {x, y}, chartArea: area}) {
  const radius = Math.min(area.width / 2 - 30, area.height / 2 - 15);
  for (const [scale, size] of /** @type {const} */ ([[x, area.width], [y, area.height]])) {
    Object.assign(scale, {min: -size / 2 / radius, max: size / 2 / radius});
    scale.configure();
  }
}

/** One plot. Add its `element` to the page before the first call of `draw`. */
export class Plot {
  canvas = make("canvas", {role: "img", ariaLabel: "An empty plot"});
  element = make("div", {className: "plot"}, this.canvas);
  /** @type {Chart | undefined} */
  #chart;
  /** @type {Content} */
  #content = {polar: false, curves: [], levels: [], bands: []};

  /** @param {Content} content */
  draw(content) {
    this.#content = content;
    const names = content.curves.map(curve => curve.label).filter(Boolean);
    this.canvas.ariaLabel = `Plot of ${[content.title, content.ylabel
      && `${content.ylabel} against ${content.xlabel}`, ...names].filter(Boolean).join(", ")}`;
    const datasets = content.curves.map(curve => ({
      data: points(content, curve), label: curve.label, showLine: Boolean(curve.line),
      borderColor: curve.color, backgroundColor: curve.color, borderWidth: 2,
      borderDash: DASHES[curve.line] ?? [], pointRadius: curve.marker ? 3 : 0,
    }));
    /** @type {import("chart.js").ChartOptions<"scatter">} */
    const options = {
      animation: false, maintainAspectRatio: false, events: [], devicePixelRatio: 2,
      layout: {padding: 4}, scales: {x: axis(content, "x"), y: axis(content, "y")},
      plugins: {
        title: {display: Boolean(content.title), text: content.title, color: INK, padding: 2},
        legend: {display: names.length > 0,
          labels: {color: INK, boxHeight: 0, boxWidth: 22, padding: 6, filter: item => !!item.text}},
      },
    };
    if (this.#chart) return Object.assign(this.#chart, {data: {datasets}, options}).update();
    this.#chart = new Chart(this.canvas, {type: "scatter", data: {datasets}, options, plugins: [{
      id: "guides",
      afterLayout: chart => void (this.#content.polar && makeRound(chart)),
      beforeDraw: chart => drawGuides(chart, this.#content),
    }]});
  }
}

/** Draw plots side by side, at the end of an element. @param {Element} parent @param {Content[]} contents */
export function addPlots(parent, contents) {
  const plots = contents.map(() => new Plot());
  parent.append(make("div", {className: "plots"}, ...plots.map(plot => plot.element)));
  plots.forEach((plot, i) => plot.draw(contents[i]));
}

/** Empty an element, and free the plots in it. @param {Element} parent */
export function clear(parent) {
  for (const canvas of parent.querySelectorAll("canvas")) Chart.getChart(canvas)?.destroy();
  parent.replaceChildren();
}
