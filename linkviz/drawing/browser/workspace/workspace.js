// A picker, the map and the list of communities, answering each other's events without Python.

import { indexed } from "../cover.js";
import { button, download, element } from "../dom.js";
import { followers, pendingPreview } from "../live.js";
import { stamping } from "../loader.js";
import { CommunityList } from "./community_list.js";
import { carriedNames, membershipsCsv } from "./memberships.js";

/** @import { Announcement, Answer, Cover } from "../live.js" */
/** @import { Parcel, Props, Send, Widget, WidgetEvent } from "../loader.js" */
/**
 * @typedef {{module: string, parcels: Record<string, Parcel>, props: Props}} Order
 * @typedef {Widget & {answer: (event: WidgetEvent) => Answer}} Picker
 * @typedef {object} Picks What the reader has changed.
 * @property {WidgetEvent | null} choice the picker's last event, with the communities' `names`
 * @property {number | null} selected
 */

export class Workspace {
  /** @type {Picks} */
  picks = { choice: null, selected: null };
  /** @type {Answer | null} */
  answer = null;
  /** @type {{order: Order, widget: Widget}[]} */
  panes = [];
  /** @type {Picker | null} */
  picker = null;
  lastEvent = 0;
  answers = 0;

  /**
   * @param {HTMLElement} root
   * @param {Parcel} content as `export/workspace.py` packs it
   * @param {(picks: Picks) => void} tell
   */
  constructor(root, content, tell) {
    this.root = root;
    this.content = content;
    this.tell = tell;
    this.graph = indexed(content.parcels[content.map.parcels.graph]);
    /** @type {Cover} */
    this.original = content.parcels[content.map.parcels.cover];
    /** The communities on show, which during a drag are ahead of `answer`. */
    this.cover = this.original;
    this.list = new CommunityList(this.graph, (selected) => this.#pick({ selected }));
    this.back = button("Back to the original", "Return to the choice that this opened on", () =>
      this.#pick({ choice: null, selected: null }),
    );
    this.back.hidden = !content.picker;
    const save = button("Memberships (CSV)", "Download the communities on show", () =>
      download(membershipsCsv(this.graph, this.cover, content.cells), "memberships.csv"),
    );
    this.body = element("div", { class: "lv-panes" });
    this.body.classList.toggle("lv-has-picker", content.picker !== null);
    const title = element("div", {}, element("b", {}, content.title), " ", content.about);
    root.classList.add("lv-workspace");
    root.replaceChildren(
      element("header", {}, title, element("div", { class: "lv-toolbar" }, this.back, save)),
      this.body,
      element("footer", {}, content.howToRead),
    );
    root.addEventListener("linkviz:choice", (event) => {
      const { cover, ahead } = /** @type {CustomEvent<Announcement>} */ (event).detail;
      this.cover = cover;
      if (ahead) this.list.showSoon(cover);
    });
    // Before the map follows, so that it labels a preview too.
    followers.add(() => {
      const cover = pendingPreview({ lastEvent: this.lastEvent })?.cover;
      if (cover) cover.names = carriedNames(this.original, cover);
    });
    if (root.classList.contains("lv-notebook") || window.top !== window) scrollUntilClicked(root);
  }

  /**
   * @param {(path: string) => Promise<{create: (root: HTMLElement, send: Send) => any}>} load
   */
  async start(load) {
    const { picker, map, parcels } = this.content;
    // A widget notes the time of its event first, and only then expects the answer.
    const send = stamping((event) => queueMicrotask(() => this.#respond(event)));
    const orders = picker ? [picker, map] : [map];
    const modules = await Promise.all(orders.map(({ module }) => load(`${module}.js`)));
    const roots = orders.map(() => element("div"));
    this.body.append(...roots, this.list.root);
    this.panes = orders.map((order, i) => {
      const named = Object.entries(order.parcels).map(([name, id]) => [name, parcels[id]]);
      roots[i].widget = modules[i].create(roots[i], send);
      return { order: { ...order, parcels: Object.fromEntries(named) }, widget: roots[i].widget };
    });
    if (picker) this.picker = roots[0].widget;
    this.#update();
  }

  /** @param {Picks} picks from the host */
  show(picks) {
    if (JSON.stringify(picks) !== JSON.stringify(this.picks)) this.#take(picks);
  }

  destroy() {
    for (const { widget } of this.panes) widget.destroy?.();
  }

  /** @param {WidgetEvent} stamped */
  #respond({ time, ...event }) {
    this.lastEvent = Number(time);
    if ("moved" in event) return;
    if (!("community" in event)) this.#pick({ choice: event, selected: null });
    else this.#pick({ selected: /** @type {number | null} */ (event.community) });
  }

  /** @param {Partial<Picks>} changes */
  #pick(changes) {
    this.#take({ ...this.picks, ...changes });
    this.tell(this.picks);
  }

  /** @param {Picks} picks */
  #take({ choice, selected }) {
    if (JSON.stringify(choice) !== JSON.stringify(this.picks.choice)) {
      this.answer = choice && this.picker ? this.picker.answer(choice) : null;
      if (this.answer) {
        const { parcels } = this.answer;
        const names = carriedNames(this.original, parcels.cover);
        parcels.cover = { ...parcels.cover, names, id: `answer ${++this.answers}` };
      }
    }
    const names = this.answer?.parcels.cover.names;
    this.picks = { choice: choice && { ...choice, names }, selected };
    this.#update();
  }

  #update() {
    const { answer, lastEvent } = this;
    const { choice, selected } = this.picks;
    this.cover = answer?.parcels.cover ?? this.original;
    for (const { order, widget } of this.panes) {
      const props = { ...order.props, ...answer?.props, selected, lastEvent };
      widget.update({ ...order.parcels, ...answer?.parcels }, props);
    }
    this.list.show(this.cover, selected);
    this.back.disabled = choice === null;
  }
}

/**
 * Inside a longer page, the wheel scrolls that page until a picture has been clicked.
 * @param {HTMLElement} root
 */
function scrollUntilClicked(root) {
  let isInUse = false;
  /** @type {(value: boolean) => () => void} */
  const setting = (value) => () => {
    isInUse = value;
  };
  root.addEventListener("pointerdown", setting(true), { capture: true });
  root.addEventListener("pointerleave", setting(false));
  /** @param {WheelEvent} event */
  const guard = (event) => {
    if (event.isTrusted && !isInUse && !event.ctrlKey) event.stopPropagation();
  };
  root.addEventListener("wheel", guard, { capture: true, passive: true });
}
