// Draws the panels of a recording. The format is described in explorers/recording/recorder.py.
import { request } from "./data.js";
import { element } from "./dom.js";

/**
 * @typedef {[string, ...number[]]} Panel
 * @typedef {{error?: string, text: number[], red?: boolean, panels?: Panel[], frames?: string[]}}
 *   Setting
 * @typedef {[string, string, string, number, CanvasLineCap, CanvasLineJoin, number[]]} Style
 * @typedef {{settings: Setting[], texts: string[], shapes: number[][], styles: Style[],
 *   paths: string[]}} Pack
 */

/** @type {Record<string, HTMLImageElement>} */
export const images = {};

/** @param {string} data */
const isImageData = data => data.startsWith("data:");

/** @param {string} name */
export const loadImage = name => request(isImageData(name) ? name : `explorers/${name}.webp`,
  how => { images[name] = element("img", how); });

/** @param {string} name */
export const isLoaded = name => images[name]?.complete && images[name].naturalWidth > 0;

/**
 * @param {Pack} pack
 * @param {Panel} panel
 */
export const imagesIn = (pack, [background, ...shapes]) =>
  [background, ...shapes.map(shape => pack.paths[pack.shapes[shape][1]]).filter(isImageData)];

/** @param {HTMLCanvasElement} canvas */
export const contextOf = canvas => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Pack} pack
 * @param {Panel} panel
 * @param {number} unitsPerPixel
 */
export function drawPanel(canvas, pack, [name, ...shapes], unitsPerPixel) {
  const context = contextOf(canvas), background = images[name];
  if (canvas.width !== background.naturalWidth) canvas.width = background.naturalWidth;
  context.drawImage(background, 0, 0);
  for (const shape of shapes) {
    const [style, path, x, y] = pack.shapes[shape], data = pack.paths[path];
    const [clip, fill, stroke, lineWidth, lineCap, lineJoin, dashes] = pack.styles[style];
    context.save();
    context.scale(1 / unitsPerPixel, 1 / unitsPerPixel);
    if (clip) context.clip(new Path2D(clip));
    context.translate(x, y);
    if (isImageData(data)) {
      context.scale(unitsPerPixel, unitsPerPixel);
      context.drawImage(images[data], 0, 0);
    } else {
      const outline = new Path2D(data);
      Object.assign(context, {fillStyle: fill, strokeStyle: stroke, lineWidth, lineCap, lineJoin});
      context.setLineDash(dashes);
      if (fill) context.fill(outline);
      if (stroke) context.stroke(outline);
    }
    context.restore();
  }
}
