// The adapters for an HTML file and for a notebook. Both get the workspace as one gzipped bundle.

import { bytesOf, createLoader, unpack } from "../loader.js";

/** @import { Picks, Workspace } from "./workspace.js" */
/**
 * @typedef {object} Model The part of anywidget's model that is used here.
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: () => void) => void} on
 * @property {(event: string, listener: () => void) => void} off
 */

/**
 * @param {HTMLElement} root
 * @param {BufferSource} gzipped
 * @param {(picks: Picks) => void} tell
 * @returns {Promise<Workspace>}
 */
async function open(root, gzipped, tell) {
  try {
    const text = new Blob([gzipped]).stream().pipeThrough(new DecompressionStream("gzip"));
    const content = await new Response(text).json();
    for (const id in content.parcels) content.parcels[id] = unpack(id, content.parcels[id]);
    const load = createLoader(unpack("library", content.library).modules);
    const { Workspace } = await load("workspace/workspace.js");
    const workspace = new Workspace(root, content, tell);
    await workspace.start(load);
    return workspace;
  } catch (error) {
    root.textContent = `This picture could not start. It needs a browser from 2023 or later, on a page that lets it run scripts. (${error})`;
    throw error;
  }
}

/** @type {(root: HTMLElement, base64: string) => Promise<Workspace>} */
export const openFile = (root, base64) => open(root, bytesOf(base64), () => {});

/** @param {{model: Model, el: HTMLElement}} view */
async function render({ model, el }) {
  const root = el.appendChild(document.createElement("div"));
  root.className = "lv-notebook";
  // Or JupyterLab would take the arrow keys.
  root.dataset.lmSuppressShortcuts = "true";
  const workspace = await open(root, model.get("_bundle"), ({ choice, selected }) => {
    model.set("choice", choice);
    model.set("selected", selected);
    model.save_changes();
  });
  // The two values change one after the other, and only make sense together.
  const follow = () =>
    queueMicrotask(() =>
      workspace.show({ choice: model.get("choice"), selected: model.get("selected") }),
    );
  const events = ["change:choice", "change:selected"];
  for (const event of events) model.on(event, follow);
  follow();
  return () => {
    for (const event of events) model.off(event, follow);
    workspace.destroy();
  };
}

export default { render };
