// The read-out's scores of a cover, as `scores/quality.py` defines them.

/** @import { Cover } from "./live.js" */
/** @import { Parcel } from "./loader.js" */
/** @typedef {{count: number, eq: number, density: number, coverage: number}} Scores */

/**
 * @param {Parcel} graph after `indexed`
 * @param {Cover} cover
 * @param {{isWeighted?: boolean, isTwoMode?: boolean}} measure
 * @returns {Scores}
 */
export function scores(graph, cover, { isWeighted, isTwoMode }) {
  const { starts } = cover;
  let covered = 0;
  for (let node = 0; node < graph.nNodes; node++) if (starts[node + 1] > starts[node]) covered++;
  return {
    count: cover.colours.length,
    eq: eq(graph, cover, isWeighted ? graph.weights : null),
    density: density(graph, cover, isTwoMode ? graph.sides : null),
    coverage: covered / graph.nNodes,
  };
}

/** @type {(graph: Parcel, cover: Cover, weights: Float64Array | null) => number} */
function eq({ links, nLinks, nNodes }, { starts, communities, colours }, weights) {
  const strengths = new Float64Array(nNodes);
  let [inside, total] = [0, 0];
  for (let link = 0; link < nLinks; link++) {
    const a = links[2 * link];
    const b = links[2 * link + 1];
    const weight = weights ? weights[link] : 1;
    strengths[a] += weight;
    strengths[b] += weight;
    total += 2 * weight;
    // Each node's communities are in ascending order.
    let shared = 0;
    for (let i = starts[a], j = starts[b]; i < starts[a + 1] && j < starts[b + 1]; ) {
      const gap = communities[i] - communities[j];
      if (gap === 0) shared++;
      if (gap <= 0) i++;
      if (gap >= 0) j++;
    }
    if (!shared) continue;
    inside += (2 * weight * shared) / ((starts[a + 1] - starts[a]) * (starts[b + 1] - starts[b]));
  }
  const volumes = new Float64Array(colours.length);
  for (let node = 0; node < nNodes; node++) {
    const share = strengths[node] / (starts[node + 1] - starts[node]);
    for (let i = starts[node]; i < starts[node + 1]; i++) volumes[communities[i]] += share;
  }
  return (inside - volumes.reduce((sum, volume) => sum + volume * volume, 0) / total) / total;
}

/** @type {(graph: Parcel, cover: Cover, sides: Int32Array | null) => number} */
function density({ nLinks, nNodes }, { starts, communities, counts, colours }, sides) {
  const [ends, nodes, onOneSide] = [0, 0, 0].map(() => new Float64Array(colours.length));
  for (let node = 0; node < nNodes; node++) {
    for (let i = starts[node]; i < starts[node + 1]; i++) {
      if (!counts[i]) continue;
      ends[communities[i]] += counts[i];
      nodes[communities[i]]++;
      if (sides?.[node]) onOneSide[communities[i]]++;
    }
  }
  let sum = 0;
  nodes.forEach((n, community) => {
    const m = ends[community] / 2;
    const pairs = sides ? onOneSide[community] * (n - onOneSide[community]) : (n * (n - 1)) / 2;
    if (pairs > n - 1) sum += (m * (m - n + 1)) / (pairs - n + 1);
  });
  return sum / nLinks;
}
