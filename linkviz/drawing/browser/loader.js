// What every host starts from: unpacking parcels, and running modules that arrive as text.
// A host gets this file pasted into its own script, so it imports nothing.

/**
 * @typedef {Record<string, any>} Parcel Values from Python, and an `id` that changes with them.
 * @typedef {Record<string, any>} Props Small values; `lastEvent` is the latest event they include.
 * @typedef {Record<string, unknown>} WidgetEvent
 * @typedef {(event: WidgetEvent) => number} Send Tells the host, and returns the event's time.
 * @typedef {object} Widget What a widget module's `create(root, send)` returns.
 * @property {(parcels: Record<string, Parcel>, props: Props) => void} update
 * @property {() => void} [destroy]
 */

/** @type {Record<string, (buffer: ArrayBuffer) => ArrayLike<number>>} */
const TYPED_ARRAYS = {
  uint8: (buffer) => new Uint8Array(buffer),
  int8: (buffer) => new Int32Array(new Int8Array(buffer)),
  int16: (buffer) => new Int32Array(new Int16Array(buffer)),
  uint16: (buffer) => new Int32Array(new Uint16Array(buffer)),
  int32: (buffer) => new Int32Array(buffer),
  float32: (buffer) => new Float32Array(buffer),
  float64: (buffer) => new Float64Array(buffer),
};
const RELATIVE_IMPORT = /^((?:import|export)\s[^"'`;()=]*)["'](\.\.?\/[^"']+)["']/gm;

/**
 * @param {string} id
 * @param {string} json
 * @returns {Parcel}
 */
export function unpack(id, json) {
  return { ...JSON.parse(json, reviveArray), id };
}

/**
 * @param {string} _key
 * @param {{typed?: string, base64?: string} | null} value
 */
function reviveArray(_key, value) {
  if (!value?.typed || typeof value.base64 !== "string") return value;
  return TYPED_ARRAYS[value.typed](bytesOf(value.base64).buffer);
}

/** @param {string} base64 */
export function bytesOf(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/**
 * Each loader runs its own copy of the modules. Widgets from one loader therefore share a drag
 * and a zoom, and those from two loaders on one page leave each other alone.
 * @param {Record<string, string>} sources by path, such as "pickers/ladder.js"
 * @returns {(path: string) => Promise<any>}
 */
export function createLoader(sources) {
  /** @type {Map<string, string>} */
  const addresses = new Map();
  /** @type {(path: string, importers: string[]) => string} */
  const addressOf = (path, importers) => {
    const known = addresses.get(path);
    if (known) return known;
    const chain = [...importers, path];
    if (!(path in sources)) throw new Error(`No such module: ${chain.join(" → ")}`);
    if (importers.includes(path)) throw new Error(`Circular import: ${chain.join(" → ")}`);
    const source = sources[path].replace(RELATIVE_IMPORT, (_, head, relative) => {
      const imported = new URL(relative, `file:///${path}`).pathname.slice(1);
      return `${head}"${addressOf(imported, chain)}"`;
    });
    const named = `${source}\n//# sourceURL=linkviz/${path}`;
    const address = URL.createObjectURL(new Blob([named], { type: "text/javascript" }));
    addresses.set(path, address);
    return address;
  };
  return async (path) => import(addressOf(path, []));
}

let lastTime = 0;

/**
 * A `send` that stamps each event with a time later than any before it.
 * @param {(event: WidgetEvent) => void} deliver
 * @returns {Send}
 */
export function stamping(deliver) {
  return (event) => {
    lastTime = Math.max(Date.now(), lastTime + 1);
    const time = lastTime;
    deliver({ ...event, time });
    return time;
  };
}
