// The communities on show, largest first. A click selects one.

import { button, counted, element } from "../dom.js";
import { membersByCommunity } from "./memberships.js";

/** @import { Cover } from "../live.js" */
/** @import { Parcel } from "../loader.js" */
/** @import { Member } from "./memberships.js" */

const PAGE = 40;
const MAIN_MEMBERS = 8;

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
    const row = this.rows.querySelector("[aria-pressed=true]");
    const above = row ? row.offsetTop - this.rows.scrollTop : 0;
    if (above < 0 || above > this.rows.clientHeight - 30) this.rows.scrollTop += above;
  }

  /** @param {Cover} cover */
  #fill(cover) {
    const count = cover.colours.length;
    const members = membersByCommunity(
      cover,
      (index) => index < this.length || index === this.selected,
    );
    const rows = [...members].sort(([a], [b]) => a - b).map((row) => this.#row(cover, ...row));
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

  /** @type {(cover: Cover, community: number, members: Member[]) => any} */
  #row(cover, community, members) {
    const isSelected = community === this.selected;
    const names = members.slice(0, MAIN_MEMBERS).map(({ node }) => this.graph.names[node]);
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
