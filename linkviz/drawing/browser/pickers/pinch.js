// Two fingers zoom a picker as the wheel does.

const WHEEL_PER_LOG_ZOOM = 400; // as in `zoomed`

/** @param {HTMLElement} canvas */
export function pinchAsWheel(canvas) {
  /** @type {Map<number, PointerEvent>} */
  const fingers = new Map();
  const spread = () => {
    const [a, b] = fingers.values();
    const gap = Math.max(Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY), 1);
    return { gap, clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2 };
  };
  canvas.addEventListener("pointerdown", (event) => {
    if (event.isPrimary) fingers.clear();
    // The first finger had begun a drag or a tap.
    for (const pointerId of fingers.keys()) {
      canvas.dispatchEvent(new PointerEvent("pointercancel", { pointerId }));
    }
    fingers.set(event.pointerId, event);
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!fingers.has(event.pointerId)) return;
    const before = fingers.size === 2 && spread().gap;
    fingers.set(event.pointerId, event);
    if (!before) return;
    const { gap, ...middle } = spread();
    const deltaY = WHEEL_PER_LOG_ZOOM * Math.log(before / gap);
    canvas.dispatchEvent(new WheelEvent("wheel", { ...middle, deltaY, bubbles: true }));
  });
  canvas.addEventListener("pointerup", (event) => fingers.delete(event.pointerId));
}
