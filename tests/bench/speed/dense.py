"""ELC and LDC written plainly with numpy and scipy, on the full link-by-link matrix."""

import numpy as np
from scipy import sparse
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import squareform

from linkviz.core import cover
from linkviz.core.arrays import FloatArray, IntArray
from linkviz.core.network import Network
from linkviz.scores.quality import eq

_LEVELS_SCORED = 100


def distances(network: Network, *, cosine: bool) -> FloatArray:
    closed = network.adjacency + sparse.eye_array(network.n_nodes)
    i, j = network.links.T
    around = closed[i] + closed[j]
    matrix = (around @ around.T).toarray()
    sizes = network.degrees + 1.0
    if cosine:
        spans = np.sqrt(sizes)[i] + np.sqrt(sizes)[j]
        matrix /= np.outer(spans, spans)
    else:
        spans = 2 * (sizes[i] + sizes[j])
        unions = np.add.outer(spans, spans)
        unions -= matrix
        matrix /= unions
    np.subtract(1, matrix, out=matrix)
    np.fill_diagonal(matrix, 0)
    return matrix.round(12, out=matrix)


def elc(network: Network) -> IntArray:
    """Average linkage, cut at the best EQ of 100 levels; scoring them all would take far longer."""
    tree = linkage(squareform(distances(network, cosine=False), checks=False), "average")
    tree[:, 2] = tree[:, 2].round(12)
    heights = np.unique(tree[:, 2])[::-1]
    # The best cut is near the top, so the levels are taken more closely there.
    picked = np.unique(np.geomspace(1, len(heights), _LEVELS_SCORED).round().astype(int)) - 1
    cuts = [fcluster(tree, height, "distance") - 1 for height in heights[picked]]
    return max(cuts, key=lambda labels: labels_eq(network, labels))


def peaks(
    matrix: FloatArray, kernel: str = "gaussian", percent: float = 2.0
) -> tuple[FloatArray, FloatArray, IntArray, float]:
    """Each link's rho, delta and nearest earlier link, and d_c."""
    pairs = squareform(matrix, checks=False)
    position = max(int(len(pairs) * percent / 100 + 0.5), 1) - 1
    d_c = float(np.partition(pairs, position)[position])
    terms = np.exp(-((pairs / d_c) ** 2)) if kernel == "gaussian" else pairs < max(d_c, 1e-12)
    rho = squareform(terms).sum(axis=1).round(9)
    order = np.argsort(-rho, kind="stable")
    delta, nearest = np.zeros(len(rho)), np.full(len(rho), -1)
    for rank, link in enumerate(order[1:], 1):
        earlier = order[matrix[link, order[:rank]].argmin()]
        delta[link] = matrix[link, earlier]
        nearest[link] = earlier if delta[link] < 1 else -1
    delta[order[0]] = delta.max()
    return rho, delta, nearest, d_c


def ldc(network: Network) -> IntArray:
    rho, delta, nearest, _ = peaks(distances(network, cosine=True))
    lower, upper = np.quantile(delta, [0.25, 0.75], method="hazen")
    dense = rho > np.quantile(rho, 0.75, method="hazen")
    centres = dense & (delta > upper + 1.5 * (upper - lower))
    if centres.sum() < 2:
        centres = dense & (delta > upper)
    centres[rho.argmax()] = True
    labels = np.full(network.n_links, -1)
    for link in np.argsort(-rho, kind="stable"):
        if centres[link]:
            labels[link] = link
        elif nearest[link] >= 0:
            labels[link] = labels[nearest[link]]
    return labels


def labels_eq(network: Network, labels: IntArray) -> float:
    return eq(network, cover.pattern(cover.link_counts(network, labels, labels.max() + 1)))
