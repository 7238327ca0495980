// The decision graph picker: drag either threshold, or click a link to make or unmake a centre.

import { panned, tidy, zoomed } from "../axes.js";
import { buildCover, indexed, linkName } from "../cover.js";
import { centresAt, countUpTo, peakLabels } from "./cuts.js";
import { layOut, linkAt, paintDecision } from "./decision_paint.js";
import { pinchAsWheel } from "./pinch.js";
import { button, clamp, onDrag, pointerIn } from "../dom.js";
import { createHandle } from "../handle.js";
import { markSent, pendingPreview, readout, showPreview } from "../live.js";
import { Stage } from "../stage.js";

// Zoom outlasts a page change.
const windows = { rho: [0, 1], delta: [0, 1], peaksId: null };

export const create = (root, send) => new DecisionPicker(root, send);

class DecisionPicker {
  constructor(root, send) {
    this.send = send;
    this.readout = readout("threshold-readout");
    this.zoomButton = button("Zoom out", "Show every link", () => this.#zoom({ rho: [0, 1], delta: [0, 1] }));
    this.zoomButton.className = "lv-floating";
    const stage = (this.stage = new Stage(root, {
      name: "decision-graph",
      tools: [this.readout],
      paint: (surface, exporting) => paintDecision(surface, this.data, this.layout, this.choice, stage, exporting),
      changed: () => this.#zoom({}),
    }));
    stage.area.append(this.zoomButton);
    this.rhoHandle = this.#createHandle("rho", "x", "Least density of a centre");
    this.deltaHandle = this.#createHandle("delta", "y", "Least distance of a centre");
    this.#listenToPointer();
  }

  update({ graph, peaks, cover, centres }, props) {
    const isNew = peaks.id !== this.data?.peaks.id;
    if (isNew && this.data) showPreview(null);
    if (peaks.id !== windows.peaksId) Object.assign(windows, { rho: [0, 1], delta: [0, 1], peaksId: peaks.id });
    if (isNew) this.sorted = { rho: peaks.rho.slice().sort(), delta: peaks.delta.slice().sort() };
    Object.assign(this, { data: { graph: indexed(graph), peaks }, props });
    const { rhoMin, deltaMin, isByHand } = props;
    this.settled = { cover, labels: peakLabels(peaks, centres.isCentre, false), rhoMin, deltaMin, isByHand };
    isNew ? this.#zoom({}) : this.#draw();
  }

  destroy() {
    showPreview(null);
    this.stage.destroy();
  }

  // The communities that two thresholds give, found without Python.
  cutAt(rhoMin, deltaMin) {
    return { ...this.#withCentres(centresAt(this.data.peaks, rhoMin, deltaMin)), rhoMin, deltaMin, isByHand: false };
  }

  answer({ centres, rhoMin, deltaMin }) {
    const { peaks } = this.data;
    const isCentre = centres ? new Uint8Array(peaks.rho.length) : centresAt(peaks, rhoMin, deltaMin);
    for (const link of centres ?? []) isCentre[link] = 1;
    const { cover, labels } = this.#withCentres(isCentre);
    const parcels = { cover, centres: { isCentre: Uint8Array.from(labels, (label, link) => label === link) } };
    return { parcels, props: centres ? { isByHand: true } : { rhoMin, deltaMin, isByHand: false } };
  }

  #withCentres(isCentre) {
    const { graph, peaks } = this.data;
    const labels = peakLabels(peaks, isCentre, this.props.orphans);
    return { labels, cover: buildCover(graph, labels, peaks, this.props.prune) };
  }

  #createHandle(name, axis, label) {
    const show = (value) => {
      const { rhoMin, deltaMin } = { ...this.choice, [`${name}Min`]: clamp(value, 0, this.sorted[name].at(-1)) };
      showPreview(this.cutAt(rhoMin, deltaMin));
      this.#draw();
    };
    const rank = (value) => countUpTo(this.sorted[name], value);
    return createHandle(this.stage.area, {
      testid: `${name}-handle`,
      label,
      vertical: axis === "x",
      preview: (pixel) => {
        const { invert, low, high } = this.layout[axis];
        const value = clamp(invert(pixel), low, high);
        show(tidy(value, (near) => rank(near) === rank(value)));
      },
      // A step passes the next link that the other threshold lets through.
      step: (links) => {
        const { peaks } = this.data;
        const other = name === "rho" ? "delta" : "rho";
        const passing = peaks[name].filter((_, link) => peaks[other][link] > this.choice[`${other}Min`]);
        const stops = [...new Set([0, ...passing.sort()])];
        show(stops[clamp(countUpTo(stops, this.choice[`${name}Min`]) - 1 + links, 0, stops.length - 1)]);
      },
      commit: () => markSent(this.send({ rhoMin: this.choice.rhoMin, deltaMin: this.choice.deltaMin })),
      tap: (event) => this.#toggle(this.#under(event)),
    });
  }

  #zoom(change) {
    Object.assign(windows, change);
    if (!this.data) return;
    this.layout = layOut(this.data, this.stage, windows);
    this.zoomButton.hidden = [windows.rho, windows.delta].every(([from, to]) => to - from > 0.999);
    this.#draw();
  }

  #draw() {
    const preview = pendingPreview(this.props);
    const choice = preview ?? this.settled;
    const { cover, labels, rhoMin, deltaMin, isByHand } = choice;
    const numbers = new Int32Array(labels.length).fill(-1);
    cover.ownLabels.forEach((centre, community) => (numbers[centre] = community));
    const selected = preview ? null : this.props.selected;
    const lookOf = (link) => {
      const community = numbers[labels[link]] ?? -1;
      return { community, colour: cover.palette[cover.colours[community]], faded: selected !== null && community !== selected };
    };
    this.choice = { ...choice, lookOf };
    this.stage.draw();

    const { x, y, box } = this.layout;
    const [rhoText, deltaText] = [rhoMin.toFixed(rhoMin < 100 ? 2 : 1), deltaMin.toFixed(3)];
    const [left, top] = [clamp(x(rhoMin), box.left, box.right), clamp(y(deltaMin), box.top, box.bottom)];
    this.rhoHandle.place(left, box.top, box.bottom, { value: rhoMin, text: rhoText, idle: isByHand || left !== x(rhoMin) });
    this.deltaHandle.place(top, box.left, box.right, { value: deltaMin, text: deltaText, idle: isByHand || top !== y(deltaMin) });
    this.readout.show(isByHand ? "Centres by hand" : `ρ > ${rhoText}, δ > ${deltaText}`, this.data.graph, cover, this.props);
  }

  #under(event) {
    return linkAt(this.data, this.layout, this.choice, pointerIn(this.stage.area, event));
  }

  #toggle(link) {
    if (link === null || this.#fixedBecause(link)) return;
    const isCentre = Uint8Array.from(this.choice.labels, (label, other) => label === other);
    isCentre[link] ^= 1;
    const centres = [...isCentre.keys()].filter((other) => isCentre[other] && !(this.props.orphans && this.#fixedBecause(other)));
    showPreview({ ...this.choice, ...this.#withCentres(isCentre), isByHand: true });
    markSent(this.send({ centres }));
    this.#draw();
  }

  #fixedBecause(link) {
    const { order, nearest } = this.data.peaks;
    if (link === order[0]) return "The densest link is always a centre";
    return this.props.orphans && nearest[link] < 0 ? "A centre, as no denser link resembles it" : null;
  }

  #listenToPointer() {
    const { area, canvas } = this.stage;
    pinchAsWheel(canvas);
    let atStart;
    onDrag(canvas, {
      start: () => void (atStart = { ...windows }),
      move: (event, down) =>
        this.#zoom({
          rho: panned(atStart.rho, this.layout.x, event.clientX - down.clientX),
          delta: panned(atStart.delta, this.layout.y, event.clientY - down.clientY),
        }),
      release: (moved, event) => moved || this.#toggle(this.#under(event)),
    });
    area.addEventListener("wheel", (event) => {
      event.preventDefault();
      const point = pointerIn(area, event);
      this.#zoom({
        rho: zoomed(windows.rho, this.layout.x, point.x, event.deltaY, 1e-3),
        delta: zoomed(windows.delta, this.layout.y, point.y, event.deltaY, 1e-3),
      });
    });
    area.addEventListener("pointermove", (event) => {
      const link = event.buttons || !this.layout ? null : this.#under(event);
      canvas.style.cursor = link === null ? "" : "pointer";
      this.stage.tell(link !== null && this.#describe(link), pointerIn(area, event));
    });
  }

  #describe(link) {
    const { graph, peaks } = this.data;
    const { community } = this.choice.lookOf(link);
    const isCentre = this.choice.labels[link] === link;
    return [
      linkName(graph, link),
      `ρ ${peaks.rho[link].toFixed(2)}, δ ${peaks.delta[link].toFixed(3)}`,
      community < 0 ? "In no community" : `${isCentre ? "Centre of community" : "Community"} ${community + 1}`,
      this.#fixedBecause(link) ?? (isCentre ? "Click to unmake this centre" : "Click to make it a centre"),
    ];
  }
}
