// The map widget: what is shown, chosen and opened, and how the pointer and the host change that.

import { indexed, membersOf } from "../cover.js";
import { button, element, onDrag, pointerIn } from "../dom.js";
import { followers, pendingPreview } from "../live.js";
import { Stage } from "../stage.js";
import { layOutCommunity } from "./closeup.js";
import { looksOf, USUAL } from "./looks.js";
import { memberList, nodeCard, searchField, styleMenu } from "./panels.js";
import { overview, paintPicture, spotlight } from "./picture.js";
import { describe, nodeAt, targetAt, titleOf } from "./pointing.js";
import { Screen } from "./screen.js";

/** @import { Parcel, Props, Send } from "../loader.js" */
/** @import { Surface } from "../surface.js" */
/** @import { Camera, Choice, CloseUp, Column, Focus, Point, Subject } from "./types.js" */
/**
 * @typedef {object} Memory What the user has done to one layout.
 * @property {string} graphId
 * @property {Float64Array} points
 * @property {Camera | null} camera null while it shows everything
 * @property {Choice} choice
 */

const HOVER_MILLISECONDS = 90; // a pointer that only crosses the map does not make it flicker
const READABLE_UNIT = 34;
const SLACK = { mouse: 2.5, touch: 10 };

/** @type {Memory | null} It outlasts a page change. */
let remembered = null;

/** @type {(root: HTMLElement, send: Send) => MapView} */
export const create = (root, send) => new MapView(root, send);

class MapView {
  /** @type {number | null} */
  selected = null;
  /** @type {number | null} The node whose card is open. */
  pinned = null;
  /** @type {Focus | null} */
  #hovered = null;
  /** @type {{closeUp: CloseUp, points: Float64Array} | null} */
  #opened = null;
  /** @type {Memory} */
  #memory = { graphId: "", points: new Float64Array(), camera: null, choice: USUAL };
  /** @type {Record<string, any>} */
  #parcels = {};
  /** @type {Props} */
  props = {};
  #sentAt = 0;
  #hoverTimer = 0;
  #slack = SLACK.mouse;
  #follow = () => this.#refresh({ ifChanged: true });

  /**
   * @param {HTMLElement} root
   * @param {Send} send
   */
  constructor(root, send) {
    this.send = send;
    this.openButton = button("", "Open this community", () => this.#open(this.selected));
    this.clearButton = button("×", "Show every community again", () => this.#back());
    this.styleButton = button("Style", "Colour and size of the nodes", () => this.#toggleMenu());
    const search = searchField(
      () => this.#parcels.graph.names,
      (node) => this.#find(node),
    );
    const fit = button("Fit", "Show everything", () => this.#fit());
    this.stage = new Stage(root, {
      name: "network",
      ownCanvas: false,
      tools: [...search, this.openButton, this.clearButton, element("span"), this.styleButton, fit],
      paint: (/** @type {Surface} */ surface) => this.#export(surface),
      changed: () => this.#refresh({ reframe: true }),
    });
    const holder = element("div", {
      class: "lv-vis",
      role: "img",
      "aria-label": "Map of the network",
    });
    this.card = element("div", { class: "lv-card", "data-testid": "node-card", hidden: "" });
    this.list = element("div", { class: "lv-members", "data-testid": "members", hidden: "" });
    this.menu = element("div", { class: "lv-menu", hidden: "" });
    this.stage.area.prepend(holder, this.list, this.card, this.menu);
    this.screen = new Screen(holder, /** @type {any} */ (this.stage), {
      moved: (camera) => {
        if (!this.#opened) this.#memory.camera = camera;
        this.stage.tell(null);
      },
      clicked: (point) => this.#click(point),
    });
    root.tabIndex = -1;
    root.addEventListener("keydown", (event) => event.key === "Escape" && this.#escape());
    this.#listenToPointer(holder);
    followers.add(this.#follow);
  }

  get scene() {
    return this.screen.scene;
  }

  /** @type {(parcels: Record<string, Parcel>, props: Props) => void} */
  update(parcels, props) {
    const [before, propsBefore] = [this.#parcels, this.props];
    [this.#parcels, this.props] = [parcels, props];
    /** @param {string} name */
    const isNew = (name) => parcels[name].id !== before[name]?.id;
    const isAnswered = props.lastEvent >= this.#sentAt;
    const isNewMap = isNew("graph") || (isNew("layout") && isAnswered && !this.#adoptPoints());
    if (isNewMap) this.#startMap();
    const selectedBefore = this.selected;
    if (props.linked ? isAnswered : isNew("cover")) this.selected = props.selected ?? null;
    if (isNew("cover")) this.#hovered = null;

    const isNarrowed = props.only !== propsBefore.only || isNew("overlay");
    const refits = isNarrowed && [props.only, propsBefore.only].includes("marked");
    if (refits) this.#memory.camera = null;
    const isStale = isNew("cover") || this.selected !== selectedBefore;
    if (this.#opened && isStale) return this.#showOpened(this.selected);
    if (isNewMap || refits || Object.keys(parcels).some(isNew)) {
      this.#refresh({ reframe: isNewMap || refits });
    } else this.#refresh({ ifChanged: true });
    if (this.selected !== null && this.selected !== selectedBefore)
      this.#bringIntoSight(this.selected);
  }

  destroy() {
    followers.delete(this.#follow);
    clearTimeout(this.#hoverTimer);
    this.stage.destroy();
    this.screen.destroy();
  }

  #startMap() {
    const { graph, layout } = this.#parcels;
    const known = this.props.linked && remembered?.graphId === graph.id ? remembered : null;
    const choice =
      this.#memory.graphId === graph.id ? this.#memory.choice : (known?.choice ?? USUAL);
    this.#memory = known ?? this.#memory;
    if (!known || !this.#adoptPoints()) {
      this.#memory = {
        graphId: graph.id,
        points: Float64Array.from(layout.points),
        camera: null,
        choice,
      };
    }
    if (this.props.linked) remembered = this.#memory;
    this.pinned = this.#hovered = this.#opened = null;
    this.menu.hidden = true;
  }

  /** Takes the host's points if they are the same layout, give or take some dragged nodes. */
  #adoptPoints() {
    const { points } = this.#parcels.layout;
    if (2 * movedNodes(this.#memory.points, points).length > points.length / 2) return false;
    this.#memory.points = Float64Array.from(points);
    return true;
  }

  /** @returns {Subject} */
  #subject() {
    const { graph, cover, overlay, attributes } = this.#parcels;
    const data = { graph: indexed(graph), cover: this.#preview?.cover ?? cover, overlay };
    const looks = looksOf(data, attributes.columns, this.#memory.choice);
    return { ...data, looks, points: this.#memory.points, closeUp: null, ...this.#opened };
  }

  get #preview() {
    return this.props.linked ? pendingPreview(this.props) : null;
  }

  /** What stays lit when the pointer is elsewhere. @returns {Focus | null} */
  get #chosen() {
    if (this.pinned !== null) return { node: this.pinned };
    if (this.#opened) return null;
    if (this.props.only === "marked") return { only: "marked" };
    if (this.selected !== null && !this.#preview) return { community: this.selected };
    return this.props.only ? { only: this.props.only } : null;
  }

  /** @param {{reframe?: boolean, ifChanged?: boolean, isPassing?: boolean}} [options] */
  #refresh({ reframe = false, ifChanged = false, isPassing = false } = {}) {
    if (!this.#parcels.graph) return;
    const preview = this.#preview;
    const leavesCloseUp = Boolean(preview && this.#opened);
    if (preview) this.#opened = this.#hovered = null;
    const subject = this.#subject();
    this.#showPanels(subject);
    const focus = this.#hovered ?? this.#chosen;
    const isShown = subject.cover === this.scene?.cover && (preview || !this.scene.isDraft);
    if (ifChanged && isShown) return this.screen.light(focus);
    const own = this.#opened ? null : this.#memory.camera;
    const camera = reframe || leavesCloseUp ? (own ?? this.#overview(subject)) : undefined;
    this.screen.show(subject, focus, { camera, isPassing: isPassing || Boolean(preview) });
  }

  /** @param {Subject} subject */
  #showPanels(subject) {
    const { selected, pinned } = this;
    const isChosen = selected !== null && !this.#opened && !this.#preview;
    this.openButton.hidden = this.clearButton.hidden = !isChosen;
    if (isChosen) this.openButton.textContent = `Open ${titleOf(subject.cover, selected)}`;
    this.list.hidden = !this.#opened;
    this.card.hidden = pinned === null;
    if (pinned !== null)
      this.card.replaceChildren(...nodeCard(subject, pinned, (c) => this.#open(c)));
  }

  /** @param {Subject} subject */
  #overview(subject) {
    const sheet = /** @type {any} */ (this.stage);
    const starts = this.props.only === "marked" && !this.#opened && subject.overlay.pies?.starts;
    const marked = starts
      ? [...subject.graph.names.keys()].filter((n) => starts[n + 1] > starts[n])
      : undefined;
    return overview(subject, sheet, marked, this.list.offsetWidth);
  }

  #fit() {
    if (!this.#opened) this.#memory.camera = null;
    this.screen.glideTo(this.#overview(this.#subject()));
  }

  /** @param {number} community */
  #bringIntoSight(community) {
    const { scene } = this;
    if (!scene || this.#preview) return;
    const members = new Set(membersOf(scene.cover, community));
    if (!scene.placed.nodes.some((node) => members.has(node))) this.#fit();
  }

  /** @param {number | null} community */
  #select(community) {
    if (community !== this.selected && this.props.linked) this.#sentAt = this.send({ community });
    this.selected = community;
  }

  /** @param {number | null} community */
  #open(community) {
    if (this.#preview || community === this.#opened?.closeUp.community) return;
    this.#select(community);
    this.#showOpened(community);
    this.stage.root.focus({ preventScroll: true });
  }

  /** @param {number | null} community */
  #showOpened(community) {
    this.pinned = this.#hovered = this.#opened = null;
    clearTimeout(this.#hoverTimer);
    this.stage.tell(null);
    if (community !== null) this.#opened = layOutCommunity(this.#subject(), community);
    const point = (/** @type {number | null} */ node) =>
      this.#hover(node === null ? null : { node });
    this.list.replaceChildren(...memberList(this.#subject(), { back: () => this.#back(), point }));
    this.screen.morph(() => this.#refresh({ reframe: true }));
  }

  #back() {
    if (this.#opened) return this.#open(null);
    this.#select(null);
    this.#refresh({ ifChanged: true });
  }

  #escape() {
    if (!this.menu.hidden) this.#toggleMenu();
    else if (this.pinned !== null) this.#pin(null);
    else this.#back();
  }

  /** @param {number | null} node */
  #pin(node) {
    this.pinned = node;
    this.#hovered = null;
    this.#refresh({ ifChanged: true });
  }

  /** @param {number | null} node */
  #find(node) {
    if (node !== null && this.scene?.placed.included?.[node] === 0) this.#back();
    this.#pin(node);
    if (node === null || !this.scene) return;
    const { placed, points } = this.scene;
    if (placed.nodes.includes(node) && placed.unit > 0.7 * READABLE_UNIT) return;
    const camera = {
      unit: Math.max(placed.unit, READABLE_UNIT),
      x: points[2 * node],
      y: points[2 * node + 1],
    };
    if (!this.#opened) this.#memory.camera = camera;
    this.screen.glideTo(camera);
  }

  #toggleMenu() {
    this.menu.hidden = !this.menu.hidden;
    /** @type {Column[]} */
    const attributes = this.#parcels.attributes.columns;
    const rows = styleMenu(attributes, this.#memory.choice, (change) => {
      this.#memory.choice = { ...this.#memory.choice, ...change };
      this.#refresh({ reframe: true });
    });
    this.menu.replaceChildren(...rows);
  }

  /** @param {Point} point */
  #targetAt(point) {
    const { scene, lit, isSharp } = this.screen;
    return scene && isSharp ? targetAt(scene, point, this.#slack, this.#hovered ? null : lit) : {};
  }

  /** @param {Point} point */
  #click(point) {
    if (!this.menu.hidden) return this.#toggleMenu();
    const { node, community } = this.#targetAt(point);
    if (node !== undefined) this.#pin(node === this.pinned ? null : node);
    else if (community !== undefined && !this.#opened) this.#open(community);
    else if (this.pinned !== null) this.#pin(null);
    else if (!this.#opened) this.#back();
  }

  /** @param {Focus | null} focus */
  #hover(focus) {
    clearTimeout(this.#hoverTimer);
    this.#hoverTimer = setTimeout(() => {
      this.#hovered = focus;
      this.screen.light(focus ?? this.#chosen);
    }, HOVER_MILLISECONDS);
  }

  /** @param {HTMLElement} holder */
  #listenToPointer(holder) {
    const { stage } = this;
    holder.addEventListener("pointermove", (event) => {
      if (event.buttons || event.pointerType === "touch" || !this.scene) return;
      this.#slack = SLACK.mouse;
      const point = pointerIn(stage.area, event);
      const target = this.#targetAt(point);
      const { node, community } = target;
      const lines = describe(this.scene, target);
      holder.style.cursor = lines ? "pointer" : "grab";
      // A note beside the pointer would hide just what lights up.
      const isLeftFree = this.list.hidden && this.card.hidden && (point.x > 280 || point.y > 140);
      const corner = { x: isLeftFree ? -6 : stage.width, y: -12 };
      stage.tell(lines, this.scene.looks.regions === "none" || !this.card.hidden ? point : corner);
      // What the user has chosen stays lit, and so does a picture of something else than communities.
      if (this.pinned !== null || this.scene.looks.regions === "none") return;
      const isRegion = community !== undefined && !this.#opened;
      this.#hover(node !== undefined ? { node } : isRegion ? { community } : null);
    });
    const leave = () => {
      stage.tell(null);
      this.#hover(null);
    };
    holder.addEventListener("pointerleave", leave);
    holder.addEventListener("wheel", leave, { capture: true, passive: true });

    /** @type {number | undefined} */
    let held;
    onDrag(holder, {
      start: (/** @type {PointerEvent} */ event) => {
        const isTouch = event.pointerType === "touch";
        this.#slack = isTouch ? SLACK.touch : SLACK.mouse;
        const { scene, isSharp } = this.screen;
        const node =
          scene && isSharp
            ? nodeAt(scene, pointerIn(stage.area, event), isTouch ? 6 : 0)
            : undefined;
        // A finger, or a pointer among tiny nodes, more likely means to pan: choose the node first.
        const isMeant = node === this.pinned || (!isTouch && (scene?.placed.radius ?? 0) > 3.5);
        held = isMeant && event.isPrimary ? node : undefined;
        this.screen.allowPanning(held === undefined);
        return held !== undefined;
      },
      move: (/** @type {PointerEvent} */ event) => {
        if (held === undefined || !this.scene) return;
        const { x, y } = pointerIn(stage.area, event);
        const { origin, unit } = this.scene.placed;
        this.scene.points.set([(x - origin.x) / unit, (y - origin.y) / unit], 2 * held);
        this.#hovered = null;
        leave();
        this.#refresh({ isPassing: true });
      },
      release: (/** @type {boolean} */ moved) => moved && this.#sendMoves(),
    });
  }

  #sendMoves() {
    this.#refresh();
    if (this.#opened || !this.props.linked) return;
    const { points } = this.#memory;
    this.#memory.camera = this.screen.camera;
    const nodes = movedNodes(points, this.#parcels.layout.points);
    this.#sentAt = this.send({ moved: nodes.map((n) => [n, points[2 * n], points[2 * n + 1]]) });
  }

  /** @param {Surface} surface */
  #export(surface) {
    const scene = this.screen.sharpened();
    const focus = this.#chosen;
    if (scene) paintPicture(surface, scene, focus && spotlight(scene, focus));
  }
}

/** @type {(points: Float64Array, from: ArrayLike<number>) => number[]} */
function movedNodes(points, from) {
  const nodes = [];
  for (let i = 0; i < points.length; i += 2) {
    if (Math.abs(points[i] - from[i]) + Math.abs(points[i + 1] - from[i + 1]) > 1e-3)
      nodes.push(i / 2);
  }
  return nodes;
}
