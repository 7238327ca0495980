// Reruns the fragment that it stands in, once. Streamlit's own timer cannot be stopped from there.

/**
 * @param {object} component
 * @param {{milliseconds: number}} component.data
 * @param {HTMLElement & {timer?: number}} component.parentElement
 * @param {(name: string, value: unknown) => void} component.setTriggerValue
 */
export default function ({ data, parentElement, setTriggerValue }) {
  clearTimeout(parentElement.timer);
  parentElement.timer = setTimeout(() => setTriggerValue("due", true), data.milliseconds);
  return () => clearTimeout(parentElement.timer);
}
