// Painting the ladder: a row of blocks for each scale, bands between them, and columns of figures.

import { scale, within } from "../axes.js";
import { grouped } from "../dom.js";
import { GREY } from "../stage.js";

/** @import { Cover } from "../live.js" */
/** @import { Style, Surface } from "../surface.js" */
/**
 * @typedef {object} Rung
 * @property {Cover} cover
 * @property {{communities: Int32Array, edges: Int32Array}} row
 * @property {Int32Array} sizes
 * @property {number} count
 * @property {number} typicalSize
 * @property {number} agreement
 * @property {number} coverage
 * @typedef {Record<"sources" | "targets" | "widths" | "tops" | "bottoms", Int32Array>} Bands
 * @typedef {{id: string, rungs: Rung[], bands: Bands[], suggested: number, reason: string}} Ladder
 * @typedef {{name: string, values: number[]} | null} Known Scores against known groups.
 * @typedef {{title: string[], texts: string[], shares: number[], best?: number}} Column
 * @typedef {ReturnType<typeof layOut>} Layout
 * @typedef {{rung: number, community: number} | null} Emphasis
 * @typedef {(surface: Surface, ladder: Ladder, layout: Layout, rung: number, emphasis: Emphasis)
 *   => void} RowPainter
 */

const MARK = "#D55E00";
const GUTTER = 50;
const HEADER = 34;
const TALLEST_STEP = 96;
const STRIPE = 1.5; // pixels
const BAND_CURVE = [0, 0.16, 0.5, 0.84, 1]; // how far across a band is, at even steps down

/** @type {(ladder: Ladder, known: Known) => Column[]} */
function columnsOf({ rungs }, known) {
  /** @type {(title: string[], values: number[]) => Column} */
  const logarithmic = (title, values) => ({
    title,
    texts: values.map(grouped),
    shares: values.map((value) => Math.log1p(value) / Math.log1p(Math.max(...values, 1))),
  });
  const agreements = rungs.map((rung) => rung.agreement);
  const columns = [
    logarithmic(
      ["How", "many"],
      rungs.map((rung) => rung.count),
    ),
    logarithmic(
      ["Typical", "size"],
      rungs.map((rung) => rung.typicalSize),
    ),
    {
      title: ["Seeds", "agree"],
      texts: agreements.map((share) => `${Math.round(100 * share)}%`),
      shares: agreements,
    },
  ];
  if (!known) return columns;
  const { name, values } = known;
  const texts = values.map((value) => value.toFixed(2));
  const best = values.indexOf(Math.max(...values));
  return [...columns, { title: ["Known:", name], texts, shares: values, best }];
}

/**
 * @param {Ladder} ladder
 * @param {Known} known
 * @param {{width: number, height: number}} size
 * @param {number[]} window the part of the rows that is in sight
 */
export function layOut(ladder, known, { width, height }, window) {
  const { rungs } = ladder;
  const columns = columnsOf(ladder, known);
  const columnWidth = width < 480 ? 42 : 54;
  const right = width - 10 - columns.length * columnWidth;
  const [low, high] = within([window[0], window[1]], 0, rungs[0].row.edges.at(-1));
  const step = Math.min((height - HEADER - 2) / rungs.length, TALLEST_STEP);
  return {
    x: scale(low, high, GUTTER, right),
    /** @param {number} rung */
    y: (rung) => HEADER + (rung + 0.5) * step,
    /** @param {number} pixel */
    rungAt: (pixel) => Math.min(Math.max(Math.floor((pixel - HEADER) / step), 0), rungs.length - 1),
    thickness: Math.min(Math.max(0.42 * step, 6), 22),
    columns: columns.map((column, i) => ({
      ...column,
      left: right + 10 + i * columnWidth,
      width: columnWidth - 6,
    })),
    step,
    width,
  };
}

/**
 * @param {Surface} surface
 * @param {Ladder} ladder
 * @param {Layout} layout
 * @param {{ink: string, emphasis: Emphasis, framed: number | null}} look
 */
export function paintLadder(surface, ladder, layout, { ink, emphasis, framed }) {
  const { x, y, thickness, step } = layout;
  const caption = { colour: ink, alpha: 0.75, size: 11 };
  const last = ladder.rungs.length - 1;
  surface.text({ ...caption, alpha: 1, size: 12 }, "Scale", 8, HEADER - 10);
  const across = "Nodes, by community";
  surface.text({ ...caption, align: "center" }, across, (x.from + x.to) / 2, HEADER - 10);
  surface.clipped({ left: x.from, right: x.to, top: 0, bottom: y(last) + step }, () => {
    for (let rung = 0; rung < last; rung++) paintBands(surface, ladder, layout, rung, emphasis);
    for (let rung = 0; rung <= last; rung++) paintRow(surface, ladder, layout, rung, emphasis);
  });
  for (let rung = 0; rung <= last; rung++) {
    surface.text({ ...caption, align: "right" }, `${rung}`, 28, y(rung));
  }
  const [left, middle] = [GUTTER - 7, y(ladder.suggested)];
  const diamond = [left - 5, middle, left, middle - 5, left + 5, middle, left, middle + 5];
  surface.path({ colour: MARK, fill: true }, diamond);
  for (const column of layout.columns) paintColumn(surface, column, layout, ink);
  if (framed === null) return;
  const frame = { colour: ink, outline: true, width: 1.5 };
  surface.rect(frame, 4, y(framed) - thickness / 2 - 3, layout.width - 8, thickness + 6);
}

/** @type {(rung: Rung, block: number) => string | undefined} */
const colourOf = ({ cover, row }, block) => cover.palette[cover.colours[row.communities[block]]];

/**
 * Slivers would blend to grey. So one in each stripe of the picture stands for those around it.
 * @type {(left: number, width: number) => {left: number, width: number} | null}
 */
function sampled(left, width) {
  if (width >= STRIPE) return { left, width };
  const line = Math.ceil(left / STRIPE) * STRIPE;
  return line < left + width ? { left: line - STRIPE / 2, width: STRIPE } : null;
}

/** @type {RowPainter} */
function paintBands(surface, { rungs, bands }, { x, y, thickness }, rung, emphasis) {
  const { sources, targets, widths, tops, bottoms } = bands[rung];
  const [upper, lower] = [rungs[rung], rungs[rung + 1]];
  const [top, bottom] = [y(rung) + thickness / 2, y(rung + 1) - thickness / 2];
  const levels = BAND_CURVE.map((_, i) => top + ((bottom - top) * i) / (BAND_CURVE.length - 1));
  const perNode = x(1) - x(0);
  for (let band = 0; band < widths.length; band++) {
    const exact = { left: x(bottoms[band]), width: widths[band] * perNode };
    const shift = (tops[band] - bottoms[band]) * perNode;
    const colour = colourOf(lower, targets[band]);
    const isStressed =
      (emphasis?.rung === rung && upper.row.communities[sources[band]] === emphasis.community) ||
      (emphasis?.rung === rung + 1 && lower.row.communities[targets[band]] === emphasis.community);
    const shape = isStressed ? exact : sampled(exact.left, exact.width);
    if (!shape || !(colour || isStressed)) continue;
    const { left, width } = shape;
    if (left + Math.min(shift, 0) > x.to || left + width + Math.max(shift, 0) < x.from) continue;
    const lefts = BAND_CURVE.map((share) => left + shift * (1 - share));
    const down = levels.flatMap((level, i) => [lefts[i], level]);
    const up = levels.map((level, i) => [lefts[i] + width, level]).reverse();
    const alpha = isStressed ? 0.8 : emphasis ? 0.15 : 0.35;
    surface.path({ colour: colour ?? GREY, alpha, fill: true }, [...down, ...up.flat()]);
  }
}

/** @type {RowPainter} */
function paintRow(surface, { rungs }, { x, y, thickness }, rung, emphasis) {
  const { communities, edges } = rungs[rung].row;
  const top = y(rung) - thickness / 2;
  surface.rect({ colour: GREY, alpha: 0.15 }, x.from, top, x.to - x.from, thickness);
  /** @type {(block: number) => [number, number]} */
  const extent = (block) => [x(edges[block]), x(edges[block + 1]) - x(edges[block])];
  for (let block = 0; block < communities.length; block++) {
    const [colour, shape] = [colourOf(rungs[rung], block), sampled(...extent(block))];
    if (!colour || !shape || shape.left + shape.width < x.from || shape.left > x.to) continue;
    const gap = shape.width > 3 ? 0.5 : 0;
    const style = { colour, alpha: emphasis ? 0.45 : 1 };
    surface.rect(style, shape.left + gap, top, shape.width - 2 * gap, thickness);
  }
  const stressed = emphasis?.rung === rung ? communities.indexOf(emphasis.community) : -1;
  if (stressed < 0) return;
  const [left, width] = extent(stressed);
  const colour = colourOf(rungs[rung], stressed) ?? GREY;
  surface.rect({ colour }, left, top, Math.max(width, 2 * STRIPE), thickness);
}

/**
 * @param {Surface} surface
 * @param {Layout["columns"][number]} column
 * @param {Layout} layout
 * @param {string} ink
 */
function paintColumn(surface, { title, texts, shares, best, left, width }, layout, ink) {
  const height = Math.min(layout.step - 3, 15);
  /** @type {Style} */
  const style = { colour: ink, size: 11, align: "right" };
  title.forEach((line, i) => {
    surface.text(style, line, left + width, HEADER - 23 + 13 * i);
  });
  texts.forEach((text, rung) => {
    const [middle, bar] = [layout.y(rung), width * shares[rung]];
    const fill = rung === best ? { colour: MARK, alpha: 0.4 } : { colour: ink, alpha: 0.13 };
    surface.rect(fill, left + width - bar, middle - height / 2, bar, height);
    surface.text({ ...style, bold: rung === best }, text, left + width - 2, middle);
  });
}
