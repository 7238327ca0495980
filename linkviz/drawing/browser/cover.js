// From link labels to numbered communities, as cover.py and result.py do it.

const SLACK = 1e-9;

// Adds, once, each node's links: `incident[starts[v]]` up to `incident[starts[v + 1]]`.
export function indexed(graph) {
  if (graph.starts) return graph;
  const { names, links } = graph;
  const starts = new Int32Array(names.length + 1);
  for (const node of links) starts[node + 1]++;
  for (let node = 0; node < names.length; node++) starts[node + 1] += starts[node];
  const free = starts.slice();
  const incident = new Int32Array(links.length);
  links.forEach((node, end) => (incident[free[node]++] = end >> 1));
  return Object.assign(graph, { starts, incident, nNodes: names.length, nLinks: links.length / 2 });
}

export const degree = (graph, node) => graph.starts[node + 1] - graph.starts[node];

export const linkName = ({ names, links }, link) =>
  `${names[links[2 * link]]} – ${names[links[2 * link + 1]]}`;

// `ownLabels` has a label per link, or -1; `colours` has a place in `palette` for every label.
export function buildCover(graph, ownLabels, { colours, palette }, prune) {
  const nLabels = colours.length;
  let members = memberships(graph, ownLabels, nLabels);
  let labels = ownLabels;
  if (prune) {
    members = strongMemberships(members, countLinks(graph, labels, members, nLabels), prune);
    const sizes = tally(members.communities, nLabels);
    labels = labels.map((label, link) => (label < 0 ? -1 : sharedLabel(graph, members, link, label, sizes)));
    const linkCounts = tally(labels, nLabels);
    members = keptMemberships(members, (i) => linkCounts[members.communities[i]] > 0);
  }

  const order = largestFirst(labels, tally(members.communities, nLabels));
  const numbers = new Int32Array(nLabels);
  order.forEach((label, number) => (numbers[label] = number));
  labels = renumbered(labels, numbers);
  const { starts } = members;
  const communities = renumbered(members.communities, numbers);
  for (let node = 0; node < graph.nNodes; node++) {
    if (starts[node + 1] - starts[node] > 1) sortRun(communities, starts[node], starts[node + 1]);
  }
  members = { starts, communities };

  const covered = (node) => starts[node + 1] > starts[node];
  const bridges = new Uint8Array(graph.nLinks);
  for (let link = 0; link < graph.nLinks; link++) {
    if (labels[link] >= 0 || !covered(graph.links[2 * link]) || !covered(graph.links[2 * link + 1])) continue;
    bridges[link] = sharedCount(graph, members, link) === 0;
  }
  const counts = countLinks(graph, labels, members, order.length);
  return { ...members, labels, bridges, counts, palette, ownLabels: order, colours: order.map((label) => colours[label]) };
}

const memberLists = new WeakMap();

/** @type {(cover: {starts: Int32Array, communities: Int32Array, colours: Int32Array}, community: number) => Int32Array} */
export function membersOf(cover, community) {
  if (!memberLists.has(cover)) memberLists.set(cover, listMembers(cover));
  const { firsts, nodes } = memberLists.get(cover);
  return nodes.subarray(firsts[community], firsts[community + 1]);
}

/**
 * A community's nodes in the tables' order: most neighbours inside it first, then fewest links.
 * @type {(graph: any, cover: any, community: number) => number[]}
 */
export function centralMembers(graph, cover, community) {
  const members = membersOf(cover, community);
  const { ranked } = memberLists.get(cover);
  if (ranked.has(community)) return ranked.get(community);
  const inside = new Map(Array.from(members, (node) => [node, 0]));
  for (const node of members) {
    let count = 0;
    for (let i = graph.starts[node]; i < graph.starts[node + 1]; i++) {
      const link = graph.incident[i];
      if (inside.has(graph.links[2 * link] + graph.links[2 * link + 1] - node)) count++;
    }
    inside.set(node, count);
  }
  ranked.set(community, [...members].sort((a, b) => inside.get(b) - inside.get(a) || degree(graph, a) - degree(graph, b)));
  return ranked.get(community);
}

function listMembers({ starts, communities, colours }) {
  const firsts = new Int32Array(colours.length + 1);
  tally(communities, colours.length).forEach((size, community) => (firsts[community + 1] = firsts[community] + size));
  const free = firsts.slice();
  const nodes = new Int32Array(communities.length);
  for (let node = 0; node + 1 < starts.length; node++) {
    for (let i = starts[node]; i < starts[node + 1]; i++) nodes[free[communities[i]]++] = node;
  }
  return { firsts, nodes, ranked: new Map() };
}

function renumbered(labels, numbers) {
  const result = new Int32Array(labels.length);
  for (let i = 0; i < labels.length; i++) result[i] = labels[i] < 0 ? -1 : numbers[labels[i]];
  return result;
}

// Most nodes have a few communities, and for so few an insertion sort is far the fastest.
function sortRun(values, from, to) {
  if (to - from > 16) return void values.subarray(from, to).sort();
  for (let i = from + 1; i < to; i++) {
    const value = values[i];
    let place = i;
    for (; place > from && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}

function tally(labels, nLabels) {
  const totals = new Int32Array(nLabels);
  for (let i = 0; i < labels.length; i++) if (labels[i] >= 0) totals[labels[i]]++;
  return totals;
}

function memberships(graph, labels, nLabels) {
  const starts = new Int32Array(graph.nNodes + 1);
  const communities = new Int32Array(graph.incident.length);
  const lastSeenAt = new Int32Array(nLabels).fill(-1);
  let size = 0;
  for (let node = 0; node < graph.nNodes; node++) {
    for (let i = graph.starts[node]; i < graph.starts[node + 1]; i++) {
      const label = labels[graph.incident[i]];
      if (label < 0 || lastSeenAt[label] === node) continue;
      lastSeenAt[label] = node;
      communities[size++] = label;
    }
    starts[node + 1] = size;
    sortRun(communities, starts[node], size);
  }
  return { starts, communities: communities.slice(0, size) };
}

// Per membership, how many of the node's links the community holds.
function countLinks(graph, labels, { starts, communities }, nLabels) {
  const counts = new Int32Array(communities.length);
  const places = new Int32Array(nLabels);
  for (let node = 0; node < graph.nNodes; node++) {
    for (let i = starts[node]; i < starts[node + 1]; i++) places[communities[i]] = i;
    for (let i = graph.starts[node]; i < graph.starts[node + 1]; i++) {
      const label = labels[graph.incident[i]];
      if (label >= 0) counts[places[label]]++;
    }
  }
  return counts;
}

function strongMemberships(members, counts, threshold) {
  const { starts } = members;
  const strongest = new Int32Array(starts.length);
  for (let node = 0; node + 1 < starts.length; node++) {
    for (let i = starts[node]; i < starts[node + 1]; i++) strongest[node] = Math.max(strongest[node], counts[i]);
  }
  return keptMemberships(members, (i, node) => counts[i] >= threshold * strongest[node] - SLACK);
}

function keptMemberships({ starts, communities }, keeps) {
  const keptStarts = new Int32Array(starts.length);
  const kept = [];
  for (let node = 0; node + 1 < starts.length; node++) {
    for (let i = starts[node]; i < starts[node + 1]; i++) if (keeps(i, node)) kept.push(communities[i]);
    keptStarts[node + 1] = kept.length;
  }
  return { starts: keptStarts, communities: Int32Array.from(kept) };
}

// Counts the communities that hold both ends of a link, passing each to `visit`.
function sharedCount({ links }, { starts, communities }, link, visit) {
  const a = links[2 * link];
  const b = links[2 * link + 1];
  let shared = 0;
  for (let i = starts[a], j = starts[b]; i < starts[a + 1] && j < starts[b + 1]; ) {
    const left = communities[i];
    const right = communities[j];
    if (left === right) {
      shared++;
      visit?.(left);
    }
    if (left <= right) i++;
    if (right <= left) j++;
  }
  return shared;
}

function sharedLabel(graph, members, link, preferred, sizes) {
  let best = -1;
  sharedCount(graph, members, link, (label) => {
    if (best !== preferred && (best < 0 || label === preferred || sizes[label] > sizes[best])) best = label;
  });
  return best;
}

function largestFirst(labels, sizes) {
  const linkCounts = tally(labels, sizes.length);
  const earliest = new Int32Array(sizes.length).fill(labels.length);
  for (let link = labels.length - 1; link >= 0; link--) if (labels[link] >= 0) earliest[labels[link]] = link;
  const used = [];
  for (let label = 0; label < sizes.length; label++) if (sizes[label]) used.push(label);
  used.sort((a, b) => sizes[b] - sizes[a] || linkCounts[b] - linkCounts[a] || earliest[a] - earliest[b] || a - b);
  return Int32Array.from(used);
}
