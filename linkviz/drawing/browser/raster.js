// A canvas surface that writes lines and discs straight into the pixels. Without a GPU that is
// several times faster than canvas paths, once there are thousands of them.

import { CanvasSurface } from "./surface.js";

/** @import { Style, Surface } from "./surface.js" */
/**
 * @typedef {{left: number, top: number, right: number, bottom: number}} Bounds
 * @typedef {Bounds & {pixels: Int32Array, width: number, pixel: number, full: number}} Brush
 */

const FULL = 256;
const WORTHWHILE = 400; // shapes in a row, from which fetching the pixels pays

/** The canvas must be opaque, and `finish` must be called after the last stroke. */
export class RasterSurface extends CanvasSurface {
  /** @type {ImageData | null} */
  #image = null;
  #pixels = new Int32Array();
  /** @type {Map<string, number>} */
  #colours = new Map();
  #ratio;
  #run = 0;
  #clip = { left: 0, top: 0, right: Infinity, bottom: Infinity };

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} pixelRatio
   */
  constructor(context, pixelRatio) {
    super(context, pixelRatio);
    this.#ratio = pixelRatio;
  }

  finish() {
    if (!this.#image) return;
    this.context.putImageData(this.#image, 0, 0);
    this.#image = null;
    this.#run = 0;
  }

  /**
   * @protected
   * @param {Style} style
   */
  use(style) {
    this.finish();
    return super.use(style);
  }

  /** @type {Surface["clipped"]} */
  clipped(box, paint) {
    const outer = this.#clip;
    this.#clip = box;
    super.clipped(box, paint);
    this.#clip = outer;
  }

  /** @param {ImageData} image of the whole canvas, to paint on in place of what is there */
  hold(image) {
    this.#image = image;
    this.#pixels = new Int32Array(image.data.buffer);
    return image;
  }

  /**
   * @param {Style} style
   * @param {number} count of the shapes to paint
   * @returns {Brush | null} null if the canvas should paint them
   */
  #brush({ colour, alpha = 1 }, count) {
    const { context } = this;
    this.#run += count;
    if (!this.#image && this.#run < WORTHWHILE) return null;
    let pixel = this.#colours.get(colour);
    if (pixel === undefined) {
      context.fillStyle = colour; // which gives any opaque colour back as #rrggbb
      const rgb = Number.parseInt(context.fillStyle.slice(1), 16);
      if (Number.isNaN(rgb)) return null;
      pixel = ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
      this.#colours.set(colour, pixel);
    }
    const { canvas } = context;
    const { width, height } =
      this.#image ?? this.hold(context.getImageData(0, 0, canvas.width, canvas.height));
    const [clip, ratio] = [this.#clip, this.#ratio];
    return {
      pixels: this.#pixels,
      width,
      pixel,
      full: alpha * FULL,
      left: Math.max(Math.round(clip.left * ratio), 0),
      top: Math.max(Math.round(clip.top * ratio), 0),
      right: Math.min(Math.round(clip.right * ratio), width),
      bottom: Math.min(Math.round(clip.bottom * ratio), height),
    };
  }

  /** @type {Surface["segments"]} */
  segments(style, ends) {
    const brush = this.#brush(style, ends.length / 4);
    if (!brush) return super.segments(style, ends);
    const { pixels, width, pixel, full, left, top, right, bottom } = brush;
    const ratio = this.#ratio;
    const thickness = (style.width ?? 1) * ratio;
    const dash = (style.dash?.[0] ?? 1) * ratio;
    const gap = (style.dash?.[1] ?? 0) * ratio;
    for (let i = 0; i < ends.length; i += 4) {
      // Step along the axis on which the line is longer (u), and cover a few pixels across it (v).
      const isSteep = Math.abs(ends[i + 3] - ends[i + 1]) > Math.abs(ends[i + 2] - ends[i]);
      const u1 = ends[isSteep ? i + 1 : i] * ratio;
      const v1 = ends[isSteep ? i : i + 1] * ratio;
      const u2 = ends[isSteep ? i + 3 : i + 2] * ratio;
      const slope = (ends[isSteep ? i + 2 : i + 3] * ratio - v1) / (u2 - u1);
      const stretch = Math.sqrt(1 + slope * slope);
      const half = (thickness * stretch) / 2;
      const along = isSteep ? width : 1;
      const across = isSteep ? 1 : width;
      const vLeast = isSteep ? left : top;
      const vLimit = isSteep ? right : bottom;
      const stop = Math.min(Math.round(Math.max(u1, u2)), isSteep ? bottom : right);
      for (let u = Math.max(Math.round(Math.min(u1, u2)), isSteep ? top : left); u < stop; u++) {
        if (gap && (Math.abs(u - u1) * stretch) % (dash + gap) >= dash) continue;
        const middle = v1 + (u + 0.5 - u1) * slope;
        const low = Math.max(middle - half, vLeast);
        const high = Math.min(middle + half, vLimit);
        if (low >= high) continue;
        for (let v = low | 0; v < high; v++) {
          const covered = Math.min(high, v + 1) - Math.max(low, v);
          const at = u * along + v * across;
          pixels[at] = mixed(pixels[at], pixel, (covered * full + 0.5) | 0);
        }
      }
    }
  }

  /** @type {Surface["discs"]} */
  discs(style, discs) {
    if (!discs.length) return;
    const brush = style.ring || style.square ? null : this.#brush(style, discs.length / 3);
    if (!brush) return super.discs(style, discs);
    for (let i = 0; i < discs.length; i += 3)
      this.#round(brush, discs[i], discs[i + 1], discs[i + 2]);
  }

  /** @type {Surface["slice"]} */
  slice(style, x, y, radius, from, to) {
    const brush = this.#brush(style, 1);
    if (!brush) return super.slice(style, x, y, radius, from, to);
    const middle = (from + to) / 2;
    const half = (to - from) / 2;
    const wedge = [Math.cos(middle), Math.sin(middle), Math.cos(half), Math.sin(half)];
    this.#round(brush, x, y, radius, wedge);
  }

  /**
   * @param {Brush} brush
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   * @param {number[]} [wedge] the cosine and sine of a slice's direction, and of half its angle
   */
  #round(brush, x, y, radius, wedge) {
    const { pixels, width, pixel, full } = brush;
    const centreX = x * this.#ratio - 0.5;
    const centreY = y * this.#ratio - 0.5;
    const reach = radius * this.#ratio + 0.5;
    const left = Math.max(Math.ceil(centreX - reach), brush.left);
    const right = Math.min(Math.floor(centreX + reach), brush.right - 1);
    const bottom = Math.min(Math.floor(centreY + reach), brush.bottom - 1);
    for (let row = Math.max(Math.ceil(centreY - reach), brush.top); row <= bottom; row++) {
      const dy = row - centreY;
      for (let column = left; column <= right; column++) {
        const dx = column - centreX;
        let covered = reach - Math.sqrt(dx * dx + dy * dy);
        if (wedge) {
          const aside = Math.abs(dy * wedge[0] - dx * wedge[1]);
          const ahead = dx * wedge[0] + dy * wedge[1];
          covered = Math.min(covered, 0.5 + ahead * wedge[3] - aside * wedge[2]);
        }
        if (covered <= 0) continue;
        const at = row * width + column;
        pixels[at] = mixed(pixels[at], pixel, (Math.min(covered, 1) * full + 0.5) | 0);
      }
    }
  }
}

/**
 * Blends two pixels, red and blue in one multiplication.
 * @type {(under: number, over: number, weight: number) => number}
 */
function mixed(under, over, weight) {
  const rest = FULL - weight;
  const redBlue = Math.imul(under & 0xff00ff, rest) + Math.imul(over & 0xff00ff, weight) + 0x800080;
  const green = Math.imul(under & 0xff00, rest) + Math.imul(over & 0xff00, weight) + 0x8000;
  return 0xff000000 | ((redBlue >>> 8) & 0xff00ff) | ((green >>> 8) & 0xff00);
}
