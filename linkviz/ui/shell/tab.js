// The browser's side of tab.py: it holds the key to this tab's work, and the keys for undoing.

/**
 * @typedef {object} Order
 * @property {string} key of this connection's work
 * @property {string} run names this run of the server
 * @property {number} days for which work is kept
 * @property {boolean} isWaiting the server draws nothing until it has an offer
 * @property {boolean} isAnswered the server has had one
 * @property {boolean} isOwn the work is on the visitor's own network
 * @typedef {{key?: string, run?: string, isOwn?: boolean}} Stored
 */

const NAME = "linkviz";

/**
 * @param {object} component
 * @param {Order} component.data
 * @param {(name: string, value: unknown) => void} component.setStateValue
 */
export default function ({ data, setStateValue }) {
  const [tab, latest] = [read("sessionStorage"), read("localStorage")];
  const mayHaveWork = tab.key ? tab.key !== data.key : latest.run === data.run;
  if (!data.isAnswered && (data.isWaiting || mayHaveWork)) {
    const keys = { tab: tab.key ?? "", latest: latest.key ?? "", wasOwn: Boolean(tab.isOwn) };
    setStateValue("offer", { ...keys, replaces: data.key, time: Date.now() });
    return;
  }
  store(data);
  // Streamlit calls this again for each change of `data`, and cleans up only at the very end.
  const page = /** @type {Window & {linkvizTab?: AbortController}} */ (window);
  page.linkvizTab?.abort();
  page.linkvizTab = new AbortController();
  const { signal } = page.linkvizTab;
  // A new tab carries on from the one that was used last.
  window.addEventListener("pointerdown", () => store(data), { signal, capture: true });
  window.addEventListener("keydown", undoOrRedo, { signal });
  onReconnect(() => setStateValue("woke", Date.now()), signal);
}

/**
 * Streamlit runs nothing on a new connection until the next click, which it would then lose.
 * @param {() => void} wake
 * @param {AbortSignal} signal
 */
function onReconnect(wake, signal) {
  const [app, state] = [document.querySelector(".stApp"), "data-test-connection-state"];
  if (!app) return;
  const observer = new MutationObserver(() => app.getAttribute(state) === "CONNECTED" && wake());
  observer.observe(app, { attributeFilter: [state] });
  signal.addEventListener("abort", () => observer.disconnect());
}

/**
 * @param {"sessionStorage" | "localStorage"} place
 * @returns {Stored}
 */
function read(place) {
  try {
    return JSON.parse(window[place].getItem(NAME) ?? "{}") ?? {};
  } catch {
    return {};
  }
}

/** @param {Order} order */
function store({ key, run, days, isOwn }) {
  try {
    sessionStorage.setItem(NAME, JSON.stringify({ key, isOwn }));
    localStorage.setItem(NAME, JSON.stringify({ key, run }));
    // biome-ignore lint/suspicious/noDocumentCookie: cookieStore needs HTTPS, which a class lacks.
    document.cookie = `${NAME}${location.port}=${run}; path=/; max-age=${days * 86400}; samesite=lax`;
  } catch {
    // A browser that refuses storage gets a working app that keeps nothing.
  }
}

/** @param {KeyboardEvent} event */
function undoOrRedo(event) {
  const letter = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(letter)) return;
  const typing = "textarea, input:not([type=checkbox], [type=radio], [type=range])";
  if (event.target instanceof Element && event.target.matches(typing)) return;
  event.preventDefault();
  const name = letter === "y" || event.shiftKey ? "redo" : "undo";
  const button = document.querySelector(`.st-key-${name} button`);
  if (button instanceof HTMLElement) button.click();
}
