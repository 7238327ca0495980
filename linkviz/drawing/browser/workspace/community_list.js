// The communities on show, largest first. A click selects one.

import { centralMembers } from "../cover.js";
import { button, counted, element } from "../dom.js";

/** @import { Cover } from "../live.js" */
/** @import { Parcel } from "../loader.js" */

const PAGE = 40;
const MAIN_MEMBERS = 8;
const REST_MILLISECONDS = 150;

export class CommunityList {
  /** @type {Cover | null} */
  cover = null;
  /** @type {number | null} */
  selected = null;
  length = PAGE;
  timer = 0;

  /**
   * @param {Parcel} graph
   * @param {(community: number | null) => void} select
   */
  constructor(graph, select) {
    this.graph = graph;
    this.select = select;
    this.heading = element("div", { class: "lv-readout" });
    this.rows = element("div", { class: "lv-rows" });
    const attributes = { class: "lv-list", "data-testid": "community-list" };
    this.root = element("section", attributes, this.heading, this.rows);
  }

  /**
   * @param {Cover} cover
   * @param {number | null} selected
   */
  show(cover, selected) {
    clearTimeout(this.timer);
    if (cover === this.cover && selected === this.selected) return;
    if (cover !== this.cover) this.length = PAGE;
    this.cover = cover;
    this.selected = selected;
    this.#fill(cover);
    // Not scrollIntoView, which would also move the page around the list.
    const row = this.rows.querySelector("[aria-pressed=true]");
    const above = row ? row.offsetTop - this.rows.scrollTop : 0;
    if (above < 0 || above > this.rows.clientHeight - 30) this.rows.scrollTop += above;
  }

  /**
   * Follows a drag only when the pointer rests, which leaves the time to the pictures.
   * @param {Cover} cover
   */
  showSoon(cover) {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.show(cover, null), REST_MILLISECONDS);
  }

  /** @param {Cover} cover */
  #fill(cover) {
    const count = cover.colours.length;
    const listed = new Set(Array(Math.min(count, this.length)).keys());
    if (this.selected !== null) listed.add(this.selected);
    const rows = [...listed].map((community) => this.#row(cover, community));
    const more = button("Show more", "List more communities", () => {
      this.length *= 3;
      this.#fill(cover);
    });
    // The rows are made anew, and the keyboard should stay where it was.
    const focused = [...this.rows.children].findIndex((row) => row.matches(":focus"));
    this.heading.textContent = counted(count, "community", "communities");
    this.rows.replaceChildren(...rows, ...(count > this.length ? [more] : []));
    rows[focused]?.focus({ preventScroll: true });
  }

  /** @type {(cover: Cover, community: number) => any} */
  #row(cover, community) {
    const members = centralMembers(this.graph, cover, community);
    const isSelected = community === this.selected;
    const names = members.slice(0, MAIN_MEMBERS).map((node) => this.graph.names[node]);
    if (members.length > names.length) names.push("…");
    const row = element(
      "button",
      {
        type: "button",
        class: "lv-row",
        "aria-pressed": isSelected,
        onclick: () => this.select(isSelected ? null : community),
      },
      element("b", {}, `${community + 1} ${cover.names?.[community] ?? ""}`),
      element("span", {}, counted(members.length, "node")),
      element("div", {}, names.join(", ")),
    );
    row.style.borderLeftColor = cover.palette[cover.colours[community]];
    return row;
  }
}
