// The instant half of LC, ELC and LDC: from a cut or thresholds to each link's own label.

// How many of the ascending `values` are at most `limit`.
export function countUpTo(values, limit) {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const mergedAt = ({ heights }, height) =>
  new Uint8Array(heights.length).fill(1, 0, countUpTo(heights, height));

// Per branch (links come first), the whole branch that holds it; -1 if split or too small.
export function branchLabels({ children, sizes }, merged, minLinks) {
  const nLinks = merged.length + 1;
  const labels = Int32Array.from(sizes.keys());
  for (let merge = nLinks - 2; merge >= 0; merge--) {
    const branch = nLinks + merge;
    if (!merged[merge]) labels[branch] = -1;
    else labels[children[2 * merge]] = labels[children[2 * merge + 1]] = labels[branch];
  }
  return labels.map((label) => (label >= 0 && sizes[label] >= minLinks ? label : -1));
}

export function centresAt({ rho, delta }, rhoMin, deltaMin) {
  return Uint8Array.from(rho, (value, link) => value > rhoMin && delta[link] > deltaMin);
}

// Per link, the centre that it follows, or -1.
export function peakLabels({ order, nearest }, isCentre, orphans) {
  const labels = new Int32Array(order.length);
  order.forEach((link, rank) => {
    const alone = nearest[link] < 0;
    if (rank === 0 || isCentre[link] || (alone && orphans)) labels[link] = link;
    else labels[link] = alone ? -1 : labels[nearest[link]];
  });
  return labels;
}
