// A choice that the browser already shows but that the host has not answered yet.

import { scores } from "./cover.js";
import { counted, element } from "./dom.js";

/** @import { Parcel, Props } from "./loader.js" */
/**
 * @typedef {Record<string, any>} Cover Communities, in the form that `cover.js` builds.
 * @typedef {{cover: Cover} & Record<string, any>} Choice The map shows `cover`; the rest is the
 *   picker's own.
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
  /** @type {(choice: string, graph: Parcel, cover: Cover, props: Props) => void} */
  const show = (choice, graph, cover, props) => {
    cover.scores ??= scores(graph, cover);
    const { count, eq, density } = cover.scores;
    const found = counted(count, "community", "communities");
    node.textContent = `${choice} · ${found} · EQ ${eq.toFixed(3)} · density ${density.toFixed(3)}`;
    node.title = node.textContent;
    /** @type {Announcement} */
    const detail = { cover, ahead: pendingPreview(props) && headline(graph, cover, props) };
    node.dispatchEvent(new CustomEvent("linkviz:choice", { detail, bubbles: true }));
  };
  return Object.assign(node, { show });
}

/** @type {(graph: Parcel, cover: Cover, props: Props) => Record<string, string>} */
function headline(graph, { starts, scores: { count, eq, density } }, { method }) {
  let covered = 0;
  for (let node = 0; node < graph.nNodes; node++) if (starts[node + 1] > starts[node]) covered++;
  return {
    method,
    count: count.toLocaleString("en"),
    noun: count === 1 ? "community" : "communities",
    eq: eq.toFixed(3),
    density: density.toFixed(3),
    coverage: `${Math.round((100 * covered) / graph.nNodes)}%`,
    choice: "hand-picked",
  };
}
