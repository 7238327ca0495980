// The network view. vis-network pans and zooms; the painting is ours, at every size.

import "./vis-network.js";
import { indexed } from "./cover.js";
import { button, clamp, element, onDrag, pointerIn } from "./dom.js";
import { followers, pendingPreview } from "./live.js";
import { describeLink, describeNode, emphasise, linkAt, nodeAt, nodeCard } from "./network_focus.js";
import { paintNetwork, place, placeLabels } from "./network_paint.js";
import { Stage } from "./stage.js";
import { CanvasSurface } from "./surface.js";

const VIS_UNIT = 60; // vis-network's coordinates per layout unit
const VIS_OPTIONS = { physics: false, autoResize: false, interaction: { selectable: false, zoomSpeed: 1.4 } };

// The camera and any moved nodes outlast a page change.
let remembered = {};

export const create = (root, send) => new NetworkView(root, send);

class NetworkView {
  focus = null; // the node whose card is open

  constructor(root, send) {
    this.send = send;
    const suggestions = element("datalist", { id: `nodes-${Math.random().toString(36).slice(2)}` });
    this.search = element("input", {
      type: "search",
      placeholder: "Find a node",
      "aria-label": "Find a node",
      list: suggestions.id,
      oninput: () => suggestions.replaceChildren(...this.#suggest()),
      onchange: () => this.#find(),
    });
    this.clear = button("", "Show every community again", () => this.#select(null));
    this.stage = new Stage(root, {
      name: "network",
      ownCanvas: false,
      tools: [this.search, suggestions, this.clear, element("span"), button("Fit", "Show the whole network", () => this.#fit())],
      paint: (surface) => paintNetwork(surface, this.scene, this.stage),
      changed: () => this.#resize(),
    });
    const holder = element("div", { class: "lv-vis" });
    this.card = element("div", { class: "lv-card", "data-testid": "node-card", hidden: "" });
    this.stage.area.prepend(holder, this.card);
    this.vis = new window.vis.Network(holder, {}, VIS_OPTIONS);
    this.vis.on("beforeDrawing", (context) => this.#paint(context));
    this.vis.on("zoom", () => this.#cameraMoved());
    this.vis.on("dragEnd", () => this.#cameraMoved());
    this.vis.on("click", ({ pointer }) => this.#click(pointer.DOM));
    this.#listenToPointer(holder);
    followers.add((this.follow = () => this.#restyle()));
  }

  update({ graph, layout, cover, overlay }, props) {
    const before = this.props ?? {};
    if (graph.id !== this.graph?.id) this.focus = null;
    const isNewPicture = layout.id !== this.layoutId;
    if (isNewPicture) {
      this.layoutId = layout.id;
      const isKnown = props.linked && remembered.layoutId === layout.id;
      this.memory = isKnown ? remembered : { layoutId: layout.id, points: layout.points.slice(), camera: null };
      if (props.linked) remembered = this.memory;
    }
    Object.assign(this, { graph: indexed(graph), settled: cover, overlay, props });
    if (props.lastEvent >= (this.selectedAt ?? 0)) this.selected = props.selected;
    this.#restyle(false);
    const narrowed = (now) => (now.only === "marked" ? overlay.id : now.only === "selection" ? now.selected : null);
    const [wasNarrowed, narrowedTo] = [this.narrowedTo ?? null, narrowed(props)];
    this.narrowedTo = narrowedTo;
    if (narrowedTo !== wasNarrowed) this.#fit();
    else if (isNewPicture || before.height !== props.height) this.#resize();
    else this.vis.redraw();
  }

  destroy() {
    followers.delete(this.follow);
    this.stage.destroy();
    this.vis.destroy();
  }

  #restyle(redraw = true) {
    if (!this.props) return;
    const { graph, overlay, props, focus } = this;
    const preview = props.linked && pendingPreview(props);
    const cover = preview ? preview.cover : this.settled;
    const selected = preview ? null : this.selected;
    const emphasis = emphasise(graph, cover, overlay, { only: props.only, selected, focus });
    this.scene = { ...this.scene, graph, cover, overlay, emphasis, focus };
    this.clear.hidden = selected === null;
    this.clear.textContent = `Community ${selected + 1} ×`;
    this.card.hidden = focus === null;
    if (focus !== null) this.card.replaceChildren(...nodeCard(this.scene, focus, (community) => this.#select(community)));
    if (redraw) this.vis.redraw();
  }

  #paint(context) {
    if (!this.scene || !this.stage.width) return;
    const { scene, stage, vis } = this;
    const { x, y } = vis.getViewPosition();
    const camera = { unit: vis.getScale() * VIS_UNIT, x: x / VIS_UNIT, y: y / VIS_UNIT };
    scene.placed = place(scene.graph, this.memory.points, scene.overlay, camera, stage);
    scene.labels = placeLabels(scene.graph, scene.placed, scene.emphasis, scene.focus);
    context.save();
    paintNetwork(new CanvasSurface(context, context.canvas.width / stage.width), scene, stage);
    context.restore();
  }

  #resize() {
    if (!this.scene) return;
    this.vis.setSize(`${this.stage.width}px`, `${this.stage.height}px`);
    this.#look(this.memory.camera ?? this.#overview());
  }

  #look({ unit, x, y }) {
    this.vis.moveTo({ scale: unit / VIS_UNIT, position: { x: x * VIS_UNIT, y: y * VIS_UNIT } });
    this.vis.redraw();
  }

  #cameraMoved() {
    const { x, y } = this.vis.getViewPosition();
    this.memory.camera = { unit: this.vis.getScale() * VIS_UNIT, x: x / VIS_UNIT, y: y / VIS_UNIT };
  }

  #fit() {
    this.memory.camera = null;
    this.#resize();
  }

  // The camera that shows the whole network, or the part that the page has narrowed it to.
  #overview() {
    const { points } = this.memory;
    const least = this.narrowedTo === null ? 0 : this.props.only === "marked" ? 2 : 1;
    let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
    for (let node = 0; node < this.graph.nNodes; node++) {
      if (this.scene.emphasis.nodes?.[node] < least) continue;
      [left, right] = [Math.min(left, points[2 * node]), Math.max(right, points[2 * node])];
      [top, bottom] = [Math.min(top, points[2 * node + 1]), Math.max(bottom, points[2 * node + 1])];
    }
    const margin = this.graph.nNodes > 450 && !least ? 16 : 56;
    const unit = Math.min((this.stage.width - 1.4 * margin) / (right - left), (this.stage.height - margin) / (bottom - top));
    return { unit: clamp(unit, 0.01, 160), x: (left + right) / 2, y: (top + bottom) / 2 };
  }

  #listenToPointer(holder) {
    const { stage } = this;
    // Sits over the node under the pointer, so that a drag there moves the node, not the view.
    const grip = stage.area.appendChild(element("div", { class: "lv-grip", hidden: "" }));
    let gripped = null;
    grip.addEventListener("wheel", (event) => {
      event.preventDefault();
      holder.querySelector("canvas").dispatchEvent(new WheelEvent("wheel", event));
    });
    stage.area.addEventListener("pointermove", (event) => {
      if (event.buttons || !this.scene?.placed || this.card.contains(event.target)) return stage.tell(null);
      const point = pointerIn(stage.area, event);
      gripped = nodeAt(this.scene, point);
      const link = gripped === null ? linkAt(this.scene, point) : null;
      grip.hidden = gripped === null || this.scene.placed.radii[gripped] < 3.5;
      Object.assign(grip.style, { left: `${point.x}px`, top: `${point.y}px` });
      holder.style.cursor = gripped === null && link === null ? "grab" : "pointer";
      stage.tell(gripped !== null ? describeNode(this.scene, gripped) : link !== null && describeLink(this.scene, link), point);
    });
    onDrag(grip, {
      move: (event) => {
        const { x, y } = this.vis.DOMtoCanvas(pointerIn(stage.area, event));
        this.memory.points.set([x / VIS_UNIT, y / VIS_UNIT], 2 * gripped);
        this.vis.redraw();
      },
      release: (moved, event) => moved || this.#click(pointerIn(stage.area, event)),
    });
  }

  #click(point) {
    const node = nodeAt(this.scene, point);
    this.focus = node === this.focus ? null : node;
    if (node !== null) return this.#restyle();
    const community = this.scene.cover.labels[linkAt(this.scene, point)] ?? -1;
    const isNew = community >= 0 && community !== this.selected;
    this.#select(isNew ? community : this.props.only === "selection" ? this.selected : null);
  }

  #select(community) {
    if (community !== this.selected) this.selectedAt = this.props.linked ? this.send({ community }) : 0;
    this.selected = community;
    this.#restyle();
  }

  #matches() {
    const typed = this.search.value.trim().toLowerCase();
    const { names } = this.graph;
    const found = typed ? [...names.keys()].filter((node) => names[node].toLowerCase().includes(typed)) : [];
    const inexact = (node) => names[node] !== this.search.value;
    return found.sort((a, b) => inexact(a) - inexact(b) || names[a].length - names[b].length);
  }

  #suggest() {
    this.search.setCustomValidity("");
    return this.#matches().slice(0, 12).map((node) => element("option", { value: this.graph.names[node] }));
  }

  #find() {
    this.focus = this.#matches()[0] ?? null;
    this.#restyle();
    if (this.focus === null) {
      this.search.setCustomValidity(this.search.value ? "No node has such a name." : "");
      return this.search.reportValidity();
    }
    const { xs, ys, unit, width, height } = this.scene.placed;
    const inSight = xs[this.focus] > 0 && xs[this.focus] < width && ys[this.focus] > 0 && ys[this.focus] < height;
    if (inSight && unit > 25) return;
    const [x, y] = this.memory.points.subarray(2 * this.focus);
    this.#look((this.memory.camera = { unit: Math.max(unit, 60), x, y }));
  }
}
