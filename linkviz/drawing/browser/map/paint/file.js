// The map without a browser. `export/svg.py` runs this file, then calls `mapAsSvg`.

import { indexed } from "../../cover.js";
import { SvgSurface } from "../../svg.js";
import { looksOf, USUAL } from "./looks.js";
import { compose, overview, paintPicture } from "./picture.js";

/** @import { Sheet } from "../types.js" */

/**
 * @param {string} json the graph, cover and points, with each array as `{integers}` or `{floats}`
 * @param {Sheet} sheet
 */
function mapAsSvg(json, sheet) {
  const { graph, cover, points } = JSON.parse(json);
  const data = { graph: indexed(withArrays(graph)), cover: withArrays(cover), overlay: {} };
  const looks = looksOf(data, [], USUAL);
  const subject = { ...data, looks, points: new Float64Array(points.floats), closeUp: null };
  const surface = new SvgSurface(sheet.width, sheet.height);
  surface.rect({ colour: sheet.paper }, 0, 0, sheet.width, sheet.height);
  paintPicture(surface, compose(subject, overview(subject, sheet), sheet), null);
  return surface.toString();
}

/** @param {any} values */
function withArrays(values) {
  for (const [name, value] of Object.entries(values)) {
    if (value?.integers) values[name] = new Int32Array(value.integers);
    if (value?.floats) values[name] = new Float64Array(value.floats);
  }
  return values;
}

Object.assign(globalThis, { mapAsSvg });
