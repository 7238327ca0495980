// Painting the network: links, nodes as pies, and the labels that fit.

import { degree } from "./cover.js";
import { clamp, shorten } from "./dom.js";
import { Batches, GREY } from "./stage.js";
import { textWidth } from "./surface.js";

const FADED = 0.13;
const MOST_LABELLED_NODES = 450;
const SMALLEST_PIE = 2.2;
const DIRECTIONS = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.7, -0.7], [-0.7, -0.7], [0.7, 0.7], [-0.7, 0.7]];

// Screen positions and radii of the nodes; `unit` is the pixels in a typical link.
export function place(graph, points, overlay, { unit, x, y }, { width, height }) {
  const [xs, ys, radii] = [0, 1, 2].map(() => new Float32Array(graph.nNodes));
  const meanDegree = (2 * graph.nLinks) / graph.nNodes;
  // A dense network needs smaller nodes and thinner links to leave the same room between them.
  const airiness = clamp(4.6 / meanDegree, 0.45, 1);
  const readable = Math.min(0.2 * unit, 50 / Math.sqrt(graph.nNodes));
  const usual = clamp(Math.max(0.5 + 0.125 * unit * airiness ** 0.6, readable), 0.7, 9);
  for (let node = 0; node < graph.nNodes; node++) {
    xs[node] = (points[2 * node] - x) * unit + width / 2;
    ys[node] = (points[2 * node + 1] - y) * unit + height / 2;
    radii[node] = usual * (overlay.nodeSizes?.[node] ?? Math.min(0.62 + 0.4 * Math.sqrt(degree(graph, node) / meanDegree), 1.8));
  }
  return { xs, ys, radii, unit, airiness, width, height };
}

// Emphasis per node or link is 2 (full), 1 (faded) or 0 (hidden); null means all are full.
export function paintNetwork(surface, scene, theme) {
  paintLinks(surface, scene, theme);
  paintNodes(surface, scene, theme);
  for (const { text, x, y, size } of scene.labels) {
    surface.text({ colour: theme.ink, halo: theme.paper, size, align: "center" }, text, x, y);
  }
}

function paintLinks(surface, { graph, cover, overlay, placed, emphasis }, theme) {
  const { links, nLinks } = graph;
  const { xs, ys, width, height } = placed;
  const palette = overlay.links?.palette ?? cover.palette;
  const dashed = overlay.dashed ?? cover.bridges;
  // Lines up to one device pixel wide paint several times faster.
  const usualWidth = clamp((placed.unit * placed.airiness) / 35, 1 / Math.min(window.devicePixelRatio, 2), 2.2);
  const strength = clamp(1.25 - 0.2 * Math.log10(nLinks / Math.max(placed.unit / 10, 1)), 0.35, 0.85);
  const batches = new Map();
  for (let link = 0; link < nLinks; link++) {
    const level = emphasis.links ? emphasis.links[link] : 2;
    const a = links[2 * link];
    const b = links[2 * link + 1];
    if (!level || Math.max(xs[a], xs[b]) < 0 || Math.min(xs[a], xs[b]) > width) continue;
    if (Math.max(ys[a], ys[b]) < 0 || Math.min(ys[a], ys[b]) > height) continue;
    const colour = overlay.links ? overlay.links.colours[link] : (cover.colours[cover.labels[link]] ?? -1);
    const quarters = Math.min(Math.round(4 * (overlay.linkWidths?.[link] ?? 1)), 63);
    const dash = dashed[link] && placed.unit > 6 ? 1 : 0;
    // Sorting these keys paints faded links first, then grey ones.
    const key = ((level * (palette.length + 1) + colour + 1) * 64 + quarters) * 2 + dash;
    if (!batches.has(key)) batches.set(key, { level, colour, quarters, dash, ends: [] });
    batches.get(key).ends.push(xs[a], ys[a], xs[b], ys[b]);
  }
  for (const key of [...batches.keys()].sort((a, b) => a - b)) {
    const { level, colour, quarters, dash, ends } = batches.get(key);
    const full = emphasis.links ? 0.95 : strength;
    const alpha = level === 1 ? FADED * strength : colour < 0 ? 0.7 * full : full;
    const style = { colour: palette[colour] ?? GREY, alpha, width: (usualWidth * quarters) / 4 };
    surface.segments({ ...style, dash: dash ? [4, 3] : [] }, ends);
  }
}

function paintNodes(surface, { graph, cover, overlay, placed, emphasis, focus }, { ink, paper }) {
  const { xs, ys, radii } = placed;
  const { starts, shares, palette } = overlay.pies ?? { ...cover, shares: cover.counts };
  const colourAt = (i) => palette[overlay.pies ? overlay.pies.colours[i] : cover.colours[cover.communities[i]]];
  for (const level of [1, 2]) {
    const alpha = level === 1 ? 2 * FADED : 1;
    const [plain, rims, outlines, marks, pies] = [new Batches(), [], [], [], []];
    for (let node = 0; node < graph.nNodes; node++) {
      if ((emphasis.nodes ? emphasis.nodes[node] : 2) !== level || !onScreen(placed, node, 15)) continue;
      const [from, to] = [starts[node], starts[node + 1]];
      const raised = level === 2 && emphasis.nodes ? Math.max(radii[node], 2.5) : radii[node];
      if (raised > 3) rims.push(xs[node], ys[node], raised + 1);
      if (overlay.marked?.[node] || node === focus) marks.push(xs[node], ys[node], raised + (raised > 3 ? 3 : 1.5));
      if (to - from > 1 && raised > SMALLEST_PIE) {
        pies.push([node, raised]);
        if (raised > 3 && level === 2) outlines.push(xs[node], ys[node], raised);
        continue;
      }
      let largest = from;
      for (let i = from + 1; i < to; i++) if (shares[i] > shares[largest]) largest = i;
      plain.add(to > from ? colourAt(largest) : GREY, xs[node], ys[node], raised);
    }
    surface.discs({ colour: paper }, rims);
    for (const [colour, discs] of plain) surface.discs({ colour, alpha }, discs);
    for (const [node, radius] of pies) {
      // A membership that holds none of the node's links still gets a sliver.
      const slices = Array.from(shares.subarray(starts[node], starts[node + 1]), (share) => share || (overlay.pies ? 0 : 0.5));
      const total = slices.reduce((sum, share) => sum + share);
      let angle = -Math.PI / 2;
      slices.forEach((share, i) => {
        const style = { colour: colourAt(starts[node] + i), alpha };
        surface.slice(style, xs[node], ys[node], radius, angle, (angle += (2 * Math.PI * share) / total));
      });
    }
    surface.discs({ colour: ink, ring: true, alpha: 0.75 }, outlines);
    surface.discs({ colour: ink, ring: true, width: placed.unit > 20 ? 2 : 1, alpha }, marks);
  }
}

const onScreen = ({ xs, ys, width, height }, node, margin) =>
  xs[node] > -margin && xs[node] < width + margin && ys[node] > -margin && ys[node] < height + margin;

// The directions from a node, those that fewest of its links leave in first.
function clearestSides({ starts, incident, links }, { xs, ys }, node) {
  const crowding = DIRECTIONS.map((_, rank) => rank * 0.02);
  for (const link of incident.subarray(starts[node], starts[node + 1])) {
    const other = links[2 * link] + links[2 * link + 1] - node;
    const [dx, dy] = [xs[other] - xs[node], ys[other] - ys[node]];
    const length = Math.hypot(dx, dy) || 1;
    DIRECTIONS.forEach(([x, y], side) => (crowding[side] += Math.max((x * dx + y * dy) / length - 0.6, 0)));
  }
  return [...DIRECTIONS.keys()].sort((a, b) => crowding[a] - crowding[b]).map((side) => DIRECTIONS[side]);
}

// Best-connected first, each name takes the first free side of its node, or waits for more zoom.
export function placeLabels(graph, placed, emphasis, focus) {
  const { xs, ys, radii } = placed;
  const shown = [];
  for (let node = 0; node < graph.nNodes; node++) {
    if ((!emphasis.nodes || emphasis.nodes[node] === 2) && onScreen(placed, node, 0)) shown.push(node);
  }
  if (shown.length > MOST_LABELLED_NODES) return [];
  shown.sort((a, b) => (b === focus) - (a === focus) || degree(graph, b) - degree(graph, a));
  const size = shown.length > 80 ? 10.5 : shown.length > 40 ? 12 : 13;
  const taken = shown.map((node) => [xs[node], ys[node], 0.9 * radii[node], 0.9 * radii[node]]);
  const labels = [];
  for (const node of shown) {
    const text = shorten(graph.names[node], 26);
    const [halfWidth, halfHeight] = [textWidth(text, size) / 2 + 1.5, size / 2 + 0.5];
    const gap = radii[node] + 1.5;
    for (const [dx, dy] of clearestSides(graph, placed, node)) {
      const x = xs[node] + dx * gap + Math.sign(dx) * halfWidth;
      const y = ys[node] + dy * gap + Math.sign(dy) * halfHeight;
      const fits = x > halfWidth && x < placed.width - halfWidth && y > halfHeight && y < placed.height - halfHeight;
      if (!fits || taken.some(([cx, cy, w, h]) => Math.abs(cx - x) < w + halfWidth && Math.abs(cy - y) < h + halfHeight)) continue;
      taken.push([x, y, halfWidth, halfHeight]);
      labels.push({ text, x, y, size, halfWidth, halfHeight });
      break;
    }
  }
  return labels;
}
