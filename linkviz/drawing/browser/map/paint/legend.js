// The legend: rows of keys along the foot of the picture, so that downloads carry it too.

import { GREY, textWidth } from "../../surface.js";
import { FAINT_NODE } from "./nodes.js";

/** @import { Surface } from "../../surface.js" */
/** @import { Box, Key, Scene, Sheet } from "../types.js" */

const LEAST_ROW = 18;
const INDENT = 10;
const SIZE = 11;
const MARK_WIDTHS = {
  title: 0,
  disc: 13,
  faint: 13,
  square: 13,
  shared: 15,
  line: 20,
  dash: 20,
  ramp: 68,
};

/** @type {(key: Key, radius: number) => number} */
const markWidth = ({ mark, size }, radius) =>
  mark === "disc" && size ? 2 * size * radius + 4 : MARK_WIDTHS[mark];

/**
 * @param {Key[]} keys
 * @param {Sheet} sheet
 * @param {number} radius of a usual node
 * @returns {(Key & Box)[]}
 */
export function layOutLegend(keys, { width, height }, radius) {
  /** @param {Key} key */
  const widthOf = (key) => markWidth(key, radius) + textWidth(key.text, SIZE, key.mark === "title");
  const discs = keys.filter(({ mark }) => mark === "disc");
  const rowHeight = Math.max(LEAST_ROW, ...discs.map(({ size = 0 }) => 2 * size * radius));
  let [x, row] = [INDENT, 0];
  // Dashes are only drawn close up.
  const shown = keys.filter(({ mark }) => mark !== "dash" || radius > 3.5);
  const boxes = shown.map((key, i) => {
    const isTitle = key.mark === "title";
    if (isTitle && i) x += 8;
    // A title stays with the keys that follow it.
    const needed = shown
      .slice(i, i + (isTitle ? 3 : 1))
      .reduce((sum, k) => sum + widthOf(k) + 8, 0);
    if (x + needed > width && x > 2 * INDENT) [x, row] = [INDENT, row + 1];
    const left = x;
    x += widthOf(key) + (isTitle ? 5 : 9);
    return { ...key, left, right: x, top: row * rowHeight };
  });
  const top = height - (row + 1) * rowHeight - 5;
  return boxes.map((box) => ({ ...box, top: top + box.top, bottom: top + box.top + rowHeight }));
}

/**
 * @param {Surface} surface
 * @param {Scene} scene
 */
export function paintLegend(surface, { legend, placed, strokes, sheet: { ink, paper } }) {
  for (const { top, right, bottom } of legend.filter((key, i) => key.top !== legend[i + 1]?.top)) {
    const style = { colour: paper, alpha: 0.94, corner: 4 };
    surface.rect(style, INDENT / 2, top, right - INDENT / 2, bottom - top);
  }
  for (const key of legend) {
    const { mark, left, colours = [GREY], size } = key;
    const [y, width] = [(key.top + key.bottom) / 2, markWidth(key, placed.radius)];
    const x = left + width / 2 - 2;
    if (mark === "disc" || mark === "faint" || mark === "square") {
      const style = {
        colour: colours[0],
        square: mark === "square",
        alpha: mark === "faint" ? FAINT_NODE : 1,
      };
      surface.discs(style, [x, y, size ? size * placed.radius : 4.5]);
    } else if (mark === "shared") {
      surface.discs({ colour: ink }, [x, y, 5.5]);
      surface.discs({ colour: colours[0] }, [x, y, 4.3]);
      surface.slice({ colour: colours[1] }, x, y, 4.3, -Math.PI / 2, Math.PI / 2);
    } else if (mark === "ramp") {
      const step = (width - 4) / colours.length;
      colours.forEach((colour, i) => {
        surface.rect({ colour }, left + i * step, y - 4, step, 8);
      });
    } else if (mark !== "title") {
      const style = { colour: GREY, width: (size ?? 1) * strokes.width };
      surface.segments({ ...style, dash: size ? [] : [4, 3] }, [left, y, left + width - 4, y]);
    }
    surface.text(
      { colour: ink, alpha: 0.8, size: SIZE, bold: mark === "title" },
      key.text,
      left + width,
      y,
    );
  }
}
