// A choice that the browser already shows but that Python has not answered yet.

import { scores } from "./cover.js";
import { counted, element } from "./dom.js";

let preview = null;
export const followers = new Set();

// `choice.cover` is what the network should show; the rest is the picker's own.
export function showPreview(choice) {
  preview = choice && { ...choice, sentAt: Infinity };
  followers.forEach((follow) => follow());
}

export function markSent(time) {
  if (preview) preview.sentAt = time;
}

// The preview, unless the page that `props` came with already includes it.
export const pendingPreview = (props) => (preview && preview.sentAt > props.lastEvent ? preview : null);

export function readout(testid) {
  const node = element("output", { class: "lv-readout", "data-testid": testid });
  node.show = (choice, graph, cover) => {
    const { count, eq, density } = (cover.scores ??= scores(graph, cover));
    const found = counted(count, "community", "communities");
    node.textContent = `${choice} · ${found} · EQ ${eq.toFixed(3)} · density ${density.toFixed(3)}`;
  };
  return node;
}
