// The one Streamlit component. Given bytes, it shelves a parcel; given JSON, it shows a widget.

const ID_LENGTH = 16;
const shelf = (window.linkviz ??= { parcels: new Map(), waiting: new Set(), modules: new Map() });

export default function ({ data: sent, parentElement, setStateValue }) {
  if (!sent.json) return shelve(parentElement, sent);
  const data = JSON.parse(sent.json);
  const host = (parentElement.linkviz ??= {
    root: parentElement.appendChild(document.createElement("div")),
  });
  host.data = data;
  host.send = (event) => setStateValue("event", event);
  // Holding the height from the start keeps the page from jumping.
  if (data.props.height) host.root.style.height = `${data.props.height}px`;
  refresh(host);
  return () =>
    setTimeout(() => {
      if (host.root.isConnected) return;
      shelf.waiting.delete(host);
      host.root.widget?.destroy?.();
    });
}

function shelve(element, bytes) {
  const decoder = new TextDecoder();
  const id = decoder.decode(bytes.subarray(0, ID_LENGTH));
  if (!shelf.parcels.has(id)) {
    const value = JSON.parse(decoder.decode(bytes.subarray(ID_LENGTH)), reviveArray);
    shelf.parcels.set(id, { value: { ...value, id }, holders: new Set() });
  }
  element.parcelId = id;
  shelf.parcels.get(id).holders.add(element);
  for (const [key, { holders }] of shelf.parcels) {
    for (const holder of holders) {
      if (holder !== element && !holder.isConnected) holders.delete(holder);
      if (holder.parcelId !== key) holders.delete(holder);
    }
    if (!holders.size) shelf.parcels.delete(key);
  }
  shelf.waiting.forEach(refresh);
}

function reviveArray(_, value) {
  if (!value?.typed) return value;
  const text = atob(value.base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new window[`${value.typed}Array`](bytes.buffer);
}

async function refresh(host) {
  const { data, root } = host;
  const needed = [data.library, ...Object.values(data.parcels)];
  if (!needed.every((id) => shelf.parcels.has(id))) return shelf.waiting.add(host);
  shelf.waiting.delete(host);
  const parcels = Object.fromEntries(
    Object.entries(data.parcels).map(([name, id]) => [name, shelf.parcels.get(id).value]),
  );
  const { create } = await import(moduleUrl(shelf.parcels.get(data.library).value, `${data.widget}.js`));
  if (host.data !== data) return;
  root.widget ??= create(root, (event) => {
    shelf.lastSent = Math.max(Date.now(), (shelf.lastSent ?? 0) + 1);
    host.send({ ...event, time: shelf.lastSent });
    return shelf.lastSent;
  });
  root.widget.update(parcels, data.props);
}

// The modules arrive as text, so each gets a blob address that its importers are pointed to.
function moduleUrl(library, name) {
  const key = `${library.id}/${name}`;
  if (!shelf.modules.has(key)) {
    const source = library.modules[name].replace(
      /^(import .*)"\.\/([\w.-]+)";$/gm,
      (_, head, imported) => `${head}"${moduleUrl(library, imported)}";`,
    );
    shelf.modules.set(key, URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
  }
  return shelf.modules.get(key);
}
