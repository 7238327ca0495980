// The one Streamlit component. Given bytes, it shelves a parcel; given JSON, it shows a widget.

import { createLoader, stamping, unpack } from "../../drawing/browser/loader.js";

/** @import { Announcement } from "../../drawing/browser/live.js" */
/** @import { Parcel, Props, Send, Widget, WidgetEvent } from "../../drawing/browser/loader.js" */
/**
 * @typedef {{widget: string, library: string, parcels: Record<string, string>, props: Props}} Order
 * @typedef {object} Mount
 * @property {HTMLElement & {widget?: Widget}} root
 * @property {Order} order
 * @property {(event: WidgetEvent) => void} deliver
 * @typedef {HTMLElement & {mount?: Mount, parcelId?: string}} Holder
 * @typedef {object} Shelf
 * @property {Map<string, {value: Parcel, holders: Set<Holder>}>} parcels
 * @property {Set<Mount>} waiting for parcels
 * @property {Map<string, ReturnType<typeof createLoader>>} loaders by library
 * @property {typeof stamping} stamping the first copy's, so that all widgets share one clock
 */

const ID_LENGTH = 16;
const THEME = {
  "--lv-ink": "var(--st-text-color)",
  "--lv-paper": "var(--st-background-color)",
  "--lv-accent": "var(--st-primary-color)",
};

// Streamlit runs a copy of this module for each element, so what they share lives on the window.
const page = /** @type {Window & {linkviz?: Shelf}} */ (window);
page.linkviz ??= { parcels: new Map(), waiting: new Set(), loaders: new Map(), stamping };
const shelf = page.linkviz;

/**
 * @param {object} component
 * @param {Uint8Array | {json: string}} component.data
 * @param {Holder} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setStateValue
 */
export default function ({ data, parentElement, setStateValue }) {
  if (!("json" in data)) return shelve(parentElement, data);
  /** @type {Pick<Mount, "order" | "deliver">} */
  const latest = {
    order: JSON.parse(data.json),
    deliver: (event) => setStateValue("event", event),
  };
  parentElement.mount ??= { root: createRoot(parentElement), ...latest };
  const mount = Object.assign(parentElement.mount, latest);
  // Holding the height from the start keeps the page from jumping.
  if (mount.order.props.height) mount.root.style.height = `${mount.order.props.height}px`;
  refresh(mount);
  return () =>
    setTimeout(() => {
      if (mount.root.isConnected) return;
      shelf.waiting.delete(mount);
      mount.root.widget?.destroy?.();
      if (mount.root.querySelector(".lv-readout")) showInStatus(null);
    });
}

/** @param {HTMLElement} parent */
function createRoot(parent) {
  const root = parent.appendChild(document.createElement("div"));
  for (const [name, value] of Object.entries(THEME)) root.style.setProperty(name, value);
  root.addEventListener("linkviz:choice", (event) => {
    showInStatus(/** @type {CustomEvent<Announcement>} */ (event).detail.ahead);
  });
  return root;
}

/**
 * Lets the status line follow a drag; null gives it Python's own words back.
 * @param {Record<string, string> | null} texts by the `data-live` name of their place
 */
function showInStatus(texts) {
  const status = document.querySelector("[data-testid=status]");
  if (!status) return;
  status.toggleAttribute("data-dragging", texts !== null);
  for (const place of status.querySelectorAll("[data-live]")) {
    if (!(place instanceof HTMLElement)) continue;
    place.dataset.settled ??= place.textContent;
    const text = texts?.[place.dataset.live ?? ""] ?? place.dataset.settled;
    // Replacing the text node would restyle the whole page, which has `:has()` rules.
    if (place.firstChild instanceof Text) place.firstChild.data = text;
  }
}

/**
 * @param {Holder} element
 * @param {Uint8Array} bytes
 */
function shelve(element, bytes) {
  const decoder = new TextDecoder();
  const id = decoder.decode(bytes.subarray(0, ID_LENGTH));
  if (!shelf.parcels.has(id)) {
    const value = unpack(id, decoder.decode(bytes.subarray(ID_LENGTH)));
    shelf.parcels.set(id, { value, holders: new Set() });
  }
  element.parcelId = id;
  shelf.parcels.get(id)?.holders.add(element);
  for (const [key, { holders }] of shelf.parcels) {
    for (const holder of holders) {
      if (holder !== element && !holder.isConnected) holders.delete(holder);
      if (holder.parcelId !== key) holders.delete(holder);
    }
    if (!holders.size) shelf.parcels.delete(key);
  }
  shelf.waiting.forEach(refresh);
}

/** @param {Mount} mount */
async function refresh(mount) {
  const { order, root } = mount;
  shelf.waiting.add(mount);
  const library = shelf.parcels.get(order.library)?.value;
  if (!library) return;
  /** @type {Record<string, Parcel>} */
  const parcels = {};
  for (const [name, id] of Object.entries(order.parcels)) {
    const shelved = shelf.parcels.get(id);
    if (!shelved) return;
    parcels[name] = shelved.value;
  }
  shelf.waiting.delete(mount);
  const load = shelf.loaders.get(library.id) ?? createLoader(library.modules);
  shelf.loaders.set(library.id, load);
  /** @type {{create: (root: HTMLElement, send: Send) => Widget}} */
  const { create } = await load(`${order.widget}.js`);
  if (mount.order !== order) return;
  const send = shelf.stamping((event) => mount.deliver(event));
  root.widget ??= create(root, send);
  root.widget.update(parcels, order.props);
}
