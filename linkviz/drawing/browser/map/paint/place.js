// From layout units to pixels: where the nodes are, how large, and the camera that shows them all.

import { clamp } from "../../dom.js";

/** @import { Box, Camera, Placed, Sheet, Subject } from "../types.js" */

const LARGEST_RADIUS = 8.5; // of a usual node, unless the largest would then pass the next
const LARGEST_NODE = 14;
const CLOSEST_OVERVIEW = 130;

/**
 * @param {Subject} subject
 * @param {Camera} camera
 * @param {Sheet} sheet
 * @param {number} [growth] scales the nodes during a glide
 * @returns {Placed}
 */
export function place({ graph, points, looks, closeUp }, camera, { width, height }, growth = 1) {
  const { unit } = camera;
  const count = closeUp ? closeUp.nodes.length : graph.nNodes;
  const usual = usualRadius(count, closeUp ? 0.55 * unit : unit);
  const radius = Math.min(usual, Math.max(LARGEST_NODE / looks.largest, 5.5)) * growth;
  const origin = { x: width / 2 - camera.x * unit, y: height / 2 - camera.y * unit };
  const [xs, ys, radii] = [0, 1, 2].map(() => new Float32Array(graph.nNodes));
  const included = closeUp && new Uint8Array(graph.nNodes);
  const nodes = [];
  for (let i = 0; i < count; i++) {
    const node = closeUp ? closeUp.nodes[i] : i;
    const x = origin.x + points[2 * node] * unit;
    const y = origin.y + points[2 * node + 1] * unit;
    const size = radius * (closeUp && !closeUp.members[node] ? 0.7 : looks.sizes[node]);
    xs[node] = x;
    ys[node] = y;
    radii[node] = size;
    if (included) included[node] = 1;
    if (x > -size && x < width + size && y > -size && y < height + size) nodes.push(node);
  }
  // Every layout gives a node about the same room, so "long" is the same number of units in all.
  const reach = unit * (closeUp?.reach ?? 3.2);
  return { xs, ys, radii, nodes, included, radius, reach, unit, origin };
}

/**
 * Zoomed in, discs keep within the room that the layout leaves them; from afar they stay visible.
 * @param {number} nNodes
 * @param {number} unit
 */
function usualRadius(nNodes, unit) {
  const visible = Math.min(0.26 * unit, 75 / Math.sqrt(nNodes));
  return clamp(Math.max(0.45 + 0.15 * unit, visible), 0.6, LARGEST_RADIUS);
}

/**
 * The camera that fits `nodes` into `room`, a part of the sheet.
 * @param {Float64Array} points
 * @param {Iterable<number>} nodes
 * @param {Sheet} sheet
 * @param {Box} room
 * @returns {Camera}
 */
export function fitted(points, nodes, sheet, room) {
  let [left, right, top, bottom, count] = [Infinity, -Infinity, Infinity, -Infinity, 0];
  for (const node of nodes) {
    left = Math.min(left, points[2 * node]);
    right = Math.max(right, points[2 * node]);
    top = Math.min(top, points[2 * node + 1]);
    bottom = Math.max(bottom, points[2 * node + 1]);
    count++;
  }
  if (!count) return { x: 0, y: 0, unit: CLOSEST_OVERVIEW };
  // Few nodes are drawn large and named, and need the wider margin.
  const margin = clamp(900 / Math.sqrt(count), 24, 76);
  const across = (room.right - room.left - 1.3 * margin) / (right - left || 1);
  const down = (room.bottom - room.top - margin) / (bottom - top || 1);
  const unit = clamp(Math.min(across, down), 0.01, CLOSEST_OVERVIEW);
  return {
    x: (left + right + (sheet.width - room.left - room.right) / unit) / 2,
    y: (top + bottom + (sheet.height - room.top - room.bottom) / unit) / 2,
    unit,
  };
}
