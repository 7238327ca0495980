// The map widget: what is shown, chosen and opened, and how the pointer and the host change that.

import { indexed, membersOf } from "../cover.js";
import { button, element } from "../dom.js";
import { followers, pendingPreview } from "../live.js";
import { Stage } from "../stage.js";
import { layOutCommunity } from "./closeup.js";
import { Memory } from "./memory.js";
import { looksOf, offered } from "./paint/looks.js";
import { overview, paintPicture, spotlight } from "./paint/picture.js";
import { memberList, nodeCard, searchField, styleMenu } from "./panels.js";
import { Pointer } from "./pointer.js";
import { Screen } from "./screen.js";
import { titleOf } from "./targets.js";

/** @import { Parcel, Props, Send } from "../loader.js" */
/** @import { Surface } from "../surface.js" */
/** @import { CloseUp, Focus, Point, Subject } from "./types.js" */

const LIST_EDGE = 166; // where the list of members ends, by map.css
const READABLE_UNIT = 34; // the zoom at which a found node is shown

/** @type {(root: HTMLElement, send: Send) => MapView} */
export const create = (root, send) => new MapView(root, send);

class MapView {
  /** @type {number | null} */
  selected = null;
  /** @type {number | null} The node whose card is open. */
  pinned = null;
  /** @type {{closeUp: CloseUp, points: Float64Array} | null} */
  #opened = null;
  #memory = new Memory();
  /** @type {Record<string, any>} */
  #parcels = {};
  /** @type {Props} */
  props = {};
  #sentAt = 0;
  #listening = new AbortController();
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
    this.card = element("div", { class: "lv-box lv-card", "data-testid": "node-card", hidden: "" });
    this.list = element("div", {
      class: "lv-box lv-members",
      "data-testid": "members",
      hidden: "",
    });
    this.menu = element("div", { class: "lv-box lv-menu", hidden: "" });
    this.stage.area.prepend(holder, this.list, this.card, this.menu);
    this.screen = new Screen(holder, /** @type {any} */ (this.stage), {
      moved: (camera) => {
        if (!this.#opened) this.#memory.camera = camera;
        this.stage.tell(null);
      },
      clicked: (point) => this.#click(point),
    });
    this.pointer = new Pointer(holder, this.stage, this.screen, {
      pinned: () => this.pinned,
      hovered: () => this.screen.light(this.pointer.hovered ?? this.#chosen),
      dragged: () => this.#refresh({ isPassing: true }),
      dropped: () => this.#sendMoves(),
    });
    root.tabIndex = -1;
    document.addEventListener("keydown", (event) => this.#onKey(event), this.#listening);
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
    const { graph, layout, cover } = parcels;
    const [memoryBefore, selectedBefore] = [this.#memory, this.selected];
    if (isNew("graph") || (isNew("layout") && isAnswered)) {
      this.#memory = memoryBefore.after(graph.id, layout.points, props.linked);
    }
    const isNewMap = this.#memory !== memoryBefore;
    if (isNewMap) {
      this.pinned = this.#opened = null;
      this.menu.hidden = true;
    }
    if (props.linked ? isAnswered : isNew("cover")) this.selected = props.selected ?? null;
    if (this.selected !== null && this.selected >= cover.colours.length) this.selected = null;
    if (isNewMap || isNew("cover")) this.pointer.forget();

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
    this.#listening.abort();
    this.pointer.forget();
    this.stage.destroy();
    this.screen.destroy();
  }

  /** @returns {Subject} */
  #subject() {
    const { graph, cover, overlay, attributes } = this.#parcels;
    const data = { graph: indexed(graph), cover: this.#preview?.cover ?? cover, overlay };
    const looks = looksOf(data, offered(attributes.columns), this.#memory.choice);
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
    if (preview) {
      this.#opened = null;
      this.pointer.forget();
    }
    const subject = this.#subject();
    this.#showPanels(subject);
    const focus = this.pointer.hovered ?? this.#chosen;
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
    // Setting `hidden` to what it is would still restyle the page, in every step of a drag.
    this.openButton.toggleAttribute("hidden", !isChosen);
    this.clearButton.toggleAttribute("hidden", !isChosen);
    if (isChosen) this.openButton.textContent = `Open ${titleOf(subject.cover, selected)}`;
    this.list.toggleAttribute("hidden", !this.#opened);
    this.card.toggleAttribute("hidden", pinned === null);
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
    return overview(subject, sheet, marked);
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
    this.pinned = this.#opened = null;
    this.pointer.forget();
    if (community !== null) this.#opened = layOutCommunity(this.#subject(), community, LIST_EDGE);
    const point = (/** @type {number | null} */ node) =>
      this.pointer.hover(node === null ? null : { node });
    this.list.replaceChildren(...memberList(this.#subject(), { back: () => this.#back(), point }));
    this.screen.morph(() => this.#refresh({ reframe: true }));
  }

  #back() {
    if (this.#opened) return this.#open(null);
    this.#select(null);
    this.#refresh({ ifChanged: true });
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const path = event.composedPath();
    const isTyping = path[0] instanceof HTMLInputElement || path[0] instanceof HTMLTextAreaElement;
    const isOurs = path.includes(this.stage.root) || (this.#opened && !isTyping);
    if (event.key !== "Escape" || !isOurs) return;
    if (!this.menu.hidden) this.#toggleMenu();
    else if (this.pinned !== null) this.#pin(null);
    else this.#back();
  }

  /** @param {number | null} node */
  #pin(node) {
    this.pinned = node;
    this.pointer.forget();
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
    const attributes = offered(this.#parcels.attributes.columns);
    const rows = styleMenu(attributes, this.#memory.choice, (change) => {
      this.#memory.choice = { ...this.#memory.choice, ...change };
      this.#refresh({ reframe: true });
    });
    this.menu.replaceChildren(...rows);
  }

  /** @param {Point} point */
  #click(point) {
    if (!this.menu.hidden) return this.#toggleMenu();
    const target = this.pointer.targetAt(point);
    if (!target) return;
    const { node, community } = target;
    if (node !== undefined) this.#pin(node === this.pinned ? null : node);
    else if (community !== undefined && !this.#opened) this.#open(community);
    else if (this.pinned !== null) this.#pin(null);
    else if (!this.#opened) this.#back();
  }

  #sendMoves() {
    this.#refresh();
    if (this.#opened || !this.props.linked) return;
    this.#memory.camera = this.screen.camera;
    this.#sentAt = this.send({ moved: this.#memory.movedFrom(this.#parcels.layout.points) });
  }

  /** @param {Surface} surface */
  #export(surface) {
    const scene = this.screen.sharpened();
    const focus = this.#chosen;
    if (scene) paintPicture(surface, scene, focus && spotlight(scene, focus));
  }
}
