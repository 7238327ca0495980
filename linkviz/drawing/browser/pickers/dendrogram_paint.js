// Painting the tree, and the EQ and density curves that share its height axis.

import { extent, ninesScale, paintBottomAxis, paintLeftAxis, scale, within } from "../axes.js";
import { linkName } from "../cover.js";
import { shorten } from "../dom.js";
import { Batches, GREY } from "../stage.js";

const NARROWEST_OPEN_BRANCH = 9; // pixels; narrower ones collapse, once leaves are too close to draw
const STRIP = 9;

export function layOut({ tree, curves, graph, titles }, { width, height }, windows) {
  const curveWidth = Math.min(Math.max(width * 0.14, 60), 110);
  const left = windows.isStretched ? 90 : 76;
  const treeRight = width - 2 * curveWidth - 34;
  const x = scale(...within(windows.links, 0, graph.nLinks), left, treeRight);
  const named = x(1) - x(0) >= 10;
  const box = { left, right: width - 6, top: 14, bottom: height - (named ? 74 : 36) };
  const highest = Math.max(tree.heights.at(-1) ?? 0, 1);
  const y = windows.isStretched
    ? ninesScale(windows.heights, Math.max(1 - (tree.heights.findLast((h) => h < 1) ?? 0), 1e-6), box.bottom, box.top)
    : scale(...within(windows.heights, 0, highest), box.bottom, box.top);
  const panels = ["eq", "density"].map((name, i) => {
    const [low, high] = extent(curves[name]);
    const from = treeRight + 14 + i * (curveWidth + 12);
    const axis = scale(Math.min(low, 0), Math.max(high, 0.01) * 1.08, from, from + curveWidth);
    return { name, axis, title: titles[name], points: curvePoints(curves, name, axis, y) };
  });
  return { x, y, box, panels, named, highest, shapes: treeShapes(tree, graph.nLinks, x, y) };
}

// A score holds from its level up to the next. Levels within one pixel row share two points.
function curvePoints(curves, name, axis, y) {
  const points = [];
  const { heights } = curves;
  for (let level = 0; level < heights.length; ) {
    const from = y(heights[level]);
    let [low, high] = [Infinity, -Infinity];
    let last;
    do {
      last = axis(curves[name][level++]);
      [low, high] = [Math.min(low, last), Math.max(high, last)];
    } while (level < heights.length && from - y(heights[level]) < 0.5);
    if (high - low > 1) points.push(low, from, high, from);
    points.push(last, from, last, level < heights.length ? y(heights[level]) : Math.min(from, y.to));
  }
  return points;
}

// Lines (branch, x1, y1, x2, y2) and collapsed branches (branch, left, apex x, apex y, right).
function treeShapes({ children, heights, sizes, starts }, nLinks, x, y) {
  const perLink = x(1) - x(0);
  const collapsed = (branch) => branch >= nLinks && perLink < 2.5 && sizes[branch] * perLink < NARROWEST_OPEN_BRANCH;
  const top = (branch) => y(branch < nLinks ? 0 : heights[branch - nLinks]);
  const middles = new Float64Array(sizes.length);
  for (let branch = 0; branch < sizes.length; branch++) {
    const open = branch >= nLinks && !collapsed(branch);
    const first = 2 * (branch - nLinks);
    middles[branch] = open
      ? (middles[children[first]] + middles[children[first + 1]]) / 2
      : x(starts[branch] + sizes[branch] / 2);
  }
  const [lines, wedges] = [[], []];
  const usedColumns = new Set();
  for (const stack = [sizes.length - 1]; stack.length; ) {
    const branch = stack.pop();
    const [left, right] = [x(starts[branch]), x(starts[branch] + sizes[branch])];
    if (right < x.from || left > x.to || branch < nLinks) continue;
    if (collapsed(branch)) {
      wedges.push([branch, left, middles[branch], top(branch), right]);
      continue;
    }
    const pair = children.subarray(2 * (branch - nLinks), 2 * (branch - nLinks) + 2);
    // Of the many slivers that join in one place, one stands for all.
    const column = Math.round(middles[pair[1]] / 2);
    const isSliver = sizes[pair[1]] * perLink < 1;
    const hidden = isSliver && usedColumns.has(column);
    if (isSliver) usedColumns.add(column);
    for (const child of hidden ? [pair[0]] : pair) {
      stack.push(child);
      if (hidden && Math.abs(top(child) - top(branch)) + Math.abs(middles[child] - middles[branch]) < 0.05) continue;
      lines.push([branch, middles[branch], top(branch), middles[child], top(branch)]);
      lines.push([child, middles[child], top(branch), middles[child], top(child)]);
    }
  }
  return { lines, wedges, middles, top };
}

export function branchAt({ lines, wedges }, { x, y }) {
  let [best, nearest] = [null, 6];
  for (const [branch, x1, y1, x2, y2] of lines) {
    const dx = Math.max(Math.min(x1, x2) - x, x - Math.max(x1, x2), 0);
    const gap = Math.hypot(dx, Math.max(y1 - y, y - y2, 0));
    if (gap < nearest) [best, nearest] = [branch, gap];
  }
  const wedge = nearest > 1 && wedges.find(([, left, , top, right]) => x >= left && x <= right && y >= top);
  return wedge ? wedge[0] : best;
}

export function paintDendrogram(surface, data, layout, cut, { ink, paper }, withLine) {
  const { x, y, box } = layout;
  paintLeftAxis(surface, ink, y, box, "Height (1 − similarity)");
  const treeBox = { left: x.from, right: x.to, top: box.top - 6, bottom: box.bottom };
  surface.clipped(treeBox, () => paintTree(surface, data, layout, cut, { ink, paper }));
  surface.clipped({ ...treeBox, bottom: box.bottom + 80 }, () => paintLeaves(surface, data, layout, cut, ink));
  for (const panel of layout.panels) paintCurve(surface, data.curves, layout, panel, cut, { ink, paper });
  if (withLine && cut.height !== null) {
    surface.segments({ colour: ink, width: 1.5, dash: [6, 4] }, [box.left, y(cut.height), box.right, y(cut.height)]);
  }
}

function paintTree(surface, { tree, graph }, { x, y, shapes }, cut, { ink, paper }) {
  const styleOf = (branch) => {
    const { colour, faded } = cut.lookOf(branch);
    return `${colour ?? GREY} ${faded ? 0.2 : colour ? 1 : shapes.wedges.length && branch < graph.nLinks ? 0.3 : 0.8}`;
  };
  const parse = (key) => ({ colour: key.split(" ")[0], alpha: Number(key.split(" ")[1]) });
  const batches = new Batches();
  for (const [branch, x1, y1, x2, y2] of shapes.lines) batches.add(styleOf(branch), x1, y1, x2, y2);
  for (const [key, ends] of batches) surface.segments({ ...parse(key), width: x(1) - x(0) > 2.5 ? 1.6 : 1 }, ends);
  for (const [branch, left, apex, top, right] of shapes.wedges) {
    const half = Math.max((right - left) / 2, 0.5);
    surface.path({ ...parse(styleOf(branch)), fill: true }, [apex - half, y(0), apex - 0.3, top, apex + 0.3, top, apex + half, y(0)]);
  }
  // Without one line to show the cut, each community is capped at its own height.
  if (!cut.isUneven) return;
  const caps = [];
  for (const branch of cut.cover.ownLabels) {
    if (branch >= graph.nLinks && x(tree.sizes[branch]) - x(0) > 3) caps.push(shapes.middles[branch], shapes.top(branch), 3);
  }
  surface.discs({ colour: paper }, caps);
  surface.discs({ colour: ink, ring: true, width: 1.5 }, caps);
}

// A strip of the links' colours under the tree, with community numbers or link names.
function paintLeaves(surface, { tree, graph }, { x, box, named }, cut, ink) {
  const step = Math.max(Math.floor(1 / (x(1) - x(0))), 1);
  const end = Math.min(Math.ceil(x.high), graph.nLinks);
  for (let from = Math.floor(x.low); from < end; ) {
    const { colour, faded, label } = cut.lookOf(tree.order[from]);
    let to = from + step;
    while (to < end && cut.lookOf(tree.order[to]).label === label) to += step;
    const [left, right] = [Math.max(x(from), x.from), Math.min(x(to), x.to)];
    if (colour) surface.rect({ colour, alpha: faded ? 0.2 : 1 }, left, box.bottom + 2, right - left, STRIP);
    const number = `${cut.communityOf(label) + 1}`;
    if (colour && !named && number !== "0" && right - left > 7 * number.length + 2) {
      surface.text({ colour: ink, align: "center", size: 11 }, number, (left + right) / 2, box.bottom + STRIP + 10);
    }
    from = to;
  }
  const small = { colour: ink, size: 10, alpha: 0.8 };
  if (!named) return surface.text({ ...small, size: 11, align: "center" }, "Links, by community", (x.from + x.to) / 2, box.bottom + 30);
  for (let place = Math.floor(x.low); place < end; place++) {
    const name = shorten(linkName(graph, tree.order[place]), 13);
    surface.text({ ...small, align: "right", upright: true }, name, x(place + 0.5), box.bottom + STRIP + 5);
  }
}

function paintCurve(surface, curves, { y, box }, { name, axis, title, points }, cut, { ink, paper }) {
  paintBottomAxis(surface, ink, axis, box.bottom, title);
  surface.clipped({ left: axis.from - 8, right: axis.to + 8, top: 0, bottom: box.bottom + 5 }, () => {
    surface.path({ colour: ink, alpha: 0.08, fill: true }, [axis(0), points[1], ...points, axis(0), points.at(-1)]);
    surface.path({ colour: ink, width: 1.3, alpha: 0.85 }, points);
    const best = curves.best[name];
    const [cx, cy] = [axis(curves[name][best]), y(curves.heights[best])];
    surface.path({ colour: "#D55E00", fill: true }, [cx - 6, cy, cx, cy - 6, cx + 6, cy, cx, cy + 6]);
    const label = `best ${curves[name][best].toFixed(3)}`;
    surface.text({ colour: ink, halo: paper, size: 11, align: "right" }, label, axis.to, cy + (cy > box.bottom - 24 ? -14 : 14));
    if (cut.level !== null) surface.discs({ colour: ink }, [axis(curves[name][cut.level]), y(cut.height), 3]);
  });
}
