// The whole picture, from data to paint. Nothing in this folder touches the DOM, so Python can run
// it too.

import { membersOf } from "../../cover.js";
import { paintLabels, placeLabels } from "./labels.js";
import { layOutLegend, paintLegend } from "./legend.js";
import { fadeLinks, paintLinks } from "./links.js";
import { paintNodes, ringShared } from "./nodes.js";
import { fitted, place } from "./place.js";
import { outline, paintRegions } from "./regions.js";

/** @import { Surface } from "../../surface.js" */
/** @import { Camera, Focus, Scene, Sheet, Spotlight, Strokes, Subject } from "../types.js" */

const VEIL = 0.8;

/**
 * @param {Subject} subject
 * @param {Camera} camera
 * @param {Sheet} sheet
 * @param {{isDraft?: boolean, growth?: number, kept?: Strokes}} [options] `kept` saves fading the
 *   links again
 * @returns {Scene}
 */
export function compose(subject, camera, sheet, { isDraft = false, growth = 1, kept } = {}) {
  const { looks, closeUp } = subject;
  const placed = place(subject, camera, sheet, growth);
  const strokes = kept ?? fadeLinks(subject, placed, sheet, closeUp?.links);
  if (closeUp && !kept) {
    strokes.links.forEach((link, i) => {
      const [a, b] = subject.graph.links.subarray(2 * link, 2 * link + 2);
      if (!closeUp.members[a] || !closeUp.members[b]) strokes.alphas[i] *= 0.4;
    });
  }
  const ringed = ringShared(subject, placed);
  const legend = layOutLegend(looks.legend, sheet, placed.radius);
  /** @type {Scene} */
  const scene = {
    ...subject,
    sheet,
    isDraft,
    placed,
    strokes,
    ringed,
    legend,
    regions: [],
    labels: [],
  };
  if (isDraft) return scene;
  if (looks.regions !== "none") {
    scene.regions = outline(subject, placed, sheet, closeUp ? [closeUp.community] : undefined);
  }
  scene.labels = placeLabels(scene, placed.nodes);
  return scene;
}

/**
 * What to draw again, over the dimmed map, for a node, a community or a kind of node.
 * @param {Scene} scene
 * @param {Focus} focus
 * @returns {Spotlight}
 */
export function spotlight(scene, focus) {
  const { graph, cover, overlay, looks, sheet } = scene;
  const node = "node" in focus ? focus.node : null;
  // Per node: 2 is lit, 1 is faint, and 0 stays under the veil.
  const levels = new Uint8Array(graph.nNodes);
  /** @type {number[]} */
  let communities = [];
  /** @type {number[]} */
  let links = [];
  if ("only" in focus) {
    const isMarked = focus.only === "marked";
    const { starts } = (isMarked && overlay.pies) || cover;
    for (const n of levels.keys())
      if (starts[n + 1] - starts[n] > (isMarked ? 0 : 1)) levels[n] = 2;
    overlay.links?.colours.forEach((colour, link) => {
      if (isMarked && colour >= 0) links.push(link);
    });
  } else if ("node" in focus) {
    const [from, to] = cover.starts.subarray(focus.node);
    if (looks.regions !== "none") communities = [...cover.communities.subarray(from, to)];
    for (const community of communities) for (const n of membersOf(cover, community)) levels[n] = 1;
    links = [...graph.incident.subarray(graph.starts[focus.node], graph.starts[focus.node + 1])];
    for (const link of links) levels[graph.links[2 * link]] = levels[graph.links[2 * link + 1]] = 2;
    levels[focus.node] = 2;
  } else {
    communities = [focus.community];
    for (const n of membersOf(cover, focus.community)) levels[n] = 2;
    for (let link = 0; link < graph.nLinks; link++) {
      if (levels[graph.links[2 * link]] && levels[graph.links[2 * link + 1]]) links.push(link);
    }
  }

  const { included } = scene.placed;
  if (included)
    links = links.filter((l) => included[graph.links[2 * l]] && included[graph.links[2 * l + 1]]);
  const nodes = scene.placed.nodes.filter((n) => levels[n] === 2);
  const faint = scene.placed.nodes.filter((n) => levels[n] === 1);
  const placed = { ...scene.placed, nodes, radii: scene.placed.radii.slice() };
  if (nodes.length < 400) for (const n of nodes) placed.radii[n] = Math.max(placed.radii[n], 2.2);
  const strokes = fadeLinks(scene, placed, sheet, links);
  if (!("community" in focus)) {
    strokes.alphas.fill(Math.min(0.3 + 30 / links.length, 0.9));
    strokes.width *= node === null ? 1 : 1.4;
  }
  const ringed = ringShared(scene, placed);
  const isPointed = node !== null && nodes.includes(node);
  if (isPointed) placed.radii[node] = Math.max(1.15 * placed.radii[node], 5);
  const regions = communities.length ? outline(scene, placed, sheet, communities) : [];
  const lit = { ...scene, placed, strokes, ringed, regions, faint, node: isPointed ? node : null };
  const named = isPointed ? [node, ...nodes.filter((n) => n !== node)] : nodes;
  return { ...lit, labels: placeLabels(lit, named, isPointed) };
}

/**
 * Everything but the words, which a spotlight replaces.
 * @param {Surface} surface
 * @param {Scene} scene
 */
export function paintGround(surface, scene) {
  const { placed, closeUp } = scene;
  paintRegions(surface, scene);
  paintLinks(surface, scene);
  if (!closeUp) return paintNodes(surface, scene, placed.nodes);
  paintNodes(
    surface,
    scene,
    placed.nodes.filter((node) => !closeUp.members[node]),
    0.6,
  );
  paintNodes(
    surface,
    scene,
    placed.nodes.filter((node) => closeUp.members[node]),
  );
}

/**
 * @param {Surface} surface
 * @param {Scene} scene
 * @param {Spotlight | null} lit
 */
export function paintFront(surface, scene, lit) {
  if (lit) {
    const { width, height, paper } = scene.sheet;
    surface.rect({ colour: paper, alpha: VEIL }, 0, 0, width + 1, height + 1);
    paintRegions(surface, lit, 1.4);
    paintNodes(surface, lit, lit.faint, 0.55);
    paintLinks(surface, lit);
    paintNodes(surface, lit, lit.placed.nodes);
    if (lit.node !== null) paintNodes(surface, lit, [lit.node]);
  }
  paintLabels(surface, lit ?? scene);
}

/**
 * @param {Surface} surface
 * @param {Scene} scene
 * @param {Spotlight | null} lit
 */
export function paintPicture(surface, scene, lit) {
  paintGround(surface, scene);
  paintFront(surface, scene, lit);
  paintLegend(surface, scene);
}

/**
 * The camera that shows `nodes` clear of the legend, and of an opened community's list.
 * @param {Subject} subject
 * @param {Sheet} sheet
 * @param {Iterable<number>} [nodes] by default all that are drawn
 */
export function overview(subject, sheet, nodes) {
  const left = subject.closeUp?.margin ?? 0;
  const bottom = layOutLegend(subject.looks.legend, sheet, 5)[0]?.top ?? sheet.height;
  const shown = nodes ?? subject.closeUp?.nodes ?? subject.graph.names.keys();
  return fitted(subject.points, shown, sheet, { left, top: 6, right: sheet.width, bottom });
}
