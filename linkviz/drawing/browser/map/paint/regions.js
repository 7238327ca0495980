// Communities as soft regions. Members and the short links between them raise a field on a grid,
// and its contour is the outline; so a scattered community gets islands, not a hull.

import { membersOf } from "../../cover.js";
import { clamp } from "../../dom.js";

/** @import { Surface } from "../../surface.js" */
/** @import { Cover, Placed, Point, Region, Scene, Sheet, Subject } from "../types.js" */

// Lengths are in cells. A lone node's outline has radius PAD, and nothing reaches past SPREAD.
const PAD = 2.2;
const SPREAD = 3.3;
const LEVEL = (1 - (PAD / SPREAD) ** 2) ** 2;
const LINK_WEIGHT = 0.4;
const RIM = 8;
const LONE_AREA = Math.PI * PAD ** 2;
const MINOR = 0.3; // of the links that a node has in its main community
const MOST_REGIONS = 1500;
const MOST_LAYERS = 1.7; // an island that would lie on more than this, on average, is left out

/**
 * @param {Subject} subject
 * @param {Placed} placed
 * @param {Sheet} sheet
 * @param {number[]} [chosen] communities to outline whole; by default, what reads well of all
 * @returns {Region[]}
 */
export function outline({ graph, cover }, placed, sheet, chosen) {
  const { xs, ys, included, reach } = placed;
  const pad = clamp(0.4 * placed.unit + 2.2, placed.radius + 2.5, 27);
  const field = new Field(sheet, placed.origin, pad / PAD);
  const largestHole = Math.max(5 * LONE_AREA, (0.6 * (reach / field.cell)) ** 2);
  const smallestIsland = chosen ? 0 : 1.75 * LONE_AREA;
  const isAfar = !chosen && placed.radius < 5;
  const memberOf = new Int32Array(graph.nNodes).fill(-1);
  const regions = [];
  for (const community of chosen ?? cover.colours.keys()) {
    const members = membersOf(cover, community);
    if (regions.length === MOST_REGIONS || (!chosen && members.length < 3)) break;
    for (const node of members) {
      const isLeftOut = included ? !included[node] : isAfar && isMinor(cover, node, community);
      if (!isLeftOut) memberOf[node] = community;
    }
    // Outlines that follow the same nodes would hide each other at one height.
    const height = 1 + 0.22 * ((community % 3) - 1);
    for (const node of members) {
      if (memberOf[node] === community) field.raise(xs[node], ys[node], height);
    }
    for (const node of field.raised.length ? members : []) {
      for (let i = graph.starts[node]; i < graph.starts[node + 1]; i++) {
        const other = graph.links[2 * graph.incident[i] + 1];
        if (other === node || memberOf[other] !== community || memberOf[node] !== community)
          continue;
        const [dx, dy] = [xs[other] - xs[node], ys[other] - ys[node]];
        const length = Math.sqrt(dx * dx + dy * dy);
        const steps = length < reach ? Math.round(length / (0.8 * pad)) : 0;
        for (let step = 1; step < steps; step++) {
          const along = step / steps;
          field.raise(xs[node] + along * dx, ys[node] + along * dy, LINK_WEIGHT * height);
        }
      }
    }
    const loops = field.contours();
    const islands = loops
      .filter(({ area, layers }) => area > smallestIsland && (chosen || layers < MOST_LAYERS))
      .sort((a, b) => b.area - a.area);
    const holes = loops.filter(
      ({ area, points: [x, y] }) =>
        -area > largestHole && islands.some(({ points }) => encloses(points, { x, y })),
    );
    field.clear(islands.length > 0);
    if (!islands.length) continue;
    const area = islands[0].area * field.cell ** 2;
    const outlines = [...islands, ...holes].map(({ points }) => points);
    const nMajor = islands.filter((island) => island.area > islands[0].area / 3).length;
    regions.push({ community, area, nMajor, loops: outlines, ...boundsOf(outlines) });
  }
  return regions;
}

/**
 * Whether a community holds few of a node's links. From afar, outlining such members would lay
 * every region over every other.
 * @type {(cover: Cover, node: number, community: number) => boolean}
 */
function isMinor({ starts, communities, counts }, node, community) {
  let own = 0;
  let main = 0;
  for (let i = starts[node]; i < starts[node + 1]; i++) {
    if (communities[i] === community) own = counts[i];
    main = Math.max(main, counts[i]);
  }
  return own > 0 && own < MINOR * main;
}

class Field {
  /** @type {number[]} */
  raised = [];

  /**
   * @param {Sheet} sheet
   * @param {Point} origin the grid moves with it, so that outlines hold their shape in a pan
   * @param {number} cell in pixels
   */
  constructor({ width, height }, origin, cell) {
    this.cell = cell;
    this.left = (origin.x % cell) - RIM * cell;
    this.top = (origin.y % cell) - RIM * cell;
    this.columns = Math.ceil(width / cell) + 2 * RIM;
    this.rows = Math.ceil(height / cell) + 2 * RIM;
    this.heights = new Float32Array(this.columns * this.rows);
    this.layers = new Uint8Array(this.heights.length);
    this.traced = new Uint8Array(this.heights.length);
  }

  /** @type {(x: number, y: number, weight: number) => void} */
  raise(x, y, weight) {
    const { heights, columns } = this;
    const across = (x - this.left) / this.cell;
    const down = (y - this.top) / this.cell;
    // The outermost cells stay low, so that every contour closes.
    const left = Math.max(Math.ceil(across - SPREAD), 1);
    const right = Math.min(Math.floor(across + SPREAD), columns - 2);
    const top = Math.max(Math.ceil(down - SPREAD), 1);
    const bottom = Math.min(Math.floor(down + SPREAD), this.rows - 2);
    if (heights[Math.round(down) * columns + Math.round(across)] > 8 * weight) return;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const closeness = 1 - ((column - across) ** 2 + (row - down) ** 2) / SPREAD ** 2;
        if (closeness < 0.01) continue;
        const at = row * columns + column;
        if (heights[at] === 0) this.raised.push(at);
        heights[at] += weight * closeness * closeness;
      }
    }
  }

  /** The closed contours. A hole's area is negative. */
  contours() {
    const { heights, traced } = this;
    const loops = [];
    for (const at of this.raised) {
      if (heights[at] > LEVEL && heights[at - 1] <= LEVEL && !traced[at])
        loops.push(this.#trace(at));
    }
    return loops;
  }

  /**
   * Walks clockwise along the edge, from a high cell whose left neighbour is low.
   * @param {number} start
   */
  #trace(start) {
    const { heights, columns, cell } = this;
    const points = [];
    let [at, dx, dy, layers] = [start, -1, 0, 0];
    do {
      if (dx === -1) this.traced[at] = 1;
      const outwards = dy * columns + dx;
      const forwards = dx * columns - dy;
      // The field falls as a square, so its root is what runs straight between two cells.
      const high = Math.sqrt(heights[at]);
      const part = (high - Math.sqrt(LEVEL)) / (high - Math.sqrt(heights[at + outwards]));
      points.push(this.left + ((at % columns) + part * dx) * cell);
      points.push(this.top + (Math.floor(at / columns) + part * dy) * cell);
      layers += this.layers[at];
      if (heights[at + forwards] <= LEVEL) [dx, dy] = [-dy, dx];
      else if (heights[at + forwards + outwards] <= LEVEL) at += forwards;
      else [at, dx, dy] = [at + forwards + outwards, dy, -dx];
    } while (at !== start || dx !== -1);
    return { points, area: signedArea(points) / cell ** 2, layers: (2 * layers) / points.length };
  }

  /** @param {boolean} isDrawn whether later regions will lie on this one */
  clear(isDrawn) {
    for (const at of this.raised) {
      if (isDrawn && this.heights[at] > LEVEL && this.layers[at] < 255) this.layers[at]++;
      this.heights[at] = this.traced[at] = 0;
    }
    this.raised = [];
  }
}

/** @param {number[][]} loops */
function boundsOf(loops) {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const loop of loops) {
    for (let i = 0; i < loop.length; i += 2) {
      box.left = Math.min(box.left, loop[i]);
      box.right = Math.max(box.right, loop[i]);
      box.top = Math.min(box.top, loop[i + 1]);
      box.bottom = Math.max(box.bottom, loop[i + 1]);
    }
  }
  return box;
}

/** @param {number[]} points */
function signedArea(points) {
  let sum = 0;
  for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
    sum += points[j] * points[i + 1] - points[i] * points[j + 1];
  }
  return sum / 2;
}

/** @type {(points: number[], point: Point) => boolean} */
function encloses(points, { x, y }) {
  let isInside = false;
  for (let i = 0, j = points.length - 2; i < points.length; j = i, i += 2) {
    if (points[i + 1] > y === points[j + 1] > y) continue;
    const along = (y - points[i + 1]) / (points[j + 1] - points[i + 1]);
    if (x < points[i] + along * (points[j] - points[i])) isInside = !isInside;
  }
  return isInside;
}

/**
 * The community of the smallest region at a point, which is the one that lies on top.
 * @param {Region[]} regions
 * @param {Point} point
 */
export function regionAt(regions, point) {
  const { x, y } = point;
  const holding = regions
    .filter(({ left, top, right, bottom }) => left < x && x < right && top < y && y < bottom)
    .filter(({ loops }) => loops.filter((loop) => encloses(loop, point)).length % 2);
  return holding.sort((a, b) => a.area - b.area)[0]?.community ?? null;
}

/**
 * @param {Surface} surface
 * @param {Scene} scene
 * @param {number} [strength]
 */
export function paintRegions(surface, { regions, cover, looks, placed, sheet }, strength = 1) {
  const width = clamp(placed.radius / 3, 0.7, 1.3) * strength;
  const isPlain = looks.regions === "plain";
  for (const { community, loops } of regions) {
    const colour = isPlain ? sheet.ink : cover.palette[cover.colours[community]];
    const tint = isPlain ? 0.025 : sheet.dark ? 0.17 : 0.13;
    surface.blobs({ colour, alpha: (isPlain ? 0.25 : 0.6) * strength, width }, tint, loops);
  }
}
