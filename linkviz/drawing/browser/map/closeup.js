// A community's own layout: its members by their distances, and their neighbours in a ring.

import { membersOf } from "../cover.js";

/** @import { CloseUp, Graph, Subject } from "./types.js" */

const MOST_NEIGHBOURS = 44;
const MOST_BY_DISTANCE = 250;
const ROUNDS = 30;
const GAP = 0.9;
const WIDENING = 1.18; // pictures and names are both wider than tall

/**
 * @param {Subject} subject the whole map, whose bearings the close-up keeps
 * @param {number} community
 * @param {number} margin pixels at the left that the picture may not use
 * @returns {{closeUp: CloseUp, points: Float64Array}}
 */
export function layOutCommunity({ graph, cover, points: onMap }, community, margin) {
  const inside = [...membersOf(cover, community)];
  const places = new Map(inside.map((node, place) => [node, place]));
  const xs = centred(inside.map((node) => onMap[2 * node]));
  const ys = centred(inside.map((node) => onMap[2 * node + 1]));
  // Distances turn a large community into a ball, whereas its places on the map show its parts.
  const isLarge = inside.length > MOST_BY_DISTANCE;
  if (!isLarge) {
    /** @param {number} node */
    const within = (node) => neighbours(graph, node).flatMap((other) => places.get(other) ?? []);
    relax(xs, ys, distances(inside.map(within)));
  }
  const radius = spreadEvenly(xs, ys);

  const points = onMap.slice();
  const members = new Uint8Array(graph.nNodes);
  /** @type {Map<number, {ties: number, x: number, y: number}>} */
  const outside = new Map();
  inside.forEach((node, place) => {
    members[node] = 1;
    points.set([xs[place] * WIDENING, ys[place] / WIDENING], 2 * node);
    for (const other of neighbours(graph, node)) {
      if (places.has(other)) continue;
      const { ties, x, y } = outside.get(other) ?? { ties: 0, x: 0, y: 0 };
      outside.set(other, { ties: ties + 1, x: x + xs[place], y: y + ys[place] });
    }
  });
  const ring = [...outside]
    .sort(([, a], [, b]) => b.ties - a.ties)
    .slice(0, MOST_NEIGHBOURS)
    .map(([node, { x, y }]) => ({ node, angle: Math.atan2(y, x) }))
    .sort((a, b) => a.angle - b.angle);
  const angles = spaced(ring.map(({ angle }) => angle));
  const distance = 1.12 * radius + 0.7;
  ring.forEach(({ node }, i) => {
    const [x, y] = [distance * Math.cos(angles[i]), distance * Math.sin(angles[i])];
    points.set([x * WIDENING, y / WIDENING], 2 * node);
  });

  const nodes = [...inside, ...ring.map(({ node }) => node)];
  const shown = new Set(nodes);
  const touching = inside.flatMap((node) => [...linksOf(graph, node)]);
  const links = [...new Set(touching)].filter(
    (link) => shown.has(graph.links[2 * link]) && shown.has(graph.links[2 * link + 1]),
  );
  const reach = isLarge ? 3 : Math.max(0.7 * Math.sqrt(nodes.length), 4);
  const unshown = outside.size - ring.length;
  return { points, closeUp: { community, members, nodes, links, unshown, margin, reach } };
}

/** @type {(graph: Graph, node: number) => Int32Array} */
const linksOf = (graph, node) =>
  graph.incident.subarray(graph.starts[node], graph.starts[node + 1]);

/** @type {(graph: Graph, node: number) => number[]} */
const neighbours = (graph, node) =>
  Array.from(
    linksOf(graph, node),
    (link) => graph.links[2 * link] + graph.links[2 * link + 1] - node,
  );

/** @param {number[]} values */
function centred(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

/**
 * Each two members, and the steps between them.
 * @param {number[][]} adjacent
 */
function distances(adjacent) {
  /** @type {number[][]} */
  const pairs = [];
  for (const source of adjacent.keys()) {
    const steps = new Int32Array(adjacent.length).fill(-1);
    const queue = [source];
    steps[source] = 0;
    for (const member of queue) {
      for (const other of adjacent[member]) {
        if (steps[other] >= 0) continue;
        steps[other] = steps[member] + 1;
        queue.push(other);
      }
    }
    const unreachable = steps[queue[queue.length - 1]] + 2;
    steps.forEach((count, other) => {
      if (other > source) pairs.push([source, other, count < 0 ? unreachable : count]);
    });
  }
  return pairs;
}

/**
 * Stress layout by stochastic gradient descent (Zheng, Pawar and Goodman 2019).
 * @type {(xs: number[], ys: number[], pairs: number[][]) => void}
 */
function relax(xs, ys, pairs) {
  const PRIME = 1_000_003; // stepping by it visits every pair, in a scattered but fixed order
  const longest = pairs.reduce((most, pair) => Math.max(most, pair[2]), 1);
  for (let round = 0; round < ROUNDS; round++) {
    const step = (longest / 2) ** 2 * (0.08 / longest ** 2) ** (round / (ROUNDS - 1));
    for (let i = 0; i < pairs.length; i++) {
      const [a, b, wanted] = pairs[((i + round) * PRIME) % pairs.length];
      const [dx, dy] = [xs[a] - xs[b] || 1e-3, ys[a] - ys[b] || 1e-3];
      const pull = (Math.min(step / wanted ** 2, 1) * (1 - wanted / Math.hypot(dx, dy))) / 2;
      xs[a] -= pull * dx;
      ys[a] -= pull * dy;
      xs[b] += pull * dx;
      ys[b] += pull * dy;
    }
  }
}

/**
 * Spreads the members over a disc, keeping their directions and their order from the middle, and
 * pushes apart those that are still close. A dense core then has as much room for names as a rim.
 * @type {(xs: number[], ys: number[]) => number} the radius that holds them
 */
function spreadEvenly(xs, ys) {
  const [across, down] = [centred(xs), centred(ys)];
  const radii = across.map((x, i) => Math.hypot(x, down[i]) || 1e-6);
  [...xs.keys()]
    .sort((a, b) => radii[a] - radii[b])
    .forEach((member, rank) => {
      const scale = (0.56 * Math.sqrt(rank + 0.3)) / radii[member];
      [xs[member], ys[member]] = [across[member] * scale, down[member] * scale];
    });
  for (let round = 0; round < ROUNDS; round++) {
    const order = [...xs.keys()].sort((a, b) => xs[a] - xs[b]);
    order.forEach((a, rank) => {
      for (let next = rank + 1; next < order.length && xs[order[next]] - xs[a] < GAP; next++) {
        const b = order[next];
        const [dx, dy] = [xs[b] - xs[a] || 1e-3, ys[b] - ys[a] || 1e-3];
        const push = Math.max(GAP / Math.sqrt(dx * dx + dy * dy) - 1, 0) * 0.4;
        xs[a] -= push * dx;
        ys[a] -= push * dy;
        xs[b] += push * dx;
        ys[b] += push * dy;
      }
    });
  }
  return xs.reduce((most, x, i) => Math.max(most, Math.hypot(x, ys[i])), 0);
}

/** @param {number[]} angles ascending; they come back in that order, with room between them */
function spaced(angles) {
  const gap = (2 * Math.PI) / (MOST_NEIGHBOURS + 2);
  for (let round = 0; round < 10 * angles.length; round++) {
    for (const i of angles.keys()) {
      const next = (i + 1) % angles.length;
      const lack = gap - (angles[next] + (next ? 0 : 2 * Math.PI) - angles[i]);
      if (lack <= 0) continue;
      angles[i] -= lack / 2;
      angles[next] += lack / 2;
    }
  }
  return angles;
}
