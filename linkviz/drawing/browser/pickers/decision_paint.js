// Painting the decision graph, its box plots, and the sorted ρ·δ plot beneath.

import { extent, paintBottomAxis, paintLeftAxis, scale, within } from "../axes.js";
import { Batches, GREY } from "../stage.js";

const BOX = 12; // thickness of a box plot

function padded(values) {
  const [low, high] = extent(values);
  const margin = 0.06 * (high - low || 1);
  return [low - margin, high + margin];
}

export function layOut({ peaks }, { width, height }, windows) {
  const rankHeight = Math.round(height * 0.2);
  const box = { left: 76, right: width - 34, top: 30, bottom: height - rankHeight - 66 };
  const x = scale(...within(windows.rho, ...padded(peaks.rho)), box.left, box.right);
  const y = scale(...within(windows.delta, ...padded(peaks.delta)), box.bottom, box.top);
  const radius = peaks.rho.length > 3000 ? 1.4 : peaks.rho.length > 300 ? 2.4 : 3.4;

  // One link stands for all that fall on its spot.
  const spots = new Map();
  for (const link of peaks.order) {
    const [px, py] = [x(peaks.rho[link]), y(peaks.delta[link])];
    const spot = Math.round(px / 1.5) * 4096 + Math.round(py / 1.5);
    if (px >= box.left && px <= box.right && py >= box.top && py <= box.bottom && !spots.has(spot)) spots.set(spot, [link, px, py]);
  }

  const { ranked } = peaks;
  const product = (link) => peaks.rho[link] * peaks.delta[link];
  const rankX = scale(0, ranked.length + 1, box.left, box.right);
  const rankY = scale(...padded(Array.from(ranked, product)), height - 32, height - 22 - rankHeight);
  const ranks = Array.from(ranked, (link, i) => [link, rankX(i + 1), rankY(product(link))]);
  return { x, y, box, radius, dots: [...spots.values()], rankX, rankY, ranks };
}

export function linkAt({ peaks }, { x, y, box, ranks }, choice, point) {
  let [best, nearest] = [null, 8];
  const consider = (link, px, py) => {
    // A centre is drawn larger, and wins over the links that share its spot.
    const gap = Math.hypot(px - point.x, py - point.y) - (choice.labels[link] === link ? 1 : 0);
    if (gap < nearest) [best, nearest] = [link, gap];
  };
  if (point.y > box.bottom + 10) for (const rank of ranks) consider(...rank);
  else for (const link of peaks.order) consider(link, x(peaks.rho[link]), y(peaks.delta[link]));
  return best;
}

export function paintDecision(surface, { peaks }, layout, choice, { ink, paper }, withLines) {
  const { x, y, box, rankX, rankY } = layout;
  paintLeftAxis(surface, ink, y, box, "δ: distance to a denser link");
  paintBottomAxis(surface, ink, x, box.bottom, "");
  // The thresholds' tags slide along the numbers of the axes, between the titles and the points.
  surface.text({ colour: ink, align: "center" }, "ρ: density of similar links", (x.from + x.to) / 2, box.bottom + 30);
  paintLeftAxis(surface, ink, rankY, box, "ρ·δ");
  paintBottomAxis(surface, ink, rankX, rankY.from, "Links with the largest ρ·δ, in order");

  const paintPoints = (points, radius, centreRadius) => {
    const [dimmed, batches, centres, rings] = [new Batches(), new Batches(), new Batches(), []];
    for (const [link, px, py] of points) {
      const { colour = GREY, faded } = choice.lookOf(link);
      const isCentre = choice.labels[link] === link;
      (faded ? dimmed : isCentre ? centres : batches).add(colour, px, py, isCentre ? centreRadius : radius);
      if (isCentre && !faded) rings.push(px, py, centreRadius);
    }
    const fill = (byColour, alpha) => byColour.forEach((discs, colour) => surface.discs({ colour, alpha }, discs));
    fill(dimmed, 0.15);
    fill(batches, 0.75);
    // Rings lie under the centres, or a crowd of them would be one dark blot.
    if (centreRadius > 2) surface.discs({ colour: ink, ring: true, width: 2.4 }, rings);
    fill(centres, 1);
  };
  const centres = choice.cover.ownLabels;
  const located = (link) => [link, x(peaks.rho[link]), y(peaks.delta[link])];
  surface.clipped(box, () => {
    if (!choice.isByHand) {
      const [left, bottom] = [x(choice.rhoMin), y(choice.deltaMin)];
      surface.rect({ colour: ink, alpha: 0.06 }, left, box.top, Math.max(box.right - left, 0), Math.max(bottom - box.top, 0));
      const lines = [left, box.top, left, box.bottom, box.left, bottom, box.right, bottom];
      if (withLines) surface.segments({ colour: ink, width: 1.5, dash: [6, 4] }, lines);
    }
    const many = centres.length > 400;
    const shown = many ? layout.dots : layout.dots.filter(([link]) => choice.labels[link] !== link).concat(Array.from(centres, located));
    paintPoints(shown, layout.radius, many ? layout.radius : layout.radius + 2.5);
    if (centres.length > 12) return;
    centres.forEach((link, community) => {
      const [, px, py] = located(link);
      const isInTheWay = ([, ox, oy]) => ox < px && px - ox < 24 && Math.abs(oy - py) < 12;
      if (Array.from(centres, located).some(isInTheWay)) return;
      surface.text({ colour: ink, halo: paper, bold: true, align: "right" }, `${community + 1}`, px - 9, py);
    });
  });
  paintPoints(layout.ranks, 2.2, 3.6);

  const [across, down] = [box.top - BOX - 8, box.right + 10];
  surface.clipped({ ...box, top: 0 }, () => paintBoxPlot(surface, ink, peaks.rhoBox.map(x), (along, off) => [along, across + off]));
  surface.clipped({ ...box, right: box.right + 40 }, () => paintBoxPlot(surface, ink, peaks.deltaBox.map(y), (along, off) => [down + off, along]));
}

// `at(along, off)` turns a place along the axis and one across the box into a point.
function paintBoxPlot(surface, ink, [low, lower, median, upper, high], at) {
  const corners = [...at(lower, 0), ...at(upper, 0), ...at(upper, BOX), ...at(lower, BOX), ...at(lower, 0)];
  surface.path({ colour: ink, alpha: 0.12, fill: true }, corners);
  surface.path({ colour: ink, alpha: 0.7 }, corners);
  const bar = (along, inset) => [...at(along, inset), ...at(along, BOX - inset)];
  const whisker = (from, to) => [...at(from, BOX / 2), ...at(to, BOX / 2)];
  surface.segments({ colour: ink, alpha: 0.7 }, [...bar(median, 0), ...bar(low, 2), ...bar(high, 2), ...whisker(low, lower), ...whisker(upper, high)]);
}
