"""A result at a glance: a picture small and cheap enough to show one for every method."""

import io

import numpy as np
from PIL import Image, ImageDraw

from linkviz.core.result import Result
from linkviz.drawing import layout
from linkviz.drawing.colours import PALETTE, UNASSIGNED, colour_indices

_SHARPNESS = 2  # pixels in the file per pixel on the page
_SMOOTHING = 2  # Pillow draws with hard edges, so draw larger and shrink
_MARGIN = 6
_MOST_LINKS = 3000
_MOST_NODES = 20_000


def thumbnail(result: Result, width: int = 240, height: int = 160) -> bytes:
    """A transparent PNG of the shortest links, and of the nodes in their main colours."""
    network, scale = result.network, _SHARPNESS * _SMOOTHING
    size = np.array([width, height])
    points = layout.positions(network)
    extent = np.maximum(np.ptp(points, axis=0), 1)
    centred = points - (points.min(axis=0) + points.max(axis=0)) / 2
    points = scale * (centred * ((size - 2 * _MARGIN) / extent).min() + size / 2)
    # The spare last entry serves the label -1.
    colours = [*(PALETTE[index] for index in colour_indices(result)), UNASSIGNED]

    image = Image.new("RGBA", (scale * width, scale * height))
    pen = ImageDraw.Draw(image)
    ends = points[network.links]
    lengths = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)
    reach = 2 * scale * width / np.sqrt(network.n_nodes)
    for link in np.argsort(lengths)[:_MOST_LINKS][::-1]:
        opacity = int(200 / (1 + (lengths[link] / reach) ** 2))
        colour = f"{colours[result.link_labels[link]]}{opacity:02x}"
        pen.line(ends[link].ravel().tolist(), colour, scale * 3 // 4)

    radius = scale * float(np.clip(0.2 * height / np.sqrt(network.n_nodes), 0.55, 4))
    main = _main_communities(result)
    for node in np.argsort(network.degrees, kind="stable")[-_MOST_NODES:]:
        x, y = points[node]
        pen.ellipse((x - radius, y - radius, x + radius, y + radius), colours[main[node]])

    file = io.BytesIO()
    image.reduce(_SMOOTHING).save(file, "PNG")
    return file.getvalue()


def _main_communities(result: Result) -> list[int]:
    """Per node, the community that holds most of its links, or -1."""
    if result.n_communities == 0:
        return [-1] * result.network.n_nodes
    strongest = (result.link_counts + result.membership).argmax(axis=1)
    main: list[int] = np.where(result.memberships_per_node > 0, strongest, -1).tolist()
    return main
