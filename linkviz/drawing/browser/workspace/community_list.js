// The communities on show, largest first. The selected one opens to list its members.

import { button, counted, element, shorten } from "../dom.js";
import { membersOf } from "./memberships.js";

/** @import { Cover } from "../live.js" */
/** @import { Parcel } from "../loader.js" */
/** @import { Member } from "./memberships.js" */

const PAGE = 40;
const MAIN_MEMBERS = 8;
const MOST_MEMBERS = 2000;

export class CommunityList {
  /** @type {Cover | null} */
  cover = null;
  /** @type {number | null} */
  selected = null;
  length = PAGE;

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
    if (cover === this.cover && selected === this.selected) return;
    if (cover !== this.cover) this.length = PAGE;
    this.cover = cover;
    this.selected = selected;
    this.#fill(cover);
    // Not scrollIntoView, which would also move the page around the list.
    const open = this.rows.querySelector("[aria-expanded=true]")?.parentElement;
    const above = open ? open.offsetTop - this.rows.scrollTop : 0;
    if (above < 0 || above > this.rows.clientHeight - 80) this.rows.scrollTop += above;
  }

  /** @param {Cover} cover */
  #fill(cover) {
    const count = cover.colours.length;
    const members = membersOf(cover, (index) => index < this.length || index === this.selected);
    const rows = [...members].sort(([a], [b]) => a - b).map((row) => this.#row(cover, ...row));
    const more = button("Show more", "List more communities", () => {
      this.length *= 3;
      this.#fill(cover);
    });
    // The rows are made anew, and the keyboard should stay where it was.
    const focused = [...this.rows.children].findIndex((row) => row.matches(":focus-within"));
    this.heading.textContent = counted(count, "community", "communities");
    this.rows.replaceChildren(...rows, ...(count > this.length ? [more] : []));
    rows[focused]?.querySelector("button").focus({ preventScroll: true });
  }

  /** @type {(cover: Cover, community: number, members: Member[]) => any} */
  #row(cover, community, members) {
    const isOpen = community === this.selected;
    const names = members
      .slice(0, isOpen ? MOST_MEMBERS : MAIN_MEMBERS)
      .map(({ node }) => shorten(this.graph.names[node], 80));
    if (members.length > names.length) names.push("…");
    const listed = element("div", { class: "lv-members" }, names.join(", "));
    const head = element(
      "button",
      {
        type: "button",
        "aria-expanded": isOpen,
        onclick: () => this.select(isOpen ? null : community),
      },
      element("b", {}, `${community + 1} ${cover.names?.[community] ?? ""}`),
      element("span", {}, counted(members.length, "node")),
      isOpen ? "" : listed,
    );
    // An open list lies outside the button, where its text can be selected and copied.
    const row = element("div", { class: "lv-row" }, head, isOpen ? listed : "");
    row.style.borderLeftColor = cover.palette[cover.colours[community]];
    return row;
  }
}
