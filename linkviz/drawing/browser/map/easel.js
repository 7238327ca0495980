// Painting the map off screen, in layers that can be reused: pointing repaints only the front, and
// the steps of a drag share the haze of faint links.

import { element } from "../dom.js";
import { RasterSurface } from "../raster.js";
import { paintLinks, splitStrokes } from "./paint/links.js";
import { compose, paintFront, paintGround, spotlight } from "./paint/picture.js";

/** @import { Camera, Focus, Scene, Sheet, Spotlight, Strokes, Subject } from "./types.js" */
/**
 * @typedef {object} Still A finished picture, without its legend.
 * @property {HTMLCanvasElement} canvas
 * @property {Camera} camera
 * @property {Scene} scene
 * @property {Spotlight | null} lit
 */

export class Easel {
  /** @type {Still | null} */
  still = null;
  #ground = element("canvas");
  #front = element("canvas");
  /** @type {{haze: ImageData, scratch: ImageData, rest: Strokes} | null} */
  #underlay = null;

  /** @type {(subject: Subject, focus: Focus | null, camera: Camera, sheet: Sheet) => Still} */
  paint(subject, focus, camera, sheet) {
    const scene = compose(subject, camera, sheet);
    this.#underlay = null;
    paintOn(this.#ground, sheet, (surface) => {
      clear(surface, sheet);
      paintGround(surface, scene);
    });
    return this.light({ scene, camera }, focus);
  }

  /**
   * A quick picture from the place of the last one, whose fading it keeps.
   * @type {(subject: Subject, focus: Focus | null, last: Still) => Still}
   */
  draft(subject, focus, { scene: last, camera }) {
    const { sheet } = last;
    if (!this.#underlay) {
      const { haze: strokes, rest } = splitStrokes(last);
      const context = paintOn(this.#ground, sheet, (surface) => {
        clear(surface, sheet);
        paintLinks(surface, { ...last, strokes });
      });
      const haze = context.getImageData(0, 0, this.#ground.width, this.#ground.height);
      this.#underlay = { haze, scratch: context.createImageData(haze), rest };
    }
    const { haze, scratch, rest } = this.#underlay;
    const scene = compose(subject, camera, sheet, { isDraft: true, kept: rest });
    scratch.data.set(haze.data);
    paintOn(this.#ground, sheet, (surface) => {
      surface.hold(scratch);
      paintGround(surface, scene);
    });
    return this.light({ scene, camera }, focus);
  }

  /** @type {(last: {scene: Scene, camera: Camera}, focus: Focus | null) => Still} */
  light({ scene, camera }, focus) {
    const lit = focus && spotlight(scene, focus);
    const hasFront = lit || scene.labels.length > 0;
    if (hasFront) {
      paintOn(this.#front, scene.sheet, (surface) => {
        surface.image(this.#ground, 0, 0, scene.sheet.width, scene.sheet.height);
        paintFront(surface, scene, lit);
      });
    }
    this.still = { canvas: hasFront ? this.#front : this.#ground, camera, scene, lit };
    return this.still;
  }

  /**
   * A copy of the last picture that later ones will not paint over.
   * @param {boolean} [isBare] without its words and its spotlight
   * @returns {Still | null}
   */
  snapshot(isBare = false) {
    if (!this.still) return null;
    const source = isBare ? this.#ground : this.still.canvas;
    const canvas = element("canvas", { width: source.width, height: source.height });
    canvas.getContext("2d").drawImage(source, 0, 0);
    return { ...this.still, canvas };
  }
}

/** @type {(surface: RasterSurface, sheet: Sheet) => void} */
const clear = (surface, { paper, width, height }) =>
  surface.rect({ colour: paper }, 0, 0, width + 1, height + 1);

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Sheet} sheet
 * @param {(surface: RasterSurface) => void} paint
 */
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
