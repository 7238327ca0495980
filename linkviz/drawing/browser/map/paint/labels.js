// Labels as on a road map: communities from afar, nodes as room appears, and none on another.

import { centralMembers, degree } from "../../cover.js";
import { clamp, shorten } from "../../dom.js";
import { textWidth } from "../../surface.js";
import { regionAt } from "./regions.js";

/** @import { Surface } from "../../surface.js" */
/** @import { Box, Cover, Graph, Label, Region, Scene } from "../types.js" */

const CELL = 2;
const TEXT = 255; // in the grid, where a node counts 1
const PIXELS_PER_CAPTION = 13_000;
const PIXELS_PER_NAME = 550; // with more nodes in sight than this allows, none is named
const CAPTION_SIZE = 12;
const BADGE_SIZE = 10.5;
const BADGE_HEIGHT = 15;
const CLEARANCE = 22;
const SIDES = [0, 4, 6, 2, 7, 5, 1, 3].map((eighths) => (eighths * Math.PI) / 4);

/**
 * A community's name, or else its most central members.
 * @type {(graph: Graph, cover: Cover, community: number) => string}
 */
export function caption(graph, cover, community) {
  const name = cover.names?.[community];
  if (name) return shorten(name, 32);
  const central = centralMembers(graph, cover, community)
    .slice(0, 2)
    .map((n) => graph.names[n]);
  return central.join(" · ").length <= 20 ? central.join(" · ") : shorten(central[0], 20);
}

/**
 * @param {Scene} scene
 * @param {number[]} nodes to name, if there is room; the first is always named if `insist`
 * @param {boolean} [insist]
 * @returns {Label[]}
 */
export function placeLabels(scene, nodes, insist = false) {
  const { graph, placed, sheet, ringed, closeUp } = scene;
  const { xs, ys, radii } = placed;
  const room = new Room(sheet.width, sheet.height);
  for (const node of nodes) room.take(boxAt(xs[node], ys[node], 1.4 * radii[node]), 1);
  for (const key of scene.legend) room.take(key, TEXT);
  if (closeUp) room.take({ left: 0, top: 0, right: closeUp.margin, bottom: sheet.height }, TEXT);
  const area = sheet.width * sheet.height;
  const size = nodes.length > 150 ? 10.5 : nodes.length > 60 ? 11 : 12.5;
  const first = insist ? [nameLabel(scene, room, nodes[0], 13, Infinity)] : [];
  const captions = communityLabels(scene, room, Math.round(area / PIXELS_PER_CAPTION));
  const isReadable = placed.radius > 3 || nodes.length < 60;
  const rest = isReadable && nodes.length < area / PIXELS_PER_NAME ? nodes.slice(+insist) : [];
  /** @param {number} node */
  const rank = (node) =>
    (1 + ringed[node]) * degree(graph, node) + 1e9 * (closeUp?.members[node] ?? 0);
  rest.sort((a, b) => rank(b) - rank(a));
  // A crowd shows only its chief names, and the others come with more zoom.
  if (!closeUp && rest.length > area / PIXELS_PER_NAME / 4) rest.length = Math.round(area / 4500);
  const names = rest.map((node) => nameLabel(scene, room, node, size, 0));
  return [...first, ...captions, ...names].filter((label) => label !== null);
}

/**
 * @param {Scene} scene
 * @param {Room} room
 * @param {number} most
 */
function communityLabels({ graph, cover, regions, placed }, room, most) {
  /** @type {Label[]} */
  const labels = [];
  /** @param {Region} region */
  const rank = ({ community, area }) => area * (cover.names?.[community] ? 100 : 1);
  // Where nodes are too small to name, a label may as well hide a few.
  const hidden = placed.radius < 1.2 ? 0.55 : placed.radius < 3 ? 0.12 : 0;
  // Among very many regions only the chief ones are labelled, or labels would be all one saw.
  const count = regions.length > 2 * most ? Math.round(0.6 * most) : 1.5 * most;
  /** @type {(region: Region, island: number, texts: string[]) => void} */
  const label = (region, island, texts) => {
    if (labels.length >= count) return;
    const others = regions.filter((other) => other !== region && meet(other, region));
    const spots = spotsOn(region.loops[island], others);
    const { community } = region;
    for (const text of texts) {
      const width = badgeWidth(community) + (text ? 7 + textWidth(text, CAPTION_SIZE, true) : 0);
      const box = room.best(
        spots.map((spot) => boxBeside(spot, width)),
        hidden,
      );
      if (!box) continue;
      labels.push({ ...box, text, size: CAPTION_SIZE, community });
      return;
    }
  };
  const ranked = regions.toSorted((a, b) => rank(b) - rank(a)).slice(0, 2 * count);
  for (const region of ranked) {
    label(region, 0, labels.length < most ? [caption(graph, cover, region.community), ""] : [""]);
  }
  for (const region of ranked) {
    for (let island = 1; island < Math.min(region.nMajor, 4); island++) label(region, island, [""]);
  }
  return labels;
}

/** @type {(spot: {x: number, y: number, outX: number, outY: number}, width: number) => Box} */
function boxBeside({ x, y, outX, outY }, width) {
  const across = x + clamp(1.5 * outX, -1, 1) * (width / 2 - 4);
  const box = boxAt(across, y + outY * (BADGE_HEIGHT / 2 - 3), width, BADGE_HEIGHT + 1);
  return Object.assign(box, { isReversed: outX < -0.3 });
}

/** @type {(a: Box, b: Box) => boolean} */
const meet = (a, b) =>
  Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom) < CLEARANCE;

/**
 * Points on an outline, and the way out from each. First come those that could not
 * be taken for another region's, and among them the highest.
 * @param {number[]} loop
 * @param {Region[]} others
 */
function spotsOn(loop, others) {
  const count = loop.length / 2;
  const tries = Math.min(count, 20);
  const spots = Array.from({ length: tries }, (_, i) => {
    const at = Math.floor((i * count) / tries);
    const [before, after] = [2 * ((at + count - 2) % count), 2 * ((at + 2) % count)];
    const [dx, dy] = [loop[after] - loop[before], loop[after + 1] - loop[before + 1]];
    const length = Math.hypot(dx, dy) || 1;
    const [x, y, outX, outY] = [loop[2 * at], loop[2 * at + 1], dy / length, -dx / length];
    const probes = [0, CLEARANCE].map((out) => ({ x: x + out * outX, y: y + out * outY }));
    const doubts = probes.filter((probe) => regionAt(others, probe) !== null).length;
    return { x, y, outX, outY, cost: y + 20 * outY + 1000 * doubts };
  });
  return spots.sort((a, b) => a.cost - b.cost);
}

/**
 * A node's name, on the free side that fewest of its links leave by.
 * @type {(scene: Scene, room: Room, node: number, size: number, hidden: number) => Label | null}
 */
function nameLabel({ graph, placed: { xs, ys, radii, included } }, room, node, size, hidden) {
  const crowding = SIDES.map((_, rank) => rank * 0.02);
  for (const link of graph.incident
    .subarray(graph.starts[node], graph.starts[node + 1])
    .subarray(0, 40)) {
    const other = graph.links[2 * link] + graph.links[2 * link + 1] - node;
    if (included && !included[other]) continue;
    const angle = Math.atan2(ys[other] - ys[node], xs[other] - xs[node]);
    SIDES.forEach((side, i) => {
      crowding[i] += Math.max(Math.cos(angle - side) - 0.6, 0);
    });
  }
  const text = shorten(graph.names[node], 26);
  const [width, gap] = [textWidth(text, size) + 1, radii[node] + 3.2];
  const boxes = [...SIDES.keys()]
    .sort((a, b) => crowding[a] - crowding[b])
    .map((i) => {
      const [dx, dy] = [Math.cos(SIDES[i]), Math.sin(SIDES[i])];
      const x = xs[node] + dx * gap + (Math.round(dx) * width) / 2;
      return boxAt(x, ys[node] + dy * gap + (Math.round(dy) * size) / 2, width, size);
    });
  const box = room.best(boxes, hidden);
  return box && { ...box, text, size, node };
}

/** @type {(x: number, y: number, width: number, height?: number) => Box} */
function boxAt(x, y, width, height = width) {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

/** @param {number} community */
const badgeWidth = (community) =>
  Math.max(textWidth(`${community + 1}`, BADGE_SIZE, true) + 7, BADGE_HEIGHT);

/** What is taken on the sheet, on a fine grid. */
class Room {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.columns = Math.floor(width / CELL);
    this.rows = Math.floor(height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** @type {(box: Box, value: number) => void} */
  take({ left, top, right, bottom }, value) {
    const from = Math.max(Math.floor(left / CELL), 0);
    const to = Math.min(Math.ceil(right / CELL), this.columns);
    for (let row = Math.max(Math.floor(top / CELL), 0); row < bottom / CELL && from < to; row++) {
      this.cells.fill(value, row * this.columns + from, row * this.columns + to);
    }
  }

  /**
   * Takes the first box that hides least, provided that it covers no text.
   * @template {Box} Place
   * @param {Place[]} boxes
   * @param {number} hidden the largest share of the box that may be nodes
   */
  best(boxes, hidden) {
    let [best, least] = [/** @type {Place | null} */ (null), Math.min(hidden, 1) + 1e-9];
    for (const box of boxes) {
      const share = this.#covered(box);
      if (share < least) [best, least] = [box, share];
      if (share === 0) break;
    }
    if (best) this.take(best, TEXT);
    return best;
  }

  /** @param {Box} box */
  #covered(box) {
    const [left, top] = [Math.floor(box.left / CELL), Math.floor(box.top / CELL)];
    const [right, bottom] = [Math.ceil(box.right / CELL), Math.ceil(box.bottom / CELL)];
    if (left < 0 || top < 0 || right > this.columns || bottom > this.rows) return Infinity;
    let sum = 0;
    for (let row = top; row < bottom; row++) {
      for (let at = row * this.columns + left; at < row * this.columns + right; at++) {
        if (this.cells[at] === TEXT) return Infinity;
        sum += this.cells[at];
      }
    }
    return sum / ((right - left) * (bottom - top));
  }
}

/**
 * @param {Surface} surface
 * @param {Scene} scene
 */
export function paintLabels(surface, { labels, cover, looks, closeUp, sheet: { ink, paper } }) {
  for (const { text, size, community, node, isReversed, left, right, top, bottom } of labels) {
    const y = (top + bottom) / 2;
    if (community === undefined) {
      const alpha = closeUp && !closeUp.members[node ?? 0] ? 0.6 : 1;
      const style = { colour: ink, halo: paper, size, alpha };
      surface.text({ ...style, align: "center" }, text, (left + right) / 2, y);
      continue;
    }
    const colour = looks.regions === "plain" ? "#6B7078" : cover.palette[cover.colours[community]];
    const [corner, width] = [BADGE_HEIGHT / 2, badgeWidth(community)];
    // The number is at the end that touches the region.
    const badge = isReversed ? right - width : left;
    surface.rect(
      { colour: paper, alpha: 0.72, corner },
      left,
      y - corner,
      right - left,
      2 * corner,
    );
    surface.rect({ colour, corner }, badge, y - corner, width, 2 * corner);
    const number = { colour: inkOn(colour), size: BADGE_SIZE, bold: true };
    surface.text({ ...number, align: "center" }, `${community + 1}`, badge + width / 2, y);
    if (!text) continue;
    const words = { colour: ink, size, bold: true };
    if (isReversed) surface.text({ ...words, align: "right" }, text, badge - 3, y);
    else surface.text(words, text, badge + width + 3, y);
  }
}

/** @param {string} colour as #RRGGBB */
function inkOn(colour) {
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue > 145 ? "#14161A" : "#FFFFFF";
}
