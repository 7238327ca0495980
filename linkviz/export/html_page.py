"""The network as one HTML file that works offline."""

from pathlib import Path

import numpy as np

from linkviz.core.arrays import FloatArray
from linkviz.core.result import Result
from linkviz.drawing.colours import UNASSIGNED, community_colours

_UNIT = 140  # pixels in a typical link


def network_html(result: Result, positions: FloatArray) -> str:
    import pyvis.network

    network, colours = result.network, [*community_colours(result), UNASSIGNED]
    page = pyvis.network.Network(heading=f"{network.name}: {result.method}")
    # pyvis's own template loads styles from the internet and can turn tooltips into HTML.
    page.set_template_dir([Path(__file__).parent, page.template_dir], "network.html")
    page.options = {
        "physics": {"enabled": False},
        "layout": {"improvedLayout": False},
        "edges": {"smooth": False, "width": 2},
        "interaction": {"hover": False, "hideEdgesOnDrag": network.n_links > 10_000},
    }
    sizes = 8 + 5 * np.sqrt(np.minimum(network.degrees / network.degrees.mean(), 6))
    membership, counts = result.membership, result.link_counts.todok()
    # Assigning the lists avoids pyvis's add methods, which are quadratic and merge "007" with "7".
    for node, name in enumerate(network.nodes):
        own = membership.indices[membership.indptr[node] : membership.indptr[node + 1]].tolist()
        page.nodes.append(
            {
                "id": node,
                "label": name,
                "title": f"{name}\nCommunities: {', '.join(str(c + 1) for c in own) or 'none'}",
                "x": round(_UNIT * positions[node, 0], 1),
                "y": round(_UNIT * positions[node, 1], 1),
                "size": round(sizes[node], 1),
                "pie": [(colours[c], int(counts[node, c]) or 0.5) for c in own]
                or [(UNASSIGNED, 1)],
            }
        )
    page.edges = [
        {"from": source, "to": target, "color": colours[label], "dashes": is_bridge}
        for (source, target), label, is_bridge in zip(
            network.links.tolist(),
            result.link_labels.tolist(),
            result.bridges.tolist(),
            strict=True,
        )
    ]
    return str(page.generate_html())
