// The map on a screen. vis-network pans and zooms; what it shows is painted here, or, when that
// would be too slow to follow the hand, is the last picture slid and scaled.

import "../vis-network.js";
import { element } from "../dom.js";
import { RasterSurface } from "../raster.js";
import { CanvasSurface } from "../surface.js";
import { paintLegend } from "./paint/legend.js";
import { paintLinks, splitStrokes } from "./paint/links.js";
import { compose, paintFront, paintGround, spotlight } from "./paint/picture.js";

/** @import { Camera, Focus, Placed, Point, Scene, Sheet, Spotlight, Strokes, Subject } from "./types.js" */
/** @typedef {{canvas: HTMLCanvasElement, camera: Camera}} Still */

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
  /** @type {Scene | null} */
  scene = null;
  /** @type {Spotlight | null} */
  lit = null;
  isSharp = false; // nothing is moving, and nothing has been left out for speed
  /** @type {Subject | null} */
  #subject = null;
  /** @type {Focus | null} */
  #focus = null;
  #ground = element("canvas");
  #front = element("canvas");
  /** @type {Still | null} */
  #still = null;
  /** @type {Still | null} The whole network, to fill the edges that a move uncovers. */
  #backdrop = null;
  /** @type {((context: CanvasRenderingContext2D) => void) | null} */
  #morph = null;
  /** @type {{image: ImageData, rest: Strokes} | null} What successive drafts share. */
  #underlay = null;
  #cost = Infinity;
  #timer = 0;
  #glide = 0;
  #sheet;

  /**
   * @param {HTMLElement} holder
   * @param {Sheet} sheet read anew for every picture
   * @param {{moved: (camera: Camera) => void, clicked: (point: Point) => void}} listeners
   */
  constructor(holder, sheet, { moved, clicked }) {
    this.#sheet = sheet;
    this.vis = new /** @type {any} */ (window).vis.Network(holder, {}, VIS_OPTIONS);
    this.vis.on("beforeDrawing", (/** @type {CanvasRenderingContext2D} */ c) => this.#draw(c));
    for (const gesture of ["zoom", "dragging", "dragEnd"]) {
      this.vis.on(gesture, () => {
        this.#stopGliding();
        moved(this.camera);
      });
    }
    this.vis.on("click", (/** @type {any} */ { pointer }) => clicked(pointer.DOM));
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
    const last = this.#still?.camera;
    const isDraft = isPassing && !camera && !this.#isQuick && last && isSame(last, this.camera);
    if (isDraft && this.scene) this.#paintDraft(subject, this.scene, last);
    else this.#paint();
    this.vis.redraw();
  }

  /** @param {Focus | null} focus */
  light(focus) {
    if (JSON.stringify(focus) === JSON.stringify(this.#focus)) return;
    this.#focus = focus;
    if (!this.scene || !this.#still) return;
    this.#paintFront(this.scene, this.#still.camera);
    this.vis.redraw();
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
      this.vis.redraw();
    };
    this.#stopGliding();
    step();
  }

  /**
   * Runs `change`, which shows a close-up or leaves one, and glides the nodes to their new places.
   * @param {() => void} change
   */
  morph(change) {
    const [before, stillBefore] = [this.scene, this.#still && copyOf(this.#still)];
    change();
    const [after, stillAfter] = [this.scene, this.#still];
    if (!before || !after || !stillBefore || !stillAfter) return;
    const isOpening = Boolean(after.closeUp);
    const [near, far] = isOpening ? [after, before] : [before, after];
    const [{ camera }, { canvas }] = isOpening
      ? [stillAfter, stillBefore]
      : [stillBefore, stillAfter];
    const progress = startGlide();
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
      requestAnimationFrame(() => this.#subject && this.vis.redraw());
    };
    this.vis.redraw();
  }

  /** The scene as it will be once everything has come to rest. */
  sharpened() {
    if (!this.isSharp) this.#paint();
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
      this.vis.redraw();
    }, milliseconds);
  }

  #paint() {
    if (!this.#subject) return;
    const { camera } = this;
    const { width, height, ink, paper, dark } = this.#sheet;
    const began = performance.now();
    const scene = compose(this.#subject, camera, { width, height, ink, paper, dark });
    this.scene = scene;
    paintOn(this.#ground, scene.sheet, (surface) => {
      surface.rect({ colour: paper }, 0, 0, width + 1, height + 1);
      paintGround(surface, scene);
    });
    this.#paintFront(scene, camera);
    clearTimeout(this.#timer);
    this.#cost = performance.now() - began;
    this.#underlay = null;
    const isWhole = scene.placed.nodes.length === scene.graph.nNodes;
    if (isWhole && !this.#isQuick) this.#backdrop = copyOf({ canvas: this.#ground, camera });
  }

  /** @type {(subject: Subject, last: Scene, camera: Camera) => void} */
  #paintDraft(subject, last, camera) {
    const { width, height, paper } = last.sheet;
    if (!this.#underlay) {
      const { haze, rest } = splitStrokes(last);
      const context = paintOn(this.#ground, last.sheet, (surface) => {
        surface.rect({ colour: paper }, 0, 0, width + 1, height + 1);
        paintLinks(surface, { ...last, strokes: haze });
      });
      const image = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
      this.#underlay = { image, rest };
    }
    const { image, rest } = this.#underlay;
    const scene = compose(subject, camera, last.sheet, { isDraft: true, kept: rest });
    this.scene = scene;
    paintOn(this.#ground, scene.sheet, (surface) => {
      surface.startFrom(image);
      paintGround(surface, scene);
    });
    this.#paintFront(scene, camera);
    // The slower the full picture, the longer a pause must be before it is worth the wait.
    this.#rest(Math.max(REST_MILLISECONDS.draft, 10 * this.#cost));
  }

  /** @type {(scene: Scene, camera: Camera) => void} */
  #paintFront(scene, camera) {
    const lit = this.#focus && spotlight(scene, this.#focus);
    this.lit = lit;
    this.#still = { canvas: lit || scene.labels.length ? this.#front : this.#ground, camera };
    if (this.#still.canvas === this.#ground) return;
    paintOn(this.#front, scene.sheet, (surface) => {
      surface.image(this.#ground, 0, 0, scene.sheet.width, scene.sheet.height);
      paintFront(surface, scene, lit);
    });
  }

  /** @param {CanvasRenderingContext2D} context */
  #draw(context) {
    if (!this.#subject || !this.#still) return;
    const { camera } = this;
    if (this.#isQuick && !isSame(camera, this.#still.camera)) this.#paint();
    const [scene, still] = [/** @type {Scene} */ (this.scene), this.#still];
    const { width, height } = scene.sheet;
    const isMoving = !isSame(camera, still.camera);
    if (isMoving) this.#rest(REST_MILLISECONDS.move);
    this.isSharp = !isMoving && !this.#glide && !this.#morph && !scene.isDraft;
    context.save();
    const surface = new CanvasSurface(context, context.canvas.width / width);
    if (this.#morph) this.#morph(context);
    else if (!isMoving) surface.image(still.canvas, 0, 0, width, height);
    else {
      for (const shot of this.#backdrop ? [this.#backdrop, still] : [still]) {
        const zoom = camera.unit / shot.camera.unit;
        const left = (width * (1 - zoom)) / 2 + (shot.camera.x - camera.x) * camera.unit;
        const top = (height * (1 - zoom)) / 2 + (shot.camera.y - camera.y) * camera.unit;
        context.globalAlpha = shot !== still && this.lit ? 0.2 : 1;
        context.drawImage(
          shot.canvas,
          Math.round(left),
          Math.round(top),
          width * zoom,
          height * zoom,
        );
      }
    }
    paintLegend(surface, scene);
    context.restore();
  }
}

/** @type {(a: Camera, b: Camera) => boolean} */
const isSame = (a, b) =>
  Math.abs(a.unit / b.unit - 1) < 1e-6 && Math.hypot(a.x - b.x, a.y - b.y) * a.unit < 0.01;

/** @type {(canvas: HTMLCanvasElement, sheet: Sheet, paint: (surface: RasterSurface) => void) => CanvasRenderingContext2D} */
function paintOn(canvas, sheet, paint) {
  const ratio = window.devicePixelRatio;
  const [width, height] = [Math.round(sheet.width * ratio), Math.round(sheet.height * ratio)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const surface = new RasterSurface(context, ratio);
  paint(surface);
  surface.finish();
  return context;
}

/** @type {(still: Still) => Still} */
function copyOf({ canvas, camera }) {
  const copy = element("canvas", { width: canvas.width, height: canvas.height });
  copy.getContext("2d").drawImage(canvas, 0, 0);
  return { canvas: copy, camera };
}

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
