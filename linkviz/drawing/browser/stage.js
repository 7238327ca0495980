// What every picture has: a toolbar with downloads, an area to paint in, a tooltip and the theme.

import { button, clamp, download, element } from "./dom.js";
import { RasterSurface } from "./raster.js";
import { SvgSurface } from "./svg.js";

export { GREY } from "./surface.js";

const PRINT_WIDTH = 3000; // pixels: ten inches at 300 dots to the inch

export class Stage {
  // `paint(surface)` draws the whole picture; `changed` runs when its size or theme changes.
  constructor(root, { name, paint, changed, tools = /** @type {HTMLElement[]} */ ([]), ownCanvas = true }) {
    this.root = root;
    this.paint = paint;
    root.className = "lv-stage";
    root.dataset.testid = name;
    this.tooltip = element("div", { class: "lv-tooltip", role: "tooltip", hidden: "" });
    this.area = element("div", { class: "lv-area", onpointerleave: () => this.tell(null) });
    if (ownCanvas) this.canvas = this.area.appendChild(element("canvas", { role: "img", "aria-label": name }));
    const downloads = [
      button("PNG", "Download as PNG", () => this.#downloadPng(`${name}.png`)),
      button("SVG", "Download as SVG", () => this.#downloadSvg(`${name}.svg`)),
    ];
    root.append(element("div", { class: "lv-toolbar" }, ...tools, ...downloads), this.area);
    this.area.append(this.tooltip);
    this.#measure();
    const refresh = () => {
      this.#measure();
      if (this.width) changed();
    };
    this.observer = new ResizeObserver(refresh);
    this.observer.observe(this.area);
    // The style sheet gives the text colour a transition, so a change of theme announces itself.
    root.addEventListener("transitionend", (event) => event.target === root && refresh());
    document.fonts.ready.then(refresh);
  }

  #measure() {
    const style = getComputedStyle(this.root);
    this.width = this.area.clientWidth;
    this.height = this.area.clientHeight;
    this.ink = style.color;
    this.paper = style.backgroundColor;
    this.dark = Number(this.paper.match(/\d+/)?.[0]) < 128;
  }

  draw() {
    this.#paintOn(this.canvas, window.devicePixelRatio);
  }

  // Show `lines` of text beside `point`, or hide the tooltip.
  tell(lines, point) {
    const { tooltip } = this;
    tooltip.toggleAttribute("hidden", !lines);
    if (!lines) return;
    tooltip.replaceChildren(...lines.filter(Boolean).map((line) => element("div", {}, line)));
    const below = point.y + 16 + tooltip.offsetHeight < this.height;
    tooltip.style.left = `${clamp(point.x + 12, 0, this.width - tooltip.offsetWidth)}px`;
    tooltip.style.top = `${below ? point.y + 16 : point.y - 12 - tooltip.offsetHeight}px`;
  }

  destroy() {
    this.observer.disconnect();
  }

  #paintOn(canvas, ratio, exporting = false) {
    const [width, height] = [Math.round(this.width * ratio), Math.round(this.height * ratio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const surface = new RasterSurface(canvas.getContext("2d"), ratio);
    this.#fill(surface, exporting);
    surface.finish();
  }

  #fill(surface, exporting) {
    surface.rect({ colour: this.paper }, 0, 0, this.width + 1, this.height + 1);
    this.paint(surface, exporting);
  }

  #downloadPng(name) {
    const canvas = element("canvas");
    this.#paintOn(canvas, Math.max(PRINT_WIDTH / this.width, 3), true);
    canvas.toBlob((blob) => download(blob, name));
  }

  #downloadSvg(name) {
    const surface = new SvgSurface(this.width, this.height);
    this.#fill(surface, true);
    download(new Blob([surface.toString()], { type: "image/svg+xml" }), name);
  }
}

// Collects coordinates by style, since a surface paints one style at a time much faster.
export class Batches extends Map {
  add(key, ...values) {
    const batch = this.get(key);
    batch ? batch.push(...values) : this.set(key, values);
  }
}
