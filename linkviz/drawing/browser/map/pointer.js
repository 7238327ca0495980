// The mouse or a finger on the map: hovering, and dragging a node. vis-network has the rest.

import { onDrag, pointerIn } from "../dom.js";
import { describe, nodeAt, targetAt } from "./targets.js";

/** @import { Stage } from "../stage.js" */
/** @import { Screen } from "./screen.js" */
/** @import { Focus, Point } from "./types.js" */
/**
 * @typedef {object} Owner
 * @property {() => number | null} pinned the node whose card is open
 * @property {() => void} hovered
 * @property {() => void} dragged a node has been moved, in the scene's own points
 * @property {() => void} dropped
 */

const HOVER_MILLISECONDS = 90; // a pointer that only crosses the map does not make it flicker
const SLACK = { mouse: 2.5, touch: 10 };
const SMALLEST_GRIP = 3.5;

export class Pointer {
  /** @type {Focus | null} */
  hovered = null;
  #timer = 0;
  #slack = SLACK.mouse;
  /** @type {number | undefined} */
  #held;

  /**
   * @param {HTMLElement} holder
   * @param {Stage} stage
   * @param {Screen} screen
   * @param {Owner} owner
   */
  constructor(holder, stage, screen, owner) {
    this.holder = holder;
    this.stage = stage;
    this.screen = screen;
    this.owner = owner;
    const leave = () => {
      stage.tell(null);
      this.hover(null);
    };
    holder.addEventListener("pointermove", (event) => this.#roam(event));
    holder.addEventListener("pointerleave", leave);
    holder.addEventListener("wheel", leave, { capture: true, passive: true });
    // The click that follows a tap would land on the card that the tap has just opened.
    holder.addEventListener("touchend", (event) => event.cancelable && event.preventDefault());
    onDrag(holder, {
      start: (/** @type {PointerEvent} */ event) => this.#press(event),
      move: (/** @type {PointerEvent} */ event) => this.#drag(event),
      release: (/** @type {boolean} */ moved) => moved && owner.dropped(),
    });
  }

  /** @param {Point} point */
  targetAt(point) {
    const { scene, lit, isSharp } = this.screen;
    return scene && isSharp ? targetAt(scene, point, this.#slack, this.hovered ? null : lit) : null;
  }

  /** @param {Focus | null} focus */
  hover(focus) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.hovered = focus;
      this.owner.hovered();
    }, HOVER_MILLISECONDS);
  }

  /** For when the picture changes under the pointer. */
  forget() {
    clearTimeout(this.#timer);
    this.hovered = null;
    this.stage.tell(null);
  }

  /** @param {PointerEvent} event */
  #roam(event) {
    const {
      stage,
      screen: { scene },
    } = this;
    if (event.buttons || event.pointerType === "touch" || !scene) return;
    this.#slack = SLACK.mouse;
    const point = pointerIn(stage.area, event);
    const target = this.targetAt(point) ?? {};
    const lines = describe(scene, target);
    this.holder.style.cursor = lines ? "pointer" : "grab";
    // A chosen node stays lit, and so does a picture of something other than the communities.
    if (this.owner.pinned() !== null || scene.looks.regions === "none") {
      return stage.tell(lines, point);
    }
    // A note beside the pointer would hide just what lights up, so it goes in a corner.
    const isLeftFree = !scene.closeUp && (point.x > 280 || point.y > 140);
    stage.tell(lines, { x: isLeftFree ? -6 : stage.width, y: -12 });
    const { node, community } = target;
    const isRegion = community !== undefined && !scene.closeUp;
    this.hover(node !== undefined ? { node } : isRegion ? { community } : null);
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const isTouch = event.pointerType === "touch";
    this.#slack = isTouch ? SLACK.touch : SLACK.mouse;
    const { scene, isSharp } = this.screen;
    this.#held = undefined;
    if (scene && isSharp) {
      const node = nodeAt(scene, pointerIn(this.stage.area, event), isTouch ? 6 : 0);
      // A finger, or a pointer among tiny nodes, more likely means to pan: choose the node first.
      const isEasy = !isTouch && scene.placed.radius > SMALLEST_GRIP;
      if (isEasy || node === this.owner.pinned()) this.#held = node;
    }
    this.screen.allowPanning(this.#held === undefined);
    return this.#held !== undefined;
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const { scene } = this.screen;
    if (this.#held === undefined || !scene) return;
    const { x, y } = pointerIn(this.stage.area, event);
    const { origin, unit } = scene.placed;
    scene.points.set([(x - origin.x) / unit, (y - origin.y) / unit], 2 * this.#held);
    this.forget();
    this.owner.dragged();
  }
}
