// The map on a screen. vis-network pans and zooms; what it shows is painted here, or, when that
// would be too slow to follow the hand, is the last picture slid and scaled.

import "../vis-network.js";
import { CanvasSurface } from "../surface.js";
import { Easel } from "./easel.js";
import { paintLegend } from "./paint/legend.js";
import { compose, paintGround } from "./paint/picture.js";

/** @import { Still } from "./easel.js" */
/** @import { Camera, Focus, Placed, Point, Scene, Sheet, Subject } from "./types.js" */

const VIS_UNIT = 60; // vis-network's coordinates per layout unit
const VIS_OPTIONS = {
  physics: false,
  autoResize: false,
  interaction: { selectable: false, zoomSpeed: 1.6 },
};
const QUICK_MILLISECONDS = 12;
const ALWAYS_QUICK_LINKS = 700;
const REST_MILLISECONDS = { move: 110, draft: 350 };
const GLIDE_MILLISECONDS = 480;

/** Returns a function that eases from 0 to 1 as time passes. */
function startGlide() {
  const isUnwanted = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const end = performance.now() + (isUnwanted ? 0 : GLIDE_MILLISECONDS);
  return () => {
    const left = Math.max(end - performance.now(), 0) / GLIDE_MILLISECONDS;
    return (1 + Math.cos(Math.PI * left)) / 2;
  };
}

export class Screen {
  isSharp = false; // nothing is moving, and nothing has been left out for speed
  /** @type {Subject | null} */
  #subject = null;
  /** @type {Focus | null} */
  #focus = null;
  #easel = new Easel();
  /** @type {Still | null} The whole network, to fill the edges that a move uncovers. */
  #backdrop = null;
  /** @type {((context: CanvasRenderingContext2D) => void) | null} */
  #morph = null;
  #cost = Infinity;
  #timer = 0;
  #glide = 0;
  #sheet;
  #context;

  /**
   * @param {HTMLElement} holder
   * @param {Sheet} sheet read anew for every picture
   * @param {{moved: (camera: Camera) => void, clicked: (point: Point) => void}} listeners
   */
  constructor(holder, sheet, { moved, clicked }) {
    this.#sheet = sheet;
    this.vis = new /** @type {any} */ (window).vis.Network(holder, {}, VIS_OPTIONS);
    this.vis.on("beforeDrawing", () => this.#draw());
    this.#context = /** @type {CanvasRenderingContext2D} */ (
      holder.querySelector("canvas")?.getContext("2d")
    );
    for (const gesture of ["zoom", "dragging", "dragEnd"]) {
      this.vis.on(gesture, () => {
        this.#stopGliding();
        moved(this.camera);
      });
    }
    this.vis.on("click", (/** @type {any} */ { pointer }) => clicked(pointer.DOM));
  }

  get scene() {
    return this.#easel.still?.scene ?? null;
  }

  get lit() {
    return this.#easel.still?.lit ?? null;
  }

  /** @returns {Camera} */
  get camera() {
    const { x, y } = this.vis.getViewPosition();
    return { unit: this.vis.getScale() * VIS_UNIT, x: x / VIS_UNIT, y: y / VIS_UNIT };
  }

  /**
   * @param {Subject} subject
   * @param {Focus | null} focus
   * @param {{camera?: Camera, isPassing?: boolean}} [options] a passing picture may be a draft
   */
  show(subject, focus, { camera, isPassing = false } = {}) {
    const { width, height } = this.#sheet;
    if (!width || !height) return;
    if (camera) {
      this.#subject = null; // vis-network redraws as it is resized
      this.vis.setSize(`${width}px`, `${height}px`);
      this.#stopGliding();
      this.#aim(camera);
    }
    this.#subject = subject;
    this.#focus = focus;
    this.#backdrop = null;
    const last = this.#easel.still;
    if (isPassing && !camera && !this.#isQuick && last && isSame(last.camera, this.camera)) {
      this.#easel.draft(subject, focus, last);
      // The slower the full picture, the longer a pause must be before it is worth the wait.
      this.#rest(Math.max(REST_MILLISECONDS.draft, 10 * this.#cost));
    } else this.#paint();
    if (camera) this.vis.redraw();
    else this.#draw();
  }

  /** @param {Focus | null} focus */
  light(focus) {
    if (JSON.stringify(focus) === JSON.stringify(this.#focus)) return;
    this.#focus = focus;
    if (this.#easel.still) this.#easel.light(this.#easel.still, focus);
    this.#draw();
  }

  /** @param {Camera} to */
  glideTo(to) {
    const from = this.camera;
    const progress = startGlide();
    const step = () => {
      const done = progress();
      const unit = from.unit * (to.unit / from.unit) ** done;
      // Panning in step with the zoom keeps the goal in sight all the way.
      const way = (done * to.unit) / (done * to.unit + (1 - done) * from.unit);
      this.#glide = done < 1 ? requestAnimationFrame(step) : 0;
      this.#aim({ unit, x: from.x + way * (to.x - from.x), y: from.y + way * (to.y - from.y) });
      this.#draw();
    };
    this.#stopGliding();
    step();
  }

  /**
   * Runs `change`, which shows a close-up or leaves one, and glides the nodes to their new places.
   * @param {() => void} change
   */
  morph(change) {
    const before = this.#easel.snapshot();
    change();
    const after = this.#easel.still;
    if (!before || !after) return;
    const isOpening = Boolean(after.scene.closeUp);
    const [{ scene: near, camera }, { scene: far, canvas }] = isOpening
      ? [after, before]
      : [before, after];
    const progress = startGlide();
    let frame = 0;
    this.#morph = (context) => {
      const done = progress();
      const nearness = isOpening ? done : 1 - done;
      const growth = (far.placed.radius / near.placed.radius) ** (1 - nearness);
      const subject = { ...near, points: between(near, far.placed, nearness) };
      context.globalAlpha = (1 - nearness) ** 2;
      context.drawImage(canvas, 0, 0, near.sheet.width, near.sheet.height);
      const scene = compose(subject, camera, near.sheet, { isDraft: true, growth });
      paintGround(new CanvasSurface(context, context.canvas.width / near.sheet.width), scene);
      if (done === 1) this.#morph = null;
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => this.#draw());
    };
    this.#draw();
  }

  /** The scene as it will be once everything has come to rest. */
  sharpened() {
    if (!this.isSharp) {
      this.#paint();
      this.#draw();
    }
    return this.scene;
  }

  /** @param {boolean} isOn */
  allowPanning(isOn) {
    this.vis.setOptions({ interaction: { dragView: isOn } });
  }

  destroy() {
    clearTimeout(this.#timer);
    this.#stopGliding();
    this.#subject = null;
    this.vis.destroy();
  }

  get #isQuick() {
    return (
      this.#cost < QUICK_MILLISECONDS || (this.#subject?.graph.nLinks ?? 0) < ALWAYS_QUICK_LINKS
    );
  }

  /** @param {Camera} camera */
  #aim({ unit, x, y }) {
    this.vis.moveTo({ scale: unit / VIS_UNIT, position: { x: x * VIS_UNIT, y: y * VIS_UNIT } });
  }

  #stopGliding() {
    cancelAnimationFrame(this.#glide);
    this.#glide = 0;
  }

  /** @param {number} milliseconds of quiet, after which the picture is painted in full */
  #rest(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#paint();
      this.#draw();
    }, milliseconds);
  }

  #paint() {
    if (!this.#subject) return;
    const { width, height, ink, paper, dark } = this.#sheet;
    const sheet = { width, height, ink, paper, dark };
    const began = performance.now();
    const { scene } = this.#easel.paint(this.#subject, this.#focus, this.camera, sheet);
    this.#cost = performance.now() - began;
    clearTimeout(this.#timer);
    const isWhole = scene.placed.nodes.length === scene.graph.nNodes;
    if (isWhole && !this.#isQuick) this.#backdrop = this.#easel.snapshot(true);
  }

  /** Draws on vis-network's canvas. Its own `redraw` ends here too, but lays the page out first. */
  #draw() {
    if (!this.#subject || !this.#easel.still) return;
    const { camera } = this;
    if (this.#isQuick && !isSame(camera, this.#easel.still.camera)) this.#paint();
    const { still } = this.#easel;
    const { width, height, paper } = still.scene.sheet;
    const isMoving = !isSame(camera, still.camera);
    if (isMoving) this.#rest(REST_MILLISECONDS.move);
    this.isSharp = !isMoving && !this.#glide && !this.#morph && !still.scene.isDraft;
    const context = this.#context;
    context.save();
    const surface = new CanvasSurface(context, context.canvas.width / width);
    if (this.#morph || isMoving) surface.rect({ colour: paper }, 0, 0, width, height);
    if (this.#morph) this.#morph(context);
    else if (isMoving) {
      context.globalAlpha = still.lit ? 0.2 : 1;
      if (this.#backdrop) slide(context, this.#backdrop, camera);
      context.globalAlpha = 1;
      slide(context, still, camera);
    } else surface.image(still.canvas, 0, 0, width, height);
    paintLegend(surface, still.scene);
    context.restore();
  }
}

/** @type {(context: CanvasRenderingContext2D, still: Still, camera: Camera) => void} */
function slide(context, { canvas, scene, camera: old }, camera) {
  const { width, height } = scene.sheet;
  const zoom = camera.unit / old.unit;
  const left = (width * (1 - zoom)) / 2 + (old.x - camera.x) * camera.unit;
  const top = (height * (1 - zoom)) / 2 + (old.y - camera.y) * camera.unit;
  context.drawImage(canvas, Math.round(left), Math.round(top), width * zoom, height * zoom);
}

/** @type {(a: Camera, b: Camera) => boolean} */
const isSame = (a, b) =>
  Math.abs(a.unit / b.unit - 1) < 1e-6 && Math.hypot(a.x - b.x, a.y - b.y) * a.unit < 0.01;

/**
 * A close-up's points, part of the way from where another picture has them.
 * @type {(near: Scene, far: Placed, nearness: number) => Float64Array}
 */
function between({ points, placed: { origin, unit }, closeUp }, far, nearness) {
  const mixed = points.slice();
  for (const node of closeUp?.nodes ?? []) {
    if (far.included && !far.included[node]) continue;
    mixed[2 * node] += (1 - nearness) * ((far.xs[node] - origin.x) / unit - points[2 * node]);
    mixed[2 * node + 1] +=
      (1 - nearness) * ((far.ys[node] - origin.y) / unit - points[2 * node + 1]);
  }
  return mixed;
}
