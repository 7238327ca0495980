// Nodes: discs, or squares on a second side, and ringed pies where communities overlap.

import { clamp } from "../../dom.js";
import { GREY, SQUARE_SIDE } from "../../surface.js";

/** @import { Surface } from "../../surface.js" */
/** @import { Placed, Scene, Subject } from "../types.js" */

export const FAINT_NODE = 0.5; // the opacity of a node without a colour

const SMALLEST_PIE = 2.3;
const SMALLEST_RINGED = 2.9;
const RINGS_FOR_ALL_FROM = 4.5;
const ALWAYS_RINGED = 120; // more than this may hide the map, and are thinned

/**
 * Picks the shared nodes that get a ring, and enlarges them so that it shows. From afar, as with
 * towns on a road map, each district shows its chief one: that with the most links outside its
 * main community.
 * @param {Subject} subject
 * @param {Placed} placed
 */
export function ringShared({ graph, cover, looks }, { nodes, xs, ys, radii, radius, origin }) {
  const ringed = new Uint8Array(graph.nNodes);
  if (looks.regions === "none") return ringed;
  const { starts, counts } = cover;
  let shared = nodes.filter((node) => starts[node + 1] - starts[node] > 1);
  if (shared.length > ALWAYS_RINGED && radius < RINGS_FOR_ALL_FROM) {
    const side = clamp(26 / radius, 7, 34);
    /** @type {Map<number, {node: number, outside: number}>} */
    const chiefs = new Map();
    for (const node of shared) {
      let total = 0;
      let main = 0;
      for (let i = starts[node]; i < starts[node + 1]; i++) {
        total += counts[i];
        main = Math.max(main, counts[i]);
      }
      const row = Math.floor((ys[node] - origin.y) / side);
      const district = row * 4096 + Math.floor((xs[node] - origin.x) / side);
      const outside = total - main;
      if (outside > (chiefs.get(district)?.outside ?? -1)) chiefs.set(district, { node, outside });
    }
    shared = Array.from(chiefs.values(), ({ node }) => node);
  }
  for (const node of shared) {
    ringed[node] = 1;
    radii[node] = Math.max(radii[node], radius < 1.6 ? SMALLEST_PIE : SMALLEST_RINGED);
  }
  return ringed;
}

/**
 * @param {Surface} surface
 * @param {Scene} scene
 * @param {number[]} nodes
 * @param {number} [alpha]
 */
export function paintNodes(surface, scene, nodes, alpha = 1) {
  const { graph, ringed, overlay, placed, sheet } = scene;
  const { xs, ys, radii } = placed;
  for (const square of graph.sides ? [false, true] : [false]) {
    const side = graph.sides ? nodes.filter((node) => !graph.sides?.[node] !== square) : nodes;
    /** @type {(some: number[], gap: number) => number[]} */
    const around = (some, gap) => {
      const discs = [];
      for (const node of some) discs.push(xs[node], ys[node], radii[node] + gap);
      return discs;
    };
    const plain = side.filter((node) => !ringed[node]);
    const shared = side.filter((node) => ringed[node]);
    if (placed.radius > 2) surface.discs({ colour: sheet.paper, square }, around(plain, 0.7));
    paintPies(surface, scene, plain, { alpha, square });
    // Where most nodes are shared, that is no distinction, and heavy rings would drown the colours.
    const weight = shared.length > 40 && shared.length > 0.3 * side.length ? 0.6 : 1;
    const ring = (placed.radius > RINGS_FOR_ALL_FROM ? 1.7 : 1.25) * weight;
    surface.discs({ colour: sheet.paper, alpha: 0.8 * alpha, square }, around(shared, ring + 0.9));
    surface.discs({ colour: sheet.ink, alpha, square }, around(shared, ring));
    paintPies(surface, scene, shared, { alpha: 1, square });
    if (!overlay.marked) continue;
    const marked = side.filter((node) => overlay.marked?.[node]);
    const style = { colour: sheet.ink, ring: true, width: ring, alpha, square };
    surface.discs(style, around(marked, 2 * ring));
  }
}

/**
 * Each node in the colour of its largest slice, and over that the other slices that can be seen.
 * @param {Surface} surface
 * @param {Scene} scene
 * @param {number[]} nodes
 * @param {{alpha: number, square: boolean}} style
 */
function paintPies(surface, { looks, placed: { xs, ys, radii } }, nodes, style) {
  const { starts, shares, colours, palette } = looks.pies;
  /** @type {number[][]} */
  const discs = Array.from({ length: palette.length + 1 }, () => []);
  const pies = [];
  for (const node of nodes) {
    let main = starts[node];
    for (let i = main + 1; i < starts[node + 1]; i++) if (shares[i] > shares[main]) main = i;
    discs[main < starts[node + 1] ? colours[main] + 1 : 0].push(xs[node], ys[node], radii[node]);
    if (starts[node + 1] - starts[node] > 1 && radii[node] >= SMALLEST_PIE - 0.01) {
      pies.push([node, main]);
    }
  }
  discs.forEach((some, colour) => {
    const alpha = style.alpha * (colour ? 1 : FAINT_NODE);
    if (some.length) surface.discs({ ...style, alpha, colour: palette[colour - 1] ?? GREY }, some);
  });
  for (const [node, main] of pies) {
    let total = 0;
    for (let i = starts[node]; i < starts[node + 1]; i++) total += shares[i];
    let to = -Math.PI / 2;
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const from = to;
      to += (2 * Math.PI * shares[i]) / total;
      if (i === main || !((to - from) * radii[node] > 1)) continue;
      const slice = { colour: palette[colours[i]], alpha: style.alpha, fill: true };
      if (style.square) surface.path(slice, squareSlice(xs[node], ys[node], radii[node], from, to));
      else surface.slice(slice, xs[node], ys[node], radii[node], from, to);
    }
  }
}

/** @type {(x: number, y: number, radius: number, from: number, to: number) => number[]} */
function squareSlice(x, y, radius, from, to) {
  const corners = [-1, 1, 3, 5].map((eighths) => (eighths * Math.PI) / 4);
  const rim = [from, ...corners.filter((angle) => angle > from && angle < to), to];
  const points = rim.flatMap((angle) => {
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    const reach = (SQUARE_SIDE * radius) / 2 / Math.max(Math.abs(dx), Math.abs(dy));
    return [x + dx * reach, y + dy * reach];
  });
  return [x, y, ...points];
}
