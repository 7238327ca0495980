// A choice that the browser already shows but that the host has not answered yet.

import { element, grouped } from "./dom.js";
import { scores } from "./scores.js";

/** @import { Parcel, Props } from "./loader.js" */
/** @import { Scores } from "./scores.js" */
/**
 * @typedef {Record<string, any>} Cover Communities, in the form that `cover.js` builds.
 * @typedef {{cover: Cover} & Record<string, any>} Choice The map shows `cover`; the rest is the
 *   picker's own.
 * @typedef {object} Answer What Python would change after a picker's event, for hosts without it.
 * @property {Record<string, Parcel>} parcels
 * @property {Props} props
 * @typedef {object} Announcement The detail of a picker's "linkviz:choice" event, which bubbles.
 * @property {Cover} cover
 * @property {Record<string, string> | null} ahead its headline, while the host's is out of date
 */

/** @type {(Choice & {sentAt: number}) | null} */
let preview = null;

/** @type {Set<() => void>} */
export const followers = new Set();

/** @param {Choice | null} choice */
export function showPreview(choice) {
  preview = choice && { ...choice, sentAt: Infinity };
  for (const follow of followers) follow();
}

/** @param {number} time of the event that told the host */
export function markSent(time) {
  if (preview) preview.sentAt = time;
}

/**
 * The preview, unless the page that `props` came with already includes it.
 * @param {Props} props
 */
export const pendingPreview = (props) =>
  preview && preview.sentAt > props.lastEvent ? preview : null;

/**
 * The line above a picker that names the choice and scores it.
 * @param {string} testid
 */
export function readout(testid) {
  /** @type {HTMLOutputElement} */
  const node = element("output", { class: "lv-readout", "data-testid": testid });
  // A drag only edits these, as adding a node can make the host restyle its whole page.
  const [chosen, scored] = [new Text(), new Text()];
  node.append(element("span", {}, chosen), element("span", {}, element("i", {}, " · "), scored));
  /** @type {(choice: string, graph: Parcel, cover: Cover, props: Props) => void} */
  const show = (choice, graph, cover, props) => {
    cover.scores ??= scores(graph, cover, props);
    const texts = headline(cover.scores, props);
    const { count, noun, eq, density } = texts;
    chosen.data = `${choice} · ${count} ${noun}`;
    scored.data = `${eqName(props)} ${eq} · density ${density}`;
    /** @type {Announcement} */
    const detail = { cover, ahead: pendingPreview(props) && texts };
    node.dispatchEvent(new CustomEvent("linkviz:choice", { detail, bubbles: true }));
  };
  return Object.assign(node, { show });
}

/** @param {Props} props */
export const eqName = ({ isWeighted }) => (isWeighted ? "Weighted EQ" : "EQ");

/** @type {(scores: Scores, props: Props) => Record<string, string>} */
const headline = ({ count, eq, density, coverage }, props) => ({
  method: props.method,
  count: grouped(count),
  noun: count === 1 ? "community" : "communities",
  "eq-name": eqName(props),
  eq: eq.toFixed(3),
  density: density.toFixed(3),
  coverage: `${Math.round(100 * coverage)}%`,
  choice: "hand-picked",
});
