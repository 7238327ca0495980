// What in the network is emphasised, what lies under the pointer, and what to say about it.

import { degree, linkName } from "./cover.js";
import { button, counted, element } from "./dom.js";

const MOST_LISTED = 8;

export function emphasise(graph, cover, overlay, { only, selected, focus }) {
  const { links, nLinks, nNodes } = graph;
  if (only !== "overlap" && only !== "marked" && selected === null && focus === null) return {};
  const nodes = new Uint8Array(nNodes);
  const edges = new Uint8Array(nLinks);
  const bothEnds = (link) => Math.min(nodes[links[2 * link]], nodes[links[2 * link + 1]]);
  if (only === "overlap") {
    for (let node = 0; node < nNodes; node++) nodes[node] = cover.starts[node + 1] - cover.starts[node] > 1 ? 2 : 0;
    return { nodes, links: edges.map((_, link) => bothEnds(link) || 1) };
  }
  if (only === "marked") {
    for (let node = 0; node < nNodes; node++) nodes[node] = overlay.pies.starts[node + 1] > overlay.pies.starts[node] ? 2 : 1;
    return { nodes, links: edges.map((_, link) => (overlay.links.colours[link] >= 0 ? 2 : 1)) };
  }
  if (selected === null) {
    nodes.fill(1)[focus] = 2;
    edges.fill(1);
    for (const link of graph.incident.subarray(graph.starts[focus], graph.starts[focus + 1])) {
      edges[link] = nodes[links[2 * link]] = nodes[links[2 * link + 1]] = 2;
    }
    return { nodes, links: edges };
  }
  const rest = only === "selection" ? 0 : 1;
  nodes.fill(rest);
  for (let node = 0; node < nNodes; node++) {
    for (let i = cover.starts[node]; i < cover.starts[node + 1]; i++) if (cover.communities[i] === selected) nodes[node] = 2;
  }
  for (let link = 0; link < nLinks; link++) {
    const [a, b] = [links[2 * link], links[2 * link + 1]];
    const touches = nodes[a] === 2 || nodes[b] === 2;
    edges[link] = cover.labels[link] === selected ? 2 : touches ? 1 : rest;
    if (touches) [nodes[a], nodes[b]] = [nodes[a] || 1, nodes[b] || 1];
  }
  return { nodes, links: edges };
}

export function nodeAt({ graph, placed, emphasis }, { x, y }) {
  let [best, nearest] = [null, 3];
  for (let node = 0; node < graph.nNodes; node++) {
    const gap = Math.hypot(placed.xs[node] - x, placed.ys[node] - y) - placed.radii[node];
    if (gap < nearest && emphasis.nodes?.[node] !== 0) [best, nearest] = [node, gap];
  }
  return best;
}

export function linkAt({ graph, placed: { xs, ys }, emphasis }, { x, y }) {
  let [best, nearest] = [null, 16];
  for (let link = 0; link < graph.nLinks; link++) {
    const a = graph.links[2 * link];
    const dx = xs[graph.links[2 * link + 1]] - xs[a];
    const dy = ys[graph.links[2 * link + 1]] - ys[a];
    const along = Math.min(Math.max(((x - xs[a]) * dx + (y - ys[a]) * dy) / (dx * dx + dy * dy), 0), 1);
    const gap = (xs[a] + along * dx - x) ** 2 + (ys[a] + along * dy - y) ** 2;
    if (gap < nearest && emphasis.links?.[link] !== 0) [best, nearest] = [link, gap];
  }
  return best;
}

function shares({ graph, cover }, node) {
  const rows = [];
  for (let i = cover.starts[node]; i < cover.starts[node + 1]; i++) {
    const [community, count] = [cover.communities[i], cover.counts[i]];
    const percent = Math.round((100 * count) / degree(graph, node)) || 0;
    rows.push({ community, count, text: `Community ${community + 1}: ${counted(count, "link")} (${percent}%)` });
  }
  return rows.sort((a, b) => b.count - a.count);
}

export function describeNode(scene, node) {
  const { graph, overlay } = scene;
  const rows = overlay.pies ? [] : shares(scene, node).map((row) => row.text);
  const listed = rows.length > 4 ? [...rows.slice(0, 3), `and ${rows.length - 3} more`] : rows;
  return [graph.names[node], overlay.nodeNotes?.[node], ...listed];
}

export function describeLink({ graph, cover, overlay }, link) {
  const label = cover.labels[link];
  const usual = label >= 0 ? `Community ${label + 1}` : cover.bridges[link] ? "Bridge" : "In no community";
  return [linkName(graph, link), overlay.linkNotes?.[link] ?? (overlay.links ? "" : usual)];
}

// The content of the card that opens when a node is clicked.
export function nodeCard(scene, node, select) {
  const { graph, cover } = scene;
  const rows = shares(scene, node);
  const choices = rows.slice(0, MOST_LISTED).map(({ community, text }) => {
    const choice = button(text, "Highlight this community", () => select(community));
    choice.style.borderLeftColor = cover.palette[cover.colours[community]];
    return choice;
  });
  const more = rows.length - choices.length;
  const summary = `${counted(degree(graph, node), "link")}, ${counted(rows.length, "community", "communities")}`;
  return [
    element("b", {}, graph.names[node]),
    element("div", {}, summary),
    ...choices,
    more ? element("div", {}, `and ${more} more`) : "",
  ];
}
