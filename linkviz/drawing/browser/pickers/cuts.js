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
  const labels = new Int32Array(sizes.length);
  for (let branch = 0; branch < sizes.length; branch++) labels[branch] = sizes[branch] >= minLinks ? branch : -1;
  for (let merge = nLinks - 2; merge >= 0; merge--) {
    const branch = nLinks + merge;
    if (!merged[merge]) labels[branch] = -1;
    else labels[children[2 * merge]] = labels[children[2 * merge + 1]] = labels[branch];
  }
  return labels;
}

export function centresAt({ rho, delta }, rhoMin, deltaMin) {
  const isCentre = new Uint8Array(rho.length);
  for (let link = 0; link < rho.length; link++) isCentre[link] = rho[link] > rhoMin && delta[link] > deltaMin ? 1 : 0;
  return isCentre;
}

// Per link, the centre that it follows, or -1.
export function peakLabels({ order, nearest }, isCentre, orphans) {
  const labels = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) {
    const link = order[rank];
    const alone = nearest[link] < 0;
    if (rank === 0 || isCentre[link] || (alone && orphans)) labels[link] = link;
    else labels[link] = alone ? -1 : labels[nearest[link]];
  }
  return labels;
}
