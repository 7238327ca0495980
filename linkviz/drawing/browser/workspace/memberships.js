// Carrying names from one cover to another, and writing a cover as a table.

import { membersOf } from "../cover.js";

/** @import { Cover } from "../live.js" */
/** @import { Parcel } from "../loader.js" */

const LEAST_JACCARD = 0.5;

/**
 * Each name goes to the most alike community of `cover`, if they share half of their nodes.
 * @param {Cover} named
 * @param {Cover} cover
 * @returns {Record<number, string>}
 */
export function carriedNames(named, { starts, communities, colours }) {
  if (!Object.keys(named.names).length) return {};
  const sizes = new Int32Array(colours.length);
  for (const community of communities) sizes[community]++;
  const matches = [];
  for (const old of Object.keys(named.names).map(Number)) {
    const members = membersOf(/** @type {any} */ (named), old);
    /** @type {Map<number, number>} */
    const shared = new Map();
    for (const node of members) {
      for (const community of communities.subarray(starts[node], starts[node + 1])) {
        shared.set(community, (shared.get(community) ?? 0) + 1);
      }
    }
    for (const [community, both] of shared) {
      const jaccard = both / (members.length + sizes[community] - both);
      if (jaccard >= LEAST_JACCARD) matches.push({ old, community, jaccard });
    }
  }
  /** @type {Record<number, string>} */
  const names = {};
  const given = new Set();
  for (const { old, community } of matches.sort((a, b) => b.jaccard - a.jaccard)) {
    if (given.has(old) || community in names) continue;
    names[community] = named.names[old];
    given.add(old);
  }
  return names;
}

/**
 * The table that `write_result(result, "x.csv")` writes.
 * @param {Parcel} graph
 * @param {Cover} cover
 * @param {[string, string][]} escaped each name that cannot stand in a cell as it is, and its cell
 */
export function membershipsCsv(graph, { starts, communities, counts, names = {} }, escaped) {
  const cells = new Map(escaped);
  /** @param {string} text */
  const cell = (text) => cells.get(text) ?? text;
  const isNamed = Object.keys(names).length > 0;
  const lines = [`node,community,links,share${isNamed ? ",community_name" : ""}`];
  for (let node = 0; node < graph.nNodes; node++) {
    const name = cell(graph.names[node]);
    const degree = Math.max(graph.starts[node + 1] - graph.starts[node], 1);
    if (starts[node] === starts[node + 1]) lines.push(`${name},,0,0.0${isNamed ? "," : ""}`);
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      const share = (counts[i] / degree).toFixed(6).replace(/0{1,5}$/, "");
      const label = isNamed ? `,${cell(names[communities[i]] ?? "")}` : "";
      lines.push(`${name},${communities[i] + 1},${counts[i]},${share}${label}`);
    }
  }
  const text = `${lines.join("\n")}\n`;
  // Excel takes a file for UTF-8 only if it has a byte-order mark.
  return new Blob([/[\u0080-\uffff]/.test(text) ? "\ufeff" : "", text], { type: "text/csv" });
}
