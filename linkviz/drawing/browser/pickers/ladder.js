// The picker of scales: drag the frame from rung to rung, click a rung, or use the arrow keys.

import { panned, zoomed } from "../axes.js";
import { indexed } from "../cover.js";
import { button, clamp, counted, element, onDrag, pointerIn } from "../dom.js";
import { createHandle } from "../handle.js";
import { markSent, pendingPreview, readout, showPreview } from "../live.js";
import { Stage } from "../stage.js";
import { countUpTo } from "./cuts.js";
import { layOut, paintLadder } from "./ladder_paint.js";
import { pinchAsWheel } from "./pinch.js";

/** @import { Answer, Cover } from "../live.js" */
/** @import { Parcel, Props, Send, Widget, WidgetEvent } from "../loader.js" */
/** @import { Surface } from "../surface.js" */
/** @import { Emphasis, Ladder, Layout } from "./ladder_paint.js" */
/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{graph: Parcel, ladder: Ladder, cover: Cover, props: Props, layout: Layout}} Shown
 */

const WHOLE = [0, 1];
const FEWEST_NODES_IN_SIGHT = 30;

// Zoom outlasts a page change.
const zoom = { window: WHOLE, ladderId: "" };

/** @type {(root: HTMLElement, send: Send) => Widget} */
export const create = (root, send) => new LadderPicker(root, send);

class LadderPicker {
  /** @type {Shown | null} */
  shown = null;
  /** @type {Emphasis} */
  emphasis = null;
  rung = 0;

  /**
   * @param {HTMLElement} root
   * @param {Send} send
   */
  constructor(root, send) {
    this.send = send;
    this.readout = readout("cut-readout");
    this.zoomButton = button("Zoom out", "Show every node", () => this.#zoom(WHOLE));
    /** @type {(label: string, title: string, rungs: number) => HTMLElement} */
    const stepButton = (label, title, rungs) =>
      button(label, title, () => this.#choose(this.rung + rungs));
    this.stage = new Stage(root, {
      name: "ladder",
      tools: [
        this.readout,
        this.zoomButton,
        stepButton("▲", "One scale coarser", -1),
        stepButton("▼", "One scale finer", 1),
      ],
      paint: this.#paint.bind(this),
      changed: () => this.#zoom(zoom.window),
    });
    this.reason = root.appendChild(element("p", { class: "lv-reason", "data-testid": "reason" }));
    this.handle = createHandle(this.stage.area, {
      testid: "cut-handle",
      label: "Scale, from coarse to fine",
      preview: (/** @type {number} */ pixel) => this.#preview(this.shown?.layout.rungAt(pixel)),
      step: (/** @type {number} */ rungs) => this.#preview(this.rung - rungs),
      commit: () => this.#commit(),
      tap: (/** @type {PointerEvent} */ event) => this.#click(pointerIn(this.stage.area, event)),
    });
    this.handle.classList.add("lv-rung");
    this.#listenToPointer();
  }

  /** @type {Widget["update"]} */
  update({ graph, ladder: parcel, cover }, props) {
    const ladder = /** @type {Ladder} */ (parcel);
    if (this.shown && ladder.id !== this.shown.ladder.id) showPreview(null);
    if (ladder.id !== zoom.ladderId) Object.assign(zoom, { window: WHOLE, ladderId: ladder.id });
    const layout = layOut(ladder, props.known, this.stage, zoom.window);
    this.shown = { graph: indexed(graph), ladder, cover, props, layout };
    const lead = element("b", {}, `Scale ${ladder.suggested} is suggested.`);
    this.reason.replaceChildren(lead, ` ${ladder.reason}`);
    this.handle.setAttribute("aria-valuemin", 0);
    this.handle.setAttribute("aria-valuemax", ladder.rungs.length - 1);
    this.#zoom(zoom.window);
  }

  destroy() {
    showPreview(null);
    this.stage.destroy();
  }

  /** @type {(event: WidgetEvent) => Answer} */
  answer({ scale }) {
    return {
      parcels: { cover: this.shown?.ladder.rungs[Number(scale)].cover ?? {} },
      props: { scale },
    };
  }

  /** @type {(surface: Surface, exporting: boolean) => void} */
  #paint(surface, exporting) {
    if (!this.shown) return;
    const { ink = "" } = this.stage;
    const look = { ink, emphasis: this.emphasis, framed: exporting ? this.rung : null };
    paintLadder(surface, this.shown.ladder, this.shown.layout, look);
  }

  /** @param {number[]} window */
  #zoom(window) {
    zoom.window = window;
    if (!this.shown) return;
    this.shown.layout = layOut(this.shown.ladder, this.shown.props.known, this.stage, window);
    this.zoomButton.hidden = window[1] - window[0] > 0.999;
    this.#follow(true);
  }

  /**
   * Puts the frame on the chosen rung. The picture under it is seldom painted, so drags are cheap.
   * @param {boolean} repaint
   */
  #follow(repaint) {
    if (!this.shown) return;
    const { graph, ladder, cover, props, layout } = this.shown;
    const preview = pendingPreview(props);
    this.rung = preview ? preview.rung : props.scale;
    const hadEmphasis = this.emphasis !== null;
    const community = preview ? null : props.selected;
    this.emphasis = community === null ? null : { rung: this.rung, community };
    if (repaint || hadEmphasis) this.stage.draw();

    const place = { value: this.rung, text: `${this.rung}`, idle: false };
    this.handle.place(layout.y(this.rung), 4, layout.width - 4, place);
    this.handle.style.setProperty("--lv-rung", `${Math.max(layout.thickness + 8, 20)}px`);
    const name = `Scale ${this.rung}${this.rung === ladder.suggested ? ", suggested" : ""}`;
    this.readout.show(name, graph, preview ? preview.cover : cover, props);
  }

  /** @param {number | undefined} wanted */
  #preview(wanted) {
    if (!this.shown || wanted === undefined) return;
    const { rungs } = this.shown.ladder;
    const rung = clamp(wanted, 0, rungs.length - 1);
    if (rung === this.rung) return;
    showPreview({ rung, cover: rungs[rung].cover });
    this.#follow(false);
  }

  #commit() {
    const isUnsent = this.shown && pendingPreview(this.shown.props)?.sentAt === Infinity;
    if (isUnsent) markSent(this.send({ scale: this.rung }));
  }

  /** @param {number} rung */
  #choose(rung) {
    this.#preview(rung);
    this.#commit();
    this.handle.focus({ preventScroll: true });
  }

  /**
   * The rung at `point`, and the community there or -1.
   * @param {Shown} shown
   * @param {Point} point
   */
  #under({ ladder, layout: { x, y, rungAt, thickness } }, point) {
    const rung = rungAt(point.y);
    const { edges, communities } = ladder.rungs[rung].row;
    const isOnRow =
      point.x >= x.from && point.x < x.to && Math.abs(point.y - y(rung)) <= thickness / 2 + 4;
    return { rung, community: isOnRow ? communities[countUpTo(edges, x.invert(point.x)) - 1] : -1 };
  }

  /** @param {Point} point */
  #click(point) {
    if (!this.shown) return;
    const { rung, community } = this.#under(this.shown, point);
    if (rung !== this.rung) return this.#choose(rung);
    const isNew = community >= 0 && community !== this.shown.props.selected;
    this.send({ community: isNew ? community : null });
  }

  /** @type {(shown: Shown, point: Point) => string[]} */
  #describe(shown, point) {
    const { rung, community } = this.#under(shown, point);
    const { sizes, count, typicalSize, agreement, coverage } = shown.ladder.rungs[rung];
    const action = rung === this.rung ? "" : "Click to choose this scale";
    if (community >= 0) {
      const title = `Community ${community + 1} at scale ${rung}`;
      return [title, counted(sizes[community], "node"), action || "Click to highlight it"];
    }
    const { known } = shown.props;
    return [
      `Scale ${rung}${rung === shown.ladder.suggested ? ", suggested" : ""}`,
      `${counted(count, "community", "communities")}, typically of ${counted(typicalSize, "node")}`,
      `${Math.round(100 * coverage)}% of nodes are in one`,
      `Another seed agrees ${Math.round(100 * agreement)}%`,
      known ? `${known.about} with the known groups: ${known.values[rung].toFixed(3)}` : "",
      action,
    ];
  }

  #listenToPointer() {
    const { area, canvas } = this.stage;
    pinchAsWheel(canvas);
    let atStart = WHOLE;
    let isPanning = false;
    onDrag(canvas, {
      start: (/** @type {PointerEvent} */ down) => {
        atStart = zoom.window;
        const isOnRows = pointerIn(area, down).x < (this.shown?.layout.x.to ?? 0);
        isPanning = isOnRows && !this.zoomButton.hidden;
      },
      move: (/** @type {PointerEvent} */ event, /** @type {PointerEvent} */ down) => {
        if (!this.shown) return;
        const { x, rungAt } = this.shown.layout;
        if (isPanning)
          this.#zoom(panned([atStart[0], atStart[1]], x, event.clientX - down.clientX));
        else this.#preview(rungAt(pointerIn(area, event).y));
      },
      release: (/** @type {boolean} */ moved, /** @type {PointerEvent} */ event) =>
        moved ? this.#commit() : this.#click(pointerIn(area, event)),
    });
    area.addEventListener("wheel", (/** @type {WheelEvent} */ event) => {
      if (!this.shown) return;
      const { x } = this.shown.layout;
      const pixel = pointerIn(area, event).x;
      if (pixel > x.to) return;
      event.preventDefault();
      const narrowest = FEWEST_NODES_IN_SIGHT / this.shown.graph.nNodes;
      this.#zoom(zoomed([zoom.window[0], zoom.window[1]], x, pixel, event.deltaY, narrowest));
    });
    area.addEventListener("pointermove", (/** @type {PointerEvent} */ event) => {
      const point = pointerIn(area, event);
      this.stage.tell(!event.buttons && this.shown && this.#describe(this.shown, point), point);
    });
  }
}
