// Two link-by-link heatmaps side by side. Click a cell, or drag along them to open a range.

import { indexed, linkName } from "./cover.js";
import { clamp, element, onDrag, pointerIn, shorten } from "./dom.js";
import { GREY, Stage } from "./stage.js";

const BAND = 9;
const LIGHT_RAMP = [[255, 255, 255], [199, 233, 180], [65, 182, 196], [34, 94, 168], [8, 29, 88]];
const DARK_RAMP = [[14, 17, 23], [62, 60, 137], [33, 145, 140], [110, 205, 90], [253, 231, 37]];

export const create = (root, send) => new MatrixView(root, send);

function heatImage(values, width, highest, ramp) {
  const canvas = element("canvas", { width, height: values.length / width });
  const image = new ImageData(canvas.width, canvas.height);
  values.forEach((value, cell) => {
    // The square root keeps weak similarities visible.
    const place = Math.sqrt(Math.min(value / highest, 1)) * (ramp.length - 1);
    const step = Math.min(Math.floor(place), ramp.length - 2);
    for (let i = 0; i < 3; i++) image.data[4 * cell + i] = ramp[step][i] + (ramp[step + 1][i] - ramp[step][i]) * (place - step);
    image.data[4 * cell + 3] = 255;
  });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

const percent = (share) => `${+(100 * share).toPrecision(share < 0.1 ? 2 : 3)}%`;

class MatrixView {
  constructor(root, send) {
    this.send = send;
    this.readout = element("output", { class: "lv-readout" });
    this.stage = new Stage(root, {
      name: "matrix",
      tools: [this.readout],
      paint: (surface) => this.panels.forEach((panel) => this.#paintPanel(surface, panel)),
      changed: () => this.props && this.#layOut(),
    });
    this.#listenToPointer();
  }

  update({ graph, cover, ordering, first, second }, props) {
    Object.assign(this, { graph: indexed(graph), cover, order: ordering.order, cells: [first, second], props });
    const { row, column, size } = props;
    const span = (start) => `${(start + 1).toLocaleString("en")} to ${(start + size).toLocaleString("en")}`;
    const detail = first.side < size ? `in blocks of about ${Math.round(size / first.side)}` : "at full detail";
    this.readout.textContent = `Links ${span(row)}${row === column ? "" : ` against ${span(column)}`}, ${detail}`;
    this.#layOut();
  }

  destroy() {
    this.stage.destroy();
  }

  #layOut() {
    const { width, height, dark } = this.stage;
    const ramp = dark ? DARK_RAMP : LIGHT_RAMP;
    this.named = this.props.size <= 30;
    const margin = this.named ? 84 : 32;
    const side = Math.floor(Math.min(width / 2 - margin - 8, height - 88));
    this.key = heatImage(Float64Array.from({ length: 100 }, (_, i) => (i / 99) ** 2), 100, 1, ramp);
    this.panels = this.cells.map((cells, i) => ({
      ...cells,
      title: this.props.titles[i],
      left: Math.floor((i * width) / 2 + (width / 2 - side + margin - 8) / 2),
      top: 50,
      pixels: side,
      image: heatImage(cells.values, cells.side, cells.highest, ramp),
    }));
    this.stage.draw();
  }

  // Runs of one community along the rows or columns: [label, from, to] as shares of the side.
  #runs(start) {
    const { size } = this.props;
    const step = Math.ceil(size / 1000);
    const runs = [];
    for (let place = 0; place < size; place += step) {
      const label = this.cover.labels[this.order[start + place]];
      if (runs.at(-1)?.[0] !== label) runs.push([label, place / size]);
      runs.at(-1)[2] = Math.min((place + step) / size, 1);
    }
    return runs;
  }

  #paintPanel(surface, panel) {
    const { left, top, pixels } = panel;
    const { ink, paper } = this.stage;
    const { cover, props } = this;
    const filled = `${panel.isEstimate ? "about " : ""}${percent(panel.filled)} of pairs above zero`;
    surface.text({ colour: ink, size: 14, align: "center" }, `${panel.title}: ${filled}`, left + pixels / 2, 10);
    surface.image(panel.image, left, top, pixels, pixels);
    for (const [start, isRows] of [[props.row, true], [props.column, false]]) {
      const stripe = (style, from, to, offset, length) => {
        if (isRows) surface.rect(style, left + offset, top + from * pixels, length, (to - from) * pixels);
        else surface.rect(style, left + from * pixels, top + offset, (to - from) * pixels, length);
      };
      for (const [label, from, to] of this.#runs(start)) {
        const faded = props.selected !== null && label !== props.selected;
        stripe({ colour: cover.palette[cover.colours[label]] ?? GREY, alpha: faded ? 0.2 : 1 }, from, to, -BAND - 2, BAND);
        if (faded) stripe({ colour: paper, alpha: 0.5 }, from, to, 0, pixels);
        if (isRows || label < 0 || (to - from) * pixels < 7 * `${label + 1}`.length + 3) continue;
        surface.text({ colour: ink, size: 11, align: "center" }, `${label + 1}`, left + ((from + to) / 2) * pixels, top - BAND - 10);
      }
    }
    surface.rect({ colour: ink, alpha: 0.35, outline: true }, left, top, pixels, pixels);
    this.#paintMarks(surface, panel);
    this.#paintKey(surface, panel);
  }

  #paintMarks(surface, { left, top, pixels, values }) {
    const { row, column, size, pair } = this.props;
    const cell = pixels / size;
    for (let i = 0; this.named && i < size; i++) {
      const name = shorten(linkName(this.graph, this.order[row + i]), 13);
      surface.text({ colour: this.stage.ink, size: 10.5, align: "right" }, name, left - BAND - 5, top + (i + 0.5) * cell);
    }
    for (let i = 0; cell > 34 && i < values.length; i++) {
      const colour = values[i] > 0.3 === this.stage.dark ? "#111" : "#fff";
      const [x, y] = [left + ((i % size) + 0.5) * cell, top + (Math.floor(i / size) + 0.5) * cell];
      surface.text({ colour, size: 13, align: "center" }, `${+values[i].toFixed(2)}`, x, y);
    }
    const outline = { colour: "#D55E00", width: 2, outline: true };
    if (this.range) {
      const [from, to] = this.range;
      surface.rect(outline, left + from * cell, top + from * cell, (to - from) * cell, (to - from) * cell);
    }
    if (!pair) return;
    const [i, j] = [this.order.indexOf(pair[0]) - row, this.order.indexOf(pair[1]) - column];
    if (Math.min(i, j) >= 0 && Math.max(i, j) < size) surface.rect(outline, left + j * cell - 2, top + i * cell - 2, cell + 4, cell + 4);
  }

  #paintKey(surface, { left, top, pixels, highest, side }) {
    const [from, length, y] = [left + pixels / 4, pixels / 2, top + pixels + 10];
    const small = { colour: this.stage.ink, size: 11, align: "center" };
    surface.image(this.key, from, y, length, 8);
    surface.rect({ colour: this.stage.ink, alpha: 0.35, outline: true }, from, y, length, 8);
    for (const place of [0, 0.5, 1]) surface.text(small, `${+(highest * place ** 2).toPrecision(2)}`, from + place * length, y + 17);
    surface.text({ ...small, align: "right" }, side < this.props.size ? "mean" : "similarity", from - 8, y + 4);
  }

  // The place under the pointer, in links from the window's corner; negative on a band.
  #locate(event, panel) {
    const { x, y } = pointerIn(this.stage.area, event);
    const near = (offset, pixels) => offset >= -BAND - 2 && offset < pixels;
    panel ??= this.panels?.find(({ left, top, pixels }) => near(x - left, pixels) && near(y - top, pixels));
    if (!panel) return null;
    const toLinks = (offset) => Math.floor((offset / panel.pixels) * this.props.size);
    return { panel, i: toLinks(y - panel.top), j: toLinks(x - panel.left) };
  }

  #bandLabel({ i, j }) {
    return this.cover.labels[this.order[i < 0 ? this.props.column + j : this.props.row + i]] ?? -1;
  }

  #describe(place) {
    const { row, column, size } = this.props;
    const { i, j, panel } = place;
    if (i < 0 || j < 0) return this.#bandLabel(place) < 0 ? null : [`Community ${this.#bandLabel(place) + 1}`, "Click to highlight it"];
    const block = (offset) => Math.floor((offset * panel.side) / size);
    const values = this.panels.map(({ title, values }) => `${title} ${+values[block(i) * panel.side + block(j)].toPrecision(3)}`);
    const names = [row + i, column + j].map((position) => linkName(this.graph, this.order[position]));
    if (panel.side === size) return [names.join("  and  "), values.join(", "), "Click to see it worked out"];
    return [`Around ${names.join("  and  ")}`, `Mean ${values.join(", ")}`, "Click to open at full detail"];
  }

  #click(place) {
    const { row, column, size, selected } = this.props;
    if (place.i < 0 || place.j < 0) {
      const label = this.#bandLabel(place);
      this.send({ community: label < 0 || label === selected ? null : label });
    } else if (place.panel.side < size) this.send({ around: [row + place.i, column + place.j] });
    else this.send({ pair: [this.order[row + place.i], this.order[column + place.j]] });
  }

  #listenToPointer() {
    const { stage } = this;
    let origin;
    onDrag(stage.canvas, {
      start: (down) => Boolean((origin = this.#locate(down))),
      move: (event) => {
        const { i, j } = this.#locate(event, origin.panel);
        const places = [origin.i, origin.j, i, j].map((place) => clamp(place, 0, this.props.size - 1));
        this.range = [Math.min(...places), Math.max(...places) + 1];
        stage.draw();
      },
      release: (moved) => {
        const { row, column } = this.props;
        if (moved) this.send({ window: [row + this.range[0], column + this.range[0], this.range[1] - this.range[0]] });
        else this.#click(origin);
        this.range = null;
        stage.draw();
      },
    });
    stage.area.addEventListener("pointermove", (event) => {
      const place = event.buttons ? null : this.#locate(event);
      stage.canvas.style.cursor = place ? "crosshair" : "";
      stage.tell(place && this.#describe(place), pointerIn(stage.area, event));
    });
  }
}
