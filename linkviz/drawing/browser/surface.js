// Two things to paint on, with one interface: a canvas for the screen and PNG, and SVG text.

const FONT = '"Source Sans", "Helvetica Neue", Arial, sans-serif';
const SEGMENTS_PER_PATH = 64; // the cost of a canvas path grows faster than its length
const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text, size) {
  ruler.font = `${size}px ${FONT}`;
  return ruler.measureText(text).width;
}

export class CanvasSurface {
  constructor(context, pixelRatio) {
    this.context = context;
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
  }

  #use({ colour, alpha = 1, width = 1, dash = [] }) {
    const { context } = this;
    context.fillStyle = context.strokeStyle = colour;
    context.globalAlpha = alpha;
    context.lineWidth = width;
    context.lineJoin = "round";
    context.setLineDash(dash);
    return context;
  }

  // `ends` is x1, y1, x2, y2 for each segment.
  segments(style, ends) {
    const context = this.#use(style);
    for (let i = 0; i < ends.length; ) {
      context.beginPath();
      for (const stop = Math.min(i + 4 * SEGMENTS_PER_PATH, ends.length); i < stop; i += 4) {
        context.moveTo(ends[i], ends[i + 1]);
        context.lineTo(ends[i + 2], ends[i + 3]);
      }
      context.stroke();
    }
  }

  // A line through `points` (x, y, ...), or with `fill` the shape that it encloses.
  path(style, points) {
    const context = this.#use(style);
    context.beginPath();
    for (let i = 0; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
    style.fill ? context.fill() : context.stroke();
  }

  // `discs` is x, y, radius for each; with `ring` only their outlines are drawn.
  discs(style, discs) {
    const context = this.#use(style);
    for (let i = 0; i < discs.length; i += 3) {
      const radius = discs[i + 2];
      if (radius < 1.5 && !style.ring) {
        context.fillRect(discs[i] - 0.9 * radius, discs[i + 1] - 0.9 * radius, 1.8 * radius, 1.8 * radius);
        continue;
      }
      context.beginPath();
      context.arc(discs[i], discs[i + 1], radius, 0, 2 * Math.PI);
      style.ring ? context.stroke() : context.fill();
    }
  }

  slice(style, x, y, radius, from, to) {
    const context = this.#use(style);
    context.beginPath();
    context.moveTo(x, y);
    context.arc(x, y, radius, from, to);
    context.fill();
  }

  rect(style, x, y, width, height) {
    this.#use(style)[style.outline ? "strokeRect" : "fillRect"](x, y, width, height);
  }

  text(style, text, x, y) {
    const context = this.#use({ ...style, width: 3 });
    context.save();
    context.translate(x, y);
    if (style.upright) context.rotate(-Math.PI / 2);
    context.font = `${style.bold ? "600 " : ""}${style.size ?? 12}px ${FONT}`;
    context.textAlign = style.align ?? "left";
    context.textBaseline = "middle";
    if (style.halo) {
      context.strokeStyle = style.halo;
      context.strokeText(text, 0, 0);
    }
    context.fillText(text, 0, 0);
    context.restore();
  }

  image(canvas, x, y, width, height) {
    this.context.globalAlpha = 1;
    this.context.imageSmoothingEnabled = false;
    this.context.drawImage(canvas, x, y, width, height);
  }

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

const short = (number) => Math.round(number * 100) / 100;

export class SvgSurface {
  constructor(width, height) {
    this.svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    this.parent = this.svg;
    const attributes = { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": FONT };
    for (const [name, value] of Object.entries(attributes)) this.svg.setAttribute(name, value);
  }

  #add(tag, attributes, parent = this.parent) {
    const node = parent.appendChild(document.createElementNS(this.svg.namespaceURI, tag));
    for (const [name, value] of Object.entries(attributes)) {
      node.setAttribute(name, typeof value === "number" ? short(value) : value);
    }
    return node;
  }

  #paint({ colour, alpha = 1, width = 1, dash }, stroked) {
    if (!stroked) return { fill: colour, opacity: alpha };
    const dashes = dash?.length ? { "stroke-dasharray": dash.join(" ") } : {};
    return { fill: "none", stroke: colour, opacity: alpha, "stroke-width": width, ...dashes };
  }

  segments(style, ends) {
    const d = ends.map((value, i) => ["M", " ", "L", " "][i % 4] + short(value)).join("");
    if (d) this.#add("path", { d, ...this.#paint(style, true) });
  }

  path(style, points) {
    this.#add("polyline", { points: points.map(short).join(" "), ...this.#paint(style, !style.fill) });
  }

  discs(style, discs) {
    const group = this.#add("g", this.#paint(style, style.ring));
    for (let i = 0; i < discs.length; i += 3) {
      this.#add("circle", { cx: discs[i], cy: discs[i + 1], r: discs[i + 2] }, group);
    }
  }

  slice(style, x, y, radius, from, to) {
    const rim = (angle) => `${short(x + radius * Math.cos(angle))} ${short(y + radius * Math.sin(angle))}`;
    // Two half arcs, since one arc cannot span a nearly whole circle.
    const arc = (angle) => `A${short(radius)} ${short(radius)} 0 0 1 ${rim(angle)}`;
    const d = `M${short(x)} ${short(y)}L${rim(from)}${arc((from + to) / 2)}${arc(to)}Z`;
    this.#add("path", { d, ...this.#paint(style, false) });
  }

  rect(style, x, y, width, height) {
    this.#add("rect", { x, y, width, height, ...this.#paint(style, style.outline) });
  }

  text(style, text, x, y) {
    const attributes = {
      transform: `translate(${short(x)} ${short(y)})${style.upright ? " rotate(-90)" : ""}`,
      dy: "0.33em",
      "font-size": style.size ?? 12,
      "font-weight": style.bold ? "600" : "400",
      "text-anchor": { center: "middle", right: "end" }[style.align] ?? "start",
    };
    // XML has no way to write most control characters.
    const content = text.replace(/[\x00-\x08\x0b\x0c\x0e-\x1f]/g, "\ufffd");
    if (style.halo) {
      const halo = { stroke: style.halo, fill: style.halo, "stroke-width": 3, "stroke-linejoin": "round" };
      this.#add("text", { ...attributes, ...halo, "aria-hidden": "true" }).textContent = content;
    }
    this.#add("text", { ...attributes, ...this.#paint(style, false) }).textContent = content;
  }

  image(canvas, x, y, width, height) {
    const look = { preserveAspectRatio: "none", "image-rendering": "optimizeSpeed", style: "image-rendering:pixelated" };
    this.#add("image", { href: canvas.toDataURL(), x, y, width, height, ...look });
  }

  clipped({ left, top, right, bottom }, paint) {
    const id = `clip${this.svg.querySelectorAll("clipPath").length}`;
    const box = { x: left, y: top, width: right - left, height: bottom - top };
    this.#add("rect", box, this.#add("clipPath", { id }));
    const outer = this.parent;
    this.parent = this.#add("g", { "clip-path": `url(#${id})` });
    paint();
    this.parent = outer;
  }

  toBlob() {
    return new Blob([new XMLSerializer().serializeToString(this.svg)], { type: "image/svg+xml" });
  }
}
