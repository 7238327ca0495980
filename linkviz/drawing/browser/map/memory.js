// What the user has done to a map: moved nodes, the camera and the style.

import { USUAL } from "./paint/looks.js";

/** @import { Camera, Choice } from "./types.js" */

/** @type {Memory | null} That of the map linked to the other views, which outlasts its page. */
let lasting = null;

export class Memory {
  /** @type {Camera | null} null while it shows everything */
  camera = null;

  /**
   * @param {string} graphId
   * @param {ArrayLike<number>} points
   * @param {Choice} choice
   */
  constructor(graphId = "", points = [], choice = USUAL) {
    this.graphId = graphId;
    this.points = Float64Array.from(points);
    this.choice = choice;
  }

  /**
   * The memory to go on with when the host sends a layout. The camera stays if that is the same
   * layout, give or take some dragged nodes, and the style stays as long as the network does.
   * @type {(graphId: string, points: ArrayLike<number>, isLinked: boolean) => Memory}
   */
  after(graphId, points, isLinked) {
    const known = [this, isLinked ? lasting : null].find((memory) => memory?.graphId === graphId);
    const isSameLayout = known && 4 * known.movedFrom(points).length <= points.length;
    const next = isSameLayout ? known : new Memory(graphId, points, known?.choice);
    next.points = Float64Array.from(points);
    if (isLinked) lasting = next;
    return next;
  }

  /**
   * Node, x and y of each node that lies elsewhere than in `origin`.
   * @param {ArrayLike<number>} origin
   */
  movedFrom(origin) {
    const { points } = this;
    const moves = [];
    for (let i = 0; i < points.length; i += 2) {
      const distance = Math.abs(points[i] - origin[i]) + Math.abs(points[i + 1] - origin[i + 1]);
      if (distance > 1e-3) moves.push([i / 2, points[i], points[i + 1]]);
    }
    return moves;
  }
}
