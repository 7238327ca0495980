// Reruns the fragment that it stands in, once. Streamlit's own timer cannot be stopped from there.

/**
 * @param {object} component
 * @param {{milliseconds: number}} component.data
 * @param {HTMLElement & {stop?: () => void}} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function ({ data, parentElement, setTriggerValue }) {
  parentElement.stop?.();
  let quietFrom = 0;
  const timer = setInterval(() => {
    if (performance.now() < quietFrom) return;
    // A run that is under way draws the fragment afresh, or drops it.
    if (!document.querySelector("[data-test-script-state=notRunning]")) return;
    stop();
    if (parentElement.isConnected) setTriggerValue("due", true);
  }, data.milliseconds);
  /** @param {MouseEvent} event */
  const stopOnLeaving = ({ target }) => {
    // A button may change the page too, and the page looks idle until the server answers it.
    quietFrom = performance.now() + 3000;
    // A request in the name of this page would overtake the one for the next.
    if (target instanceof Element && target.closest("[data-testid=stPageLink]")) stop();
  };
  const stop = () => {
    clearInterval(timer);
    window.removeEventListener("click", stopOnLeaving, true);
  };
  window.addEventListener("click", stopOnLeaving, true);
  parentElement.stop = stop;
  return stop;
}
