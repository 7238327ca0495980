// Painting on a canvas. `svg.js` has the same methods, and `raster.js` faster ones for crowds.

/**
 * @typedef {object} Style
 * @property {string} colour
 * @property {number} [alpha]
 * @property {number} [width] of a line
 * @property {number[]} [dash]
 * @property {boolean} [fill] a path encloses a shape
 * @property {boolean} [ring] discs are only outlined
 * @property {boolean} [square] squares stand in for discs
 * @property {boolean} [outline] a rectangle is only outlined
 * @property {number} [corner] the radius of a rectangle's corners
 * @property {number} [size] of text
 * @property {boolean} [bold]
 * @property {boolean} [upright]
 * @property {"left" | "center" | "right"} [align]
 * @property {string} [halo] a colour around text
 *
 * @typedef {Omit<CanvasSurface, "context">} Surface
 */

export const GREY = "#9A9FA6";
export const FONT = '"Source Sans", "Helvetica Neue", Arial, sans-serif';
export const SQUARE_SIDE = 1.8; // in radii, for about the area of the disc

const SEGMENTS_PER_PATH = 64; // the cost of a canvas path grows faster than its length

/** @type {[RegExp, number][]} */
const WIDTHS = [
  [/[ijl']/, 0.23],
  [/[ftI.,:;!|/ ()[\]r-]/, 0.32],
  [/[mwMW@%…]/, 0.9],
  [/[A-Z&]/, 0.71],
  [/[ -\u024f]/, 0.56],
  [/[\u0250-\u2dff]/, 0.68],
];
/** @type {Map<string, number>} */
const letterWidths = new Map();

/**
 * An estimate for Arial, the widest of the fonts, so that labels keep apart in any viewer and can
 * be placed without a browser.
 * @type {(text: string, size: number, bold?: boolean) => number}
 */
export function textWidth(text, size, bold = false) {
  let sum = 0;
  for (const letter of text) {
    const width =
      letterWidths.get(letter) ?? WIDTHS.find(([kind]) => kind.test(letter))?.[1] ?? 1.1;
    letterWidths.set(letter, width);
    sum += width;
  }
  return sum * size * (bold ? 1.06 : 1);
}

export class CanvasSurface {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} pixelRatio
   */
  constructor(context, pixelRatio) {
    this.context = context;
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
  }

  /**
   * @protected
   * @param {Style} style
   */
  use({ colour, alpha = 1, width = 1, dash = [] }) {
    const { context } = this;
    context.fillStyle = context.strokeStyle = colour;
    context.globalAlpha = alpha;
    context.lineWidth = width;
    context.lineJoin = "round";
    context.setLineDash(dash);
    return context;
  }

  /**
   * @param {Style} style
   * @param {number[]} ends x1, y1, x2, y2 for each segment
   */
  segments(style, ends) {
    const context = this.use(style);
    for (let i = 0; i < ends.length; ) {
      context.beginPath();
      for (const stop = Math.min(i + 4 * SEGMENTS_PER_PATH, ends.length); i < stop; i += 4) {
        context.moveTo(ends[i], ends[i + 1]);
        context.lineTo(ends[i + 2], ends[i + 3]);
      }
      context.stroke();
    }
  }

  /**
   * @param {Style} style
   * @param {number[]} points x and y of each
   */
  path(style, points) {
    const context = this.use(style);
    context.beginPath();
    for (let i = 0; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
    style.fill ? context.fill() : context.stroke();
  }

  /**
   * Closed, rounded outlines, tinted within. A loop inside another is a hole.
   * @param {Style} style
   * @param {number} tint
   * @param {number[][]} loops x and y of each corner
   */
  blobs(style, tint, loops) {
    const context = this.use({ ...style, alpha: tint });
    context.beginPath();
    for (const loop of loops) {
      const last = loop.length - 2;
      context.moveTo((loop[last] + loop[0]) / 2, (loop[last + 1] + loop[1]) / 2);
      for (let i = 0; i <= last; i += 2) {
        const next = (i + 2) % loop.length;
        const [x, y] = [loop[i], loop[i + 1]];
        context.quadraticCurveTo(x, y, (x + loop[next]) / 2, (y + loop[next + 1]) / 2);
      }
    }
    context.fill("evenodd");
    context.globalAlpha = style.alpha ?? 1;
    context.stroke();
  }

  /**
   * @param {Style} style
   * @param {number[]} discs x, y and radius of each
   */
  discs(style, discs) {
    const context = this.use(style);
    for (let i = 0; i < discs.length; i += 3) {
      const radius = discs[i + 2];
      const side = SQUARE_SIDE * radius;
      if (style.square || (radius < 1.5 && !style.ring)) {
        context[style.ring ? "strokeRect" : "fillRect"](
          discs[i] - side / 2,
          discs[i + 1] - side / 2,
          side,
          side,
        );
        continue;
      }
      context.beginPath();
      context.arc(discs[i], discs[i + 1], radius, 0, 2 * Math.PI);
      style.ring ? context.stroke() : context.fill();
    }
  }

  /** @type {(style: Style, x: number, y: number, radius: number, from: number, to: number) => void} */
  slice(style, x, y, radius, from, to) {
    const context = this.use(style);
    context.beginPath();
    context.moveTo(x, y);
    context.arc(x, y, radius, from, to);
    context.fill();
  }

  /** @type {(style: Style, x: number, y: number, width: number, height: number) => void} */
  rect(style, x, y, width, height) {
    const context = this.use(style);
    if (!style.corner)
      return context[style.outline ? "strokeRect" : "fillRect"](x, y, width, height);
    context.beginPath();
    context.roundRect(x, y, width, height, style.corner);
    context.fill();
  }

  /** @type {(style: Style, text: string, x: number, y: number) => void} */
  text(style, text, x, y) {
    const context = this.use({ ...style, width: 3 });
    const font = `${style.bold ? "600 " : ""}${style.size ?? 12}px ${FONT}`;
    if (context.font !== font) context.font = font;
    context.save();
    context.translate(x, y);
    if (style.upright) context.rotate(-Math.PI / 2);
    context.textAlign = style.align ?? "left";
    // The same drop below the middle as in an SVG.
    const baseline = 0.33 * (style.size ?? 12);
    if (style.halo) {
      context.strokeStyle = style.halo;
      context.strokeText(text, 0, baseline);
    }
    context.fillText(text, 0, baseline);
    context.restore();
  }

  /** @type {(canvas: HTMLCanvasElement, x: number, y: number, width: number, height: number) => void} */
  image(canvas, x, y, width, height) {
    const context = this.use({ colour: GREY });
    context.imageSmoothingEnabled = false;
    context.drawImage(canvas, x, y, width, height);
  }

  /** @type {(box: {left: number, top: number, right: number, bottom: number}, paint: () => void) => void} */
  clipped({ left, top, right, bottom }, paint) {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    paint();
    context.restore();
  }
}
