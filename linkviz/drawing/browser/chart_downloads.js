// PNG and SVG buttons for the plotly chart just above.

import { button, download } from "./dom.js";

export function create(root) {
  let name;
  const save = async (format) => {
    const chart = root.closest(":has(.js-plotly-plot)").querySelector(".js-plotly-plot");
    const address = await window.Plotly.toImage(chart, { format, width: null, height: null, scale: format === "png" ? 3 : 1 });
    download(await (await fetch(address)).blob(), `${name}.${format}`);
  };
  root.className = "lv-toolbar lv-chart-downloads";
  root.append(button("PNG", "Download as PNG", () => save("png")), button("SVG", "Download as SVG", () => save("svg")));
  return { update: (_, props) => (name = props.name) };
}
