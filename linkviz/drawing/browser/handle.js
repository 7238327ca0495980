// A line across a picture that is dragged, or stepped with the arrow keys.

import { element, onDrag, pointerIn, setText } from "./dom.js";

const STEPS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1, PageUp: 10, PageDown: -10 };

// `preview(pixel)` and `step(levels)` show a new value; `commit()` tells Python.
// `tap(event)` passes a plain click on to whatever lies under the line.
export function createHandle(area, { testid, label, vertical = false, preview, step, commit, tap }) {
  const tag = element("span");
  const handle = element(
    "div",
    {
      class: `lv-handle ${vertical ? "lv-vertical" : "lv-horizontal"}`,
      "data-testid": testid,
      role: "slider",
      tabindex: 0,
      "aria-label": label,
      onkeydown: (event) => {
        if (!(event.key in STEPS)) return;
        event.preventDefault();
        step(STEPS[event.key]);
      },
      onkeyup: (event) => event.key in STEPS && commit(),
    },
    tag,
  );
  area.append(handle);
  const along = (event) => pointerIn(area, event)[vertical ? "x" : "y"];
  let [position, offset] = [0, 0];
  onDrag(handle, {
    start: (down) => {
      offset = position - along(down);
      handle.focus({ preventScroll: true });
    },
    move: (event) => preview(along(event) + offset),
    release: (moved, event) => (moved ? commit() : tap(event)),
  });
  // The line lies at `pixel` and runs from `from` to `to`. An idle one is not what decides.
  handle.place = (pixel, from, to, { value, text, idle }) => {
    position = pixel;
    const [across, start, length] = vertical ? ["left", "top", "height"] : ["top", "left", "width"];
    Object.assign(handle.style, { [across]: `${pixel}px`, [start]: `${from}px`, [length]: `${to - from}px` });
    handle.classList.toggle("lv-idle", idle);
    handle.setAttribute("aria-valuenow", value);
    setText(tag, text);
  };
  return handle;
}
