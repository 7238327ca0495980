// Links: how much each fades, which are too faint to be worth drawing, and painting the rest.

import { clamp } from "../../dom.js";
import { GREY } from "../../surface.js";

/** @import { Surface } from "../../surface.js" */
/** @import { Placed, Scene, Sheet, Strokes, Subject } from "../types.js" */

const STRONGEST = 0.8;
const FAINTEST = 0.045; // fainter links are drawn as a sample of this strength, with the same ink
const HAZE = 0.06; // the share of the sheet that all the long links together may darken
const COLOURED_FROM = 0.09; // faint colours would only mix to mud
const MOST_LINKS = 60_000;
const SHADES_PER_DOUBLING = 3;
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * Fades the links with their length and with the crowding around them.
 * @param {Subject} subject
 * @param {Placed} placed
 * @param {Sheet} sheet
 * @param {ArrayLike<number>} [candidates] by default all links
 * @returns {Strokes}
 */
export function fadeLinks({ graph }, placed, { width, height, dark }, candidates) {
  const { xs, ys, reach } = placed;
  const ends = graph.links;
  const total = candidates ? candidates.length : graph.nLinks;
  const lineWidth = clamp(placed.radius / 4.5, 0.8, 1.7);
  const side = Math.max(reach / 2, 8);
  const [columns, rows] = [Math.ceil(width / side), Math.ceil(height / side)];
  const crowding = new Float32Array(columns * rows);
  const [inSight, cells] = [new Int32Array(total), new Int32Array(total)];
  const strengths = new Float32Array(total);
  let count = 0;
  let allLength = 0;
  for (let i = 0; i < total; i++) {
    const link = candidates ? candidates[i] : i;
    const ax = xs[ends[2 * link]];
    const ay = ys[ends[2 * link]];
    const bx = xs[ends[2 * link + 1]];
    const by = ys[ends[2 * link + 1]];
    if ((ax < 0 && bx < 0) || (ax > width && bx > width)) continue;
    if ((ay < 0 && by < 0) || (ay > height && by > height)) continue;
    const length = Math.sqrt((bx - ax) ** 2 + (by - ay) ** 2);
    const isPassing =
      (ax < 0 || ax > width || ay < 0 || ay > height) &&
      (bx < 0 || bx > width || by < 0 || by > height);
    // A long link with neither end in sight says nothing about what is.
    if (isPassing && length > reach) continue;
    const column = clamp(Math.floor((ax + bx) / 2 / side), 0, columns - 1);
    cells[count] = clamp(Math.floor((ay + by) / 2 / side), 0, rows - 1) * columns + column;
    strengths[count] = 1 / (1 + (length / reach) ** 3);
    crowding[cells[count]] += (Math.min(length, side) * strengths[count] * lineWidth) / side ** 2;
    allLength += Math.min(length, width);
    inSight[count++] = link;
  }

  const haze = dark ? 0.6 * HAZE : HAZE; // the eye notices a little light sooner than a little ink
  const floor = Math.min((haze * width * height) / (allLength * lineWidth), 0.3);
  const keptShare = Math.min(MOST_LINKS / count, 1); // of the short ones, which lie on each other
  /** @type {Strokes} */
  const strokes = { links: [], alphas: [], width: lineWidth };
  for (let i = 0; i < count; i++) {
    const alpha = Math.max((STRONGEST * strengths[i]) / (1 + 1.6 * crowding[cells[i]]), floor);
    const chance = Math.min(alpha / FAINTEST, 1) * (strengths[i] > 0.1 ? keptShare : 1);
    // The draw depends on the link alone, so that the same ones stay from frame to frame.
    if (chance < 1 && (inSight[i] * GOLDEN_RATIO) % 1 >= chance) continue;
    strokes.links.push(inSight[i]);
    strokes.alphas.push(Math.max(alpha, FAINTEST));
  }
  return strokes;
}

/**
 * For drafts: the grey haze, which no change of communities affects, and those of the other links
 * that show between their nodes.
 * @param {Scene} scene
 * @returns {{haze: Strokes, rest: Strokes}}
 */
export function splitStrokes({ graph, strokes, placed: { xs, ys, radius } }) {
  /** @type {Strokes[]} */
  const [haze, rest] = [0, 1].map(() => ({ links: [], alphas: [], width: strokes.width }));
  strokes.links.forEach((link, i) => {
    const a = graph.links[2 * link];
    const b = graph.links[2 * link + 1];
    if (Math.abs(xs[a] - xs[b]) + Math.abs(ys[a] - ys[b]) < 2 * radius + 3) return;
    const part = strokes.alphas[i] < COLOURED_FROM ? haze : rest;
    part.links.push(link);
    part.alphas.push(strokes.alphas[i]);
  });
  return { haze, rest };
}

/**
 * @param {Surface} surface
 * @param {Scene} scene
 */
export function paintLinks(surface, scene) {
  const { graph, looks, placed, strokes } = scene;
  const { xs, ys } = placed;
  const nColours = looks.linkPalette.length + 1;
  const showsDashes = placed.radius > 3.5;
  const showsArrows = graph.directions && placed.radius > 3.5;
  /** @type {Map<number, {style: import("../../surface.js").Style, ends: number[], heads: number[][]}>} */
  const batches = new Map();
  for (let i = 0; i < strokes.links.length; i++) {
    const link = strokes.links[i];
    const alpha = strokes.alphas[i];
    const colour = alpha < COLOURED_FROM ? -1 : looks.linkColour(link);
    const shade = Math.round(-SHADES_PER_DOUBLING * Math.log2(alpha));
    const quarters = looks.widths ? clamp(Math.round(4 * looks.widths[link]), 1, 31) : 4;
    const isDashed = showsDashes && alpha > 0.2 && looks.dashed[link] ? 1 : 0;
    // Sorting these keys paints the faintest first, and grey before the colours.
    const key = ((-shade * nColours + colour + 1) * 32 + quarters) * 2 + isDashed;
    let batch = batches.get(key);
    if (!batch) {
      const style = {
        colour: looks.linkPalette[colour] ?? GREY,
        alpha: 2 ** (-shade / SHADES_PER_DOUBLING),
        width: (strokes.width * quarters) / 4,
        dash: isDashed ? [4, 3] : [],
      };
      batch = { style, ends: [], heads: [] };
      batches.set(key, batch);
    }
    const a = graph.links[2 * link];
    const b = graph.links[2 * link + 1];
    batch.ends.push(xs[a], ys[a], xs[b], ys[b]);
    if (showsArrows && alpha > 0.15) batch.heads.push(...arrowheads(scene, link));
  }
  const ordered = [...batches].sort(([a], [b]) => a - b).map(([, batch]) => batch);
  for (const { style, ends } of ordered) surface.segments(style, ends);
  for (const { style, heads } of ordered) {
    const solid = { colour: style.colour, alpha: Math.sqrt(style.alpha ?? 1), fill: true };
    for (const head of heads) surface.path(solid, head);
  }
}

/**
 * A triangle at each node that the link points to, if the link is long enough to carry it.
 * @param {Scene} scene
 * @param {number} link
 */
function arrowheads({ graph, placed: { xs, ys, radii, radius } }, link) {
  const size = 3.5 + 0.6 * radius;
  return [1, 0].flatMap((end) => {
    const [to, from] = [graph.links[2 * link + end], graph.links[2 * link + 1 - end]];
    const length = Math.hypot(xs[to] - xs[from], ys[to] - ys[from]);
    const pointsHere = (graph.directions?.[link] ?? 0) & (2 - end);
    if (!pointsHere || length < radii[to] + radii[from] + 1.5 * size) return [];
    const [dx, dy] = [(xs[to] - xs[from]) / length, (ys[to] - ys[from]) / length];
    const [x, y] = [xs[to] - dx * (radii[to] + 1), ys[to] - dy * (radii[to] + 1)];
    const [backX, backY, wing] = [x - dx * size, y - dy * size, 0.42 * size];
    return [[x, y, backX - dy * wing, backY + dx * wing, backX + dy * wing, backY - dx * wing]];
  });
}
