// What lies under the pointer, and what to say about it.

import { degree, membersOf } from "../cover.js";
import { counted, grouped } from "../dom.js";
import { caption } from "./paint/labels.js";
import { figure } from "./paint/looks.js";
import { regionAt } from "./paint/regions.js";

/** @import { Cover, Point, Scene, Subject } from "./types.js" */
/** @typedef {{node?: number, link?: number, community?: number}} Target */

const SMALLEST_TARGET = 2.6; // a smaller node gives way to the region around it
const MOST_TOLD = 4;

/**
 * @param {Scene} scene
 * @param {Point} point
 * @param {number} slack how far the pointer may miss, in pixels
 * @param {Scene | null} lit a spotlight that stays on, and whose labels are the ones shown
 * @returns {Target}
 */
export function targetAt(scene, point, slack, lit) {
  const { x, y } = point;
  const label = (lit ?? scene).labels.find(
    (l) => l.left < x && x < l.right && l.top < y && y < l.bottom,
  );
  if (label?.community !== undefined) return { community: label.community };
  const node = nodeAt(scene, point, slack) ?? label?.node;
  const region = scene.closeUp
    ? null
    : (regionAt(lit?.regions ?? [], point) ?? regionAt(scene.regions, point));
  if (node !== undefined) {
    const standsOut = scene.ringed[node] || scene.placed.radius >= SMALLEST_TARGET;
    if (standsOut || region === null) return { node };
  }
  const link = region === null || scene.placed.radius > 4 ? linkAt(scene, point, slack) : undefined;
  const own = link === undefined ? -1 : scene.cover.labels[link];
  return { link, community: own >= 0 ? own : (region ?? undefined) };
}

/** @type {(scene: Scene, point: Point, slack: number) => number | undefined} */
export function nodeAt({ placed: { nodes, xs, ys, radii } }, { x, y }, slack) {
  let [best, nearest] = [/** @type {number | undefined} */ (undefined), slack];
  for (const node of nodes) {
    const gap = Math.sqrt((xs[node] - x) ** 2 + (ys[node] - y) ** 2) - radii[node];
    if (gap < nearest) [best, nearest] = [node, gap];
  }
  return best;
}

/** @type {(scene: Scene, point: Point, slack: number) => number | undefined} */
function linkAt({ graph, strokes, placed: { xs, ys } }, { x, y }, slack) {
  let [best, nearest] = [/** @type {number | undefined} */ (undefined), (slack + 1) ** 2];
  strokes.links.forEach((link, i) => {
    if (strokes.alphas[i] < 0.15) return;
    const a = graph.links[2 * link];
    const dx = xs[graph.links[2 * link + 1]] - xs[a];
    const dy = ys[graph.links[2 * link + 1]] - ys[a];
    const along = Math.min(
      Math.max(((x - xs[a]) * dx + (y - ys[a]) * dy) / (dx * dx + dy * dy), 0),
      1,
    );
    const gap = (xs[a] + along * dx - x) ** 2 + (ys[a] + along * dy - y) ** 2;
    if (gap < nearest) [best, nearest] = [link, gap];
  });
  return best;
}

/** @type {(cover: Cover, community: number) => string} */
export function titleOf({ names }, community) {
  return names?.[community] ? `${community + 1} ${names[community]}` : `Community ${community + 1}`;
}

/**
 * A node's communities, the one with most of its links first.
 * @param {Subject} subject
 * @param {number} node
 */
export function tiesOf({ graph, cover }, node) {
  const ties = [];
  for (let i = cover.starts[node]; i < cover.starts[node + 1]; i++) {
    const [community, count] = [cover.communities[i], cover.counts[i]];
    const percent = Math.round((100 * count) / degree(graph, node)) || 0;
    const text = `${titleOf(cover, community)}: ${counted(count, "link")} (${percent}%)`;
    ties.push({ community, count, text });
  }
  return ties.sort((a, b) => b.count - a.count);
}

/** @type {(cover: Cover, community: number) => string} */
export function sizeOf(cover, community) {
  const members = membersOf(cover, community);
  const shared = members.filter((node) => cover.starts[node + 1] - cover.starts[node] > 1);
  return `${counted(members.length, "member")}, ${grouped(shared.length)} shared`;
}

/**
 * The lines of a tooltip.
 * @param {Scene} scene
 * @param {Target} target
 * @returns {(string | undefined | false)[] | null}
 */
export function describe(scene, { node, link, community }) {
  const { graph, cover, overlay, looks } = scene;
  if (node !== undefined) {
    const ties = overlay.pies ? [] : tiesOf(scene, node).map(({ text }) => text);
    if (ties.length > MOST_TOLD)
      ties.splice(MOST_TOLD - 1, Infinity, `and ${ties.length - MOST_TOLD + 1} more`);
    const values = looks.columns.map(({ name, values: { [node]: value }, kinds }) => {
      const text = kinds ? kinds[value] : Number.isFinite(value) && figure(value);
      return text && `${name}: ${text}`;
    });
    return [graph.names[node], overlay.nodeNotes?.[node], ...values, ...ties];
  }
  if (link !== undefined) {
    const own = cover.labels[link];
    const usual =
      own >= 0 ? titleOf(cover, own) : cover.bridges[link] ? "Bridge" : "In no community";
    const note = overlay.linkNotes?.[link] ?? (!overlay.links && cover.colours.length > 0 && usual);
    const arrow = [" – ", " → ", " ← ", " ↔ "][graph.directions?.[link] ?? 0];
    const ends = Array.from(
      graph.links.subarray(2 * link, 2 * link + 2),
      (end) => graph.names[end],
    );
    return [
      ends.join(arrow),
      graph.weights !== null && `Weight ${figure(graph.weights[link])}`,
      note,
    ];
  }
  if (community === undefined) return null;
  const central = !cover.names?.[community] && `Around ${caption(graph, cover, community)}`;
  return [
    titleOf(cover, community),
    sizeOf(cover, community),
    central,
    !scene.closeUp && "Click to open",
  ];
}
