// The histogram of weights, with a line that is dragged to pick the minimum.

import { scale, ticks } from "./axes.js";
import { clamp, counted, element, onDrag, pointerIn } from "./dom.js";
import { createHandle } from "./handle.js";
import { GREY, Stage } from "./stage.js";

/** @import { Parcel, Props, Send, Widget } from "./loader.js" */
/** @import { CanvasSurface } from "./surface.js" */

const MARGIN = { left: 44, right: 44, top: 24, bottom: 20 };
const KEPT = "#3D8FC9";

/**
 * @param {HTMLElement} root
 * @param {Send} send
 * @returns {Widget}
 */
export const create = (root, send) => new Histogram(root, send);

class Histogram {
  /** @type {Parcel | null} */
  weights = null;
  stop = 0; // the line's place among `weights.stops`
  answeredStop = 0; // and where Python has it
  sentAt = 0; // Infinity while the line is held

  /**
   * @param {HTMLElement} root
   * @param {Send} send
   */
  constructor(root, send) {
    this.send = send;
    this.readout = element("output", { class: "lv-readout", "data-testid": "weight-readout" });
    this.stage = new Stage(root, {
      name: "weights",
      paint: (/** @type {CanvasSurface} */ surface) => this.#paint(surface),
      changed: () => this.#draw(),
      tools: /** @type {any} */ ([this.readout]),
    });
    const { area, canvas } = this.stage;
    this.handle = createHandle(area, {
      testid: "weight-line",
      label: "Minimum weight",
      vertical: true,
      preview: (/** @type {number} */ pixel) => this.#moveTo(this.#stopNear(pixel)),
      step: (/** @type {number} */ stops) => this.#moveTo(this.stop + stops),
      commit: () => this.#commit(),
      tap: () => {},
    });
    const follow = (/** @type {PointerEvent} */ event) =>
      this.#moveTo(this.#stopNear(pointerIn(area, event).x));
    onDrag(canvas, { start: follow, move: follow, release: () => this.#commit() });
  }

  /**
   * @param {Record<string, Parcel>} parcels
   * @param {Props} props
   */
  update({ weights }, { minimum, lastEvent }) {
    /** @type {Float64Array} */
    const stops = weights.stops;
    const reached = stops.findIndex((stop) => stop >= (minimum ?? -Infinity));
    this.answeredStop = reached < 0 ? stops.length - 1 : reached;
    if (this.sentAt <= lastEvent || weights.id !== this.weights?.id) this.stop = this.answeredStop;
    this.weights = weights;
    this.#draw();
  }

  destroy() {
    this.stage.destroy();
  }

  /** @param {number} stop */
  #moveTo(stop) {
    this.stop = clamp(stop, 0, this.weights?.stops.length - 1);
    this.sentAt = Infinity;
    this.#draw();
  }

  #commit() {
    this.sentAt = this.send({ minimum: this.weights?.stops[this.stop], isLowest: !this.stop });
  }

  /** @param {number} pixel */
  #stopNear(pixel) {
    const x = this.#across();
    const distances = Array.from(this.weights?.stops, (stop) => Math.abs(x(stop) - pixel));
    return distances.indexOf(Math.min(...distances));
  }

  /** @returns {(weight: number) => number} */
  #across() {
    const { edges, isLog } = /** @type {Parcel} */ (this.weights);
    const warp = isLog ? Math.log : Number;
    const right = this.stage.width - MARGIN.right;
    const linear = scale(warp(edges[0]), warp(edges.at(-1)), MARGIN.left, right);
    return (weight) => linear(warp(weight));
  }

  #draw() {
    const { weights, stop, stage } = this;
    if (!weights) return;
    stage.draw();
    const value = weights.stops[stop];
    const line = { value, text: `≥ ${+value.toPrecision(6)}`, idle: false };
    this.handle.place(this.#across()(value), 0, stage.height - MARGIN.bottom, line);
    const counts = [counted(weights.links[stop], "link")];
    if (weights.components[stop] >= 0) counts.push(counted(weights.components[stop], "component"));
    if (weights.alone[stop] > 0) counts.push(counted(weights.alone[stop], "lone node"));
    this.readout.textContent = counts.join(" · ");
  }

  /** @param {CanvasSurface} surface */
  #paint(surface) {
    if (!this.weights) return;
    const { edges, bars, stops, isLog } = this.weights;
    const { ink = GREY, height } = this.stage;
    const x = this.#across();
    const foot = height - MARGIN.bottom;
    const tallest = Math.max(...bars);
    const line = x(stops[this.stop]);
    for (let bar = 0; bar < bars.length; bar++) {
      if (!bars[bar]) continue;
      const [left, right] = [x(edges[bar]), x(edges[bar + 1]) - 0.5];
      // Square roots keep the thin tail, where a threshold usually falls, in sight.
      const tall = Math.max(Math.sqrt(bars[bar] / tallest) * (foot - MARGIN.top), 1.5);
      const cut = clamp(line, left, right);
      surface.rect({ colour: GREY, alpha: 0.45 }, left, foot - tall, cut - left, tall);
      surface.rect({ colour: KEPT }, cut, foot - tall, right - cut, tall);
    }
    const label = { colour: ink, alpha: 0.75, size: 11 };
    const [low, high] = [edges[0], edges.at(-1)];
    surface.segments({ colour: ink, alpha: 0.4 }, [x(low), foot, x(high), foot]);
    for (const mark of isLog ? roundMarks(low, high) : ticks({ low, high }, 7)) {
      surface.segments({ colour: ink, alpha: 0.4 }, [x(mark), foot, x(mark), foot + 3]);
      surface.text({ ...label, align: "center" }, `${mark}`, x(mark), foot + 11);
    }
    const side = /** @type {const} */ ({ ...label, align: "right" });
    surface.text(
      side,
      tallest.toLocaleString("en", { notation: "compact" }),
      x(low) - 6,
      MARGIN.top + 5,
    );
    surface.text(side, "links", x(low) - 6, (MARGIN.top + foot) / 2);
  }
}

/**
 * Marks for a logarithmic axis: powers of ten, at most eight of them.
 * @param {number} low
 * @param {number} high
 */
function roundMarks(low, high) {
  const stride = Math.ceil(Math.log10(high / low) / 8);
  const marks = [];
  for (let power = Math.ceil(Math.log10(low)); 10 ** power <= high; power += stride) {
    marks.push(Number(`1e${power}`));
  }
  return marks;
}
