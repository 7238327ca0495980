// Painting as the text of an SVG file, with the methods of a canvas surface and without the DOM.

import { FONT, SQUARE_SIDE } from "./surface.js";

/** @import { Style, Surface } from "./surface.js" */
/** @typedef {Record<string, string | number | undefined>} Attributes */

const ANCHORS = { left: undefined, center: "middle", right: "end" };

/** @param {number} number */
const short = (number) => Math.round(number * 100) / 100;

/** @param {string} text */
const escaped = (text) =>
  text
    .replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)
    // XML has no way to write most control characters, or half a surrogate pair.
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (mark) => (/[\t\n\r]/.test(mark) ? " " : "\ufffd"));

/** @type {(name: string, attributes: Attributes, content?: string) => string} */
function tag(name, attributes, content) {
  let text = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    text += ` ${key}="${typeof value === "number" ? short(value) : escaped(value)}"`;
  }
  return content === undefined ? `${text}/>` : `${text}>${content}</${name}>`;
}

/** @type {(style: Style, isStroked?: boolean) => Attributes} */
function paint({ colour, alpha = 1, width = 1, dash }, isStroked = false) {
  const opacity = alpha < 1 ? alpha.toFixed(3) : undefined;
  if (!isStroked) return { fill: colour, "fill-opacity": opacity };
  return {
    fill: "none",
    stroke: colour,
    "stroke-opacity": opacity,
    "stroke-width": width,
    "stroke-dasharray": dash?.length ? dash.join(" ") : undefined,
  };
}

export class SvgSurface {
  /** @type {string[]} */
  #elements = [];
  #clips = 0;
  #size;

  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.#size = { width, height, viewBox: `0 0 ${width} ${height}` };
  }

  /** @type {(name: string, attributes: Attributes, content?: string) => void} */
  #add(name, attributes, content) {
    this.#elements.push(tag(name, attributes, content));
  }

  /** @type {Surface["segments"]} */
  segments(style, ends) {
    // Lines in one path do not darken where they cross, as they do on the screen.
    const lines = [];
    for (let i = 0; i < ends.length; i += 4) {
      const [x1, y1, x2, y2] = ends.slice(i, i + 4).map(short);
      lines.push(`<path d="M${x1} ${y1} ${x2} ${y2}"/>`);
    }
    if (lines.length) this.#add("g", paint(style, true), lines.join(""));
  }

  /** @type {Surface["path"]} */
  path(style, points) {
    this.#add("polyline", { points: points.map(short).join(" "), ...paint(style, !style.fill) });
  }

  /** @type {Surface["blobs"]} */
  blobs(style, tint, loops) {
    let d = "";
    for (const loop of loops) {
      /** @param {number} i */
      const midway = (i) => short((loop[i] + loop[(i + 2) % loop.length]) / 2);
      d += `M${midway(loop.length - 2)} ${midway(loop.length - 1)}Q`;
      for (let i = 0; i < loop.length; i += 2) {
        d += `${short(loop[i])} ${short(loop[i + 1])} ${midway(i)} ${midway(i + 1)} `;
      }
      d += "Z";
    }
    const within = { ...paint({ ...style, alpha: tint }), "fill-rule": "evenodd" };
    this.#add("path", { d, ...paint(style, true), ...within });
  }

  /** @type {Surface["discs"]} */
  discs(style, discs) {
    const shapes = [];
    for (let i = 0; i < discs.length; i += 3) {
      const [x, y, r] = discs.slice(i, i + 3);
      const side = SQUARE_SIDE * r;
      if (!style.square) shapes.push(`<circle cx="${short(x)}" cy="${short(y)}" r="${short(r)}"/>`);
      else
        shapes.push(tag("rect", { x: x - side / 2, y: y - side / 2, width: side, height: side }));
    }
    if (shapes.length) this.#add("g", paint(style, style.ring), shapes.join(""));
  }

  /** @type {Surface["slice"]} */
  slice(style, x, y, radius, from, to) {
    /** @param {number} angle */
    const rim = (angle) =>
      `${short(x + radius * Math.cos(angle))} ${short(y + radius * Math.sin(angle))}`;
    // Two half arcs, since one arc cannot span a nearly whole circle.
    const arcs = [(from + to) / 2, to].map(
      (end) => `A${short(radius)} ${short(radius)} 0 0 1 ${rim(end)}`,
    );
    this.#add("path", {
      d: `M${short(x)} ${short(y)}L${rim(from)}${arcs.join("")}Z`,
      ...paint(style),
    });
  }

  /** @type {Surface["rect"]} */
  rect(style, x, y, width, height) {
    this.#add("rect", { x, y, width, height, rx: style.corner, ...paint(style, style.outline) });
  }

  /** @type {Surface["text"]} */
  text(style, text, x, y) {
    const attributes = {
      transform: `translate(${short(x)} ${short(y)})${style.upright ? " rotate(-90)" : ""}`,
      y: 0.33 * (style.size ?? 12),
      "font-size": style.size ?? 12,
      "font-weight": style.bold ? "600" : undefined,
      "text-anchor": ANCHORS[style.align ?? "left"],
    };
    if (style.halo) {
      const halo = paint({ colour: style.halo, alpha: style.alpha, width: 3 }, true);
      const hidden = { "stroke-linejoin": "round", "aria-hidden": "true" };
      this.#add("text", { ...attributes, ...halo, ...hidden }, escaped(text));
    }
    this.#add("text", { ...attributes, ...paint(style) }, escaped(text));
  }

  /** @type {Surface["image"]} */
  image(canvas, x, y, width, height) {
    const sharp = { "image-rendering": "optimizeSpeed", style: "image-rendering:pixelated" };
    const box = { x, y, width, height, preserveAspectRatio: "none" };
    this.#add("image", { href: canvas.toDataURL(), ...box, ...sharp });
  }

  /** @type {Surface["clipped"]} */
  clipped({ left, top, right, bottom }, paintWithin) {
    const id = `clip${this.#clips++}`;
    const box = { x: left, y: top, width: right - left, height: bottom - top };
    this.#add("clipPath", { id }, tag("rect", box));
    const before = this.#elements.length;
    paintWithin();
    this.#add("g", { "clip-path": `url(#${id})` }, this.#elements.splice(before).join(""));
  }

  toString() {
    const attributes = { xmlns: "http://www.w3.org/2000/svg", ...this.#size, "font-family": FONT };
    return tag("svg", attributes, this.#elements.join(""));
  }
}
