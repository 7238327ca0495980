// Small DOM helpers. Text only ever enters the page as text nodes.

export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

// Adding or removing a node makes a host with `:has()` rules restyle its whole page; this does not.
export function setText(node, text) {
  if (node.childNodes.length === 1 && node.firstChild instanceof Text) node.firstChild.data = text;
  else node.textContent = text;
}

export const button = (label, title, onclick) =>
  element("button", { type: "button", title, onclick }, label);

export function pointerIn(node, event) {
  const box = node.getBoundingClientRect();
  return { x: event.clientX - box.left, y: event.clientY - box.top };
}

export function download(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}

// Calls `move` while the pointer is down on `node`, then `release` with whether it travelled.
export function onDrag(node, { start, move, release }) {
  node.addEventListener("pointerdown", (down) => {
    if (down.button !== 0 || !down.isPrimary || start?.(down) === false) return;
    const listening = new AbortController();
    const { signal } = listening;
    let moved = false;
    const follow = (event) => {
      if (event.pointerId !== down.pointerId) return;
      moved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > (down.pointerType === "touch" ? 8 : 2);
      if (moved) move(event, down);
    };
    const finish = (event) => {
      if (event.pointerId !== down.pointerId) return;
      listening.abort();
      if (moved || event.type === "pointerup") release(moved, event, down);
    };
    node.setPointerCapture(down.pointerId);
    node.addEventListener("pointermove", follow, { signal });
    node.addEventListener("pointerup", finish, { signal });
    node.addEventListener("pointercancel", finish, { signal });
  });
}

export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

export const grouped = (number) => `${number}`.replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (number, noun, plural = `${noun}s`) =>
  `${grouped(number)} ${number === 1 ? noun : plural}`;

export const shorten = (text, length) =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;
