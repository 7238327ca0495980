// The controls and cards around the picture.

import { centralMembers, degree } from "../cover.js";
import { button, counted, element, grouped } from "../dom.js";
import { COMMUNITY, DEGREE, MEMBERSHIPS } from "./paint/looks.js";
import { sizeOf, tiesOf, titleOf } from "./targets.js";

/** @import { Choice, Column, Cover, Subject } from "./types.js" */

const MOST_TIES = 8;
const MOST_LISTED = 500;
const MOST_SUGGESTED = 12;

/** @type {(cover: Cover, community: number) => string} */
const colourOf = (cover, community) => cover.palette[cover.colours[community]];

/**
 * A search field and its suggestions.
 * @param {() => string[]} names
 * @param {(node: number | null) => void} found
 * @returns {HTMLElement[]}
 */
export function searchField(names, found) {
  const list = element("datalist", { id: `nodes-${Math.random().toString(36).slice(2)}` });
  const matches = () => {
    const [all, typed] = [names(), field.value.trim().toLowerCase()];
    const nodes = typed ? [...all.keys()].filter((n) => all[n].toLowerCase().includes(typed)) : [];
    /** @param {number} node */
    const rank = (node) => (all[node] === field.value ? 0 : all[node].length);
    return nodes.sort((a, b) => rank(a) - rank(b));
  };
  /** @type {HTMLInputElement} */
  const field = element("input", {
    type: "search",
    placeholder: "Find a node",
    "aria-label": "Find a node",
    list: list.id,
    oninput: () => {
      field.setCustomValidity("");
      const best = matches().slice(0, MOST_SUGGESTED);
      list.replaceChildren(...best.map((node) => element("option", { value: names()[node] })));
    },
    onchange: () => {
      const node = matches()[0] ?? null;
      field.setCustomValidity(node === null && field.value ? "No node has such a name." : "");
      field.reportValidity();
      found(node);
    },
  });
  return [field, list];
}

/**
 * @param {Column[]} attributes
 * @param {Choice} choice
 * @param {(change: Partial<Choice>) => void} choose
 */
export function styleMenu(attributes, choice, choose) {
  /** @type {(key: keyof Choice, label: string, names: string[]) => HTMLElement} */
  const row = (key, label, names) => {
    const options = names.map((name) => new Option(name, name, false, name === choice[key]));
    const onchange = () => choose({ [key]: select.value });
    /** @type {HTMLSelectElement} */
    const select = element("select", { "aria-label": label, onchange }, ...options);
    return element("label", {}, label, select);
  };
  const numeric = attributes.filter(({ kinds }) => !kinds);
  return [
    row("colour", "Colour by", [COMMUNITY, DEGREE, MEMBERSHIPS, ...attributes.map((c) => c.name)]),
    row("size", "Size by", [DEGREE, MEMBERSHIPS, ...numeric.map((c) => c.name)]),
  ];
}

/**
 * @param {Subject} subject
 * @param {number} node
 * @param {(community: number) => void} open
 */
export function nodeCard(subject, node, open) {
  const { graph, cover } = subject;
  const ties = tiesOf(subject, node);
  const choices = ties.slice(0, MOST_TIES).map(({ community, text }) => {
    const choice = button(text, "Open this community", () => open(community));
    choice.style.borderLeftColor = colourOf(cover, community);
    return choice;
  });
  const more = ties.length - choices.length;
  const memberships = cover.colours.length
    ? `, ${counted(ties.length, "community", "communities")}`
    : "";
  return [
    element("b", {}, graph.names[node]),
    element("div", {}, counted(degree(graph, node), "link") + memberships),
    ...choices,
    more ? element("div", {}, `and ${more} more`) : "",
  ];
}

/**
 * The members of an opened community, the most central first, each with its other communities.
 * @param {Subject} subject
 * @param {{back: () => void, point: (node: number | null) => void}} actions
 */
export function memberList({ graph, cover, closeUp }, { back, point }) {
  if (!closeUp) return [];
  const { community, unshown } = closeUp;
  const members = centralMembers(graph, cover, community);
  const rows = members.slice(0, MOST_LISTED).map((node) => {
    const own = [...cover.communities.subarray(cover.starts[node], cover.starts[node + 1])];
    const dots = own
      .filter((other) => other !== community)
      .slice(0, 4)
      .map((other) => {
        const style = `background: ${colourOf(cover, other)}`;
        return element("i", { style, title: `Also in ${titleOf(cover, other)}` });
      });
    const name = element("span", { title: graph.names[node] }, graph.names[node]);
    return element("li", { onpointerenter: () => point(node) }, name, ...dots);
  });
  const copy = button("Copy", "Copy all the members' names, one on a line", async () => {
    const isCopied = await copyText(members.map((node) => graph.names[node]).join("\n"), copy);
    copy.textContent = isCopied ? "Copied" : "Not allowed";
  });
  const notes = [
    members.length > rows.length &&
      `Copy also takes the other ${grouped(members.length - rows.length)}.`,
    unshown > 0 && `${counted(unshown, "looser neighbour")} not drawn.`,
  ];
  return [
    element(
      "b",
      { style: `border-color: ${colourOf(cover, community)}` },
      titleOf(cover, community),
    ),
    element("div", {}, sizeOf(cover, community)),
    element("nav", {}, button("← Back", "Back to the whole map (Escape)", back), copy),
    element("ol", { onpointerleave: () => point(null) }, ...rows),
    element("small", {}, notes.filter(Boolean).join(" ")),
  ];
}

/** @type {(text: string, beside: HTMLElement) => Promise<boolean>} */
async function copyText(text, beside) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Plain HTTP and some frames have only the older way.
    const field = element("textarea", { style: "position: absolute; opacity: 0" }, text);
    beside.after(field);
    field.select();
    const isCopied = document.execCommand("copy");
    field.remove();
    beside.focus();
    return isCopied;
  }
}
