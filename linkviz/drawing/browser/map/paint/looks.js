// What colour and size stand for, and the keys of the legend that say so.

import { degree } from "../../cover.js";
import { shorten } from "../../dom.js";
import { GREY } from "../../surface.js";

/** @import { Choice, Column, Cover, Graph, Key, Looks, Overlay, Pies } from "../types.js" */

export const COMMUNITY = "Community";
export const DEGREE = "Degree";
export const MEMBERSHIPS = "Memberships";
export const USUAL = { colour: COMMUNITY, size: DEGREE };

// Neither ramp reaches white or black, so that both ends show in both themes.
const RISING = [
  "#5B4AA8",
  "#4666B0",
  "#2F82AB",
  "#1F9C9A",
  "#35B27E",
  "#79C257",
  "#BFC62F",
  "#F2B818",
];
const SIGNED = ["#2166AC", "#4A90C6", "#8DB8D6", "#BDBDBD", "#E8A488", "#DB6B4F", "#C0272D"];
const NO_COMMUNITIES = "#5C87B2";

/**
 * @typedef {object} Measures What no change of communities affects.
 * @property {Column} degrees
 * @property {{sizes: Float32Array, keys: Key[]}} usualSizing
 * @property {Float32Array | null} widths
 * @property {number[]} range of the weights
 */

/** @type {WeakMap<Graph, Measures>} */
const measured = new WeakMap();

/**
 * The network's attributes, under names that differ from the map's own choices.
 * @type {(attributes: Column[]) => Column[]}
 */
export const offered = (attributes) =>
  attributes.map((column) => {
    const isTaken = [COMMUNITY, DEGREE, MEMBERSHIPS].includes(column.name);
    return isTaken ? { ...column, name: `${column.name} (attribute)` } : column;
  });

/** @param {Graph} graph */
function measures(graph) {
  let known = measured.get(graph);
  if (!known) {
    const values = new Int32Array(graph.nNodes).map((_, node) => degree(graph, node));
    const range = rangeOf(graph.weights ?? []);
    const [low, high] = range;
    /** @param {number} weight */
    const width = (weight) => 0.9 + 2.4 * Math.sqrt((weight - low) / (high - low));
    const widths =
      graph.weights && high > low ? aroundOne(Float32Array.from(graph.weights, width)) : null;
    const degrees = { name: DEGREE, values };
    known = { degrees, usualSizing: bySize(degrees, 0.6), widths, range };
    measured.set(graph, known);
  }
  return known;
}

/**
 * @param {{graph: Graph, cover: Cover, overlay: Overlay}} data
 * @param {Column[]} attributes
 * @param {Choice} choice
 * @returns {Looks}
 */
export function looksOf({ graph, cover, overlay }, attributes, choice) {
  const { degrees, usualSizing, widths } = measures(graph);
  const memberships = cover.starts.subarray(1).map((stop, node) => stop - cover.starts[node]);
  const columns = [degrees, { name: MEMBERSHIPS, values: memberships }, ...attributes];
  const isOverlaid = Boolean(overlay.pies || overlay.links);
  const colourBy = isOverlaid ? undefined : columns.find(({ name }) => name === choice.colour);
  const sizeBy = columns.find(({ name, kinds }) => name === choice.size && !kinds) ?? degrees;
  const colouring = colourBy && (colourBy.kinds ? byKind(colourBy, cover) : byNumber(colourBy));
  const sizing = sizeBy === degrees ? usualSizing : bySize(sizeBy, 0.3);
  const { labels, colours } = cover;
  const own = overlay.links?.colours;
  const isBare = !colours.length && !isOverlaid;
  return {
    pies:
      overlay.pies ??
      colouring?.pies ??
      (isBare ? solid(memberships, [NO_COMMUNITIES]) : byCommunity(cover)),
    sizes: overlay.nodeSizes ?? sizing.sizes,
    largest: rangeOf(overlay.nodeSizes ?? sizing.sizes)[1],
    linkColour: (link) =>
      own ? own[link] : colouring || labels[link] < 0 ? -1 : colours[labels[link]],
    linkPalette: overlay.links?.palette ?? cover.palette,
    widths: overlay.linkWidths ?? widths,
    dashed: overlay.dashed ?? cover.bridges,
    regions: isOverlaid ? "none" : colouring ? "plain" : "coloured",
    columns: [...new Set([colourBy ?? degrees, sizeBy])].filter((c) => attributes.includes(c)),
    legend: [
      ...(colouring?.keys ?? []),
      ...(isOverlaid || isBare ? [] : coverKeys(cover, memberships, !colouring)),
      ...(overlay.nodeSizes ? [] : sizing.keys),
      ...graphKeys(graph, !overlay.linkWidths),
    ],
  };
}

/** @type {(cover: Cover) => Pies} */
function byCommunity({ starts, communities, counts, colours, palette }) {
  // A membership that holds none of the node's links still gets a sliver.
  const shares = new Float32Array(counts.length);
  const own = new Int32Array(counts.length);
  for (let i = 0; i < counts.length; i++) {
    shares[i] = counts[i] || 0.5;
    own[i] = colours[communities[i]];
  }
  return { starts, shares, palette, colours: own };
}

/** @type {(colours: Int32Array, palette: string[]) => Pies} */
function solid(colours, palette) {
  const starts = new Int32Array(colours.length + 1).map((_, node) => node);
  return { starts, colours, palette, shares: new Uint8Array(colours.length).fill(1) };
}

/** @type {(column: Column, cover: Cover) => {pies: Pies, keys: Key[]}} */
function byKind({ name, values, kinds = [] }, { palette }) {
  const colours = Int32Array.from(values, (kind) => (kind < kinds.length ? kind : -1));
  /** @type {Key[]} */
  const keys = kinds.map((kind, i) => ({
    mark: "disc",
    text: shorten(kind, 22),
    colours: [palette[i]],
  }));
  if (colours.includes(-1)) keys.push({ mark: "faint", text: "other or none" });
  return {
    pies: solid(colours, palette),
    keys: [{ mark: "title", text: shorten(name, 30) }, ...keys],
  };
}

/** @type {(column: Column) => {pies: Pies, keys: Key[]}} */
function byNumber({ name, values }) {
  let [low, high] = rangeOf(values);
  const isSigned = low < 0 && high > 0;
  if (isSigned) [low, high] = [-Math.max(-low, high), Math.max(-low, high)];
  const palette = isSigned ? SIGNED : RISING;
  const isLogarithmic = low >= 0 && high > 20 * (low + 1) && name === DEGREE;
  const scaled = isLogarithmic ? Math.log1p : Number;
  const colours = Int32Array.from(values, (value) => {
    const share = (scaled(value) - scaled(low)) / (scaled(high) - scaled(low) || 1);
    return Number.isFinite(share) ? Math.min(share * palette.length, palette.length - 1) : -1;
  });
  const title = `${shorten(name, 30)}${isLogarithmic ? " (log scale)" : ""}`;
  /** @type {Key[]} */
  const keys = [
    { mark: "title", text: `${title}: ${figure(low)}` },
    { mark: "ramp", text: figure(high), colours: palette },
  ];
  if (colours.includes(-1)) keys.push({ mark: "faint", text: "no value" });
  return { pies: solid(colours, palette), keys };
}

/**
 * @param {Column} column
 * @param {number} least the size of a node with nothing, which decides how much sizes differ
 * @returns {{sizes: Float32Array, keys: Key[]}}
 */
function bySize({ name, values }, least) {
  const [low, high] = rangeOf(values);
  const zero = Math.min(low, 0);
  const sizes = new Float32Array(values.length);
  for (let node = 0; node < sizes.length; node++) {
    const share = (values[node] - zero) / (high - zero);
    sizes[node] = least + (Number.isFinite(share) ? 1.1 * Math.sqrt(share) : 0);
  }
  aroundOne(sizes);
  if (!(high > low)) return { sizes, keys: [] };
  const samples = [low, high].map((value) => ({
    mark: /** @type {const} */ ("disc"),
    text: figure(value),
    size: sizes[values.indexOf(value)],
  }));
  return { sizes, keys: [{ mark: "title", text: shorten(name, 30) }, ...samples] };
}

/** @type {(cover: Cover, memberships: Int32Array, isColoured: boolean) => Key[]} */
function coverKeys(cover, memberships, isColoured) {
  /** @type {Key[]} */
  const keys = [];
  if (memberships.some((count) => count > 1)) {
    const colours = isColoured ? cover.palette.slice(0, 2) : [GREY, GREY];
    keys.push({ mark: "shared", text: "shared node", colours });
  }
  if (isColoured && memberships.includes(0)) keys.push({ mark: "faint", text: "in no community" });
  if (cover.bridges.includes(1)) keys.push({ mark: "dash", text: "bridge" });
  return keys;
}

/** @type {(graph: Graph, showsWeights: boolean) => Key[]} */
function graphKeys(graph, showsWeights) {
  const { widths, range } = measures(graph);
  const { weights, sides } = graph;
  /** @type {Key[]} */
  const keys = [];
  if (widths && weights && showsWeights) {
    keys.push({ mark: "title", text: "Weight" });
    rangeOf(widths).forEach((size, end) => {
      keys.push({ mark: "line", text: figure(range[end]), size });
    });
  }
  for (const side of sides ? [0, 1] : []) {
    const example = graph.names.find((_, node) => sides?.[node] === side) ?? "";
    keys.push({ mark: side ? "square" : "disc", text: `side of ${shorten(example, 18)}` });
  }
  return keys;
}

/** @param {ArrayLike<number>} values */
function rangeOf(values) {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i])) continue;
    low = Math.min(low, values[i]);
    high = Math.max(high, values[i]);
  }
  return [low, high];
}

/** @param {Float32Array} values scaled in place to a mean of 1 */
function aroundOne(values) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  for (let i = 0; i < values.length; i++) values[i] *= values.length / sum;
  return values;
}

/** @param {number} value */
export const figure = (value) =>
  `${Number.isInteger(value) ? value : Number(value.toPrecision(3))}`;
